package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
 *   <li>Each edge goes to the owner of its lower end, where repeats and reciprocal hits collapse.
 *   <li>Each remaining edge goes to the owner of its higher end.
 * </ol>
 *
 * <p>A {@linkplain Hubs hub} counts as the higher end of an edge to an ordinary vertex. That edge
 * skips step 3: it stays with the lower end's owner, in that rank's part of the hub's list.
 *
 * <p>The peak is 12 bytes for each line, or 20 for each edge if that is more.
 */
public final class GraphBuilder {
  /** Added to a hub's id, so that it compares higher than any ordinary vertex. */
  private static final long HUB = 1L << Partition.ID_BITS;

  private final Communicator comm;
  private final Partition partition;
  private final RowOrder order;
  private final Hubs hubs;

  /** The parts of other ranks' hubs, in the order of their slots. */
  private final PairBuckets parts;

  /** Ghosts come here in their owners' order, which keeps families together. */
  private final Slots slots;

  // The numbers that the rows in `higher` use, and the slot of each once all are known.
  private final Slots higherEnds;
  private int[] renumbered = IntArrays.EMPTY_ARRAY;

  /** Each vertex's arcs to higher ids, until they become the end of its whole row. */
  private final Adjacency higher;

  private final Adjacency whole;
  private int[] row = new int[0];
  private int[] rowWeights = new int[0];
  private long[] batch = new long[0];

  /** What the ranks have read. The lines have two numbers of this rank's names, and a weight. */
  private record Parsed(Dictionary dictionary, Tape lines, Mentions mentions) {}

  private GraphBuilder(Communicator comm, Pages pages, Parsed parsed) {
    this.comm = comm;
    order = new RowOrder(comm, parsed.dictionary(), parsed.mentions());
    partition = parsed.dictionary().partition().ordered(order.turns);
    slots = new Slots(partition, parsed.lines().size() / 3);
    higherEnds = new Slots(partition, parsed.lines().size() / 3);
    hubs = new Hubs(comm, partition, order.hubs);
    for (long id : order.hubs) {
      slots.slot(id);
      higherEnds.slot(id);
    }
    parts = new PairBuckets(pages, hubs.rows() - partition.owned(), Integer.MAX_VALUE);
    higher = new Adjacency(pages, partition.owned());
    whole = new Adjacency(pages, hubs.rows());
  }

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
      return build(comm, progress, memory, parse(comm, progress, memory, source));
    } catch (RuntimeException e) {
      memory.pages().close();
      throw e;
    }
  }

  private static Parsed parse(
      Communicator comm,
      Progress progress,
      MemoryCheck memory,
      Function<EdgeSink, UnaryOperator<PackedStrings>> source) {
    progress.phase("read");
    EdgeCollector collector = new EdgeCollector(memory);
    UnaryOperator<PackedStrings> rename = source.apply(collector);
    progress.phase("names");
    Tape lines = collector.edges();
    Mentions mentions = collector.mentions();
    return new Parsed(Dictionary.of(comm, rename.apply(collector.names())), lines, mentions);
  }

  private static DistributedGraph build(
      Communicator comm, Progress progress, MemoryCheck memory, Parsed parsed) {
    Dictionary dictionary = parsed.dictionary();
    memory.beforeClustering(dictionary.partition(), parsed.lines().size() / 3, dictionary.names());
    progress.phase("adjacency");
    GraphBuilder builder = new GraphBuilder(comm, memory.pages(), parsed);
    builder.sendToLowerEnds(parsed.lines(), dictionary.ids()).drain(builder::addHigher);
    progress.advance(0.5);
    builder.sendToHigherEnds().drain(builder::addLower);
    builder.higher.release();
    builder.addParts();
    return new DistributedGraph(
        comm,
        builder.partition,
        builder.hubs,
        dictionary.names().select(builder.order.turns),
        builder.whole,
        builder.slots.ids());
  }

  private ArcInbox sendToLowerEnds(Tape lines, long[] ids) {
    ArcInbox inbox = new ArcInbox(comm, partition, order, whole.pages(), target -> {});
    Arrays.setAll(ids, i -> Arrays.binarySearch(order.hubs, ids[i]) < 0 ? ids[i] : ids[i] + HUB);
    lines.drain((page, count) -> sendLines(inbox, ids, page, count / 3));
    inbox.finish();
    return inbox;
  }

  /** Looks the ids up in a loop of their own, so that the cache misses overlap. */
  private void sendLines(ArcInbox inbox, long[] ids, int[] lines, int count) {
    batch = LongArrays.grow(batch, 2 * count, 0);
    for (int i = 0; i < count; i++) {
      batch[2 * i] = ids[lines[3 * i]];
      batch[2 * i + 1] = ids[lines[3 * i + 1]];
    }
    for (int i = 0; i < count; i++) {
      // The second end if it is the lower, without a branch that would go wrong half the time.
      int lower = (int) ((batch[2 * i + 1] - batch[2 * i]) >>> 63);
      if (batch[2 * i] != batch[2 * i + 1]) {
        inbox.send(batch[2 * i + lower] & ~HUB, batch[2 * i + 1 - lower] & ~HUB, lines[3 * i + 2]);
      }
    }
  }

  private ArcInbox sendToHigherEnds() {
    ArcInbox inbox = new ArcInbox(comm, partition, order, whole.pages(), slots::slot);
    for (int v = 0; v < order.turns.length; v++) {
      sendRow(inbox, v);
    }
    inbox.finish();
    renumbered = Arrays.stream(higherEnds.ids()).mapToInt(slots::slot).toArray();
    return inbox;
  }

  private void sendRow(ArcInbox inbox, int v) {
    int degree = higher.degree(v);
    row = higher.neighbours().read(v, row);
    rowWeights = higher.weights().read(v, rowWeights);
    batch = LongArrays.grow(batch, degree, 0);
    for (int i = 0; i < degree; i++) {
      batch[i] = higherEnds.id(row[i]);
    }
    long id = partition.id(v);
    int owned = order.turns.length;
    int partRows = hubs.number(v) < 0 ? hubs.rows() - owned : 0;
    for (int i = 0; i < degree; i++) {
      if (Integer.compareUnsigned(row[i] - owned, partRows) < 0) {
        parts.add(row[i] - owned, id, rowWeights[i]);
      } else {
        inbox.send(batch[i], id, rowWeights[i]);
      }
    }
  }

  private void addParts() {
    for (int part = 0; part < hubs.rows() - order.turns.length; part++) {
      whole.add(parts, part, slots);
    }
  }

  private void addHigher(int v, long[] targets, int[] weights, int from, int to) {
    startRow(higherEnds, targets, weights, from, to, 0);
    higher.add(row, rowWeights, to - from);
  }

  /** Puts the arcs to lower ids before the others, so that the row is sorted. */
  private void addLower(int v, long[] targets, int[] weights, int from, int to) {
    int degree = to - from + higher.degree(v);
    startRow(slots, targets, weights, from, to, higher.degree(v));
    higher.move(v, row, rowWeights, to - from);
    for (int i = to - from; i < degree; i++) {
      row[i] = renumbered[row[i]];
    }
    if (hubs.count() > 0) {
      sortRow(degree);
    }
    whole.add(row, rowWeights, degree);
  }

  /** A hub among the higher ends may have a lower id. */
  private void sortRow(int degree) {
    it.unimi.dsi.fastutil.Arrays.mergeSort(
        0,
        degree,
        (a, b) -> Long.compare(slots.id(row[a]), slots.id(row[b])),
        (a, b) -> {
          IntArrays.swap(row, a, b);
          IntArrays.swap(rowWeights, a, b);
        });
  }

  private void startRow(Slots numbers, long[] targets, int[] weights, int from, int to, int more) {
    row = IntArrays.grow(row, to - from + more, 0);
    rowWeights = IntArrays.grow(rowWeights, to - from + more, 0);
    for (int i = from; i < to; i++) {
      row[i - from] = numbers.slot(targets[i]);
    }
    System.arraycopy(weights, from, rowWeights, 0, to - from);
  }
}
