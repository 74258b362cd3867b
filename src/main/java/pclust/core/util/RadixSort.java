package pclust.core.util;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Stable sort of unsigned 64-bit keys with a 32-bit payload. An instance keeps its scratch space.
 */
public final class RadixSort {
  private static final int INSERTION_LIMIT = 40;
  private static final int MAX_DIGIT_BITS = 11;

  private final int[] counts = new int[1 << MAX_DIGIT_BITS];
  private long[] spareKeys = new long[0];
  private int[] spareValues = new int[0];

  /** Sorts {@code [from, to)}, least significant digit first, skipping bits that all keys share. */
  public void sort(long[] keys, int[] values, int from, int to) {
    int size = to - from;
    if (size <= INSERTION_LIMIT) {
      insertionSort(keys, values, from, to);
      return;
    }
    spareKeys = LongArrays.grow(spareKeys, size, 0);
    spareValues = IntArrays.grow(spareValues, size, 0);
    int bits = Math.min(MAX_DIGIT_BITS, 30 - Integer.numberOfLeadingZeros(size));
    boolean inSpare = false;
    for (long varying = varyingBits(keys, from, to); varying != 0; inSpare = !inSpare) {
      int shift = Long.numberOfTrailingZeros(varying);
      int mask = (1 << bits) - 1;
      if (inSpare) {
        count(spareKeys, 0, size, shift, mask, from);
        scatter(spareKeys, spareValues, 0, size, shift, mask, keys, values);
      } else {
        count(keys, from, to, shift, mask, 0);
        scatter(keys, values, from, to, shift, mask, spareKeys, spareValues);
      }
      varying &= ~((long) mask << shift);
    }
    if (inSpare) {
      System.arraycopy(spareKeys, 0, keys, from, size);
      System.arraycopy(spareValues, 0, values, from, size);
    }
  }

  private static long varyingBits(long[] keys, int from, int to) {
    long first = keys[from];
    long varying = 0;
    for (int i = from; i < to; i++) {
      varying |= keys[i] ^ first;
    }
    return varying;
  }

  /** Leaves in {@code counts} where each digit's run starts, the first at {@code start}. */
  private void count(long[] keys, int from, int to, int shift, int mask, int start) {
    Arrays.fill(counts, 0, mask + 1, 0);
    for (int i = from; i < to; i++) {
      counts[(int) (keys[i] >>> shift) & mask]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      int count = counts[digit];
      counts[digit] = start;
      start += count;
    }
  }

  private void scatter(
      long[] keys,
      int[] values,
      int from,
      int to,
      int shift,
      int mask,
      long[] outKeys,
      int[] outValues) {
    for (int i = from; i < to; i++) {
      int at = counts[(int) (keys[i] >>> shift) & mask]++;
      outKeys[at] = keys[i];
      outValues[at] = values[i];
    }
  }

  private static void insertionSort(long[] keys, int[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int value = values[i];
      int at = i;
      for (; at > from && Long.compareUnsigned(keys[at - 1], key) > 0; at--) {
        keys[at] = keys[at - 1];
        values[at] = values[at - 1];
      }
      keys[at] = key;
      values[at] = value;
    }
  }
}
