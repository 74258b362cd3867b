package pclust.format.output;

import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.Content;

/** The formats of a clustering. All list the clusters in the same order. */
public enum OutputFormat {
  /** {@code id<TAB>cluster} lines, with clusters numbered from 1. */
  TSV,
  /** The members of a cluster on one line, with tabs between them. */
  MCL,
  /** See {@link RepresentativeFormat}. */
  MMSEQS,
  /** The original pClust's: a line for each cluster, from 0, and then one for each member. */
  PCLUST;

  /** Collective. Puts the vertices in this format's order, given a label for each owned one. */
  public ClusterListing list(Communicator comm, DistributedGraph graph, long[] labels) {
    return new ClusterListing(
        comm,
        graph,
        labels,
        this == MMSEQS ? CentralMembers.of(comm, graph, labels, graph.ones()) : null);
  }

  /** Collective. This rank's part of the text. */
  public Content text(Communicator comm, ClusterListing listing) {
    return switch (this) {
      case TSV -> memberships(listing);
      case MCL -> linePerCluster(comm, listing);
      case MMSEQS -> RepresentativeFormat.text(comm, listing);
      case PCLUST -> headedLists(listing);
    };
  }

  /** The number of the largest cluster. */
  public long firstNumber() {
    return this == PCLUST ? 0 : 1;
  }

  private static Content memberships(ClusterListing listing) {
    return out -> {
      long cluster = listing.clustersBefore();

      for (int i = 0; i < listing.size(); i++) {
        if (listing.startsCluster(i)) {
          cluster++;
        }
        listing.appendName(out, i);
        out.add('\t').addNumber(listing.number(cluster - 1, 1)).add('\n');
      }
    };
  }

  /** A rank's part may start and end within a line. */
  private static Content linePerCluster(Communicator comm, ClusterListing listing) {
    long lastWriter = comm.max(listing.size() > 0 ? comm.rank() : -1);
    return out -> {
      for (int i = 0; i < listing.size(); i++) {
        if (!listing.startsCluster(i)) {
          out.add('\t');
        } else if (i > 0 || listing.clustersBefore() > 0) {
          out.add('\n');
        }
        listing.appendName(out, i);
      }
      out.add(lastWriter == comm.rank() ? "\n" : "");
    };
  }

  private static Content headedLists(ClusterListing listing) {
    return out -> {
      long cluster = listing.clustersBefore();
      for (int i = 0; i < listing.size(); i++) {
        if (listing.startsCluster(i)) {
          out.add("{Cluster#}   ").addNumber(cluster++).add('\n');
        }
        listing.appendName(out.add("{Member#}  "), i);
        out.add('\n');
      }
    };
  }
}
