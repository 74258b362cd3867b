package pclust.core.comm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.util.Bytes;
import pclust.core.util.PackedStrings;

/**
 * Strings as {@link Questions}. On many ranks, names are much of all the traffic, so a short one
 * travels without its header: its first two bytes are its negated length.
 */
final class StringKeys implements Questions.Reader {
  private static final int HEAD_BITS = Short.SIZE;
  private static final int REST_BITS = Long.SIZE - HEAD_BITS;

  private final Questions.StringSubject subject;

  // Two buffers, since a string may arrive while another is being sent.
  private long[] outgoing = LongArrays.EMPTY_ARRAY;
  private long[] record = LongArrays.EMPTY_ARRAY;

  StringKeys(Questions.StringSubject subject) {
    this.subject = subject;
  }

  void send(Exchange exchange, int target, PackedStrings keys, int index) {
    int length = keys.length(index);
    if (length == 0 || length > Short.MAX_VALUE) {
      exchange.send(target, length, keys.words(), keys.start(index) + 1, Bytes.words(length));
      return;
    }
    int count = Bytes.words(length + Short.BYTES);
    outgoing = LongArrays.grow(outgoing, count, 0);
    long before = -length;
    for (int i = 0; i < count; i++) {
      long word = keys.word(index, i);
      outgoing[i] = before << REST_BITS | word >>> HEAD_BITS;
      before = word;
    }
    exchange.send(target, outgoing[0], outgoing, 1, count - 1);
  }

  @Override
  public void read(long[] words, int from, int to, IntArrayList subjects) {
    for (int at = from; at < to; ) {
      if (words[at] >= 0) {
        subjects.add(subject.of(words, at));
        at += PackedStrings.recordWords(words[at]);
      } else {
        at = restore(words, at);
        subjects.add(subject.of(record, 0));
      }
    }
  }

  /** Makes the record of the short string at {@code words[at]}, and returns the string's end. */
  private int restore(long[] words, int at) {
    int length = (int) -(words[at] >> REST_BITS);
    int end = at + Bytes.words(length + Short.BYTES);
    record = LongArrays.grow(record, 1 + end - at, 0);
    record[0] = length;
    for (int i = at; i < end; i++) {
      record[1 + i - at] = words[i] << HEAD_BITS | (i + 1 < end ? words[i + 1] >>> REST_BITS : 0);
    }
    return end;
  }
}
