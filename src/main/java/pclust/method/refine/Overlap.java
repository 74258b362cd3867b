package pclust.method.refine;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.core.graph.Weights;

/**
 * Lets a vertex also join each other cluster to which it is nearly as well tied as to its own. A
 * tie is a sum of weights.
 */
public final class Overlap {
  /** The threshold for joining another cluster, as a share of the vertex's tie to its own. */
  public static final double THRESHOLD = 0.75;

  private Overlap() {}

  /** Collective. Takes a label for each owned vertex. */
  public static Memberships extend(Communicator comm, DistributedGraph graph, long[] ownedLabels) {
    long[] labels = graph.withGhosts(ownedLabels);
    long[][] lists = new long[graph.owned()][];
    for (int v = 0; v < lists.length; v++) {
      lists[v] = clustersOf(graph, v, labels);
    }
    return Memberships.of(comm, graph.partition(), graph.partition(), lists);
  }

  private static long[] clustersOf(DistributedGraph graph, int v, long[] labels) {
    int[] neighbours = graph.neighbours(v);
    int[] weights = graph.weights(v);
    int largest = Weights.largest(weights);
    Long2LongOpenHashMap ties = new Long2LongOpenHashMap(2);
    for (int i = 0; i < neighbours.length; i++) {
      ties.addTo(labels[neighbours[i]], Weights.fixed(weights[i], largest, 24));
    }
    double least = THRESHOLD * ties.remove(labels[v]);
    LongArrayList clusters = LongArrayList.of(labels[v]);
    ties.long2LongEntrySet()
        .fastForEach(
            tie -> {
              if (tie.getLongValue() >= least) {
                clusters.add(tie.getLongKey());
              }
            });
    return clusters.toLongArray();
  }
}
