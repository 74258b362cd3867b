package pclust.method.mst;

import java.util.function.IntFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.PackedStrings;

/**
 * The minimum spanning tree of a complete graph, as in section 2 of the CLUMP paper:
 *
 * <ol>
 *   <li>The points are cut into {@link Parts}.
 *   <li>Prim's algorithm builds the tree of each part, and of the bipartite graph of each pair of
 *       parts. Each distance is computed once, and none is stored.
 *   <li>The trees are merged: each rank's as they come, and then the ranks' in pairs.
 * </ol>
 */
public final class DenseTree {
  private static final int PART_POINTS = 1024;

  /**
   * The distance between two numbered points: not negative, and infinite where there is no edge.
   */
  @FunctionalInterface
  public interface PairDistance {
    double between(int lower, int higher);
  }

  private DenseTree() {}

  /** Collective. The tree under any distance. Every rank has all the names, in byte order. */
  public static Tree of(
      Communicator comm, Progress progress, PackedStrings names, PairDistance distance) {
    Parts parts = new Parts(names.size(), PART_POINTS, comm.size(), comm.rank());
    Edges edges = edges(comm, progress, parts, size -> new Frontier(size, distance));
    return comm.isRoot() ? new Tree(names, edges) : Tree.empty();
  }

  /** Collective. The tree's edges, on rank 0. The kernel makes a frontier of a given capacity. */
  static Edges edges(
      Communicator comm, Progress progress, Parts parts, IntFunction<Frontier> kernel) {
    Edges edges = new Edges();
    Frontier left = kernel.apply(parts.capacity());
    Frontier right = kernel.apply(parts.capacity());
    for (int i = 0; i < parts.tasks().size(); i++) {
      int a = Edges.lower(parts.tasks().getLong(i));
      int b = Edges.higher(parts.tasks().getLong(i));
      left.fill(parts.start(a), parts.start(a + 1));
      if (a != b) {
        right.fill(parts.start(b), parts.start(b + 1));
      }
      prim(left, a == b ? left : right, parts.start(a), edges);
      edges.thin(parts.points());
      progress.advance((i + 1.0) / parts.tasks().size());
    }
    merge(comm, edges, parts.points());
    return edges;
  }

  /** Adds the forest of the edges between two frontiers, which may be one and the same. */
  private static void prim(Frontier left, Frontier right, int start, Edges edges) {
    left.remove(start);
    right.relax(start);
    while (left.count + right.count > 0) {
      joinNearest(left, right, edges);
    }
  }

  private static void joinNearest(Frontier left, Frontier right, Edges edges) {
    long leftKey = left.leastKey();
    long rightKey = left == right ? Long.MAX_VALUE : right.leastKey();
    long key = Math.min(leftKey, rightKey);
    long leftPair = leftKey == key ? left.leastPair(key) : Long.MAX_VALUE;
    long rightPair = rightKey == key ? right.leastPair(key) : Long.MAX_VALUE;
    long pair = Math.min(leftPair, rightPair);
    Frontier side = leftPair < rightPair ? left : right;
    int joined = side.holds(Edges.lower(pair)) ? Edges.lower(pair) : Edges.higher(pair);
    if (key != Edges.NO_EDGE) {
      edges.add(key, pair);
    }
    side.remove(joined);
    (side == left ? right : left).relax(joined);
  }

  /** Merges the ranks' forests up a binomial tree, so that none holds more than two. */
  private static void merge(Communicator comm, Edges edges, int points) {
    edges.keepForest(points);
    for (int step = 1; step < comm.size(); step *= 2) {
      int had = edges.size();
      Exchange exchange = Exchange.ofPairs(comm, edges::add);
      if (comm.rank() % (2 * step) == step) {
        for (int edge = 0; edge < had; edge++) {
          exchange.send(comm.rank() - step, edges.keyAt(edge), edges.pairAt(edge));
        }
        edges.truncate(0);
      }
      exchange.finish();
      if (edges.size() > had) {
        edges.keepForest(points);
      }
    }
  }
}
