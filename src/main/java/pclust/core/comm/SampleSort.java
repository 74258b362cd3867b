package pclust.core.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.SplittableRandom;
import pclust.core.util.PackedStrings;

/** Cuts the byte order of strings that are spread over the ranks into one range for each rank. */
public final class SampleSort {
  /** Samples for each range. With 32 the largest of 4,096 ranges is under twice the mean. */
  private static final int OVERSAMPLING = 32;

  /**
   * With very many ranks, the full sample would be larger than a rank's share of the strings. The
   * ranges are then small anyway, so the sample may shrink to this size.
   */
  private static final int MIN_OVERSAMPLING = 8;

  private final PackedStrings splitters = new PackedStrings();

  /** Collective. Chooses ranges that get about equal numbers of the ranks' strings. */
  public SampleSort(Communicator comm, PackedStrings strings) {
    long total = comm.sum(strings.size());
    int host = comm.host(total);
    PackedStrings samples = sample(comm, strings, total, host);
    int[] order = samples.sortedOrder();
    LongArrayList chosen = new LongArrayList();
    for (int rank = 1; rank < comm.size() && order.length > 0; rank++) {
      samples.appendRecord(chosen, order[(int) ((long) rank * order.length / comm.size())]);
    }
    long[] records = comm.broadcast(chosen.toLongArray(), host);
    for (int at = 0; at < records.length; at += PackedStrings.recordWords(records[at])) {
      splitters.add(records, at);
    }
  }

  /** Collective. Sorts all ranks' strings; a rank gets a run of the order, rank 0 the first. */
  public static PackedStrings sort(Communicator comm, PackedStrings strings) {
    PackedStrings received = new PackedStrings();
    SampleSort ranges = new SampleSort(comm, strings);
    Exchange exchange =
        Exchange.ofStrings(comm, (source, head, words, at) -> received.add(words, at));
    for (int i = 0; i < strings.size(); i++) {
      exchange.send(ranges.rankOf(strings, i), i, strings, i);
    }
    exchange.finish();
    return received.select(received.sortedOrder());
  }

  /** The rank whose range holds a string. */
  public int rankOf(PackedStrings strings, int index) {
    int low = 0;
    int high = splitters.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (strings.compare(index, splitters, middle) < 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Gathers a random sample on one rank. With few ranks it is larger, as that costs little. */
  private static PackedStrings sample(
      Communicator comm, PackedStrings strings, long total, int host) {
    long ranks = comm.size();
    long each = Math.max(MIN_OVERSAMPLING, Math.min(OVERSAMPLING, total / ranks / ranks));
    long wanted = Math.max(4096, Math.min(each * ranks, total / OVERSAMPLING));
    double share = (double) wanted / total;
    PackedStrings samples = new PackedStrings();
    Exchange exchange =
        Exchange.ofStrings(comm, (source, head, words, at) -> samples.add(words, at));
    SplittableRandom random = new SplittableRandom(comm.rank());
    for (int i = 0; i < strings.size(); i++) {
      if (random.nextDouble() < share) {
        exchange.send(host, i, strings, i);
      }
    }
    exchange.finish();
    return samples;
  }
}
