package pclust.method.refine;

import pclust.core.comm.Exchange;
import pclust.core.util.Hashing;

/**
 * Sends partial affinities of pairs of clusters to the ranks that the pairs hash to. A small
 * direct-mapped cache sums them first, so most contributions to one pair travel as one record.
 */
final class PairSender {
  private static final int MAX_PLACES = 1 << 13;

  private final Exchange exchange;
  private final int ranks;

  /** For each place two labels and their affinity, which is zero if the place is free. */
  private final long[] waiting;

  private final int mask;

  /** Prepares for about this many pairs. */
  PairSender(Exchange exchange, int ranks, long expected) {
    this.exchange = exchange;
    this.ranks = ranks;
    mask = Integer.highestOneBit((int) Math.min(MAX_PLACES, expected + 1)) - 1;
    waiting = new long[3 * (mask + 1)];
  }

  /** Takes two labels, in either order, and a positive affinity. */
  void add(long a, long b, long affinity) {
    long first = Math.min(a, b);
    long second = Math.max(a, b);
    int at = 3 * ((int) Hashing.draw(first, second) & mask);
    if (waiting[at] != first || waiting[at + 1] != second) {
      send(at);
      waiting[at] = first;
      waiting[at + 1] = second;
    }
    waiting[at + 2] += affinity;
  }

  /** Collective. */
  void finish() {
    for (int at = 0; at < waiting.length; at += 3) {
      send(at);
    }
    exchange.finish();
  }

  private void send(int at) {
    if (waiting[at + 2] != 0) {
      int rank = Hashing.bucket(Hashing.draw(waiting[at], waiting[at + 1]), ranks);
      exchange.send(rank, waiting[at], waiting[at + 1], waiting[at + 2]);
      waiting[at + 2] = 0;
    }
  }
}
