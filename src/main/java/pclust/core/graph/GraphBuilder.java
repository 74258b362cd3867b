package pclust.core.graph;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.store.Pages;
import pclust.core.store.Tape;
import pclust.core.util.PackedStrings;

/**
 * Turns edges between names, given on any ranks in any order, into a {@link DistributedGraph}.
 *
 * <ol>
 *   <li>Names get their ids.
 *   <li>The vertices are put in the {@link ShingleOrder}, and each rank gets a stretch of it.
 *   <li>The {@link ListBuilder} sends each edge to the ranks of its ends.
 * </ol>
 */
public final class GraphBuilder {
  private GraphBuilder() {}

  /**
   * One rank's edges as they were read.
   *
   * @param lines two numbers of the names met here, and a packed weight, for each edge
   * @param lightest the least of those weights
   * @param hashes one for each name met here, alike on all ranks
   * @param range the vertices that this rank keeps, and the questions for the names met here
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Read(Tape lines, int lightest, long[] hashes, Dictionary.Range range) {}

  /** Where the lists go, the hubs' addresses, and the address of each name met here. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Plan(Placement placement, long[] hubs, long[] addresses) {}

  /**
   * Collective. Builds the graph of the edges that {@code source} gives on all ranks. A pair given
   * more than once keeps its largest weight; a loop or a weight of zero only names its vertices.
   */
  public static DistributedGraph build(
      Communicator comm, Progress progress, Consumer<EdgeSink> source) {
    return buildRenamed(
        comm,
        progress,
        sink -> {
          source.accept(sink);
          return UnaryOperator.identity();
        });
  }

  /**
   * Collective. As {@link #build}, for a source that returns a collective step which may replace
   * each name that this rank has met. Names that become equal are one vertex.
   */
  public static DistributedGraph buildRenamed(
      Communicator comm,
      Progress progress,
      Function<EdgeSink, UnaryOperator<PackedStrings>> source) {
    MemoryCheck memory = new MemoryCheck(comm, progress);
    try {
      return build(comm, progress, memory, read(comm, progress, memory, source));
    } catch (RuntimeException e) {
      memory.pages().close();
      throw e;
    }
  }

  /** Collective. */
  static DistributedGraph build(
      Communicator comm, Progress progress, MemoryCheck memory, Read read) {
    Partition partition = read.range().partition();
    PackedStrings names = read.range().ownedNames(comm);
    long lines = comm.sum(read.lines().size() / 3);
    memory.beforeClustering(partition, lines, names);
    progress.phase("place");
    Plan plan = plan(comm, read, lines);
    memory.afterPlacing(partition, lines, names, plan.placement().mostRowsByProcess);
    progress.phase("adjacency");
    ListBuilder lists =
        new ListBuilder(comm, plan.placement(), plan.hubs(), memory.pages(), lines / comm.size());
    long[] addresses = plan.addresses();
    lists.markHubs(addresses);
    long[] ends = new long[Pages.BYTES / Integer.BYTES];
    read.lines().drain((page, count) -> send(lists, addresses, page, count, ends));
    progress.advance(0.5);
    return new DistributedGraph(partition, names, lists.build(partition), false);
  }

  private static Read read(
      Communicator comm,
      Progress progress,
      MemoryCheck memory,
      Function<EdgeSink, UnaryOperator<PackedStrings>> source) {
    progress.phase("read");
    EdgeCollector collector = new EdgeCollector(memory);
    UnaryOperator<PackedStrings> rename = source.apply(collector);
    progress.phase("names");
    Tape lines = collector.finish();
    PackedStrings met = rename.apply(collector.names());
    long[] hashes = new long[met.size()];
    Arrays.setAll(hashes, met::hash);
    return new Read(lines, collector.lightest(), hashes, Dictionary.Range.of(comm, met));
  }

  private static Plan plan(Communicator comm, Read read, long lines) {
    Dictionary.Range range = read.range();
    ShingleOrder order = new ShingleOrder(comm, read);
    long[] keys = order.keys();
    long[] arcs = order.arcs();
    long most = Hubs.mostArcs(2 * lines, comm.size());
    int[] hubs = IntStream.range(0, arcs.length).filter(v -> arcs[v] > most).toArray();
    for (int hub : hubs) {
      arcs[hub] /= comm.size();
    }
    Placement placement = Placement.inOrder(comm, keys, range.ids(), range.names(), arcs);
    return new Plan(
        placement,
        Placement.ofAllRanks(comm, Arrays.stream(hubs).mapToLong(hub -> keys[hub]).toArray()),
        range.keepers().pull(keys));
  }

  /** Looks the addresses up in a loop of their own, so that the cache misses overlap. */
  private static void send(
      ListBuilder lists, long[] addresses, int[] page, int count, long[] ends) {
    for (int at = 0; at < count; at += 3) {
      ends[at] = addresses[page[at]];
      ends[at + 1] = addresses[page[at + 1]];
    }
    for (int at = 0; at < count; at += 3) {
      lists.send(ends[at], ends[at + 1], page[at + 2]);
    }
  }
}
