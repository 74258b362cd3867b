package pclust.method.components;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import pclust.core.graph.DistributedGraph;

/** Union-find over one rank's slots, in one pass over its edges. */
final class LocalComponents {
  private LocalComponents() {}

  /** Links that connect what this rank's kept edges connect. */
  static Links links(DistributedGraph graph, ConnectedComponents.EdgeFilter filter) {
    int[] parents = new int[graph.slots()];
    Arrays.setAll(parents, slot -> slot);
    int[] kept = IntArrays.EMPTY_ARRAY;
    for (int v = 0; v < graph.rows(); v++) {
      kept = IntArrays.grow(kept, graph.degree(v), 0);
      unite(parents, v, kept, filter.keep(v, kept));
    }
    return links(graph, parents);
  }

  private static Links links(DistributedGraph graph, int[] parents) {
    Links links = new Links(graph.partition());
    for (int slot = 0; slot < parents.length; slot++) {
      if (parents[slot] != slot) {
        links.link(graph.id(slot), graph.id(Links.find(parents, slot)));
      }
    }
    return links;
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
