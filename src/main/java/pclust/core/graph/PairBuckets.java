package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.store.Pages;
import pclust.core.store.Tape;
import pclust.core.util.RadixSort;

/**
 * Pairs of a 64-bit key and a packed weight, 12 bytes each, in buckets that are sorted one at a
 * time. Of equal keys the largest weight survives.
 */
final class PairBuckets {
  private final Tape[] buckets;
  private final RadixSort sorter = new RadixSort();
  private final int usualSize;
  private int size;

  /** The pairs that were last taken from a bucket. */
  long[] keys = LongArrays.EMPTY_ARRAY;

  int[] weights = IntArrays.EMPTY_ARRAY;

  /**
   * Makes empty buckets. A bucket with more than {@code usualSize} pairs probably has repeats, so
   * they are removed while it is read, to save memory.
   */
  PairBuckets(Pages pages, int count, int usualSize) {
    this.usualSize = usualSize;
    buckets = new Tape[count];
    Arrays.setAll(buckets, bucket -> new Tape(pages));
  }

  void add(int bucket, long key, int weight) {
    buckets[bucket].add((int) (key >>> 32), (int) key, weight);
  }

  /** Empties a bucket into the arrays, sorted by key and without repeats. Returns their number. */
  int take(int bucket) {
    size = 0;
    buckets[bucket].drain(this::unpack);
    collapse();
    return size;
  }

  private void unpack(int[] page, int ints) {
    int count = ints / 3;
    if (size + count > keys.length) {
      if (size > usualSize) {
        collapse();
      }
      keys = LongArrays.ensureCapacity(keys, 2 * size + count, size);
      weights = IntArrays.ensureCapacity(weights, keys.length, size);
    }
    for (int i = 0; i < count; i++) {
      keys[size + i] = Tape.joined(page, 3 * i);
      weights[size + i] = page[3 * i + 2];
    }
    size += count;
  }

  private void collapse() {
    sorter.sort(keys, weights, 0, size);
    int last = 0;
    for (int i = 1; i < size; i++) {
      if (keys[i] == keys[last]) {
        weights[last] = Math.max(weights[last], weights[i]);
      } else {
        keys[++last] = keys[i];
        weights[last] = weights[i];
      }
    }
    size = Math.min(size, last + 1);
  }
}
