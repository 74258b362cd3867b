package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import pclust.core.util.Hashing;

/** Picks each vertex's heaviest arcs: a given number, and any that weigh as much as the last. */
final class StrongestArcs {
  private final Adjacency lists;
  private final int wanted;

  /** The least weight that each row keeps. */
  private final int[] thresholds;

  private boolean cuts;

  private final Rows.Cursor allNeighbours;
  private final Rows.Cursor allWeights;

  // What the row in hand keeps, and its weights above and below a pivot.
  private int[] row = IntArrays.EMPTY_ARRAY;
  private int[] weights = IntArrays.EMPTY_ARRAY;
  private int[] above = IntArrays.EMPTY_ARRAY;
  private int[] below = IntArrays.EMPTY_ARRAY;

  private StrongestArcs(Adjacency lists, int rows, int wanted) {
    this.lists = lists;
    this.wanted = wanted;
    thresholds = new int[rows];
    allNeighbours = lists.neighbours.cursor();
    allWeights = lists.weights.cursor();
  }

  /** Collective. The lists themselves if they have no other arcs, as when all weigh the same. */
  static Adjacency of(Adjacency lists, Hubs hubs, int rank, int wanted) {
    StrongestArcs picker = new StrongestArcs(lists, hubs.rows(), wanted);
    for (int v = 0; v < hubs.rows(); v++) {
      picker.findThreshold(v);
    }
    picker.findThresholds(hubs, rank);
    if (!picker.cuts) {
      return lists;
    }
    Adjacency strongest = new Adjacency(lists.pages, hubs.rows());
    for (int v = 0; v < hubs.rows(); v++) {
      int degree = picker.keep(v);
      strongest.add(picker.row, picker.weights, degree);
    }
    return strongest;
  }

  /** Quickselect, without a branch on any weight. */
  private void findThreshold(int v) {
    int count = lists.weights.length(v);
    if (count <= wanted) {
      return;
    }
    above = lists.weights.read(v, above);
    below = IntArrays.grow(below, count, 0);
    int[] from = above;
    for (int left = wanted; thresholds[v] == 0; ) {
      int pivot = from[Hashing.bucket(Hashing.mix(count), count)];
      long counts = split(from, count, pivot);
      int higher = (int) (counts >>> 32);
      int lower = (int) counts;
      if (count - lower < left) {
        from = below;
        left -= count - lower;
        count = lower;
      } else {
        cuts |= lower > 0 || higher >= left;
        thresholds[v] = higher < left ? pivot : 0;
        from = above;
        count = higher;
      }
    }
  }

  /** Returns how many went above in the high half, and how many below in the low one. */
  private long split(int[] from, int count, int pivot) {
    int[] high = above;
    int[] low = below;
    int higher = 0;
    int lower = 0;
    for (int i = 0; i < count; i++) {
      int weight = from[i];
      high[higher] = weight;
      low[lower] = weight;
      higher += (pivot - weight) >>> 31;
      lower += (weight - pivot) >>> 31;
    }
    return (long) higher << 32 | lower;
  }

  /** Collective. In each round, a hub's greatest weight is struck off one of its parts. */
  private void findThresholds(Hubs hubs, int rank) {
    long[][] parts = new long[hubs.count()][];
    Arrays.setAll(parts, hub -> greatestNegated(hubs.slot(hub)));
    int[] struck = new int[parts.length];
    long[] offers = new long[parts.length];
    for (int round = 0; round < wanted && parts.length > 0; round++) {
      Arrays.setAll(offers, hub -> parts[hub][struck[hub]] << 32 | rank);
      long[] least = hubs.least(offers)[0];
      for (int hub = 0; hub < parts.length; hub++) {
        struck[hub] += least[hub] == offers[hub] ? 1 : 0;
        thresholds[hubs.slot(hub)] = (int) -(least[hub] >> 32);
      }
      cuts = true;
    }
  }

  /** Greatest first, and padded with zeros. */
  private long[] greatestNegated(int v) {
    long[] negated = Arrays.stream(lists.weights.get(v)).mapToLong(w -> -w).sorted().toArray();
    return Arrays.copyOf(negated, wanted);
  }

  private int keep(int v) {
    int degree = lists.weights.length(v);
    int firstSlot = allNeighbours.seek(v);
    int firstWeight = allWeights.seek(v);
    int[] slots = allNeighbours.values();
    int[] packed = allWeights.values();
    row = IntArrays.grow(row, degree, 0);
    weights = IntArrays.grow(weights, degree, 0);
    int count = 0;
    for (int i = 0, least = thresholds[v]; i < degree; i++) {
      int weight = packed[firstWeight + i];
      row[count] = slots[firstSlot + i];
      weights[count] = weight;
      count += (least - 1 - weight) >>> 31;
    }
    return count;
  }
}
