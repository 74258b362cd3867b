package pclust.core.graph;

import java.util.Arrays;
import pclust.core.store.Pages;

/**
 * A rank's adjacency lists: for each row, the slots of its neighbours and the packed weights. An
 * <i>arc</i> is an edge as seen from one of its ends, so an edge is two arcs.
 */
record Adjacency(Pages pages, Rows neighbours, Rows weights) {
  /** Starts with this many vertices and no arcs. */
  Adjacency(Pages pages, int vertices) {
    this(pages, new Rows(pages, vertices), new Rows(pages, vertices));
  }

  /** Gives the next vertex the first {@code degree} entries of these arrays. */
  void add(int[] slots, int[] packedWeights, int degree) {
    neighbours.add(slots, degree);
    weights.add(packedWeights, degree);
  }

  /** Gives the next vertex the arcs in a bucket, whose keys are the ids that they lead to. */
  void add(PairBuckets arcs, int bucket, Slots slots) {
    int[] row = new int[arcs.take(bucket)];
    Arrays.setAll(row, i -> slots.slot(arcs.keys[i]));
    add(row, arcs.weights, row.length);
  }

  int degree(int vertex) {
    return neighbours.length(vertex);
  }

  /**
   * Copies a vertex's arcs to the arrays from {@code at} on, and frees the rows of earlier
   * vertices.
   */
  void move(int vertex, int[] slots, int[] packedWeights, int at) {
    neighbours.copy(vertex, slots, at);
    weights.copy(vertex, packedWeights, at);
    releaseBefore(vertex);
  }

  void releaseBefore(int vertex) {
    neighbours.releaseBefore(vertex);
    weights.releaseBefore(vertex);
  }

  void release() {
    neighbours.release();
    weights.release();
  }
}
