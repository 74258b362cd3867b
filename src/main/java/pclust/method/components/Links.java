package pclust.method.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import pclust.core.graph.Partition;
import pclust.core.util.LongIndex;

/**
 * Links between any vertices, of which only the connectivity is kept: a union-find over the ids
 * that this rank has met. The root of a set is its smallest id.
 */
public final class Links {
  private final LongIndex ids;
  private final IntArrayList parents = new IntArrayList();

  public Links() {
    ids = new LongIndex();
  }

  /** Faster for links that reach a good part of the vertices. */
  public Links(Partition partition) {
    ids = partition.newIndex(0);
  }

  public void link(long a, long b) {
    union(node(a), node(b));
  }

  /** The node of an id. Nodes are numbered from 0 as they are met. */
  public int node(long id) {
    int node = ids.add(id);
    if (node == parents.size()) {
      parents.add(node);
    }
    return node;
  }

  /** The root of a node's set. */
  public int find(int node) {
    return find(parents.elements(), node);
  }

  /** Follows parents to the root, and halves the path on the way. */
  public static int find(int[] parent, int node) {
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  public void union(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    if (rootA == rootB) {
      return;
    }
    if (ids.key(rootA) < ids.key(rootB)) {
      parents.set(rootB, rootA);
    } else {
      parents.set(rootA, rootB);
    }
  }

  /** The id of each node. */
  long[] ids() {
    return ids.keys();
  }

  /** The smallest id in each node's set. */
  long[] roots() {
    long[] roots = new long[ids.size()];
    for (int node = 0; node < roots.length; node++) {
      roots[node] = ids.key(find(node));
    }
    return roots;
  }
}
