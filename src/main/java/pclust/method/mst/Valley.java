package pclust.method.mst;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The steps {@code [from, to)} of a linear representation, whose inner gaps are all shorter than
 * the two gaps around them.
 *
 * @param floor the smallest inner gap, the paper's L
 * @param height the largest inner gap
 * @param wall the lower of the two gaps around it; infinite for a whole tree of a forest
 * @param logP the natural logarithm of the P value
 */
public record Valley(
    int from, int to, double floor, double height, double wall, double rho, double logP) {
  public int size() {
    return to - from;
  }

  public double log10P() {
    return logP / StrictMath.log(10);
  }

  boolean contains(Valley other) {
    return from <= other.from && other.to <= to;
  }

  /**
   * All valleys but the whole, each before those inside it, from right to left. One pass, with a
   * stack of the valleys that are still open.
   */
  static List<Valley> all(LinearRepresentation line) {
    List<Valley> valleys = new ArrayList<>();
    double resolution = line.resolution();
    IntArrayList starts = new IntArrayList();
    DoubleArrayList floors = new DoubleArrayList();
    DoubleArrayList heights = new DoubleArrayList();
    for (int step = 1; step <= line.size(); step++) {
      double gap = line.gap(step);
      int from = step - 1;
      double floor = gap;
      while (!starts.isEmpty() && heights.topDouble() <= gap) {
        from = starts.popInt();
        floor = Math.min(floor, floors.popDouble());
        double height = heights.popDouble();
        if (height < gap && step - from < line.size()) {
          double wall = Math.min(line.gap(from), gap);
          double rho = Significance.rho(floor, height, wall, resolution);
          double logP = Significance.logP(step - from - 2, rho);
          valleys.add(new Valley(from, step, floor, height, wall, rho, logP));
        }
      }
      if (gap < Double.POSITIVE_INFINITY) {
        starts.push(from);
        floors.push(floor);
        heights.push(gap);
      }
    }
    Collections.reverse(valleys);
    return valleys;
  }

  /** For valleys that each come just before those inside them, the parent of each, or -1. */
  static int[] parents(List<Valley> valleys) {
    int[] parents = new int[valleys.size()];
    for (int v = 0; v < parents.length; v++) {
      int parent = v - 1;
      while (parent >= 0 && !valleys.get(parent).contains(valleys.get(v))) {
        parent = parents[parent];
      }
      parents[v] = parent;
    }
    return parents;
  }
}
