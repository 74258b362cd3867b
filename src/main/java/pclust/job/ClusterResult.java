package pclust.job;

import java.util.OptionalDouble;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.format.output.ClusterListing;
import pclust.format.output.OutputFormat;

/** One clustering of a graph's vertices, as the outputs need it. Both methods are collective. */
public sealed interface ClusterResult {
  ClusterListing list(Communicator comm, DistributedGraph graph, OutputFormat format);

  Memberships memberships(Communicator comm, DistributedGraph graph);

  /** A label for each owned vertex. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Disjoint(long[] labels, OptionalDouble codelength) implements ClusterResult {
    @Override
    public ClusterListing list(Communicator comm, DistributedGraph graph, OutputFormat format) {
      return format.list(comm, graph, labels);
    }

    @Override
    public Memberships memberships(Communicator comm, DistributedGraph graph) {
      return Memberships.of(comm, graph.partition(), labels);
    }
  }

  /** Clusters that may share vertices. */
  record Overlapping(Memberships clusters) implements ClusterResult {
    @Override
    public ClusterListing list(Communicator comm, DistributedGraph graph, OutputFormat format) {
      return new ClusterListing(comm, graph, clusters);
    }

    @Override
    public Memberships memberships(Communicator comm, DistributedGraph graph) {
      return clusters;
    }
  }
}
