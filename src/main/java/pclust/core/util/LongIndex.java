package pclust.core.util;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Numbers distinct 64-bit keys in order of arrival, so that arrays can hold their data.
 *
 * <p>Cache misses are the cost of such a table, and a library's map takes them one at a time. This
 * one can look small keys up without hashing, and can {@linkplain #prefetch fetch} for a batch.
 */
public final class LongIndex {
  /** How many keys are worth fetching at once. */
  public static final int BATCH = 128;

  // Both tables hold a key's number plus one. A hashed entry has 32 bits of hash above that.
  private final int[] direct;
  private long[] hashed = new long[16];
  private long[] keys = new long[8];
  private int size;

  @SuppressWarnings("UnusedVariable") // Written so that the loads in prefetch are not removed.
  private long touched;

  public LongIndex() {
    this(0);
  }

  /** Keeps a plain array for the keys from 0 to below {@code directKeys}. */
  public LongIndex(int directKeys) {
    direct = new int[directKeys];
  }

  /** For keys below a bound. It keeps a plain array if that takes at most {@code room} entries. */
  public static LongIndex below(long bound, long room) {
    return new LongIndex(bound <= Math.min(1 << 30, room) ? (int) bound : 0);
  }

  /** The number of a key, which is added if it is new. */
  public int add(long key) {
    if (key < 0 || key >= direct.length) {
      return addHashed(key);
    }
    if (direct[(int) key] == 0) {
      direct[(int) key] = append(key);
    }
    return direct[(int) key] - 1;
  }

  /** The number of each key. */
  public int[] addAll(long[] all) {
    int[] numbers = new int[all.length];
    for (int i = 0; i < all.length; i++) {
      numbers[i] = add(all[i]);
    }
    return numbers;
  }

  /** The number of a key, or -1. */
  public int find(long key) {
    return (key < 0 || key >= direct.length ? (int) hashed[slot(key)] : direct[(int) key]) - 1;
  }

  /** Reads the entries of every {@code step}-th key, so that their cache misses overlap. */
  public void prefetch(long[] batch, int from, int to, int step) {
    long sum = 0;
    for (int i = from; i < to; i += step) {
      long key = batch[i];
      sum +=
          key < 0 || key >= direct.length
              ? hashed[hash(key) & (hashed.length - 1)]
              : direct[(int) key];
    }
    touched = sum;
  }

  public long key(int number) {
    return keys[number];
  }

  public long[] keys() {
    return Arrays.copyOf(keys, size);
  }

  public int size() {
    return size;
  }

  public void clear() {
    Arrays.fill(direct, 0);
    Arrays.fill(hashed, 0);
    size = 0;
  }

  private int addHashed(long key) {
    int slot = slot(key);
    int entry = (int) hashed[slot];
    if (entry == 0) {
      entry = append(key);
      hashed[slot] = (long) hash(key) << 32 | entry;
      if (size > hashed.length / 2) {
        hashed = StringTable.grown(hashed);
      }
    }
    return entry - 1;
  }

  /** Where a key's entry is, or would go. */
  private int slot(long key) {
    int hash = hash(key);
    int mask = hashed.length - 1;
    int slot = hash & mask;
    for (long entry; (entry = hashed[slot]) != 0; slot = (slot + 1) & mask) {
      if ((int) (entry >>> 32) == hash && keys[(int) entry - 1] == key) {
        break;
      }
    }
    return slot;
  }

  private int append(long key) {
    if (size == keys.length) {
      keys = LongArrays.grow(keys, size + 1);
    }
    keys[size] = key;
    return ++size;
  }

  private static int hash(long key) {
    return (int) Hashing.mix(key);
  }
}
