package pclust.format.output;

import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Weights;
import pclust.core.util.Reduction;

/** Picks each cluster's member with the most weight inside it; of equals, the smallest name. */
public final class CentralMembers {
  /**
   * Weights are scaled so that a cluster's heaviest edge has this many bits. No vertex's sum can
   * then overflow.
   */
  private static final int WEIGHT_BITS = 31;

  private CentralMembers() {}

  /**
   * Collective. For each owned vertex, the id of its cluster's representative.
   *
   * @param copies how many members each owned vertex stands for; they count as a little closer to
   *     each other than any two vertices of the cluster
   */
  public static long[] of(Communicator comm, DistributedGraph split, long[] labels, long[] copies) {
    DistributedGraph graph = split.joined();
    long[] all = graph.withGhosts(labels);
    Labels clusters = new Labels(comm, graph.partition(), labels);
    long[] heaviest = new long[graph.owned()];
    for (int v = 0; v < graph.owned(); v++) {
      int[] neighbours = graph.neighbours(v);
      int[] weights = graph.weights(v);
      for (int i = 0; i < neighbours.length; i++) {
        if (all[neighbours[i]] == all[v]) {
          heaviest[v] = Math.max(heaviest[v], weights[i]);
        }
      }
    }
    heaviest = clusters.pull(clusters.reduce(heaviest, Reduction.MAX));
    long[] counts = graph.withGhosts(copies);
    long[] inside = new long[graph.owned()];
    for (int v = 0; v < graph.owned(); v++) {
      int[] neighbours = graph.neighbours(v);
      int[] weights = graph.weights(v);
      inside[v] =
          (copies[v] - 1) * (Weights.fixed((int) heaviest[v], (int) heaviest[v], WEIGHT_BITS) + 1);
      for (int i = 0; i < neighbours.length; i++) {
        if (all[neighbours[i]] == all[v]) {
          inside[v] +=
              counts[neighbours[i]] * Weights.fixed(weights[i], (int) heaviest[v], WEIGHT_BITS);
        }
      }
    }
    long[] most = clusters.pull(clusters.reduce(inside, Reduction.MAX));
    long[] candidates = new long[graph.owned()];
    for (int v = 0; v < graph.owned(); v++) {
      candidates[v] = inside[v] == most[v] ? graph.id(v) : Long.MAX_VALUE;
    }
    return clusters.pull(clusters.reduce(candidates, Reduction.MIN));
  }
}
