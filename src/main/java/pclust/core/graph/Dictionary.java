package pclust.core.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.comm.SampleSort;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.StringTable;

/**
 * Gives names their ids, without any rank seeing all names.
 *
 * @param partition the owners of the ids
 * @param ids the id of each name that this rank asked about
 * @param names the names of the vertices that this rank owns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Dictionary(Partition partition, long[] ids, PackedStrings names) {
  /** The most vertices on one rank, which keeps its tables within Java's arrays. */
  public static final long MAX_OWNED = 1 << 28;

  /**
   * The distinct names of one range of the byte order, which this rank <i>keeps</i>, and their ids.
   *
   * @param keepers asks about each name that this rank has seen, of the rank that keeps it
   */
  record Range(Partition partition, Questions keepers, PackedStrings names, long[] ids) {
    /** Collective. Sample-sorts the names that the ranks have seen, and numbers them. */
    static Range of(Communicator comm, PackedStrings seen) {
      StringTable table = new StringTable();
      SampleSort ranges = new SampleSort(comm, seen);
      Questions keepers = Questions.of(comm, seen, i -> ranges.rankOf(seen, i), table::intern);
      PackedStrings range = table.strings();
      Partition partition = Partition.of(comm, comm.sum(range.size()));
      if (partition.vertices() > Math.min(Partition.ID_MASK, MAX_OWNED * comm.size())) {
        throw new AgreedInputException(
            "the graph has "
                + partition.vertices()
                + " vertices; the limit is 2^28 for each rank and 2^40 in all");
      }
      return new Range(partition, keepers, range, number(range, comm.sumBelow(range.size())));
    }

    /** Collective. The names of the vertices that this rank owns. */
    PackedStrings ownedNames(Communicator comm) {
      PackedStrings arrived = new PackedStrings();
      int[] order = new int[partition.owned()];
      Exchange exchange =
          Exchange.ofStrings(
              comm, (source, turn, words, at) -> order[(int) turn] = arrived.add(words, at));
      for (int i = 0; i < ids.length; i++) {
        exchange.send(partition.owner(ids[i]), partition.turn(ids[i]), names, i);
      }
      exchange.finish();
      return arrived.select(order);
    }
  }

  /** Collective. Takes the names that this rank has seen. */
  public static Dictionary of(Communicator comm, PackedStrings seen) {
    Range range = Range.of(comm, seen);
    return new Dictionary(range.partition, range.keepers.pull(range.ids), range.ownedNames(comm));
  }

  /**
   * Collective. For each wanted name, the value that any rank has for it, or -1. Values are not
   * negative.
   */
  public static long[] lookUp(
      Communicator comm, PackedStrings names, long[] values, PackedStrings wanted) {
    PackedStrings all = wanted.select(IntStream.range(0, wanted.size()).toArray());
    IntStream.range(0, names.size()).forEach(i -> all.add(names.words(), names.start(i)));
    long[] offered = new long[all.size()];
    Arrays.setAll(offered, i -> i < wanted.size() ? -1 : values[i - wanted.size()]);
    return Arrays.copyOf(
        Questions.ofEqual(comm, all).combine(offered, Reduction.MAX), wanted.size());
  }

  private static long[] number(PackedStrings range, long firstId) {
    int[] order = range.sortedOrder();
    long[] ids = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      ids[order[i]] = firstId + i;
    }
    return ids;
  }
}
