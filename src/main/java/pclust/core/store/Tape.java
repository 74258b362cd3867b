package pclust.core.store;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pclust.core.store.Pages.Page;

/**
 * A sequence of ints that grows at its end, and is kept in {@link Pages}. Its readers cannot tell
 * memory from disk, but on disk it is fast only if they go forwards.
 *
 * <p>A tape holds either records of one size, from two ints to four, or runs of any length.
 */
public final class Tape {
  private final Pages store;
  private final List<Page> pages = new ArrayList<>();
  private int released;

  /** What follows the last full page. */
  private int[] open = IntArrays.EMPTY_ARRAY;

  private int filled;

  /** Takes the whole records in {@code values[0, count)}, which is valid during the call only. */
  @FunctionalInterface
  public interface Reader {
    void read(int[] values, int count);
  }

  /** Shows a stretch of a tape: in place if it lies on one page in memory, and else as a copy. */
  public final class Window {
    private int[] values = IntArrays.EMPTY_ARRAY;
    private int[] copy = IntArrays.EMPTY_ARRAY;

    // The positions on the tape that the values hold, and the one that index 0 would have.
    private long start;
    private long end;
    private long origin;

    /** Returns where {@code count} ints from a position now start in {@link #values}. */
    public int show(long position, int count) {
      if (position < start || position + count > end) {
        move(position, count);
      }
      return (int) (position - origin);
    }

    /** Not to be changed, and valid until the next call of {@link #show}. */
    public int[] values() {
      return values;
    }

    private void move(long position, int count) {
      int page = (int) (position / Pages.INTS);
      start = (long) page * Pages.INTS;
      end = start + Pages.INTS;
      int[] slab = page < pages.size() ? pages.get(page).slab : null;
      if (slab != null && position + count <= end) {
        values = slab;
        origin = start - pages.get(page).at;
      } else {
        copy = IntArrays.grow(copy, count, 0);
        read(position, copy, 0, count);
        values = copy;
        start = position;
        end = position + count;
        origin = position;
      }
    }
  }

  public Tape(Pages store) {
    this.store = store;
  }

  /** The long whose halves are {@code values[at]} and the next. */
  public static long joined(int[] values, int at) {
    return (long) values[at] << 32 | Integer.toUnsignedLong(values[at + 1]);
  }

  /** How many ints were added. */
  public long size() {
    return (long) pages.size() * Pages.INTS + filled;
  }

  public void add(int a, int b) {
    int at = reserve(2);
    open[at] = a;
    open[at + 1] = b;
  }

  public void add(int a, int b, int c) {
    int at = reserve(3);
    open[at] = a;
    open[at + 1] = b;
    open[at + 2] = c;
  }

  public void add(int a, int b, int c, int d) {
    int at = reserve(4);
    open[at] = a;
    open[at + 1] = b;
    open[at + 2] = c;
    open[at + 3] = d;
  }

  /** Adds the first {@code count} values. */
  public void add(int[] values, int count) {
    for (int done = 0; done < count; ) {
      reserve(0);
      int part = Math.min(count - done, open.length - filled);
      System.arraycopy(values, done, open, filled, part);
      filled += part;
      done += part;
    }
  }

  /** Copies {@code count} ints, from a position on the tape, into {@code out} at {@code at}. */
  public void read(long position, int[] out, int at, int count) {
    int page = (int) (position / Pages.INTS);
    int from = (int) (position % Pages.INTS);
    for (int end = at + count; at < end; page++, from = 0) {
      int part = Math.min(end - at, Pages.INTS - from);
      if (page < pages.size()) {
        store.read(pages.get(page), from, out, at, part);
      } else {
        System.arraycopy(open, from, out, at, part);
      }
      at += part;
    }
  }

  /** Returns the whole tape as an array, and clears it. */
  public int[] take() {
    int[] values = new int[Math.toIntExact(size())];
    read(0, values, 0, values.length);
    clear();
    return values;
  }

  public void forEach(Reader reader) {
    scan(reader, false);
  }

  /** As {@link #forEach}, freeing each page as it is read. That leaves the tape empty. */
  public void drain(Reader reader) {
    scan(reader, true);
    clear();
  }

  /** Frees the whole pages before a position. */
  public void releaseBefore(long position) {
    for (; (released + 1L) * Pages.INTS <= position && released < pages.size(); released++) {
      store.free(pages.get(released));
    }
  }

  public void clear() {
    releaseBefore(size());
    pages.clear();
    released = 0;
    open = IntArrays.EMPTY_ARRAY;
    filled = 0;
  }

  private void scan(Reader reader, boolean release) {
    int[] values = new int[pages.isEmpty() ? 0 : Pages.INTS];
    for (int page = 0; page < pages.size(); page++) {
      store.read(pages.get(page), 0, values, 0, Pages.INTS);
      releaseBefore(release ? (page + 1L) * Pages.INTS : 0);
      reader.read(values, Pages.INTS);
    }
    reader.read(open, filled);
  }

  private int reserve(int ints) {
    if (filled == open.length) {
      makeRoom();
    }
    filled += ints;
    return filled - ints;
  }

  /** The open page starts small, since a rank may have many short tapes. */
  private void makeRoom() {
    if (filled < Pages.INTS) {
      open = Arrays.copyOf(open, filled == 0 ? Pages.INTS / 64 : 8 * filled);
    } else {
      pages.add(store.write(open));
      filled = 0;
    }
  }
}
