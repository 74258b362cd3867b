package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import pclust.core.graph.Labels;

/** Adds up the affinity from some placed vertices to each cluster next to them. */
final class Ties {
  private final Row row;
  private final int[] clusterOf;

  /** The total for each cluster. Only those that were met are not zero. */
  private final long[] totals;

  private int[] met = new int[64];
  private int size;

  /** The clusters of one vertex's neighbours, fetched first so that cache misses overlap. */
  private int[] gathered = new int[64];

  /** Takes the cluster of each slot. Clusters go by their numbers there. */
  Ties(Affinities affinities, Labels clusters) {
    row = affinities.newRow();
    clusterOf = clusters.numbers();
    totals = new long[clusters.distinct().length];
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      totals[met[i]] = 0;
    }
    size = 0;
  }

  void add(int vertex) {
    int degree = gather(vertex);
    int end = size;
    for (int i = 0; i < degree; i++) {
      long before = totals[gathered[i]];
      long after = before + row.affinity(i);
      totals[gathered[i]] = after;
      // Kept if the total has just left zero. A branch here would often be mispredicted.
      met[end] = gathered[i];
      end += (int) (((before - 1) & -after) >>> 63);
    }
    size = end;
  }

  /** How many clusters the vertices are tied to. */
  int count() {
    return size;
  }

  /** The i-th of those, in the order in which they were met. */
  int cluster(int i) {
    return met[i];
  }

  long to(int cluster) {
    return totals[cluster];
  }

  private int gather(int vertex) {
    int degree = row.load(vertex);
    met = IntArrays.grow(met, size + degree, size);
    gathered = IntArrays.grow(gathered, degree, 0);
    row.gather(clusterOf, gathered, degree);
    return degree;
  }
}
