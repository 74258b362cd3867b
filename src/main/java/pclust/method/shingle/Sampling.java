package pclust.method.shingle;

import java.util.function.IntPredicate;
import pclust.core.graph.Weights;

/**
 * Turns a vertex's neighbours into the list that its shingles are drawn from. Min-hashing picks
 * uniformly, so a heavier neighbour is put into the list several times, as <i>copies</i>.
 *
 * @param scale the copies that a vertex shares out among its neighbours
 * @param leastDegree a vertex with fewer neighbours makes no shingle
 * @param rows the rows of the graph that make shingles
 */
public record Sampling(int scale, boolean sharpened, int leastDegree, IntPredicate rows) {
  /** Each neighbour once. A vertex with fewer than s neighbours makes no shingle. */
  public static Sampling standard(int s) {
    return new Sampling(0, false, s, row -> true);
  }

  /** Each neighbour as max(1, ⌊scale · its share of the vertex's weight⌋) copies. */
  public static Sampling normalized(int scale) {
    return new Sampling(scale, false, 1, row -> true);
  }

  /**
   * Like {@link #normalized}, with three changes. Weights are squared. The vertex is in its own
   * list, with the weight of its heaviest edge. And the scale is raised to at least two copies for
   * each entry, since in a long list every neighbour would otherwise get one copy, whatever its
   * weight.
   */
  public static Sampling sharpened(int scale) {
    return new Sampling(scale, true, 1, row -> true);
  }

  /** The same, for some rows alone. */
  public Sampling only(IntPredicate chosen) {
    return new Sampling(scale, sharpened, leastDegree, chosen);
  }

  /** A weight in fixed point, relative to the list's largest, and squared if sharpened. */
  long share(int weight, int largest) {
    long fixed = Weights.fixed(weight, largest, sharpened ? 15 : 31);
    return sharpened ? fixed * fixed : fixed;
  }

  /** Adds the keys that stand for the vertex itself, if any. They come first in its list. */
  void addOwnKeys(Neighbourhood list, int slot, long hash, KeyLists lists) {
    if (sharpened) {
      lists.add(slot, hash, copies(share(list.largest, list.largest), total(list), budget(list)));
    }
  }

  void addKeys(Neighbourhood list, KeyLists lists) {
    if (list.degree >= leastDegree) {
      long total = total(list);
      long budget = budget(list);
      for (int i = 0; i < list.length; i++) {
        int copies = copies(share(list.weights[i], list.largest), total, budget);
        lists.add(list.neighbours[i], list.hashes[i], copies);
      }
    }
  }

  private long total(Neighbourhood list) {
    return list.total + (sharpened ? share(list.largest, list.largest) : 0);
  }

  private long budget(Neighbourhood list) {
    return sharpened ? Math.max(scale, 2 * (list.degree + 1)) : scale;
  }

  /** The copies of a neighbour with this part of a vertex's total weight. */
  private static int copies(long weight, long total, long budget) {
    return Math.max(1, (int) (budget * weight / total));
  }
}
