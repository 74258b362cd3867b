package pclust.genome.protein;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import pclust.core.util.PackedStrings;

/** A string for each of a list's positions, which takes no room while all so far are empty. */
public final class OptionalStrings {
  private static final long[] EMPTY = {0};

  private final PackedStrings strings = new PackedStrings();

  /** Sets a position after all that were set, to the record at {@code record[at]}. */
  public void set(int position, long[] record, int at) {
    if ((int) record[at] > 0) {
      while (strings.size() < position) {
        strings.add(EMPTY, 0);
      }
      strings.add(record, at);
    }
  }

  public boolean has(int position) {
    return position < strings.size() && strings.length(position) > 0;
  }

  /** Those up to the last that is not empty. */
  public PackedStrings strings() {
    return strings;
  }

  public void appendRecord(LongArrayList out, int position) {
    if (has(position)) {
      strings.appendRecord(out, position);
    } else {
      out.add(0);
    }
  }

  OptionalStrings select(int[] positions) {
    OptionalStrings selected = new OptionalStrings();
    for (int i = 0; i < positions.length && positions[i] < strings.size(); i++) {
      selected.set(i, strings.words(), strings.start(positions[i]));
    }
    return selected;
  }
}
