package pclust.core.comm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.testing.Ranks;

/** Key k belongs to rank k mod ranks, and is its own subject. Nobody is asked about -1. */
@Timeout(60)
class QuestionsTest {
  private static final int KEYS = 50;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void eachReplyMeetsItsQuestion(int ranks) {
    Ranks.WORLD.run(ranks, QuestionsTest::check, failure -> {});
  }

  private static void check(Communicator comm) {
    long[] keys = keys(comm.rank());
    Questions byWord = Questions.of(comm, keys, key -> owner(comm, key), key -> (int) key);
    long[] held =
        LongStream.range(0, KEYS).map(k -> owner(comm, k) == comm.rank() ? k + 1 : -9).toArray();
    long[] replies = byWord.pull(held);
    assertThat(replies).isEqualTo(Arrays.stream(keys).map(k -> k + 1).toArray());
    byWord.pullChanges(held, Arrays.stream(held).map(word -> word & ~1).toArray(), replies);
    assertThat(replies).isEqualTo(Arrays.stream(keys).map(k -> (k + 1) & ~1).toArray());

    long[] sums = new long[KEYS];
    byWord.push(keys, sums, Reduction.SUM);
    long all =
        IntStream.range(0, comm.size())
            .mapToLong(r -> Arrays.stream(keys(r)).filter(k -> owner(comm, k) == comm.rank()).sum())
            .sum();
    assertThat(Arrays.stream(sums).sum()).isEqualTo(all);

    PackedStrings names = new PackedStrings();
    IntStream.range(0, KEYS).forEach(k -> names.add("x".repeat(k)));
    PackedStrings pulled = byWord.pullStrings(names);
    assertThat(IntStream.range(0, keys.length).mapToObj(pulled::get).toList())
        .isEqualTo(Arrays.stream(keys).mapToObj(k -> "x".repeat((int) Math.max(0, k))).toList());

    // The subject of a string is its length, and a reply is a list of as many ones.
    long[] lengths = new long[keys.length];
    Questions.of(comm, pulled, i -> owner(comm, keys[i]), (words, at) -> (int) words[at])
        .pullLists(
            (length, reply) -> IntStream.range(0, length).forEach(i -> reply.add(1L)),
            (question, words, from, to) ->
                lengths[question] += Arrays.stream(words, from, to).sum());
    assertThat(lengths).isEqualTo(Arrays.stream(keys).map(k -> Math.max(0, k)).toArray());
  }

  /** Enough for several rounds, with repeats; rank 1 has none. */
  private static long[] keys(int rank) {
    return new Random(rank).longs(rank == 1 ? 0 : 10_000, -1, KEYS).toArray();
  }

  private static int owner(Communicator comm, long key) {
    return key < 0 ? -1 : (int) (key % comm.size());
  }
}
