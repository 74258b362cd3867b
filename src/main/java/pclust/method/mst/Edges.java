package pclust.method.mst;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.util.RadixSort;
import pclust.method.components.Links;

/**
 * A list of edges, 16 bytes each.
 *
 * <p>An edge is a <i>key</i>, the bits of its distance, and a <i>pair</i>, its lower and its higher
 * end. Both compare as longs. Ordered by key and then by pair no two edges tie, so a graph has one
 * minimum spanning forest, however the work is divided.
 */
final class Edges {
  /** The key of an infinite distance, which is no edge. */
  static final long NO_EDGE = key(Double.POSITIVE_INFINITY);

  private static final int MIN_BATCH = 1 << 16;

  private long[] keys = new long[16];
  private long[] pairs = new long[16];
  private int size;

  /** The key of a distance that is not negative. */
  static long key(double distance) {
    return Double.doubleToRawLongBits(Math.abs(distance));
  }

  static long pair(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  static int lower(long pair) {
    return (int) (pair >>> 32);
  }

  static int higher(long pair) {
    return (int) pair;
  }

  int size() {
    return size;
  }

  long keyAt(int edge) {
    return keys[edge];
  }

  long pairAt(int edge) {
    return pairs[edge];
  }

  double distanceAt(int edge) {
    return Double.longBitsToDouble(keys[edge]);
  }

  void add(long key, long pair) {
    if (size == keys.length) {
      keys = LongArrays.grow(keys, size + 1);
      pairs = LongArrays.grow(pairs, size + 1);
    }
    set(size++, key, pair);
  }

  void set(int edge, long key, long pair) {
    keys[edge] = key;
    pairs[edge] = pair;
  }

  /** Gives each end v the number {@code numbers[v]}. */
  void renumber(int[] numbers) {
    for (int edge = 0; edge < size; edge++) {
      pairs[edge] = pair(numbers[lower(pairs[edge])], numbers[higher(pairs[edge])]);
    }
  }

  void truncate(int newSize) {
    size = newSize;
  }

  /** Keeps the list within a few edges for each vertex, by {@link #keepForest} now and then. */
  void thin(int vertices) {
    if (size > Math.max(MIN_BATCH, 4L * vertices)) {
      keepForest(vertices);
    }
  }

  /** Kruskal's algorithm: keeps the minimum spanning forest, in order. */
  void keepForest(int vertices) {
    int[] order = sort();
    long[] unsorted = Arrays.copyOf(pairs, size);
    int[] parents = new int[vertices];
    Arrays.setAll(parents, v -> v);
    int kept = 0;
    for (int i = 0; i < size && kept < vertices - 1; i++) {
      long pair = unsorted[order[i]];
      int a = Links.find(parents, lower(pair));
      int b = Links.find(parents, higher(pair));
      if (a != b) {
        parents[Math.max(a, b)] = Math.min(a, b);
        set(kept++, keys[i], pair);
      }
    }
    size = kept;
  }

  /** Sorts the keys, and returns where the pair of each is. */
  private int[] sort() {
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    RadixSort radix = new RadixSort();
    radix.sort(keys, order, 0, size);
    for (int from = 0, to = 1; from < size; from = to++) {
      long key = keys[from];
      while (to < size && keys[to] == key) {
        to++;
      }
      if (to - from > 1) {
        for (int i = from; i < to; i++) {
          keys[i] = pairs[order[i]];
        }
        radix.sort(keys, order, from, to);
        Arrays.fill(keys, from, to, key);
      }
    }
    return order;
  }
}
