package pclust.core.graph;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.store.Tape;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * An order of the vertices in which neighbours are close together, whatever the order of the input.
 *
 * <p>Each vertex draws a shingle of one neighbour by weighted min-hashing, and then draws likewise
 * among its neighbours' shingles. Most members of a family end with the same draw. The vertices are
 * ordered by the second draw, and then by the first.
 *
 * <p>The best of several ranks' draws is the draw of the whole list, and a repeated edge changes
 * nothing. So two passes over the lines as they were read find the order, before any list exists.
 */
final class ShingleOrder {
  /** A draw is the sum of a vertex's luck and its edge's weight, as logarithms in half bits. */
  private static final int WEIGHT_SHIFT = 19;

  private static final int LUCK_SHIFT = 22;

  /** Heavier edges count the same. With this limit, a score fits in 9 bits. */
  private static final int MAX_WEIGHT = 200;

  private static final int MAX_TAG_BITS = 22;

  private final Tape lines;
  private final long[] hashes;
  private final Questions keepers;
  private final PackedStrings kept;

  /** A draw has its score above this many bits of the drawn vertex's hash. */
  private final int tagBits;

  private final int lightest;

  /** For each name met here, side by side: what it offers, its best draw, and its lines. */
  private final int[] draws;

  /** Collective. */
  ShingleOrder(Communicator comm, GraphBuilder.Read read) {
    lines = read.lines();
    hashes = read.hashes();
    keepers = read.range().keepers();
    kept = read.range().names();
    lightest = (int) comm.min(read.lightest());
    long vertices = read.range().partition().vertices();
    tagBits = Math.max(12, Math.min(MAX_TAG_BITS, 62 - Long.numberOfLeadingZeros(vertices)));
    draws = new int[Math.multiplyExact(3, hashes.length)];
  }

  /** Collective. A sort key for each vertex that this rank keeps. */
  long[] keys() {
    long[] offers = new long[hashes.length];
    Arrays.setAll(offers, name -> luck(hashes[name]));
    long[] first = draw(offers, 1);
    long[] keys = draw(keepers.pull(first), 0);
    for (int v = 0; v < keys.length; v++) {
      keys[v] = tag(keys[v]) << 34 | tag(first[v]) >>> 14 << 18 | kept.hash(v) >>> 46;
    }
    return keys;
  }

  /** Collective. After {@link #keys}, the arcs of each kept vertex, with repeats. */
  long[] arcs() {
    long[] arcs = new long[kept.size()];
    long[] mentions = new long[hashes.length];
    Arrays.setAll(mentions, name -> Integer.toUnsignedLong(draws[3 * name + 2]));
    keepers.push(mentions, arcs, Reduction.SUM);
    return arcs;
  }

  private long luck(long hash) {
    int bits = Float.floatToRawIntBits(0x1p32f / (float) (1 + (hash >>> 32)));
    return (long) ((bits - Float.floatToRawIntBits(1)) >>> LUCK_SHIFT) << tagBits
        | (hash & ((1L << tagBits) - 1));
  }

  /** 30 even bits that stand for the vertex that was drawn. */
  private long tag(long draw) {
    return Hashing.mix(1 + (draw & ((1L << tagBits) - 1))) >>> 34;
  }

  private long[] draw(long[] offers, int counted) {
    for (int name = 0; name < offers.length; name++) {
      draws[3 * name] = (int) offers[name];
      draws[3 * name + 1] = (int) offers[name];
    }
    lines.forEach((page, count) -> draw(page, count, counted));
    for (int name = 0; name < offers.length; name++) {
      offers[name] = draws[3 * name + 1];
    }
    long[] best = new long[kept.size()];
    keepers.push(offers, best, Reduction.MAX);
    return best;
  }

  private void draw(int[] page, int count, int counted) {
    int[] all = draws;
    for (int at = 0; at < count; at += 3) {
      int a = 3 * page[at];
      int b = 3 * page[at + 1];
      int weight = Math.min(MAX_WEIGHT, (page[at + 2] - lightest) >>> WEIGHT_SHIFT);
      int gain = weight << tagBits;
      all[a + 1] = Math.max(all[a + 1], all[b] + gain);
      all[b + 1] = Math.max(all[b + 1], all[a] + gain);
      all[a + 2] += counted;
      all[b + 2] += counted;
    }
  }
}
