package pclust.genome.protein;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HexFormat;
import java.util.stream.IntStream;
import pclust.core.util.ByteBuilder;
import pclust.core.util.RadixSort;

/**
 * Numbers distinct digests in order of arrival. A sequence's <i>digest</i> is the first two words
 * of the SHA-256 of its residues. Ranks and later runs know the sequence by it.
 */
public final class Digests {
  private static final int HEX_DIGITS = 16;

  private final LongArrayList words = new LongArrayList();

  /** Open addressing, by the low word. An entry is a number plus one. */
  private int[] entries = new int[16];

  /** The high word of a digest in hexadecimal. */
  public static long high(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, 0, HEX_DIGITS);
  }

  public static long low(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, HEX_DIGITS, 2 * HEX_DIGITS);
  }

  public long high(int number) {
    return words.getLong(2 * number);
  }

  public long low(int number) {
    return words.getLong(2 * number + 1);
  }

  public int size() {
    return words.size() / 2;
  }

  /** The number of a digest, or -1. */
  public int find(long high, long low) {
    return entries[slot(high, low)] - 1;
  }

  /** Adds a digest in hexadecimal to a text. */
  public ByteBuilder appendTo(ByteBuilder out, int number) {
    return out.addHex(high(number)).addHex(low(number));
  }

  /** The numbers in the byte order of their digests. */
  public int[] sortedOrder() {
    int[] order = IntStream.range(0, size()).toArray();
    long[] keys = IntStream.range(0, size()).mapToLong(this::high).toArray();
    new RadixSort().sort(keys, order, 0, order.length);
    for (int i = 1; i < order.length; i++) {
      // Two can share a high word, but not three.
      if (keys[i] == keys[i - 1] && Long.compareUnsigned(low(order[i]), low(order[i - 1])) < 0) {
        int first = order[i];
        order[i] = order[i - 1];
        order[i - 1] = first;
      }
    }
    return order;
  }

  /** The number of a digest, which is added if it is new. */
  int add(long high, long low) {
    int slot = slot(high, low);
    if (entries[slot] != 0) {
      return entries[slot] - 1;
    }
    words.add(high);
    words.add(low);
    entries[slot] = size();
    if (size() > entries.length / 2) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    entries = new int[Math.multiplyExact(2, entries.length)];
    for (int number = 0; number < size(); number++) {
      entries[slot(high(number), low(number))] = number + 1;
    }
  }

  private int slot(long high, long low) {
    int mask = entries.length - 1;
    int slot = (int) low & mask;
    for (int entry; (entry = entries[slot]) != 0; slot = (slot + 1) & mask) {
      if (low(entry - 1) == low && high(entry - 1) == high) {
        break;
      }
    }
    return slot;
  }
}
