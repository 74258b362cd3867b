package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.util.Bytes;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/**
 * Some edges whose names are ready to be looked up together, so that their cache misses overlap. A
 * first name that repeats from the edge before, as an aligner's query does, is there once.
 */
public final class EdgeBatch {
  /** The most edges in a batch. */
  public static final int EDGES = 256;

  private byte[] text = new byte[0];
  private final int[] bounds = new int[4 * EDGES];
  private final double[] weights = new double[EDGES];
  private int size;

  // The names, as records of PackedStrings, and which of them each edge has for its two ends.
  private long[] records = new long[8 * EDGES];
  private final int[] starts = new int[2 * EDGES + 1];
  private final long[] hashes = new long[2 * EDGES];
  private final int[] ends = new int[2 * EDGES];
  private int names;

  /** The hash that a batch gives a name. */
  public static long hash(byte[] text, int from, int to) {
    int split = Math.min(from + Long.BYTES, to);
    long hash = hash(word(text, from, split), word(text, split, to));
    for (int at = from + 2 * Long.BYTES; at < to; at += Long.BYTES) {
      hash = hash(hash, word(text, at, to));
    }
    return hash;
  }

  /** Takes what {@link EdgeSink#edge} does. */
  public void add(byte[] line, int from, int to, int otherFrom, int otherTo, double weight) {
    text = line;
    bounds[4 * size] = from;
    bounds[4 * size + 1] = to;
    bounds[4 * size + 2] = otherFrom;
    bounds[4 * size + 3] = otherTo;
    int room = starts[names] + 6 + Bytes.words(to - from) + Bytes.words(otherTo - otherFrom);
    if (room > records.length) {
      records = LongArrays.grow(records, room);
    }
    int first = queue(line, from, to);
    if (size > 0 && repeats(first, ends[2 * size - 2])) {
      first = ends[2 * size - 2];
      names--;
    }
    ends[2 * size] = first;
    ends[2 * size + 1] = queue(line, otherFrom, otherTo);
    weights[size++] = weight;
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

  private boolean repeats(int name, int earlier) {
    return hashes[name] == hashes[earlier]
        && PackedStrings.same(records, starts[name], records, starts[earlier]);
  }

  /** Up to 16 bytes take no branch. */
  private int queue(byte[] line, int from, int to) {
    int at = starts[names];
    int split = Math.min(from + Long.BYTES, to);
    long first = word(line, from, split);
    long second = word(line, split, to);
    records[at] = (long) to - from;
    records[at + 1] = first;
    records[at + 2] = second;
    long hash = hash(first, second);
    for (int next = from + 2 * Long.BYTES, i = at + 3; next < to; next += Long.BYTES, i++) {
      records[i] = word(line, next, to);
      hash = hash(hash, records[i]);
    }
    hashes[names] = hash;
    starts[names + 1] = at + 1 + Bytes.words(to - from);
    return names++;
  }

  private static long hash(long first, long second) {
    return Hashing.mix(first + Long.reverseBytes(second) * 0x9E3779B97F4A7C15L);
  }

  /** The first 8 bytes of {@code [from, to)} as a record has them, padded with zeros. */
  private static long word(byte[] line, int from, int to) {
    int halfBits = 4 * Math.min(Long.BYTES, to - from);
    return Long.reverseBytes(Bytes.word(line, from)) & ~(-1L >>> halfBits >>> halfBits);
  }
}
