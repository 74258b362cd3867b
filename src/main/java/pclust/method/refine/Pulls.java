package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import pclust.core.graph.Labels;

/**
 * Finds the best cluster for a vertex: the one with the greatest <i>pull</i>, tie / √volume. See
 * {@link Affinities} for those terms.
 */
final class Pulls {
  /**
   * A cheap multiplication screens out most clusters before the division. Its threshold is lowered
   * by this factor, so that rounding cannot hide a winner.
   */
  private static final double MARGIN = 0.999;

  private final Row row;
  private final long[] strengths;
  private final int[] clusterOf;
  private final long[] labels;

  /** Each cluster's tie to the present vertex, and beside it, in one cache line, its volume. */
  private final long[] table;

  /** The cluster of each neighbour. */
  private int[] places = IntArrays.EMPTY_ARRAY;

  /** Collective. Takes what each placed vertex would add to a volume, and the slots' clusters. */
  Pulls(Row row, long[] strengths, Labels.Summed clusters) {
    this.row = row;
    this.strengths = strengths;
    labels = clusters.labels().distinct();
    clusterOf = clusters.labels().numbers();
    long[] volumes = clusters.labels().pullDistinct(clusters.sums());
    table = new long[2 * volumes.length];
    for (int cluster = 0; cluster < volumes.length; cluster++) {
      table[2 * cluster + 1] = volumes[cluster];
    }
  }

  /** The label that pulls most. Of equal ones the vertex's own wins, and then the smallest. */
  long strongest(int vertex) {
    int degree = row.load(vertex);
    places = IntArrays.grow(places, degree + 1, 0);
    row.gather(clusterOf, places, degree);
    row.addTo(table, places, degree);
    return labels[choose(degree, 2 * clusterOf[vertex], strengths[vertex]) / 2];
  }

  /** Clears each tie as it is read, so a cluster counts once. */
  private int choose(int degree, int own, long strength) {
    long[] table = this.table;
    int[] places = this.places;
    int best = own;
    double most = (double) table[own] * (double) table[own] / (double) table[own + 1];
    double threshold = MARGIN * most;
    table[own] = 0;
    for (int i = 0; i < degree; i++) {
      int place = 2 * places[i];
      double tie = (double) table[place];
      double volume = (double) (table[place + 1] + strength);
      table[place] = 0;
      if (tie * tie > threshold * volume) {
        double pull = tie * tie / volume;
        if (pull > most || (pull == most && best != own && labels[place / 2] < labels[best / 2])) {
          best = place;
          most = pull;
          threshold = MARGIN * most;
        }
      }
    }
    return best;
  }
}
