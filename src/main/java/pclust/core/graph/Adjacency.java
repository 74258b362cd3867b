package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.store.Pages;
import pclust.core.util.RadixSort;

/**
 * A rank's adjacency lists: for each row, the slots of its neighbours, the packed weights, and the
 * largest of those. An <i>arc</i> is an edge as seen from one of its ends, so an edge is two arcs.
 */
final class Adjacency {
  private static final int SHORT_ROW = 32;

  final Pages pages;
  final Rows neighbours;
  final Rows weights;
  final int[] heaviest;
  private int rows;

  /** Starts with this many rows and no arcs. */
  Adjacency(Pages pages, int rows) {
    this.pages = pages;
    neighbours = new Rows(pages, rows);
    weights = new Rows(pages, rows);
    heaviest = new int[rows];
  }

  /** Gives the next row the first {@code degree} entries of these arrays. */
  void add(int[] slots, int[] packedWeights, int degree) {
    neighbours.add(slots, degree);
    weights.add(packedWeights, degree);
    heaviest[rows++] = Weights.largest(packedWeights, degree);
  }

  /** Moves the rows to a copy in which each is in the order of the ids of its slots. */
  Adjacency sortedBy(long[] ids) {
    Adjacency sorted = new Adjacency(pages, heaviest.length);
    RadixSort sorter = new RadixSort();
    int[] row = IntArrays.EMPTY_ARRAY;
    int[] packed = IntArrays.EMPTY_ARRAY;
    int[] order = IntArrays.EMPTY_ARRAY;
    long[] keys = LongArrays.EMPTY_ARRAY;
    for (int v = 0; v < heaviest.length; v++) {
      int degree = neighbours.length(v);
      row = neighbours.read(v, row);
      packed = weights.read(v, packed);
      releaseBefore(v);
      order = IntArrays.grow(order, degree, 0);
      keys = LongArrays.grow(keys, degree, 0);
      gather(ids, row, degree, keys, order);
      if (degree <= SHORT_ROW) {
        orderByCounting(keys, order, degree);
      } else {
        sorter.sort(keys, order, 0, degree);
      }
      permute(order, degree, row, packed, keys);
      sorted.add(row, packed, degree);
    }
    release();
    return sorted;
  }

  void releaseBefore(int row) {
    neighbours.releaseBefore(row);
    weights.releaseBefore(row);
  }

  void release() {
    neighbours.release();
    weights.release();
  }

  private static void gather(long[] ids, int[] row, int degree, long[] keys, int[] order) {
    for (int i = 0; i < degree; i++) {
      keys[i] = ids[row[i]];
      order[i] = i;
    }
  }

  /**
   * The keys are distinct. Counting the smaller ones takes more steps than sorting, but no branch.
   */
  private static void orderByCounting(long[] keys, int[] order, int degree) {
    for (int i = 0; i < degree; i++) {
      long smaller = 0;
      for (int other = 0; other < degree; other++) {
        smaller += (keys[other] - keys[i]) >>> 63;
      }
      order[(int) smaller] = i;
    }
  }

  private static void permute(int[] order, int degree, int[] row, int[] packed, long[] spare) {
    for (int i = 0; i < degree; i++) {
      spare[i] = (long) row[order[i]] << 32 | packed[order[i]];
    }
    for (int i = 0; i < degree; i++) {
      row[i] = (int) (spare[i] >>> 32);
      packed[i] = (int) spare[i];
    }
  }
}
