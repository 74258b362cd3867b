package pclust.method.refine;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Hubs;
import pclust.core.graph.Labels;
import pclust.method.components.ConnectedComponents;

/**
 * Splits a family whose weights show a clear gap. The map equation adds up weak hits, so it keeps
 * small, tight groups together if all their members hit each other weakly.
 *
 * <p>A family's <i>pieces</i> are the connected components of its strong edges and of each member's
 * best edge in the family. The pieces become families if every edge between them is far weaker than
 * the mean of the edges within them.
 */
public record Gaps(Communicator comm, DistributedGraph graph, Affinities affinities) {
  private static final int STRONG = Affinities.ONE / 3;

  /** The mean affinity within the pieces must be this many times the greatest between them. */
  private static final double RATIO = 2.5;

  /** Collective. Takes and returns, for each owned vertex, the smallest id in its family. */
  public long[] divide(long[] owned) {
    long[] families = graph.withGhosts(owned);
    long[] pieces = graph.withGhosts(pieces(families));
    Labels labels = new Labels(comm, graph.partition(), Arrays.copyOf(families, graph.rows()));
    long[] apart = new long[owned.length];
    Arrays.setAll(apart, v -> pieces[v] == owned[v] ? 0 : 1);
    long[] inPieces = labels.pull(labels.reduce(apart, Reduction.MAX));

    Tally tally = new Tally(graph.rows());
    Row row = affinities.newRow();
    for (int v = 0; v < graph.rows(); v++) {
      if (inPieces[v] != 0) {
        tally(row, v, families, pieces, tally);
      }
    }
    long[] between = labels.reduce(tally.between, Reduction.MAX);
    long[] within = labels.reduce(tally.within, Reduction.SUM);
    long[] hits = labels.reduce(tally.hits, Reduction.SUM);
    Arrays.setAll(apart, f -> RATIO * between[f] * hits[f] < (double) within[f] ? 1 : 0);
    long[] parted = Arrays.copyOf(labels.pull(apart), owned.length);
    Arrays.setAll(parted, v -> parted[v] != 0 ? pieces[v] : owned[v]);
    return parted;
  }

  /** For each row, its greatest affinity to another piece; its sum and count in its own. */
  private static final class Tally {
    final long[] between;
    final long[] within;
    final long[] hits;

    Tally(int vertices) {
      between = new long[vertices];
      within = new long[vertices];
      hits = new long[vertices];
    }
  }

  private long[] pieces(long[] families) {
    Row row = affinities.newRow();
    Hubs hubs = graph.hubs();
    long[] ofHubs = hubs.totals(v -> threshold(row, row.load(v), families, v), Reduction.MAX);
    return ConnectedComponents.compute(
        comm,
        graph,
        (v, kept) -> {
          int degree = row.load(v);
          int hub = hubs.number(v);
          int threshold = hub < 0 ? threshold(row, degree, families, v) : (int) ofHubs[hub];
          return keepEdges(row, degree, families, families[v], threshold, kept);
        });
  }

  /**
   * The threshold for the edges that keep a vertex in its piece: {@link #STRONG}, or its best
   * affinity in the family if that is lower.
   */
  private static int threshold(Row row, int degree, long[] families, int v) {
    int best = 0;
    for (int i = 0; i < degree && best < STRONG; i++) {
      if (families[row.neighbour(i)] == families[v]) {
        best = Math.max(best, row.affinity(i));
      }
    }
    return Math.min(best, STRONG);
  }

  /**
   * Lists the neighbours in the family whose affinity reaches the threshold, and returns their
   * number.
   */
  private static int keepEdges(
      Row row, int degree, long[] families, long family, int threshold, int[] kept) {
    int count = 0;
    for (int i = 0; i < degree; i++) {
      kept[count] = row.neighbour(i);
      // Branch-free, since a branch here would often be mispredicted.
      count +=
          (int)
              ((((families[row.neighbour(i)] ^ family) - 1) & (threshold - 1 - row.affinity(i)))
                  >>> 63);
    }
    return count;
  }

  private static void tally(Row row, int v, long[] families, long[] pieces, Tally tally) {
    for (int i = 0, degree = row.load(v); i < degree; i++) {
      int u = row.neighbour(i);
      if (pieces[u] == pieces[v]) {
        tally.within[v] += row.affinity(i);
        tally.hits[v]++;
      } else if (families[u] == families[v]) {
        tally.between[v] = Math.max(tally.between[v], row.affinity(i));
      }
    }
  }
}
