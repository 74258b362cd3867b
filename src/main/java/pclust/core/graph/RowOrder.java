package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.comm.Reduction;
import pclust.core.util.PackedStrings;
import pclust.core.util.RadixSort;

/**
 * The order in which a rank stores its vertices. It only serves the CPU's cache, and no result
 * depends on it.
 *
 * <p>The members of a family have scattered ids, but an aligner lists each query's hits together.
 * So the vertices are sorted by where their {@linkplain Mentions anchors} are in the input.
 * Consecutive rows then tend to have the same neighbours, whose data is already in the cache.
 *
 * <p>The order is cut into <i>blocks</i>, whose arcs are few enough to be sorted in the cache.
 */
final class RowOrder {
  private static final int BLOCK_ARCS = 1 << 16;
  private static final int MAX_BLOCKS = 1024;

  /** The turns of the owned vertices. */
  final int[] turns;

  /**
   * For each turn, its block in the high 32 bits and its position in that block in the low ones.
   */
  final long[] places;

  /** The index at which each block starts. */
  final int[] starts;

  /** The most arcs in a block, counting repeats. Only a block of one vertex can have more. */
  final long blockArcs;

  /** The sorted ids of the {@link Hubs}. */
  final long[] hubs;

  /** Collective. Takes the mentions of the names that this rank has met. */
  RowOrder(Communicator comm, Dictionary dictionary, Mentions mentions) {
    Partition partition = dictionary.partition();
    Questions owners = partition.ask(comm, dictionary.ids());
    long[] arcs = new long[partition.owned()];
    owners.push(mentions.counts(), arcs, Reduction.SUM);
    hubs = Hubs.find(comm, partition, arcs);
    for (long id : hubs) {
      if (partition.owner(id) == comm.rank()) {
        arcs[partition.index(id)] /= comm.size();
      }
    }
    turns = byAnchor(comm, owners, mentions, dictionary.names());
    blockArcs = Math.max(BLOCK_ARCS, Arrays.stream(arcs).sum() / MAX_BLOCKS);
    places = new long[arcs.length];
    starts = cut(arcs, 1L << Math.min(31, 63 - idBits(partition)));
  }

  /** The bits that any id takes. With a position in a block, they fit in a positive long. */
  static int idBits(Partition partition) {
    return Long.SIZE - Long.numberOfLeadingZeros(partition.vertices());
  }

  private static int[] byAnchor(
      Communicator comm, Questions owners, Mentions mentions, PackedStrings names) {
    int owned = names.size();
    long[] first = new long[owned];
    owners.push(mentions.anchors(comm.sumBelow(mentions.lines())), first, Reduction.MAX);
    // Items stay ahead of features.
    Arrays.setAll(
        first, v -> Mentions.line(first[v]) | (Bipartite.isItem(names, v) ? 0 : Long.MIN_VALUE));
    int[] order = new int[owned];
    Arrays.setAll(order, v -> v);
    new RadixSort().sort(first, order, 0, owned);
    return order;
  }

  private int[] cut(long[] arcs, long mostVertices) {
    IntArrayList cuts = new IntArrayList();
    long held = 0;
    for (int i = 0, start = 0; i < turns.length; i++) {
      held += arcs[turns[i]];
      if (i == 0 || held > blockArcs || i - start == mostVertices) {
        cuts.add(i);
        start = i;
        held = arcs[turns[i]];
      }
      places[turns[i]] = (cuts.size() - 1L) << 32 | (i - start);
    }
    return cuts.toIntArray();
  }
}
