package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Statistics on the names that a rank has read, for {@link RowOrder}. For each name it counts the
 * edges, and keeps an <i>anchor</i>: the first input line among the name's heaviest edges. Weights
 * with the same binary exponent count as equal.
 */
final class Mentions {
  private static final int LINE_BITS = 52;
  private static final long LAST_LINE = (1L << LINE_BITS) - 1;

  /**
   * Two words for each name: its count and its anchor. An anchor has the weight's exponent in its
   * high bits and the inverted line number below, so the maximum is the heaviest and then earliest
   * edge.
   */
  private long[] words = LongArrays.EMPTY_ARRAY;

  private int names;
  private long lines;

  void makeRoom(int count) {
    names = count;
    words = LongArrays.grow(words, 2 * count);
  }

  void add(int a, int b, int weight) {
    long anchor = (long) (weight >>> 20) << LINE_BITS | (LAST_LINE - lines++);
    words[2 * a]++;
    words[2 * a + 1] = Math.max(words[2 * a + 1], anchor);
    words[2 * b]++;
    words[2 * b + 1] = Math.max(words[2 * b + 1], anchor);
  }

  long lines() {
    return lines;
  }

  long[] counts() {
    long[] counts = new long[names];
    Arrays.setAll(counts, name -> words[2 * name]);
    return counts;
  }

  /**
   * The anchors, with line numbers that count from the start of the whole input. {@code before} is
   * the number of lines on lower ranks.
   */
  long[] anchors(long before) {
    long[] anchors = new long[names];
    Arrays.setAll(anchors, name -> Math.max(0, words[2 * name + 1] - before));
    return anchors;
  }

  static long line(long anchor) {
    return LAST_LINE - (anchor & LAST_LINE);
  }
}
