package pclust.method.mst;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * The points in the order in which Prim's algorithm reaches them, each with its <i>gap</i>: the
 * length of the edge that reached it. Each tree of a forest starts at its first name, after an
 * infinite gap.
 *
 * <p>Gaps are rounded to 32 bits, about ten digits, so that distances which differ only by
 * rounding, as on a grid of step 0.1, are equal and make no valleys.
 */
public final class LinearRepresentation {
  private static final int DROPPED_BITS = 20;

  private final int[] order;
  private final double[] gaps;

  public LinearRepresentation(Tree tree) {
    order = new int[tree.points()];
    gaps = new double[tree.points() + 1];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    // Edge e has the ends 2e and 2e + 1. Each point's ends form a linked list.
    int[] firstEnd = new int[tree.points()];
    int[] nextEnd = new int[2 * tree.edges()];
    Arrays.fill(firstEnd, -1);
    for (int end = 0; end < nextEnd.length; end++) {
      nextEnd[end] = firstEnd[pointAt(tree, end)];
      firstEnd[pointAt(tree, end)] = end;
    }
    boolean[] reached = new boolean[tree.points()];
    IntHeapPriorityQueue farEnds = new IntHeapPriorityQueue();
    int start = 0;
    for (int step = 0; step < order.length; step++) {
      while (reached[start]) {
        start++;
      }
      order[step] = start;
      if (!farEnds.isEmpty()) {
        int end = farEnds.dequeueInt();
        order[step] = pointAt(tree, end);
        gaps[step] = round(tree.distance(end / 2));
      }
      reached[order[step]] = true;
      for (int end = firstEnd[order[step]]; end >= 0; end = nextEnd[end]) {
        if (!reached[pointAt(tree, end ^ 1)]) {
          farEnds.enqueue(end ^ 1);
        }
      }
    }
  }

  public int size() {
    return order.length;
  }

  public int point(int step) {
    return order[step];
  }

  /** The gap before a step. The one after the last step is infinite. */
  public double gap(int step) {
    return gaps[step];
  }

  /** The longest finite gap, or 0. */
  public double longestGap() {
    return Arrays.stream(gaps).filter(Double::isFinite).max().orElse(0);
  }

  /** The shortest gap above 0, which may be infinite. */
  double resolution() {
    return Arrays.stream(gaps).filter(gap -> gap > 0).min().orElseThrow();
  }

  private static int pointAt(Tree tree, int end) {
    return end % 2 == 0 ? tree.lower(end / 2) : tree.higher(end / 2);
  }

  private static double round(double distance) {
    long rounded = Math.min(Edges.key(distance) + (1L << (DROPPED_BITS - 1)), Edges.NO_EDGE - 1);
    return Double.longBitsToDouble(rounded >>> DROPPED_BITS << DROPPED_BITS);
  }
}
