package pclust.method.cluster;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.Partition;
import pclust.core.util.Reduction;

/**
 * Drops each cluster that lies wholly inside another. The papers ask for maximal dense subgraphs,
 * but a rare shingle in a dense one makes a small component of its own.
 *
 * <p>A cluster's <i>witness</i> is its member that is in the fewest clusters. Only the witness's
 * clusters that come earlier in output order can contain the cluster. Each member then removes the
 * candidates that it is not in, and the cluster is dropped if any remains.
 */
final class MaximalClusters {
  private static final long MAX_COUNT = (1 << 23) - 1;

  private MaximalClusters() {}

  /** Collective. */
  static Memberships of(Communicator comm, Partition vertices, Memberships all) {
    long[][] lists = all.lists();
    int[] members = Lists.owners(lists);
    Labels clusters = new Labels(comm, all.clusters(), Lists.flatten(lists));
    long[] bids =
        Arrays.stream(members)
            .mapToLong(
                v -> Math.min(MAX_COUNT, lists[v].length) << Partition.ID_BITS | vertices.id(v))
            .toArray();
    long[] witnesses = clusters.pullDistinct(clusters.reduce(bids, Reduction.MIN));
    Arrays.setAll(witnesses, i -> witnesses[i] & Partition.ID_MASK);
    long[][] holders = Lists.pull(comm, vertices, witnesses, v -> lists[v]);
    for (int i = 0; i < members.length; i++) {
      int cluster = clusters.numbers()[i];
      holders[cluster] = common(holders[cluster], lists[members[i]], clusters.distinct()[cluster]);
    }
    long[] held = clusters.pull(countCommon(comm, all.clusters(), clusters.distinct(), holders));
    long[][] kept = new long[lists.length][];
    for (int v = 0, at = 0; v < lists.length; v++) {
      long[] list = new long[lists[v].length];
      int size = 0;
      for (long cluster : lists[v]) {
        if (held[at++] == 0) {
          list[size++] = cluster;
        }
      }
      kept[v] = Arrays.copyOf(list, size);
    }
    return Memberships.of(comm, vertices, all.clusters(), kept);
  }

  /**
   * For each owned cluster, how many clusters contain it: the candidates that remain on every rank
   * with one of its members.
   */
  private static long[] countCommon(
      Communicator comm, Partition clusters, long[] numbers, long[][] holders) {
    long[][] owned = new long[clusters.owned()][];
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (i, words, from, to) -> {
              long[] list = Arrays.copyOfRange(words, from, to);
              owned[i] = owned[i] == null ? list : common(owned[i], list, clusters.id(i));
            });
    for (int i = 0; i < numbers.length; i++) {
      exchange.sendList(
          clusters.owner(numbers[i]), clusters.turn(numbers[i]), holders[i], 0, holders[i].length);
    }
    exchange.finish();
    return Arrays.stream(owned).mapToLong(list -> list.length).toArray();
  }

  /** The numbers below a bound that two sorted lists share. */
  private static long[] common(long[] list, long[] other, long bound) {
    long[] shared = new long[list.length];
    int size = 0;
    for (int i = 0; i < list.length && list[i] < bound; i++) {
      if (Arrays.binarySearch(other, list[i]) >= 0) {
        shared[size++] = list[i];
      }
    }
    return Arrays.copyOf(shared, size);
  }
}
