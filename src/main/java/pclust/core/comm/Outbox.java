package pclust.core.comm;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.util.Hashing;

/**
 * Holds the blocks of an {@link Exchange}, one for each rank, and delivers them in rounds.
 *
 * <p>In a round a rank sends about one round's worth and accepts about two. When more is offered,
 * it names the senders that must keep their blocks for the next round. Buffers exist only for the
 * ranks that are sent to, and together hold a few rounds' worth. A round takes two collectives, or
 * three if a block is large. Records of one size travel {@linkplain Packing packed}.
 */
final class Outbox {
  private final Communicator comm;
  private final Receiver receiver;
  private final int roundWords;

  /** The words in each record, or 0 if they are not to be packed. */
  private final int fields;

  final long[][] blocks;
  private final int[] counts;
  private int pending;
  private long capacity;
  private int rounds;

  Outbox(Communicator comm, int roundWords, int fields, Receiver receiver) {
    this.comm = comm;
    this.receiver = receiver;
    this.roundWords = roundWords;
    this.fields = fields <= Packing.MAX_FIELDS ? fields : 0;
    blocks = comm.spareBlocks().take(comm.size());
    for (long[] block : blocks) {
      capacity += block.length;
    }
    counts = new int[comm.size()];
  }

  /** Collective. Returns when every record of every rank has been received. */
  void finish() {
    boolean more = true;
    while (more) {
      more = round(false);
    }
    comm.spareBlocks().keep(blocks);
  }

  /** Makes room for some words at the end of a rank's block, and returns where they start. */
  int reserve(int target, int words) {
    if (pending >= roundWords || counts[target] + words > blocks[target].length) {
      makeRoom(target, words);
    }
    int at = counts[target];
    counts[target] = at + words;
    pending += words;
    return at;
  }

  private void makeRoom(int target, int words) {
    while (pending >= roundWords) {
      round(true);
    }
    int length = blocks[target].length;
    int needed = counts[target] + words;
    if (needed > length) {
      blocks[target] =
          Arrays.copyOf(blocks[target], Math.max(needed, Math.min(2 * length + 8, roundWords)));
      capacity += blocks[target].length - length;
    }
  }

  /** Runs one round, and returns whether any rank needs another. */
  private boolean round(boolean stillSending) {
    long[] offered = offers(stillSending);
    long[] offers = comm.allToAll(offered);
    boolean more = Offer.anyHas(offers, Offer.MORE);
    int[] receiveCounts = new int[counts.length];
    boolean acceptedAll = accept(offers, receiveCounts);
    if (Offer.anyHas(offers, Offer.LARGE)) {
      long[] replies = new long[counts.length];
      int flags = acceptedAll ? 0 : Offer.MORE;
      Arrays.setAll(replies, source -> Offer.of(receiveCounts[source], 0, flags));
      replies = comm.allToAll(replies);
      more |= Offer.anyHas(replies, Offer.MORE);
      for (int target = 0; target < counts.length; target++) {
        offered[target] = Offer.count(replies[target]) == 0 ? 0 : offered[target];
      }
    }
    int[] sendCounts = pack(offered);
    comm.allToAllv(
        blocks,
        sendCounts,
        receiveCounts,
        (source, words, from, to) -> deliver(source, offers[source], words, from));
    settle(offered, offers, receiveCounts);
    return more;
  }

  private long[] offers(boolean stillSending) {
    int flags = stillSending ? Offer.MORE : 0;
    for (int target = 0; target < counts.length; target++) {
      boolean large = (long) counts[target] * (counts.length - 1) > 2L * roundWords;
      flags |= large && target != comm.rank() ? Offer.LARGE : 0;
    }
    long[] offers = new long[counts.length];
    for (int target = 0; target < counts.length; target++) {
      int layout =
          fields == 0 || target == comm.rank()
              ? Packing.PLAIN
              : Packing.layout(blocks[target], counts[target], fields);
      offers[target] = Offer.of(counts[target], layout, flags);
    }
    return offers;
  }

  /** Accepts whole blocks, starting at another rank each round; true if all were accepted. */
  private boolean accept(long[] offers, int[] receiveCounts) {
    long room = 2L * roundWords;
    boolean all = true;
    int first = Hashing.bucket(Hashing.draw(comm.rank(), rounds++), offers.length);
    for (int i = 0; i < offers.length; i++) {
      int source = (first + i) % offers.length;
      int words = Offer.count(offers[source]);
      if (room > 0 || source == comm.rank()) {
        receiveCounts[source] = isNear(source) ? words : Offer.packedWords(offers[source]);
        room -= source == comm.rank() ? 0 : words;
      } else if (words > 0) {
        all = false;
      }
    }
    return all;
  }

  /** Packs the blocks that were accepted, and returns their new lengths. */
  private int[] pack(long[] accepted) {
    int[] lengths = new int[counts.length];
    for (int target = 0; target < counts.length; target++) {
      if (Offer.count(accepted[target]) > 0) {
        int layout = Offer.layout(accepted[target]);
        if (layout != Packing.PLAIN && !isNear(target)) {
          Packing.pack(blocks[target], counts[target], layout);
        }
        lengths[target] = isNear(target) ? counts[target] : Offer.packedWords(accepted[target]);
        pending -= counts[target];
        counts[target] = 0;
      }
    }
    return lengths;
  }

  private void deliver(int source, long offer, long[] words, int from) {
    int count = Offer.count(offer);
    if (Offer.layout(offer) == Packing.PLAIN || isNear(source)) {
      receiver.receive(source, words, from, from + count);
    } else {
      long[] unpacked = comm.spareBlocks().scratch(count);
      Packing.unpack(words, from, Offer.layout(offer), unpacked, count);
      receiver.receive(source, unpacked, 0, count);
    }
  }

  /** Whether a rank is a thread of this process, which reads a block in place and unpacked. */
  private boolean isNear(int rank) {
    return rank / comm.ranksInProcess() == comm.rank() / comm.ranksInProcess();
  }

  /** Counts the traffic as if each rank were a process, and gives up buffers that lie idle. */
  private void settle(long[] sent, long[] offers, int[] receiveCounts) {
    Traffic traffic = comm.traffic();
    boolean trim = capacity > 4L * roundWords;
    for (int peer = 0; peer < counts.length; peer++) {
      if (peer != comm.rank() && Offer.count(sent[peer]) > 0) {
        traffic.bytesSent += (long) Long.BYTES * Offer.packedWords(sent[peer]);
        traffic.messages++;
      }
      if (peer != comm.rank() && receiveCounts[peer] > 0) {
        traffic.bytesReceived += (long) Long.BYTES * Offer.packedWords(offers[peer]);
      }
      if (trim && counts[peer] == 0) {
        capacity -= blocks[peer].length;
        blocks[peer] = LongArrays.EMPTY_ARRAY;
      }
    }
  }
}
