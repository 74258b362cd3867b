package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import pclust.core.graph.Rows;

/** One row's neighbours and the affinities to them, in buffers that the next one reuses. */
final class Row {
  private final Rows neighbourRows;
  private final Rows affinityRows;
  private int[] neighbours = IntArrays.EMPTY_ARRAY;
  private int[] affinities = IntArrays.EMPTY_ARRAY;

  /** The rows of affinities have two in each int. */
  Row(Rows neighbourRows, Rows affinityRows) {
    this.neighbourRows = neighbourRows;
    this.affinityRows = affinityRows;
  }

  /** Loads a vertex's row, and returns its degree. */
  int load(int vertex) {
    neighbours = neighbourRows.read(vertex, neighbours);
    affinities = affinityRows.read(vertex, affinities);
    return neighbourRows.length(vertex);
  }

  /** The slot of the i-th neighbour. */
  int neighbour(int i) {
    return neighbours[i];
  }

  /**
   * Adds the i-th affinity to {@code totals[places[i]]}. It works in pairs, so {@code places} needs
   * one valid entry beyond the degree.
   */
  void addAffinities(long[] totals, int[] places, int degree) {
    for (int i = 0; i < degree; i += 2) {
      int both = affinities[i >>> 1];
      totals[places[i]] += both & Affinities.ONE;
      totals[places[i + 1]] += both >>> 16;
    }
  }

  int affinity(int i) {
    return (affinities[i >>> 1] >>> (16 * (i & 1))) & Affinities.ONE;
  }
}
