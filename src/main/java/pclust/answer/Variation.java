package pclust.answer;

import java.util.BitSet;
import java.util.function.IntFunction;
import pclust.core.util.Hashing;

/** Where the rows of an alignment differ. Gaps and unknown letters differ from nothing. */
final class Variation {
  /** Up to this share of differences, hardly any change hides another. */
  private static final double CLOSE = 0.05;

  private static final double FEWEST_COLUMNS = 10_000;

  private final BitSet varies = new BitSet();
  private final char[] first;

  /** The greatest share of its letters in which a row differs from the columns' first ones. */
  private double divergence;

  Variation(int count, IntFunction<String> rows, boolean isDna) {
    first = new char[rows.apply(0).length()];
    for (int i = 0; i < count; i++) {
      add(rows.apply(i), isDna ? 'N' : 'X');
    }
  }

  int columns() {
    return first.length;
  }

  boolean isClose() {
    return divergence <= CLOSE;
  }

  /**
   * All columns that vary, and so many of the others that the rows stay close. Distances in them
   * are then those in all columns, times a factor. Rows that are not close keep every column.
   */
  BitSet sample() {
    double share = Math.max(divergence / CLOSE, FEWEST_COLUMNS / first.length);
    BitSet kept = (BitSet) varies.clone();
    for (int at = 0; at < first.length; at++) {
      if (Hashing.bucket(Hashing.draw(0, at), first.length) < share * first.length) {
        kept.set(at);
      }
    }
    return kept;
  }

  private void add(String row, char unknown) {
    int known = 0;
    int different = 0;
    for (int at = 0; at < first.length; at++) {
      char letter = row.charAt(at);
      if (letter != '-' && letter != unknown) {
        known++;
        first[at] = first[at] == 0 ? letter : first[at];
        if (letter != first[at]) {
          different++;
          varies.set(at);
        }
      }
    }
    divergence = Math.max(divergence, (double) different / Math.max(1, known));
  }
}
