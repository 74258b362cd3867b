package pclust.format.output;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.math.BigDecimal;
import java.math.MathContext;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.SampleSort;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.Partition;
import pclust.core.util.Content;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;

/**
 * {@code cluster<TAB>feature<TAB>share} lines: the share of a cluster's members that have a
 * feature. Clusters are in the listing's order, and within one the commonest features come first.
 */
public final class FeatureShares {
  /** An entry sorts by its first words: the cluster, its size, and the complement of the count. */
  private static final int KEY_WORDS = 3;

  private static final MathContext DIGITS = new MathContext(4);

  private FeatureShares() {}

  /** Collective. This rank's lines, for the clusters with at least this many members. */
  public static Content text(
      Communicator comm,
      Bipartite bipartite,
      Memberships clusters,
      long firstNumber,
      long minSize) {
    PackedStrings entries = SampleSort.sort(comm, entries(comm, bipartite, clusters));
    return out -> {
      for (int i = 0; i < entries.size() && entries.word(i, 1) >= minSize; i++) {
        entries.appendTo(out.addNumber(firstNumber + entries.word(i, 0)).add('\t'), i, KEY_WORDS);
        BigDecimal share =
            BigDecimal.valueOf(~entries.word(i, 2))
                .divide(BigDecimal.valueOf(entries.word(i, 1)), DIGITS);
        out.add('\t').add(share.stripTrailingZeros().toPlainString()).add('\n');
      }
    };
  }

  /** Each feature's owner, who has its name, adds up its counts in each cluster. */
  private static PackedStrings entries(
      Communicator comm, Bipartite bipartite, Memberships clusters) {
    DistributedGraph graph = bipartite.graph();
    Labels own = new Labels(comm, clusters.clusters(), Lists.flatten(clusters.lists()));
    int[] items = Lists.owners(clusters.lists());
    Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
    for (int i = 0; i < items.length; i++) {
      for (int feature : graph.neighbours(items[i])) {
        counts.addTo((long) own.numbers()[i] << 32 | feature, 1);
      }
    }
    Partition owners = graph.partition();
    LongIndex met = new LongIndex();
    Long2LongOpenHashMap totals = new Long2LongOpenHashMap();
    Exchange exchange =
        Exchange.ofTriples(
            comm,
            (cluster, feature, count) ->
                totals.addTo((long) met.add(cluster) << 32 | owners.index(feature), count));
    for (long pair : counts.keySet().toLongArray()) {
      long feature = graph.id((int) pair);
      long cluster = own.distinct()[(int) (pair >>> 32)];
      exchange.send(owners.owner(feature), cluster, feature, counts.get(pair));
    }
    exchange.finish();
    long[] sizes = new Labels(comm, clusters.clusters(), met.keys()).pull(own.counts());
    PackedStrings entries = new PackedStrings();
    for (long pair : totals.keySet().toLongArray()) {
      int cluster = (int) (pair >>> 32);
      bipartite.addName(entries, (int) pair, met.key(cluster), sizes[cluster], ~totals.get(pair));
    }
    return entries;
  }
}
