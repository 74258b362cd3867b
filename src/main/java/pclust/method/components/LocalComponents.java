package pclust.method.components;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import pclust.core.graph.PlacedGraph;

/** Union-find over one rank's slots, in one pass over its edges. */
final class LocalComponents {
  private final PlacedGraph graph;
  private final int[] parents;

  /** At each root, the smallest id in its set. */
  private final long[] least;

  LocalComponents(PlacedGraph graph, ConnectedComponents.EdgeFilter filter) {
    this.graph = graph;
    parents = new int[graph.slots()];
    Arrays.setAll(parents, slot -> slot);
    int[] kept = IntArrays.EMPTY_ARRAY;
    for (int v = 0; v < graph.rows(); v++) {
      kept = IntArrays.grow(kept, graph.degree(v), 0);
      unite(parents, v, kept, filter.keep(v, kept));
    }
    least = new long[parents.length];
    flatten();
  }

  /** For each placed vertex, the smallest id that this rank's edges connect it to. */
  long[] labels() {
    long[] labels = new long[graph.placed()];
    for (int v = 0; v < labels.length; v++) {
      labels[v] = least[parents[v]];
    }
    return labels;
  }

  /** Links each ghost's label here to the one that its own rank gave it, if it has an edge here. */
  Links links(long[] theirs) {
    Links links = new Links();
    long last = -1;
    int lastRoot = -1;
    for (int ghost = graph.placed(); ghost < parents.length; ghost++) {
      int root = parents[ghost];
      if (root != ghost
          && theirs[ghost] != least[root]
          && (theirs[ghost] != last || root != lastRoot)) {
        links.link(least[root], theirs[ghost]);
        last = theirs[ghost];
        lastRoot = root;
      }
    }
    return links;
  }

  /** A root is its set's lowest slot, so one pass takes each slot straight to it. */
  private void flatten() {
    for (int slot = 0; slot < parents.length; slot++) {
      int root = parents[parents[slot]];
      parents[slot] = root;
      least[root] = root == slot ? graph.id(slot) : Math.min(least[root], graph.id(slot));
    }
  }

  /**
   * Unites a vertex with its neighbours. Most already have its root as their parent, and need no
   * search.
   */
  private static void unite(int[] parents, int v, int[] neighbours, int count) {
    int root = Links.find(parents, v);
    for (int i = 0; i < count; i++) {
      int u = neighbours[i];
      if (parents[u] != root) {
        int other = Links.find(parents, u);
        parents[Math.max(root, other)] = Math.min(root, other);
        root = Math.min(root, other);
        parents[u] = root;
      }
    }
  }
}
