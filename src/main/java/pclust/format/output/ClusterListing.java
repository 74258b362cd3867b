package pclust.format.output;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.SampleSort;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * One rank's run of the vertices in output order: clusters largest first, ties by their smallest
 * name, and names in byte order within each. A cluster may span ranks.
 */
public final class ClusterListing {
  /**
   * An entry's sort key, which precedes the name, has three words: the complement of the cluster's
   * size; its smallest id or its number; and 0 for the member to list first, or else the member's
   * id plus one.
   */
  private static final int KEY_WORDS = 3;

  private final PackedStrings entries;
  private final long clustersBefore;
  private final Counts counts;
  private int size;

  /**
   * Null unless the clusters were {@linkplain #renumber renumbered}. It then holds the numbers of
   * this rank's clusters, starting with the last one that began on a lower rank.
   */
  private long @Nullable [] numbers;

  /** The counts of a whole clustering. {@code clusters} includes the singletons. */
  public record Counts(long clusters, long singletons, long largest) {}

  /** What was left out of a listing, on all ranks. */
  public record Omitted(long clusters, long vertices) {}

  /**
   * Collective. Lists each vertex once.
   *
   * @param labels the cluster of each owned vertex, named by any vertex id
   * @param leaders for each owned vertex, the id of the member that its cluster lists first; null
   *     for the smallest id
   */
  ClusterListing(
      Communicator comm, DistributedGraph graph, long[] labels, long @Nullable [] leaders) {
    this(comm, entries(comm, graph, labels, leaders));
  }

  /** Collective. Lists a vertex once for each of its clusters. */
  public ClusterListing(Communicator comm, DistributedGraph graph, Memberships clusters) {
    this(comm, entries(comm, graph, clusters));
  }

  private ClusterListing(Communicator comm, PackedStrings unsorted) {
    entries = SampleSort.sort(comm, unsorted);
    size = entries.size();
    long clusters = 0;
    long singletons = 0;
    for (int i = 0; i < size(); i++) {
      clusters += startsCluster(i) ? 1 : 0;
      singletons += clusterSize(i) == 1 ? 1 : 0;
    }
    clustersBefore = comm.sumBelow(clusters);
    counts =
        new Counts(
            comm.sum(clusters), comm.sum(singletons), comm.max(size() == 0 ? 0 : clusterSize(0)));
  }

  /** Collective. Drops the clusters with fewer members. They are the last, so no number changes. */
  public Omitted dropSmallerThan(Communicator comm, long members) {
    long clusters = 0;
    int before = size;
    while (size > 0 && clusterSize(size - 1) < members) {
      clusters += startsCluster(--size) ? 1 : 0;
    }
    return new Omitted(comm.sum(clusters), comm.sum((long) before - size));
  }

  /** Collective. Gives the clusters other numbers than their places. */
  public void renumber(Communicator comm, Numbering kept) {
    long starting = IntStream.range(0, size).filter(this::startsCluster).count();
    numbers =
        kept.at(comm, LongStream.range(clustersBefore - 1, clustersBefore + starting).toArray());
  }

  /** The number of the cluster at a place in the whole listing, which has an entry on this rank. */
  long number(long place, long firstNumber) {
    return numbers == null ? firstNumber + place : numbers[(int) (place - clustersBefore + 1)];
  }

  /** The counts before any clusters were dropped. */
  public Counts counts() {
    return counts;
  }

  /** The number of entries on this rank. */
  public int size() {
    return size;
  }

  /** How many clusters start on lower ranks. */
  public long clustersBefore() {
    return clustersBefore;
  }

  public boolean startsCluster(int entry) {
    return entries.word(entry, 2) == 0;
  }

  public long clusterSize(int entry) {
    return ~entries.word(entry, 0);
  }

  String name(int entry) {
    ByteBuilder name = new ByteBuilder();
    appendName(name, entry);
    return name.toString();
  }

  public void appendName(ByteBuilder out, int entry) {
    entries.appendTo(out, entry, KEY_WORDS);
  }

  private static PackedStrings entries(
      Communicator comm, DistributedGraph graph, long[] labels, long @Nullable [] leaders) {
    Labels.Summed sizes = Labels.summing(comm, graph.partition(), labels, graph.ones());
    Labels clusters = sizes.labels();
    long[][] found =
        clusters.pullAll(
            sizes.sums(), clusters.reduce(graph.partition().ownedIds(), Reduction.MIN));
    return entries(graph, v -> v, found[0], found[1], leaders == null ? found[1] : leaders);
  }

  private static PackedStrings entries(Communicator comm, DistributedGraph graph, Memberships all) {
    int[] vertices = Lists.owners(all.lists());
    long[] numbers = Lists.flatten(all.lists());
    Labels clusters = new Labels(comm, all.clusters(), numbers);
    long[] ids = Arrays.stream(vertices).mapToLong(graph::id).toArray();
    long[] first = clusters.pull(clusters.reduce(ids, Reduction.MIN));
    return entries(graph, i -> vertices[i], clusters.pull(clusters.counts()), numbers, first);
  }

  /** Takes each entry's vertex, and its cluster's size, place among equals and first member. */
  private static PackedStrings entries(
      DistributedGraph graph,
      IntUnaryOperator vertices,
      long[] sizes,
      long[] places,
      long[] first) {
    PackedStrings entries = new PackedStrings();
    for (int i = 0; i < sizes.length; i++) {
      int v = vertices.applyAsInt(i);
      long[] key = {~sizes[i], places[i], graph.id(v) == first[i] ? 0 : graph.id(v) + 1};
      entries.add(key, graph.names(), v, 0);
    }
    return entries;
  }
}
