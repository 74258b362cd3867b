package pclust.core.graph;

import pclust.core.store.Tape;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/** Holds the edges that one rank has parsed, as pairs of rank-local name numbers. */
final class EdgeCollector implements EdgeSink {
  private static final int LINES_PER_CHECK = 1 << 15;
  private static final int RECENT_BITS = 10;

  private final StringTable table = new StringTable();
  private final Tape edges;
  private int lightest = Integer.MAX_VALUE;

  // Some recent edges, so that the several hits of one pair do not pile up.
  private final long[] recentPairs = new long[1 << RECENT_BITS];
  private final int[] recentWeights = new int[1 << RECENT_BITS];

  /** The edges that came one at a time. */
  private final EdgeBatch waiting = new EdgeBatch();

  private final int[] numbers = new int[2 * EdgeBatch.EDGES];
  private final int[] lines = new int[3 * EdgeBatch.EDGES];
  private final MemoryCheck memory;
  private int unchecked;

  EdgeCollector(MemoryCheck memory) {
    this.memory = memory;
    edges = new Tape(memory.pages());
  }

  @Override
  public void vertex(byte[] text, int from, int to) {
    edge(text, from, to, from, to, 0);
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    waiting.add(text, from, to, otherFrom, otherTo, weight);
    if (waiting.size() == EdgeBatch.EDGES) {
      edges(waiting);
      waiting.clear();
    }
  }

  @Override
  public void edges(EdgeBatch batch) {
    store(batch);
    unchecked += batch.size();
    if (unchecked >= LINES_PER_CHECK) {
      unchecked = 0;
      memory.whileReading(edges.size() / 3, table.strings());
    }
  }

  /** Ends the collecting. Returns two numbers of {@link #names} and a packed weight an edge. */
  Tape finish() {
    store(waiting);
    waiting.clear();
    table.strings().reverseWords();
    return edges;
  }

  /** After {@link #finish}, the distinct names. */
  PackedStrings names() {
    return table.strings();
  }

  /** The least packed weight of the edges. */
  int lightest() {
    return lightest;
  }

  private void store(EdgeBatch batch) {
    batch.intern(table, numbers);
    edges.add(lines, number(batch));
  }

  /** Writes the batch's edges into {@link #lines}, and returns the ints that they take. */
  private int number(EdgeBatch batch) {
    int[] out = lines;
    int filled = 0;
    int least = lightest;
    for (int i = 0, count = batch.size(); i < count; i++) {
      int a = numbers[batch.name(i, 0)];
      int b = numbers[batch.name(i, 1)];
      double given = batch.weight(i);
      int weight = Weights.pack(given);
      long pair = (long) a << 32 | b;
      int recent = (int) ((pair * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
      if (a != b && given > 0 && (recentPairs[recent] != pair || recentWeights[recent] < weight)) {
        recentPairs[recent] = pair;
        recentWeights[recent] = weight;
        least = Math.min(least, weight);
        out[filled] = a;
        out[filled + 1] = b;
        out[filled + 2] = weight;
        filled += 3;
      }
    }
    lightest = least;
    return filled;
  }
}
