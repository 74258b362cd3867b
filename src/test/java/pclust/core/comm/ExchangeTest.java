package pclust.core.comm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.core.util.InputException;
import pclust.testing.CheckedCommunicator;

@Timeout(60)
class ExchangeTest {
  /** Runs a job on threads, or on "processes" that are threads too, each with its own team. */
  private static void run(int processes, int threads, Consumer<Communicator> job) {
    Consumer<Communicator> checked = CheckedCommunicator.around(job);
    World.alone()
        .run(
            processes,
            threads == 1
                ? checked
                : comm -> World.runHybrid(comm, new ThreadTeam(threads), checked, failure -> {}),
            failure -> {});
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "7,1", "1,3", "3,2", "2,5"})
  void collectivesGiveKnownValues(int processes, int threads) {
    run(
        processes,
        threads,
        comm -> {
          int size = processes * threads;
          assertThat(comm.size()).isEqualTo(size);
          assertThat(comm.sum(1L << 40)).isEqualTo((long) size << 40);
          assertThat(comm.min(-comm.rank())).isEqualTo(1 - size);
          assertThat(comm.sumBelow(comm.rank())).isEqualTo(comm.rank() * (comm.rank() - 1) / 2);
          assertThat(comm.broadcast("é" + comm.rank(), size - 1)).isEqualTo("é" + (size - 1));
          long[] sent = LongStream.range(0, 2L * size).map(i -> 100L * comm.rank() + i).toArray();
          assertThat(comm.allToAll(sent))
              .isEqualTo(
                  LongStream.range(0, 2L * size)
                      .map(i -> 100 * (i / 2) + 2L * comm.rank() + i % 2)
                      .toArray());
        });
  }

  @ParameterizedTest
  @CsvSource({"1,1", "3,1", "16,1", "3,2", "2,4"})
  void recordsArriveWholeAndInOrderHoweverUnevenTheSenders(int processes, int threads) {
    run(
        processes,
        threads,
        comm -> {
          long[] next = new long[comm.size()];
          Exchange exchange =
              new Exchange(
                  comm,
                  50,
                  3,
                  (source, words, from, to) -> {
                    for (int at = from; at < to; at += 3) {
                      assertThat(Arrays.copyOfRange(words, at, at + 3))
                          .containsExactly(source, comm.rank(), next[source]++);
                    }
                  });
          for (int target = 0; target < comm.size(); target++) {
            for (int i = 0; i < records(comm.rank(), target); i++) {
              exchange.send(target, comm.rank(), target, i);
            }
          }
          exchange.finish();
          assertThat(next)
              .isEqualTo(
                  IntStream.range(0, comm.size())
                      .mapToLong(source -> records(source, comm.rank()))
                      .toArray());
        });
  }

  private static int records(int source, int target) {
    return source == 1 ? 0 : (source * 37 + target * 11 + 60) % 90;
  }

  @Test
  void aRankThatAllSendToReceivesABoundedAmountEachRound() {
    run(
        32,
        1,
        comm -> {
          Map<Long, Integer> wordsByRound = new HashMap<>();
          Exchange exchange =
              new Exchange(
                  comm,
                  100,
                  1,
                  (source, words, from, to) ->
                      wordsByRound.merge(comm.traffic().collectives, to - from, Integer::sum));
          for (int i = 0; i < 250; i++) {
            exchange.send(0, i);
          }
          exchange.finish();
          if (comm.isRoot()) {
            assertThat(wordsByRound.values()).allMatch(words -> words <= 300);
            assertThat(wordsByRound.values().stream().mapToInt(i -> i).sum()).isEqualTo(32 * 250);
          }
        });
  }

  @Test
  void countsPastTwoToTheThirtyOneRecords() {
    long records = (1L << 31) + (1 << 20);
    run(
        2,
        1,
        comm -> {
          long[] received = new long[1];
          Exchange exchange =
              new Exchange(comm, 1 << 16, 0, (source, words, from, to) -> received[0] += to - from);
          long[] words = new long[1023];
          for (long sent = 0; comm.rank() == 1 && sent < records; sent += 1 + words.length) {
            exchange.send(0, sent, words, 0, words.length);
          }
          exchange.finish();
          assertThat(comm.sum(received[0])).isEqualTo(records);
          assertThat(comm.sum(comm.traffic().bytesSent)).isEqualTo(8 * records);
        });
  }

  @Test
  void aFailureOnOneRankEndsAll() {
    assertThatThrownBy(
            () ->
                run(
                    5,
                    1,
                    comm -> {
                      if (comm.rank() == 3) {
                        throw new ArithmeticException("only here");
                      }
                      comm.sum(1);
                    }))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("only here");
  }

  @Test
  void allRanksThrowTheFaultOfTheLowest() {
    run(
        2,
        3,
        comm ->
            assertThatThrownBy(
                    () ->
                        comm.check(
                            () -> {
                              if (comm.rank() >= 2) {
                                throw new InputException("from " + comm.rank());
                              }
                            }))
                .isInstanceOf(AgreedInputException.class)
                .hasMessage("from 2"));
  }
}
