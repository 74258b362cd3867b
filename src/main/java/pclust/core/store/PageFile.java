package pclust.core.store;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import pclust.core.util.InputException;

/**
 * Pages in a temporary file that only its owner can read. On Unix the file loses its name as it is
 * opened, so the system takes its space back however the process ends.
 */
final class PageFile {
  /** The number of recently read pages that are cached. */
  static final int CACHED = 64;

  private final Path folder;
  private final FileChannel channel;
  private final ByteBuffer bytes =
      ByteBuffer.allocateDirect(Pages.BYTES).order(ByteOrder.nativeOrder());
  private final IntBuffer ints = bytes.asIntBuffer();
  private final Int2ObjectLinkedOpenHashMap<int[]> cache = new Int2ObjectLinkedOpenHashMap<>();

  /** The places that hold a page. The first free one is used next, so a tape runs forwards. */
  private final BitSet used = new BitSet();

  private int usedBelow;

  PageFile(Path folder) {
    this.folder = folder;
    try {
      Path file = Files.createTempFile(folder, "pclust-", ".edges");
      channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the page at {@code values[from]}, and returns its place. */
  int write(int[] values, int from) {
    int place = used.nextClearBit(usedBelow);
    used.set(place);
    usedBelow = place + 1;
    ints.put(0, values, from, Pages.INTS);
    try {
      for (bytes.clear(); bytes.hasRemaining(); ) {
        channel.write(bytes, (long) place * Pages.BYTES + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return place;
  }

  /** The page at a place, in an array that a later call may reuse. */
  int[] read(int place) {
    int[] page = cache.getAndMoveToLast(place);
    if (page == null) {
      page = cache.size() < CACHED ? new int[Pages.INTS] : cache.removeFirst();
      load(place);
      ints.get(0, page);
      cache.put(place, page);
    }
    return page;
  }

  void free(int place) {
    used.clear(place);
    usedBelow = Math.min(usedBelow, place);
    cache.remove(place);
  }

  /** The most bytes that the file has held. */
  long size() {
    try {
      return channel.size();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void load(int place) {
    try {
      for (bytes.clear(); bytes.hasRemaining(); ) {
        if (channel.read(bytes, (long) place * Pages.BYTES + bytes.position()) < 0) {
          throw new EOFException("a temporary file was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        ("cannot keep the edges in " + folder + ": " + InputException.reason(cause))
            + "; name another folder with --tmp-dir, or give more --memory",
        cause);
  }
}
