package pclust.core.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One rank's pages of ints. They stay in memory up to an allowance, and the rest go to a {@link
 * PageFile}. A page never changes, and its room is used again once it is freed.
 *
 * <p>Pages are cut from large slabs, which the garbage collector does not copy.
 */
public final class Pages implements AutoCloseable {
  /**
   * The ints in a page. Records of 2, 3 or 4 ints never straddle two pages, and a page fills whole
   * pages of the operating system.
   */
  static final int INTS = 6144;

  public static final int BYTES = Integer.BYTES * INTS;

  /** The largest slab takes 4 MiB. */
  private static final int MAX_SLAB_PAGES = 170;

  /** Tests lower the allowance through this system property. */
  private long allowance = Long.getLong("pclust.pageBytes", Long.MAX_VALUE);

  private final Deque<List<Page>> slabs = new ArrayDeque<>();
  private final Deque<Page> free = new ArrayDeque<>();
  private int pagesInMemory;
  private final Runnable beforeDisk;
  private @Nullable PageFile file;

  /** A page is at an offset in a slab or, if it has none, at a place in the file. */
  static final class Page {
    int @Nullable [] slab;
    int at;
    private boolean used;
  }

  /**
   * Starts with no pages. {@code beforeDisk} runs once, before the first page is written to disk.
   */
  public Pages(Runnable beforeDisk) {
    this.beforeDisk = beforeDisk;
  }

  /** Lowers the allowance to this many bytes, and moves what is beyond it to disk. */
  public void limit(long bytes) {
    allowance = Math.min(allowance, Math.max(0, bytes));
    while ((long) pagesInMemory * BYTES > allowance) {
      List<Page> last = slabs.removeLast();
      pagesInMemory -= last.size();
      for (Page page : last) {
        if (page.used && page.slab != null) {
          page.at = file().write(page.slab, page.at);
        }
        page.slab = null;
      }
      free.removeIf(page -> page.slab == null);
      // A smaller slab in its place would only be given up at the next call.
      allowance = Math.min(allowance, (long) pagesInMemory * BYTES);
    }
  }

  /** Within this many ints of a few tapes, reading out of order is about as fast as in order. */
  public int window() {
    return file == null ? 1 << 23 : PageFile.CACHED / 3 * INTS;
  }

  /** The most bytes that have been on disk. */
  public long diskBytes() {
    return file == null ? 0 : file.size();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  /** Keeps a copy of a full page. */
  Page write(int[] values) {
    if (free.isEmpty()) {
      addSlab();
    }
    Page page = free.isEmpty() ? new Page() : free.removeFirst();
    page.used = true;
    if (page.slab == null) {
      page.at = file().write(values, 0);
    } else {
      System.arraycopy(values, 0, page.slab, page.at, INTS);
    }
    return page;
  }

  void read(Page page, int from, int[] out, int at, int count) {
    if (page.slab == null) {
      System.arraycopy(file().read(page.at), from, out, at, count);
    } else {
      System.arraycopy(page.slab, page.at + from, out, at, count);
    }
  }

  void free(Page page) {
    page.used = false;
    if (page.slab == null) {
      file().free(page.at);
    } else {
      free.addFirst(page);
    }
  }

  private void addSlab() {
    long room = allowance / BYTES - pagesInMemory;
    int count = (int) Math.min(room, Math.min(pagesInMemory + 1, MAX_SLAB_PAGES));
    if (count > 0) {
      int[] slab = new int[count * INTS];
      List<Page> pages = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        Page page = new Page();
        page.slab = slab;
        page.at = i * INTS;
        pages.add(page);
      }
      slabs.addLast(pages);
      free.addAll(pages);
      pagesInMemory += count;
    }
  }

  private PageFile file() {
    if (file == null) {
      file = new PageFile(TempFolder.path());
      beforeDisk.run();
    }
    return file;
  }
}
