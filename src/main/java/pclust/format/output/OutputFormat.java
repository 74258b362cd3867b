package pclust.format.output;

import java.util.Map;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;

/** The formats of a clustering. All list the clusters in the same order. */
public enum OutputFormat {
  /** {@code id<TAB>cluster} lines, with clusters numbered from 1. */
  TSV,
  /** The members of a cluster on one line, with tabs between them. */
  MCL,
  /** MMseqs2's {@code representative<TAB>member} lines. The representative's own comes first. */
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
      case MMSEQS -> representatives(comm, listing);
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

  /** A rank's first members may belong to the last cluster that starts on a lower rank. */
  private static Content representatives(Communicator comm, ClusterListing listing) {
    int last = IntStream.range(0, listing.size()).filter(listing::startsCluster).max().orElse(-1);
    long rank = comm.rank();
    Map.Entry<Long, String> inherited =
        comm.gather(last < 0 ? Map.of() : Map.of(rank, listing.name(last))).lowerEntry(rank);
    return out -> {
      ByteBuilder representative =
          new ByteBuilder().add(inherited == null ? "" : inherited.getValue());
      for (int i = 0; i < listing.size(); i++) {
        if (listing.startsCluster(i)) {
          representative.clear();
          listing.appendName(representative, i);
        }
        out.add(representative.elements(), 0, representative.size()).add('\t');
        listing.appendName(out, i);
        out.add('\n');
      }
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
