package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.stream.LongStream;
import pclust.core.util.Bytes;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/**
 * Some edges whose names are ready to be looked up together, so that their cache misses overlap. A
 * first name that repeats from the edge before, as an aligner's query does, is there once.
 *
 * <p>A name is a record of {@link PackedStrings}, but with the bytes of each word {@linkplain
 * PackedStrings#reverseWords reversed}. That is how they are loaded, and most names are only
 * compared.
 */
public final class EdgeBatch {
  /** The most edges in a batch. */
  public static final int EDGES = 256;

  private static final int SHORT = 2 * Long.BYTES;

  /** At {@code 8 + n}, the mask of a word's first n bytes, for n from -8 to 16. */
  private static final long[] MASKS =
      LongStream.rangeClosed(-Long.BYTES, SHORT)
          .map(n -> n <= 0 ? 0 : -1L >>> Math.max(0, Long.SIZE - Byte.SIZE * n))
          .toArray();

  private byte[] text = new byte[0];
  private final int[] bounds = new int[4 * EDGES];
  private final double[] weights = new double[EDGES];
  private int size;

  // The names' records, and which of them each edge has for its two ends.
  private long[] records = new long[8 * EDGES];
  private final int[] starts = new int[2 * EDGES + 1];
  private final long[] hashes = new long[2 * EDGES];
  private final int[] ends = new int[2 * EDGES];
  private int names;

  /** The hash that a batch gives a name. */
  public static long hash(byte[] text, int from, int to) {
    long hash = hash(word(text, from, to), word(text, Math.min(from + Long.BYTES, to), to));
    for (int at = from + SHORT; at < to; at += Long.BYTES) {
      hash = hash(hash, word(text, at, to));
    }
    return hash;
  }

  /** Takes what {@link EdgeSink#edge} does. */
  public void add(byte[] line, int from, int to, int otherFrom, int otherTo, double weight) {
    text = line;
    int edge = size++;
    int[] where = bounds;
    where[4 * edge] = from;
    where[4 * edge + 1] = to;
    where[4 * edge + 2] = otherFrom;
    where[4 * edge + 3] = otherTo;
    int room = starts[names] + 8 + ((to - from + otherTo - otherFrom) >>> 3);
    if (room > records.length) {
      records = LongArrays.grow(records, room);
    }
    ends[2 * edge] = queue(line, from, to, edge == 0 ? -1 : ends[2 * edge - 2]);
    ends[2 * edge + 1] = queue(line, otherFrom, otherTo, -1);
    weights[edge] = weight;
  }

  public int size() {
    return size;
  }

  public double weight(int edge) {
    return weights[edge];
  }

  /** The {@link #hash} of an edge's first name, 0, or of its second, 1. */
  public long hashOf(int edge, int end) {
    return hashes[name(edge, end)];
  }

  public void clear() {
    size = 0;
    names = 0;
  }

  /** Hands over the edges one by one. They must all come from one text, which is still there. */
  void addTo(EdgeSink sink) {
    for (int i = 0, at = 0; i < size; i++, at += 4) {
      sink.edge(text, bounds[at], bounds[at + 1], bounds[at + 2], bounds[at + 3], weights[i]);
    }
  }

  /** Which of the batch's names an edge's end has. */
  int name(int edge, int end) {
    return ends[2 * edge + end];
  }

  /** Finds the number of each of the batch's names. */
  void intern(StringTable table, int[] numbers) {
    table.intern(records, starts, hashes, names, numbers);
  }

  /** Returns the name's number in the batch, which is {@code earlier} if that is the same. */
  private int queue(byte[] line, int from, int to, int earlier) {
    long[] words = records;
    int length = to - from;
    int head = Math.min(length, SHORT);
    // Up to 16 bytes take no branch.
    long first = Bytes.word(line, from) & MASKS[head + Long.BYTES];
    long second = Bytes.word(line, from + Math.min(length, Long.BYTES)) & MASKS[head];
    int at = starts[names];
    words[at] = length;
    words[at + 1] = first;
    words[at + 2] = second;
    long hash = hash(first, second);
    for (int next = from + SHORT, i = at + 3; next < to; next += Long.BYTES, i++) {
      words[i] = word(line, next, to);
      hash = hash(hash, words[i]);
    }
    if (earlier >= 0
        && hashes[earlier] == hash
        && PackedStrings.same(words, at, words, starts[earlier])) {
      return earlier;
    }
    hashes[names] = hash;
    starts[names + 1] = at + 1 + Bytes.words(length);
    return names++;
  }

  private static long hash(long first, long second) {
    return Hashing.mix(first + second * 0x9E3779B97F4A7C15L);
  }

  /** The first 8 bytes of {@code [from, to)}, padded with zeros. */
  private static long word(byte[] line, int from, int to) {
    return Bytes.word(line, from) & MASKS[Long.BYTES + Math.min(to - from, Long.BYTES)];
  }
}
