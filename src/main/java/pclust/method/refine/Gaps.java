package pclust.method.refine;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.graph.Hubs;
import pclust.core.graph.Labels;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;
import pclust.method.components.ConnectedComponents;
import pclust.method.refine.MergeTree.Cut;

/**
 * Splits a family whose weights show a clear gap. The map equation adds up weak hits, so it keeps
 * small, tight groups together if all their members hit each other weakly.
 *
 * <p>A family's <i>pieces</i> are the connected components of its strong edges and of each member's
 * best edge in the family. The pieces become families if every edge between them is far weaker than
 * the mean of the edges within them.
 */
public record Gaps(Communicator comm, PlacedGraph graph, Affinities affinities) {
  private static final int STRONG = Affinities.ONE / 3;

  /** The mean affinity within the pieces must be this many times the greatest between them. */
  private static final double RATIO = 2.5;

  /** Collective. The families of a cut after that, with their codelength. */
  public Clustering divide(Cut cut, MapEquation objective) {
    long[] families = cut.labels();
    long[] inside = new long[graph.rows()];
    long[] pieces = graph.withGhosts(pieces(families, inside));
    long[] apart = new long[graph.placed()];
    Arrays.setAll(apart, v -> pieces[v] == families[v] ? 0 : 1);
    Labels.Summed summed =
        Labels.summing(comm, graph.partition(), Arrays.copyOf(families, graph.rows()), apart);
    Labels labels = summed.labels();
    long[] inPieces = labels.pull(summed.sums());

    Tally tally = new Tally(graph.rows());
    Row row = affinities.newRow();
    for (int v = 0; v < graph.rows(); v++) {
      if (inPieces[v] != 0) {
        tally(row, v, families, pieces, tally);
      }
    }
    long[] between = labels.reduce(tally.between, Reduction.MAX);
    long[][] sums = labels.reduceAll(Reduction.SUM, tally.within, tally.hits);
    Arrays.setAll(between, f -> RATIO * between[f] * sums[1][f] < (double) sums[0][f] ? 1 : 0);
    long[] parted = labels.pull(between);
    Arrays.setAll(apart, v -> parted[v] != 0 ? pieces[v] : families[v]);
    Arrays.setAll(inside, v -> parted[v] != 0 ? tally.within[v] : inside[v]);
    Cut divided = new Cut(apart, cut.componentVolumes());
    return objective.measure(
        comm, graph, affinities, divided, graph.hubs().combine(inside, Reduction.SUM));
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

  /** Collective. On the way, it notes each row's tie to its own family. */
  private long[] pieces(long[] families, long[] inside) {
    Row row = affinities.newRow();
    Hubs hubs = graph.hubs();
    long[] ofHubs = hubs.totals(v -> threshold(row, row.load(v), families, v), Reduction.MAX);
    return ConnectedComponents.compute(
        comm,
        graph,
        (v, kept) -> {
          int degree = row.load(v);
          inside[v] = row.tie(degree, families, families[v]);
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
