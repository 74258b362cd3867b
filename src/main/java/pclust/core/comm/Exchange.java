package pclust.core.comm;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;

/**
 * An all-to-all of any size, in rounds of bounded size. All bulk data passes through this class.
 *
 * <p>Every rank opens the exchange, sends any number of records and calls {@link #finish}. A send
 * that fills the outbox runs a round, in which this rank's receiver is called; ranks that have
 * finished go on taking part until all have. So between opening and finishing a rank must call no
 * other collective, and the receiver must not send. Records from one rank to another arrive whole
 * and in order.
 *
 * <p>In a round a rank sends about one round's worth and accepts about two. When more is offered,
 * it names the senders that must keep their blocks for the next round. Buffers exist only for the
 * ranks that are sent to, and together hold a few rounds' worth. A round takes two collectives, or
 * three if a block is large.
 *
 * <p>Records of one size travel {@linkplain Packing packed}. Most factories hand over one record at
 * a time; {@link #ofBlocks} and the constructor hand over whole blocks, for the hottest loops.
 * Where records need replies, use {@link Questions}.
 *
 * <pre>{@code
 * Exchange exchange = Exchange.ofPairs(comm, (id, size) -> totals[partition.index(id)] += size);
 * exchange.send(partition.owner(id), id, size);
 * exchange.finish();
 * }</pre>
 */
public final class Exchange {
  /** Words in a round: 2 MiB. Tests lower it through the system property. */
  public static final int ROUND_WORDS = Integer.getInteger("pclust.roundWords", 1 << 18);

  private final Communicator comm;
  private final Receiver receiver;
  private final int roundWords;

  /** The words in each record, or 0 if they are not to be packed. */
  private final int fields;

  private final long[][] blocks;
  private final int[] counts;
  private int pending;
  private long capacity;
  private int rounds;

  /** Takes a record of two words. */
  public interface PairReceiver {
    void receive(long a, long b);
  }

  /** Takes a record of three words. */
  public interface TripleReceiver {
    void receive(long a, long b, long c);
  }

  /** Takes a number and the list {@code words[from, to)}, which is valid during the call only. */
  public interface ListReceiver {
    void receive(int number, long[] words, int from, int to);
  }

  /** Takes a word and the string whose record starts at {@code words[at]}. */
  public interface StringReceiver {
    void receive(int source, long head, long[] words, int at);
  }

  /** Takes a word and a text. */
  public interface TextReceiver {
    void receive(int source, long head, String text);
  }

  /** Opens an exchange of records of any size. */
  public Exchange(Communicator comm, Receiver receiver) {
    this(comm, ROUND_WORDS, 0, receiver);
  }

  Exchange(Communicator comm, int roundWords, int fields, Receiver receiver) {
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

  /** Opens an exchange of records of {@code fields} words each, or of any size if that is 0. */
  public static Exchange ofBlocks(Communicator comm, int fields, Receiver receiver) {
    return new Exchange(comm, ROUND_WORDS, fields, receiver);
  }

  public static Exchange ofPairs(Communicator comm, PairReceiver receiver) {
    return ofBlocks(
        comm,
        2,
        (source, words, from, to) -> {
          for (int at = from; at < to; at += 2) {
            receiver.receive(words[at], words[at + 1]);
          }
        });
  }

  public static Exchange ofTriples(Communicator comm, TripleReceiver receiver) {
    return ofBlocks(
        comm,
        3,
        (source, words, from, to) -> {
          for (int at = from; at < to; at += 3) {
            receiver.receive(words[at], words[at + 1], words[at + 2]);
          }
        });
  }

  /** Opens an exchange for {@link #sendList}. */
  public static Exchange ofLists(Communicator comm, ListReceiver receiver) {
    return new Exchange(
        comm,
        (source, words, from, to) -> {
          for (int at = from; at < to; at += 1 + (int) words[at]) {
            receiver.receive((int) (words[at] >>> 32), words, at + 1, at + 1 + (int) words[at]);
          }
        });
  }

  /** Opens an exchange for {@link #send(int, long, PackedStrings, int)}. */
  public static Exchange ofStrings(Communicator comm, StringReceiver receiver) {
    return new Exchange(
        comm,
        (source, words, from, to) -> {
          for (int at = from; at < to; at += 1 + PackedStrings.recordWords(words[at + 1])) {
            receiver.receive(source, words[at], words, at + 1);
          }
        });
  }

  /**
   * Opens an exchange for {@link #sendText}. It allocates a String for each record, so it is not
   * for bulk data.
   */
  public static Exchange ofTexts(Communicator comm, TextReceiver receiver) {
    return ofStrings(
        comm,
        (source, head, words, at) ->
            receiver.receive(source, head, PackedStrings.decode(words, at)));
  }

  public void send(int target, long a) {
    int at = reserve(target, 1);
    blocks[target][at] = a;
  }

  public void send(int target, long a, long b) {
    int at = reserve(target, 2);
    long[] block = blocks[target];
    block[at] = a;
    block[at + 1] = b;
  }

  public void send(int target, long a, long b, long c) {
    int at = reserve(target, 3);
    long[] block = blocks[target];
    block[at] = a;
    block[at + 1] = b;
    block[at + 2] = c;
  }

  /**
   * Sends {@code values[places[i]]} for each i below {@code size}, each as a record of one word.
   */
  void sendEach(int target, long[] values, int[] places, int size) {
    for (int done = 0; done < size; ) {
      int count = Math.min(size - done, roundWords / 8 + 1);
      int at = reserve(target, count);
      long[] block = blocks[target];
      for (int i = 0; i < count; i++) {
        block[at + i] = values[places[done + i]];
      }
      done += count;
    }
  }

  /** Sends one record: {@code head} and then {@code count} words. */
  public void send(int target, long head, long[] words, int from, int count) {
    int at = reserve(target, 1 + count);
    blocks[target][at] = head;
    System.arraycopy(words, from, blocks[target], at + 1, count);
  }

  /** Sends one record: {@code head} and then the record of a string. */
  public void send(int target, long head, PackedStrings strings, int index) {
    send(
        target,
        head,
        strings.words(),
        strings.start(index),
        PackedStrings.recordWords(strings.length(index)));
  }

  /** Sends a number and the list {@code words[from, to)}. */
  public void sendList(int target, int number, long[] words, int from, int to) {
    send(target, (long) number << 32 | (to - from), words, from, to - from);
  }

  public void sendText(int target, long head, String text) {
    PackedStrings packed = new PackedStrings();
    send(target, head, packed, packed.add(text));
  }

  /** Collective. Returns when every record of every rank has been received. */
  public void finish() {
    boolean more = true;
    while (more) {
      more = round(false);
    }
    comm.spareBlocks().keep(blocks);
  }

  private int reserve(int target, int words) {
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
    settle(sendCounts, receiveCounts);
    return more;
  }

  private long[] offers(boolean stillSending) {
    int flags = stillSending ? Offer.MORE : 0;
    for (int count : counts) {
      flags |= (long) count * counts.length > 2L * roundWords ? Offer.LARGE : 0;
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
      if (room > 0) {
        receiveCounts[source] = Offer.packedWords(offers[source]);
        room -= words;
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
        if (layout != Packing.PLAIN) {
          Packing.pack(blocks[target], counts[target], layout);
        }
        lengths[target] = Offer.packedWords(accepted[target]);
        pending -= counts[target];
        counts[target] = 0;
      }
    }
    return lengths;
  }

  private void deliver(int source, long offer, long[] words, int from) {
    int count = Offer.count(offer);
    if (Offer.layout(offer) == Packing.PLAIN) {
      receiver.receive(source, words, from, from + count);
    } else {
      long[] unpacked = comm.spareBlocks().scratch(count);
      Packing.unpack(words, from, Offer.layout(offer), unpacked, count);
      receiver.receive(source, unpacked, 0, count);
    }
  }

  private void settle(int[] sendCounts, int[] receiveCounts) {
    Traffic traffic = comm.traffic();
    boolean trim = capacity > 4L * roundWords;
    for (int peer = 0; peer < counts.length; peer++) {
      if (peer != comm.rank()) {
        traffic.bytesSent += (long) Long.BYTES * sendCounts[peer];
        traffic.bytesReceived += (long) Long.BYTES * receiveCounts[peer];
        traffic.messages += Integer.signum(sendCounts[peer]);
      }
      if (trim && counts[peer] == 0) {
        capacity -= blocks[peer].length;
        blocks[peer] = LongArrays.EMPTY_ARRAY;
      }
    }
  }
}
