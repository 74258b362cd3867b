package pclust.genome.align;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.util.Reduction;

/**
 * Which numbers of a {@link Roster} stand for a sequence of this run: a bit each, on every rank.
 */
final class Presence {
  private final int size;
  private final long[] bits;
  private final int[] before;

  /** Collective. Takes this rank's numbers, which no other rank has. */
  Presence(Communicator comm, int size, long[] numbers) {
    this.size = size;
    long[] own = new long[size / Long.SIZE + 1];
    Arrays.stream(numbers).forEach(number -> own[(int) (number / Long.SIZE)] |= 1L << number);
    bits = comm.allReduce(own, Reduction.SUM);
    before = new int[bits.length];
    for (int word = 1; word < bits.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(bits[word - 1]);
    }
  }

  /** One more than the highest number that was ever given. */
  int size() {
    return size;
  }

  boolean has(long number) {
    return number < size && (bits[(int) (number / Long.SIZE)] >>> number & 1) == 1;
  }

  /** How many numbers in {@code [from, to)} are present. */
  int count(int from, int to) {
    return below(to) - below(from);
  }

  /** The least end of a range from a number on that holds so many present ones. */
  int after(int from, int count) {
    int low = from;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (count(from, middle) < count) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int below(int number) {
    int word = number / Long.SIZE;
    return before[word] + Long.bitCount(bits[word] & ((1L << number) - 1));
  }
}
