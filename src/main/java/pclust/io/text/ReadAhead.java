package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Bytes;

/** Reads and decompresses a stream on a thread of its own, while the ranks parse. */
final class ReadAhead implements AutoCloseable {
  private static final int QUEUED_BLOCKS = 32;

  private final BlockingQueue<Block> queue = new ArrayBlockingQueue<>(QUEUED_BLOCKS);
  private final Thread thread;

  /** Whole lines as {@link Bytes#pack} packs them, or else the stream's end and its failure. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(
      long linesBefore,
      long countedBefore,
      long @Nullable [] packed,
      @Nullable Throwable failure) {}

  /** Takes over the stream, and closes it. */
  ReadAhead(InputStream in, Layout layout) {
    thread = new Thread(() -> fill(in, layout), "read-ahead");
    thread.setDaemon(true);
    thread.start();
  }

  Block take() {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void fill(InputStream in, Layout layout) {
    long lines = 0;
    long counted = 0;
    Throwable failure = null;
    try {
      try (in) {
        BlockReader blocks = new BlockReader(in, Long.MAX_VALUE, layout);
        while (blocks.next()) {
          queue.put(new Block(lines, counted, Bytes.pack(blocks.text(), 0, blocks.length()), null));
          lines += Lines.count(blocks.text(), blocks.length());
          if (layout == Layout.NUMBERED) {
            counted += Lines.countNumbered(blocks.text(), blocks.length());
          }
        }
      } catch (IOException | RuntimeException | Error e) {
        failure = e;
      }
      queue.put(new Block(lines, counted, null, failure));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
