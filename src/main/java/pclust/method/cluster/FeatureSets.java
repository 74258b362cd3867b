package pclust.method.cluster;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.graph.Bipartite;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.MemoryCheck;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.StringTable;

/**
 * The distinct sets of features that items have. Sets get their ids from a {@link Dictionary}, as
 * names do, so the ids are the same at any rank count. A feature that is in n of the N sets weighs
 * ln(1 + N / n).
 */
final class FeatureSets {
  // Heap at the peak, for each distinct set and for each feature in one.
  private static final double BYTES_PER_SET = 250;
  private static final double MIN_BYTES_PER_FEATURE = 32;
  private static final double MAX_BYTES_PER_FEATURE = 64;

  private final Communicator comm;
  private final Bipartite bipartite;
  private final Partition partition;

  /** The set of each owned item. */
  private final Labels items;

  private final Profile[] profiles;

  /** Collective. */
  FeatureSets(Communicator comm, Bipartite bipartite) {
    this.comm = comm;
    this.bipartite = bipartite;
    makeRoom(comm, bipartite);
    StringTable seen = new StringTable();
    long[] sets = intern(bipartite, seen);
    Dictionary dictionary = Dictionary.of(comm, seen.strings());
    Arrays.setAll(sets, v -> dictionary.ids()[(int) sets[v]]);
    partition = dictionary.partition();
    items = new Labels(comm, partition, sets);
    profiles = weigh(dictionary.names(), items.counts());
  }

  Partition partition() {
    return partition;
  }

  /** The profile of each owned set. */
  Profile[] profiles() {
    return profiles;
  }

  /**
   * Collective. For each owned item, the smallest id in its cluster, given each owned set's label.
   */
  long[] itemLabels(long[] setLabels) {
    long[] ids = bipartite.items().ownedIds();
    Labels clusters = new Labels(comm, partition, setLabels);
    long[] labels =
        items.pull(clusters.pull(clusters.reduce(items.reduce(ids, Reduction.MIN), Reduction.MIN)));
    Arrays.setAll(labels, v -> hasFeatures(v) ? labels[v] : ids[v]);
    return labels;
  }

  /** Collective. The items' clusters, given each owned set's labels. */
  Memberships itemMemberships(long[][] setLabels) {
    long[][] bySet = Lists.pull(comm, partition, items.distinct(), set -> setLabels[set]);
    long[][] lists = new long[bipartite.items().owned()][];
    Arrays.setAll(lists, v -> hasFeatures(v) ? bySet[items.numbers()[v]] : LongArrays.EMPTY_ARRAY);
    return Memberships.of(comm, bipartite.items(), partition, lists);
  }

  /** Items without features share the empty set, but nothing says that they belong together. */
  private boolean hasFeatures(int item) {
    return bipartite.graph().degree(item) > 0;
  }

  /**
   * Collective. Reserves heap for the sets, which cannot go to disk. It moves edges to disk if that
   * helps, and otherwise refuses the graph.
   */
  private static void makeRoom(Communicator comm, Bipartite bipartite) {
    DistributedGraph graph = bipartite.graph();
    LongIndex hashes = new LongIndex();
    long entries = 0;
    int[] features = IntArrays.EMPTY_ARRAY;
    for (int v = 0, items = bipartite.items().owned(); v < items; v++) {
      features = graph.placed().neighbours().read(v, features);
      long hash = 0;
      for (int i = 0; i < graph.degree(v); i++) {
        hash = Hashing.absorb(hash, features[i] + 1L);
      }
      int known = hashes.size();
      if (hashes.add(Hashing.mix(hash)) == known) {
        entries += graph.degree(v);
      }
    }
    double sets = BYTES_PER_SET * (double) comm.max(hashes.size());
    double most = (double) comm.max(entries);
    MemoryCheck.beside(
        comm, graph, sets + MIN_BYTES_PER_FEATURE * most, sets + MAX_BYTES_PER_FEATURE * most);
  }

  /** Adds each owned item's list of feature ids to the table, and returns its number there. */
  private static long[] intern(Bipartite bipartite, StringTable seen) {
    DistributedGraph graph = bipartite.graph();
    long[] numbers = new long[bipartite.items().owned()];
    long[] record = LongArrays.EMPTY_ARRAY;
    for (int v = 0; v < numbers.length; v++) {
      int[] features = graph.neighbours(v);
      record = LongArrays.grow(record, 1 + features.length, 0);
      record[0] = Math.multiplyExact(Long.BYTES, features.length);
      for (int i = 0; i < features.length; i++) {
        record[1 + i] = graph.id(features[i]);
      }
      numbers[v] = seen.intern(record, 0);
    }
    return numbers;
  }

  private Profile[] weigh(PackedStrings sets, long[] sizes) {
    long[][] lists = new long[sets.size()][];
    for (int set = 0; set < lists.length; set++) {
      int from = sets.start(set) + 1;
      lists[set] = Arrays.copyOfRange(sets.words(), from, from + sets.length(set) / Long.BYTES);
    }
    Labels features = new Labels(comm, bipartite.graph().partition(), Lists.flatten(lists));
    double[] byFeature =
        Arrays.stream(features.pullDistinct(features.counts()))
            .mapToDouble(n -> StrictMath.log1p((double) partition.vertices() / n))
            .toArray();
    Profile[] weighed = new Profile[lists.length];
    for (int set = 0, at = 0; set < lists.length; set++) {
      double[] weights = new double[lists[set].length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = byFeature[features.numbers()[at++]];
      }
      weighed[set] = Profile.of(sizes[set], lists[set], weights);
    }
    return weighed;
  }
}
