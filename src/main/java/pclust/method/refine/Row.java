package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.Rows;

/** One row's neighbours and the affinities to them, in buffers that the next one reuses. */
final class Row {
  private final Rows neighbourRows;
  private final Rows affinityRows;
  private final int @Nullable [] floors;
  private int[] neighbours = IntArrays.EMPTY_ARRAY;
  private int[] affinities = IntArrays.EMPTY_ARRAY;

  /** The rows of affinities have two in each int. One below its row's floor reads as zero. */
  Row(Rows neighbourRows, Rows affinityRows, int @Nullable [] floors) {
    this.floors = floors;
    this.neighbourRows = neighbourRows;
    this.affinityRows = affinityRows;
  }

  /** Loads a vertex's row, and returns its degree. */
  int load(int vertex) {
    neighbours = neighbourRows.read(vertex, neighbours);
    affinities = affinityRows.read(vertex, affinities);
    if (floors != null) {
      dropBelow(floors[vertex], affinityRows.length(vertex));
    }
    return neighbourRows.length(vertex);
  }

  /** The least affinity in the row, or the greatest there can be. */
  int weakest(int degree) {
    int weakest = Affinities.ONE;
    for (int i = 0; i < degree; i++) {
      weakest = Math.min(weakest, affinity(i));
    }
    return weakest;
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

  /** The affinity to the neighbours with a label, given that of each slot. */
  long tie(int degree, long[] labels, long label) {
    long tie = 0;
    for (int i = 0; i < degree; i++) {
      // Branch-free, since a branch here would often be mispredicted.
      tie += affinity(i) & ((labels[neighbours[i]] ^ label) - 1) >> 63;
    }
    return tie;
  }

  int affinity(int i) {
    return (affinities[i >>> 1] >>> (16 * (i & 1))) & Affinities.ONE;
  }

  private void dropBelow(int floor, int pairs) {
    for (int i = 0; i < pairs; i++) {
      int low = (affinities[i] & Affinities.ONE) - floor;
      int high = (affinities[i] >>> 16) - floor;
      affinities[i] &= ~(((low >> 31) & Affinities.ONE) | (high >> 31) << 16);
    }
  }
}
