package pclust.core.comm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Bytes;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;
import pclust.core.util.Reduction;

/**
 * One rank's view of a job. A method marked <i>collective</i> must be called by all ranks, in the
 * same order; so must any method in PClust that takes a communicator, unless it says otherwise.
 *
 * <p>Bulk data goes through {@link Exchange}, never directly through {@link #allToAllv}.
 */
public interface Communicator {
  int rank();

  int size();

  /** How many ranks share this JVM and its heap. */
  int ranksInProcess();

  Traffic traffic();

  SpareBlocks spareBlocks();

  /** Collective. Combines the ranks' arrays, which have one length, element by element. */
  long[] allReduce(long[] values, Reduction reduction);

  /**
   * Collective. Cuts {@code values} into equal parts, one a rank, and returns the parts received.
   */
  long[] allToAll(long[] values);

  /**
   * Collective. Sends the first {@code sendCounts[r]} words of {@code blocks[r]} to each rank r,
   * and hands the receiver each block that is not empty, in any order.
   */
  void allToAllv(long[][] blocks, int[] sendCounts, int[] receiveCounts, Receiver receiver);

  default boolean isRoot() {
    return rank() == 0;
  }

  /** Collective. */
  default long sum(long value) {
    return allReduce(new long[] {value}, Reduction.SUM)[0];
  }

  /** Collective. */
  default long min(long value) {
    return allReduce(new long[] {value}, Reduction.MIN)[0];
  }

  /** Collective. */
  default long max(long value) {
    return allReduce(new long[] {value}, Reduction.MAX)[0];
  }

  /** Collective. Whether the condition holds on any rank. */
  default boolean any(boolean condition) {
    return max(condition ? 1 : 0) != 0;
  }

  /**
   * Picks one rank to do a small task. All ranks must pass the same number. It is hashed, so that
   * different tasks fall to different ranks.
   */
  default int host(long task) {
    return Hashing.bucket(Hashing.mix(task), size());
  }

  /** Collective. The sum of the values of the lower ranks. */
  default long sumBelow(long value) {
    long[] toHigher = new long[size()];
    Arrays.fill(toHigher, rank() + 1, size(), value);
    long sum = 0;
    for (long part : allToAll(toHigher)) {
      sum += part;
    }
    return sum;
  }

  /** Collective. Gives every rank the small array of {@code root}; the others' is ignored. */
  default long[] broadcast(long[] words, int root) {
    int length = (int) sum(rank() == root ? words.length : 0);
    return allReduce(rank() == root ? words : new long[length], Reduction.SUM);
  }

  /** Collective. Gives every rank the text of {@code root}; the others' is ignored. */
  default String broadcast(String text, int root) {
    byte[] bytes = text.getBytes(UTF_8);
    long[] packed = broadcast(Bytes.pack(bytes, 0, bytes.length), root);
    return new String(Bytes.unpack(packed, 0), 0, (int) packed[0], UTF_8);
  }

  /**
   * Collective. Runs a step that calls no collective and may meet bad input on some ranks. If it
   * does, every rank throws the fault of the lowest such rank as an {@link AgreedInputException}.
   */
  default <T> T agree(Supplier<T> step) {
    T result = null;
    String fault = null;
    try {
      result = step.get();
    } catch (InputException e) {
      fault = String.valueOf(e.getMessage());
    }
    raise(fault);
    return requireNonNull(result);
  }

  /** Collective. If any rank has a fault, every rank throws that of the lowest. */
  default void raise(@Nullable String fault) {
    int first = (int) min(fault == null ? size() : rank());
    if (first < size()) {
      throw new AgreedInputException(broadcast(String.valueOf(fault), first));
    }
  }

  /** Collective. The alphabetically first of the ranks' texts that are not empty, or else "". */
  default String firstText(String text) {
    TreeSet<String> texts = new TreeSet<>();
    Exchange exchange = Exchange.ofTexts(this, (source, head, arrived) -> texts.add(arrived));
    if (!text.isEmpty()) {
      exchange.sendText(0, 0, text);
    }
    exchange.finish();
    return broadcast(texts.isEmpty() ? "" : texts.first(), 0);
  }

  /** Collective. Gives every rank the few numbered texts of all ranks. */
  default NavigableMap<Long, String> gather(Map<Long, String> own) {
    NavigableMap<Long, String> all = new TreeMap<>();
    Exchange exchange = Exchange.ofTexts(this, (source, number, text) -> all.put(number, text));
    for (int target = 0; target < size(); target++) {
      for (Map.Entry<Long, String> entry : own.entrySet()) {
        exchange.sendText(target, entry.getKey(), entry.getValue());
      }
    }
    exchange.finish();
    return all;
  }

  /** Collective. {@link #check} for a step that only rank 0 runs. */
  default void checkOnRoot(Runnable step) {
    check(isRoot() ? step : () -> {});
  }

  /** Collective. {@link #agree} for a step without a result. */
  default void check(Runnable step) {
    agree(
        () -> {
          step.run();
          return true;
        });
  }
}
