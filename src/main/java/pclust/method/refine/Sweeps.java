package pclust.method.refine;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.method.components.ConnectedComponents;

/**
 * Gathers vertices into small, tight groups. In a sweep all vertices at once move to the cluster
 * with the greatest tie / √volume, where the volume includes their own.
 *
 * <p>Two vertices that follow each other would only swap places. So in every other sweep a vertex
 * moves only if the best cluster has a smaller label than its own.
 */
public record Sweeps(Communicator comm, DistributedGraph graph, Affinities affinities) {
  private static final int SWEEPS = 10;

  /** Collective. From a label for each owned vertex, the smallest id in its connected group. */
  public long[] run(long[] start) {
    long[] labels = graph.withGhosts(start);
    HubMoves hubs = new HubMoves(comm, graph, affinities);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      graph.update(labels, sweep(labels, hubs, sweep % 2 == 0));
    }
    return ConnectedComponents.within(comm, graph, labels);
  }

  private long[] sweep(long[] labels, HubMoves hubs, boolean onlyDown) {
    Labels clusters = new Labels(comm, graph.partition(), labels);
    long[] volumes = clusters.reduce(affinities.strengths(), Reduction.SUM);
    Pulls pulls = new Pulls(affinities, clusters.numbers(), clusters.pullDistinct(volumes));
    long[] moved = new long[graph.owned()];
    for (int v = 0; v < moved.length; v++) {
      moved[v] = clusters.distinct()[pulls.strongest(v)];
    }
    hubs.choose(labels, volumes, moved);
    if (onlyDown) {
      Arrays.setAll(moved, v -> Math.min(moved[v], labels[v]));
    }
    return moved;
  }
}
