package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import pclust.core.store.Pages;
import pclust.core.store.Tape;

/** Rows of ints, laid end to end on a tape. */
public final class Rows {
  private final Tape tape;

  /** Where each row starts on the tape, and where the last one ends. */
  private final long[] starts;

  private int count;

  /** Reads one row at a time, mostly without copying it. */
  public final class Cursor {
    private final Tape.Window window = tape.new Window();

    /** Moves to a row, and returns where it starts in {@link #values}. */
    public int seek(int row) {
      return window.show(starts[row], length(row));
    }

    /** Not to be changed, and valid until the next call of {@link #seek}. */
    public int[] values() {
      return window.values();
    }
  }

  /** Has room for this many rows. If none is added, all are empty. */
  public Rows(Pages pages, int rows) {
    tape = new Tape(pages);
    starts = new long[rows + 1];
  }

  /** Adds the next row, as a copy of the first {@code length} values. */
  public void add(int[] values, int length) {
    tape.add(values, length);
    starts[++count] = tape.size();
  }

  public int length(int row) {
    return (int) (starts[row + 1] - starts[row]);
  }

  /** The length of all rows together. */
  long total() {
    return starts[count];
  }

  public Cursor cursor() {
    return new Cursor();
  }

  /** A copy of a row. */
  public int[] get(int row) {
    return read(row, new int[length(row)]);
  }

  /**
   * Copies a row to the start of the buffer, or of a new array if the buffer is too short, and
   * returns that.
   */
  public int[] read(int row, int[] buffer) {
    int[] out = IntArrays.grow(buffer, length(row), 0);
    tape.read(starts[row], out, 0, length(row));
    return out;
  }

  void releaseBefore(int row) {
    tape.releaseBefore(starts[row]);
  }

  /** Frees all rows. */
  public void release() {
    tape.clear();
  }
}
