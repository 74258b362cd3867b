package pclust.core.graph;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * Which rank holds which vertex's list, and in which row. An <i>address</i> has that rank in its
 * high bits and the row in its low ones. No result may depend on the placement.
 */
final class Placement {
  /** The most rows on any rank. */
  final int mostRows;

  /** The same, with the ranks of a process averaged, as they share a heap. */
  final int mostRowsByProcess;

  // The id, the hash of the name and the arcs, with repeats, of each of this rank's rows.
  final long[] ids;
  final long[] hashes;
  final long[] arcs;

  private final int rowBits;

  private Placement(int rows, int mostRows, int mostRowsByProcess) {
    this.mostRows = mostRows;
    this.mostRowsByProcess = mostRowsByProcess;
    rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(mostRows);
    ids = new long[rows];
    hashes = new long[rows];
    arcs = new long[rows];
  }

  /** Each list at its vertex's owner, in the order of the ids. Takes the owned vertices. */
  static Placement dealt(Partition partition, PackedStrings names, long[] arcs) {
    Placement placement =
        new Placement(partition.owned(), partition.mostOwned(), partition.mostOwned());
    for (int v = 0; v < partition.owned(); v++) {
      placement.set(v, partition.id(v), names.hash(v), arcs[v]);
    }
    return placement;
  }

  /**
   * Collective. Sorts the vertices by their keys, and cuts that order into stretches of equal work.
   * Each vertex is given by one rank.
   *
   * @param keys replaced by the vertices' addresses
   */
  static Placement inOrder(
      Communicator comm, long[] keys, long[] ids, PackedStrings names, long[] arcs) {
    Stretches cut = new Stretches(comm, keys, arcs);
    Placement placement =
        new Placement(cut.size(comm.rank()), cut.longest(1), cut.longest(comm.ranksInProcess()));
    long[] addresses = cut.places(placement::address);
    System.arraycopy(addresses, 0, keys, 0, keys.length);
    Exchange exchange = Exchange.ofBlocks(comm, 4, placement::receive);
    long[] record = new long[3];
    for (int v = 0; v < keys.length; v++) {
      record[0] = ids[v];
      record[1] = names.hash(v);
      record[2] = arcs[v];
      exchange.send(placement.rank(keys[v]), placement.row(keys[v]), record, 0, record.length);
    }
    exchange.finish();
    return placement;
  }

  /** Collective. The sorted addresses that any rank gives. They must be few. */
  static long[] ofAllRanks(Communicator comm, long[] addresses) {
    long[] all = new long[(int) comm.sum(addresses.length)];
    if (all.length > 0) {
      System.arraycopy(addresses, 0, all, (int) comm.sumBelow(addresses.length), addresses.length);
      all = comm.allReduce(all, Reduction.SUM);
      Arrays.sort(all);
    }
    return all;
  }

  long address(int rank, int row) {
    return (long) rank << rowBits | row;
  }

  int rank(long address) {
    return (int) (address >>> rowBits);
  }

  int row(long address) {
    return (int) (address & ((1L << rowBits) - 1));
  }

  private void receive(int source, long[] words, int from, int to) {
    for (int at = from; at < to; at += 4) {
      set((int) words[at], words[at + 1], words[at + 2], words[at + 3]);
    }
  }

  private void set(int row, long id, long hash, long itsArcs) {
    ids[row] = id;
    hashes[row] = hash;
    arcs[row] = itsArcs;
  }
}
