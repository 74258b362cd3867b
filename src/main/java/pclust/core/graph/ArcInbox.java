package pclust.core.graph;

import java.util.function.LongConsumer;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.store.Pages;

/**
 * Sends arcs to the owners of their sources. The owner collects them in the blocks of its {@link
 * RowOrder}, and sorts one block at a time.
 */
final class ArcInbox {
  private final Partition partition;
  private final RowOrder order;
  private final PairBuckets blocks;
  private final Exchange exchange;
  private final LongConsumer targets;

  /**
   * An arc's sort key has the target's id in this many low bits, and above them the source's
   * position in its block.
   */
  private final int idBits;

  /** Takes one vertex's arcs: {@code [from, to)} of the arrays, sorted by target id. */
  @FunctionalInterface
  interface RowConsumer {
    void accept(int vertex, long[] targets, int[] weights, int from, int to);
  }

  /** Collective. Opens the exchange. The consumer sees each target as it arrives. */
  ArcInbox(
      Communicator comm, Partition partition, RowOrder order, Pages pages, LongConsumer targets) {
    this.partition = partition;
    this.order = order;
    this.targets = targets;
    idBits = RowOrder.idBits(partition);
    blocks = new PairBuckets(pages, order.starts.length, (int) Math.min(1 << 26, order.blockArcs));
    exchange = Exchange.ofBlocks(comm, 2, this::receive);
  }

  void send(long source, long target, int weight) {
    long turn = partition.turn(source);
    exchange.send((int) (source - turn * partition.ranks()), turn << 32 | weight, target);
  }

  /** Collective. Ends the exchange. */
  void finish() {
    exchange.finish();
  }

  /** Hands over each owned vertex's row in order, without repeats, freeing the blocks. */
  void drain(RowConsumer rows) {
    for (int block = 0; block < order.starts.length; block++) {
      int start = order.starts[block];
      int end = block + 1 < order.starts.length ? order.starts[block + 1] : order.turns.length;
      int size = blocks.take(block);
      for (int i = start, from = 0; i < end; i++) {
        int to = stripRow(blocks.keys, i - start, from, size);
        rows.accept(i, blocks.keys, blocks.weights, from, to);
        from = to;
      }
    }
  }

  /** Reduces the keys of the row at {@code from} to target ids, and returns the row's end. */
  private int stripRow(long[] keys, long row, int from, int size) {
    int to = from;
    for (; to < size && keys[to] >>> idBits == row; to++) {
      keys[to] -= row << idBits;
    }
    return to;
  }

  private void receive(int source, long[] words, int from, int to) {
    long[] places = order.places;
    for (int at = from; at < to; at += 2) {
      long place = places[(int) (words[at] >>> 32)];
      blocks.add(
          (int) (place >>> 32), (long) (int) place << idBits | words[at + 1], (int) words[at]);
      if (at == from || words[at + 1] != words[at - 1]) {
        targets.accept(words[at + 1]);
      }
    }
  }
}
