package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.store.Tape;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/**
 * Holds the edges that one rank has parsed, as pairs of rank-local name numbers.
 *
 * <p>Names are looked up in batches, so that their cache misses overlap.
 */
final class EdgeCollector implements EdgeSink {
  private static final int BATCH_LINES = 128;
  private static final int BATCH_NAMES = 2 * BATCH_LINES;
  private static final int BATCHES_PER_CHECK = 256;
  private static final int RECENT_BITS = 10;

  private final StringTable table = new StringTable();
  private final Tape edges;

  private final Mentions mentions = new Mentions();

  // Some recent edges, so that the several hits of one pair do not pile up.
  private final long[] recentPairs = new long[1 << RECENT_BITS];
  private final int[] recentWeights = new int[1 << RECENT_BITS];

  // The names that wait to be looked up.
  private long[] records = new long[4 * BATCH_NAMES];
  private final int[] starts = new int[BATCH_NAMES + 1];
  private final int[] hashes = new int[BATCH_NAMES];
  private final int[] numbers = new int[BATCH_NAMES];
  private int names;

  /**
   * For each waiting line, the queue positions of its two names, and its packed weight or 0 for no
   * edge.
   */
  private final int[] lines = new int[3 * BATCH_LINES];

  private int waiting;

  private final MemoryCheck memory;
  private int batches;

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
    // An aligner lists the hits of a query together.
    encode(text, from, to);
    lines[waiting] = waiting > 0 && repeats(lines[waiting - 3]) ? lines[waiting - 3] : queue();
    encode(text, otherFrom, otherTo);
    lines[waiting + 1] = queue();
    lines[waiting + 2] = weight > 0 ? Weights.pack(weight) : 0;
    waiting += 3;
    if (waiting == lines.length) {
      flush();
      if (++batches % BATCHES_PER_CHECK == 0) {
        memory.whileReading(edges.size() / 3, table.strings());
      }
    }
  }

  /** The distinct names so far. */
  PackedStrings names() {
    flush();
    return table.strings();
  }

  /** The edges so far: two numbers of {@link #names} and a packed weight each. */
  Tape edges() {
    flush();
    return edges;
  }

  Mentions mentions() {
    flush();
    return mentions;
  }

  /** Encodes a name after the queued ones, without queueing it yet. */
  private void encode(byte[] text, int from, int to) {
    int end = starts[names] + PackedStrings.recordWords(to - from);
    if (end > records.length) {
      records = LongArrays.grow(records, end);
    }
    PackedStrings.encode(text, from, to, records, starts[names]);
    starts[names + 1] = end;
  }

  /** Whether the name last encoded equals this queued name. */
  private boolean repeats(int name) {
    return PackedStrings.same(records, starts[name], records, starts[names]);
  }

  /** Queues the name last encoded, and returns its position in the queue. */
  private int queue() {
    hashes[names] = (int) PackedStrings.hash(records, starts[names]);
    return names++;
  }

  private void flush() {
    table.intern(records, starts, hashes, names, numbers);
    mentions.makeRoom(table.strings().size());
    for (int at = 0; at < waiting; at += 3) {
      int a = numbers[lines[at]];
      int b = numbers[lines[at + 1]];
      if (a != b && lines[at + 2] != 0) {
        add(a, b, lines[at + 2]);
      }
    }
    names = 0;
    waiting = 0;
  }

  private void add(int a, int b, int weight) {
    long pair = (long) a << 32 | b;
    int recent = (int) ((pair * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
    if (recentPairs[recent] != pair || recentWeights[recent] < weight) {
      recentPairs[recent] = pair;
      recentWeights[recent] = weight;
      edges.add(a, b, weight);
      mentions.add(a, b, weight);
    }
  }
}
