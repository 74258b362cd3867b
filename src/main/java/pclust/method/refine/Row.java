package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.Rows;

/** One row at a time: its neighbours, and the affinities to them. */
final class Row {
  private final Rows neighbourRows;
  private final Rows.Cursor neighbourCursor;
  private final Rows.Cursor affinityCursor;
  private final int @Nullable [] floors;

  // The row in hand starts at these positions of these arrays.
  private int[] neighbours = IntArrays.EMPTY_ARRAY;
  private int[] affinities = IntArrays.EMPTY_ARRAY;
  private int firstNeighbour;
  private int firstPair;
  private int floor;

  /** The rows of affinities have two in each int. */
  Row(Rows neighbourRows, Rows affinityRows, int @Nullable [] floors) {
    this.floors = floors;
    this.neighbourRows = neighbourRows;
    neighbourCursor = neighbourRows.cursor();
    affinityCursor = affinityRows.cursor();
  }

  /** Moves to a vertex's row, and returns its degree. */
  int load(int vertex) {
    firstNeighbour = neighbourCursor.seek(vertex);
    firstPair = affinityCursor.seek(vertex);
    neighbours = neighbourCursor.values();
    affinities = affinityCursor.values();
    floor = floors == null ? 0 : floors[vertex];
    return neighbourRows.length(vertex);
  }

  /** The slot of the i-th neighbour. */
  int neighbour(int i) {
    return neighbours[firstNeighbour + i];
  }

  int affinity(int i) {
    return (affinities[firstPair + (i >>> 1)] >>> (i << 4)) & Affinities.ONE;
  }

  /** The i-th affinity, or zero if it is below the row's floor. */
  int counted(int i) {
    return atLeast(floor, affinity(i));
  }

  /** The least affinity in the row, or the greatest there can be. */
  int weakest(int degree) {
    int weakest = Affinities.ONE;
    for (int i = 0; i < degree; i++) {
      weakest = Math.min(weakest, affinity(i));
    }
    return weakest;
  }

  /** Fetches each neighbour's value. It is a loop of its own, so that the cache misses overlap. */
  void gather(int[] ofSlots, int[] out, int degree) {
    int[] slots = neighbours;
    for (int i = 0, first = firstNeighbour; i < degree; i++) {
      out[i] = ofSlots[slots[first + i]];
    }
  }

  /**
   * Adds the i-th {@link #counted} affinity to {@code totals[2 * places[i]]}. It works in pairs, so
   * {@code places} needs one valid entry beyond the degree.
   */
  void addTo(long[] totals, int[] places, int degree) {
    int[] pairs = affinities;
    int least = floor;
    for (int i = 0, at = firstPair; i < degree; i += 2, at++) {
      totals[2 * places[i]] += atLeast(least, pairs[at] & Affinities.ONE);
      totals[2 * places[i + 1]] += atLeast(least, pairs[at] >>> 16);
    }
  }

  /** The affinity to the neighbours with a label, given that of each slot. */
  long tie(int degree, long[] labels, long label) {
    long tie = 0;
    for (int i = 0; i < degree; i++) {
      tie += affinity(i) & ((labels[neighbour(i)] ^ label) - 1) >> 63;
    }
    return tie;
  }

  /** Here and above, a branch would often be mispredicted. */
  private static int atLeast(int floor, int affinity) {
    return affinity & (floor - 1 - affinity) >> 31;
  }
}
