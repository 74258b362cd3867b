package pclust.core.util;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * A growing list of byte strings in one array of words.
 *
 * <p>A string's <i>record</i> is a header, whose low half is its length, and then its bytes in
 * big-endian words padded with zeros, so that comparing words compares bytes. Records travel
 * between ranks as they are. A string costs 12 bytes and its padded length.
 */
public final class PackedStrings {
  private long[] words = new long[16];
  private int[] starts = new int[8];
  private int end;
  private int size;

  /** The number of words in the record that starts with this header. */
  public static int recordWords(long header) {
    return 1 + Bytes.words((int) header);
  }

  /** Writes the record of {@code bytes[from, to)}, which need slack, at {@code out[at]}. */
  public static void encode(byte[] bytes, int from, int to, long[] out, int at) {
    out[at++] = (long) to - from;
    for (; to - from > 8; from += 8) {
      out[at++] = Long.reverseBytes(Bytes.word(bytes, from));
    }
    if (to > from) {
      out[at] = Long.reverseBytes(Bytes.word(bytes, from)) & (-1L << (64 - 8 * (to - from)));
    }
  }

  /** The record of a part of a text. */
  public static long[] encode(ByteBuilder text, int from, int to) {
    long[] record = new long[recordWords((long) to - from)];
    encode(Arrays.copyOfRange(text.elements(), from, to + Bytes.SLACK), 0, to - from, record, 0);
    return record;
  }

  /** The text of the record at {@code record[at]}, decoded as UTF-8. */
  public static String decode(long[] record, int at) {
    PackedStrings one = new PackedStrings();
    return one.get(one.add(record, at));
  }

  /** The hash of a record's bytes. */
  public static long hash(long[] record, int at) {
    long hash = (int) record[at];
    for (int i = at + 1, stop = at + recordWords(record[at]); i < stop; i++) {
      hash = Hashing.absorb(hash, record[i]);
    }
    return Hashing.mix(hash);
  }

  /** The words that all records take. */
  public int wordCount() {
    return end;
  }

  public long hash(int index) {
    return hash(words, starts[index]);
  }

  /** Appends a copy of the record at {@code record[at]}, and returns its index. */
  public int add(long[] record, int at) {
    int count = recordWords(record[at]);
    words = LongArrays.grow(words, Math.addExact(end, count));
    starts = IntArrays.grow(starts, size + 1);
    System.arraycopy(record, at, words, end, count);
    // The high half of a stored header is the index, which saves StringTable a cache miss.
    words[end] = (long) size << 32 | (int) record[at];
    starts[size] = end;
    end += count;
    return size++;
  }

  public int add(String text) {
    return add(record(text), 0);
  }

  /** The record of a text. */
  public static long[] record(String text) {
    ByteBuilder bytes = new ByteBuilder().add(text);
    return encode(bytes, 0, bytes.size());
  }

  /**
   * Appends a string that sorts by the words of a key, and then by a string of another list. Read
   * its parts with {@link #word} and {@link #appendTo}.
   *
   * @param skipBytes how many of that string's first bytes to leave out, below 8
   */
  public int add(long[] key, PackedStrings others, int index, int skipBytes) {
    int length = others.length(index) - skipBytes;
    long[] record = new long[key.length + recordWords(length)];
    record[0] = (long) Long.BYTES * key.length + length;
    System.arraycopy(key, 0, record, 1, key.length);
    for (int i = 0; i < Bytes.words(length); i++) {
      long carried = skipBytes == 0 ? 0 : others.word(index, i + 1) >>> (64 - 8 * skipBytes);
      record[1 + key.length + i] = others.word(index, i) << (8 * skipBytes) | carried;
    }
    return add(record, 0);
  }

  /** Appends the record of a string to a list, as it is sent or saved. */
  public void appendRecord(LongArrayList out, int index) {
    out.add(length(index));
    out.addElements(out.size(), words, starts[index] + 1, Bytes.words(length(index)));
  }

  /** Whether two records hold the same string. */
  public static boolean same(long[] record, int at, long[] other, int otherAt) {
    if ((int) record[at] != (int) other[otherAt]) {
      return false;
    }
    for (int i = recordWords(record[at]) - 1; i > 0; i--) {
      if (record[at + i] != other[otherAt + i]) {
        return false;
      }
    }
    return true;
  }

  public int size() {
    return size;
  }

  /** The array that holds the records; adding a string may replace it. */
  public long[] words() {
    return words;
  }

  /** Where the record of a string starts in {@link #words}. */
  public int start(int index) {
    return starts[index];
  }

  /** The length of a string in bytes. */
  public int length(int index) {
    return (int) words[starts[index]];
  }

  /** Bytes {@code 8 * position} and up of a string, or zero past its end. */
  public long word(int index, int position) {
    return position < Bytes.words(length(index)) ? words[starts[index] + 1 + position] : 0;
  }

  /** Appends the bytes of a string, without its first {@code skipWords} words, to {@code out}. */
  public void appendTo(ByteBuilder out, int index, int skipWords) {
    for (int i = skipWords, length = length(index); 8 * i < length; i++) {
      out.addHighBytes(words[starts[index] + 1 + i], Math.min(8, length - 8 * i));
    }
  }

  /** A string decoded as UTF-8. */
  public String get(int index) {
    ByteBuilder bytes = new ByteBuilder();
    appendTo(bytes, index, 0);
    return bytes.toString();
  }

  /** Compares a string with one of another list, in byte order. */
  public int compare(int index, PackedStrings others, int otherIndex) {
    int length = length(index);
    int otherLength = others.length(otherIndex);
    for (int i = 0, common = Bytes.words(Math.min(length, otherLength)); i < common; i++) {
      int order = Long.compareUnsigned(word(index, i), others.word(otherIndex, i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(length, otherLength);
  }

  /** The indices of the strings in byte order. Strings that differ only in final NULs tie. */
  public int[] sortedOrder() {
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    long[] keys = new long[size];
    RadixSort sorter = new RadixSort();
    IntArrayList runs = IntArrayList.of(0, size, 0);
    while (!runs.isEmpty()) {
      int depth = runs.popInt();
      int to = runs.popInt();
      int from = runs.popInt();
      if (loadKeys(order, from, to, depth, keys)) {
        sorter.sort(keys, order, from, to);
        pushTies(keys, from, to, depth + 1, runs);
      }
    }
    return order;
  }

  /** Reverses the bytes in each word of each string. */
  public void reverseWords() {
    for (int index = 0; index < size; index++) {
      for (int i = Bytes.words(length(index)); i > 0; i--) {
        words[starts[index] + i] = Long.reverseBytes(words[starts[index] + i]);
      }
    }
  }

  /** The strings at these indices, in this order. */
  public PackedStrings select(int[] indices) {
    PackedStrings selected = new PackedStrings();
    selected.starts = new int[indices.length];
    selected.words =
        new long[(int) ((long) end * Math.min(size, indices.length) / Math.max(1, size))];
    for (int index : indices) {
      selected.add(words, starts[index]);
    }
    return selected;
  }

  /**
   * Loads word {@code depth} of each string into {@code keys}. Returns false if no string is that
   * long.
   */
  private boolean loadKeys(int[] order, int from, int to, int depth, long[] keys) {
    boolean any = false;
    for (int i = from; i < to; i++) {
      keys[i] = word(order[i], depth);
      any |= length(order[i]) > 8 * depth;
    }
    return any;
  }

  private static void pushTies(long[] keys, int from, int to, int depth, IntArrayList runs) {
    for (int first = from, next = from + 1; next <= to; next++) {
      if (next == to || keys[next] != keys[first]) {
        if (next - first > 1) {
          runs.push(first);
          runs.push(next);
          runs.push(depth);
        }
        first = next;
      }
    }
  }
}
