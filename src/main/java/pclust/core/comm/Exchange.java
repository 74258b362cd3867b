package pclust.core.comm;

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
 * <p>Most factories hand over one record at a time; {@link #ofBlocks} and the constructor hand over
 * whole blocks, for the hottest loops. Where records need replies, use {@link Questions}.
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

  private final Outbox outbox;
  private final long[][] blocks;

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
    outbox = new Outbox(comm, roundWords, fields, receiver);
    blocks = outbox.blocks;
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
    int at = outbox.reserve(target, 1);
    blocks[target][at] = a;
  }

  public void send(int target, long a, long b) {
    int at = outbox.reserve(target, 2);
    long[] block = blocks[target];
    block[at] = a;
    block[at + 1] = b;
  }

  public void send(int target, long a, long b, long c) {
    int at = outbox.reserve(target, 3);
    long[] block = blocks[target];
    block[at] = a;
    block[at + 1] = b;
    block[at + 2] = c;
  }

  /** Sends a record for each of the first {@code size} places, with each column's word there. */
  void sendEach(int target, long[][] columns, int[] places, int size) {
    for (int done = 0; done < size; ) {
      int count = Math.min(size - done, ROUND_WORDS / 8 / columns.length + 1);
      int start = outbox.reserve(target, count * columns.length);
      long[] block = blocks[target];
      for (long[] column : columns) {
        for (int i = 0, at = start++; i < count; i++, at += columns.length) {
          block[at] = column[places[done + i]];
        }
      }
      done += count;
    }
  }

  /** Sends one record: {@code head} and then {@code count} words. */
  public void send(int target, long head, long[] words, int from, int count) {
    int at = outbox.reserve(target, 1 + count);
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
    outbox.finish();
  }
}
