package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import pclust.core.util.Bytes;

/** Cuts a stream into blocks of whole lines, or of whole records. */
final class BlockReader {
  private static final int BLOCK_BYTES = 1 << 18;

  private final InputStream in;
  private final Layout layout;
  private long unread;
  private byte[] buffer;
  private int filled;
  private int length;

  /** Reads at most {@code limit} bytes of the stream. */
  BlockReader(InputStream in, long limit, Layout layout) {
    this.layout = layout;
    this.in = in;
    unread = limit;
    buffer = new byte[(int) Math.min(BLOCK_BYTES - 1, limit) + 1 + Bytes.SLACK];
  }

  /** The current block is the first {@link #length} bytes, with slack after them. */
  byte[] text() {
    return buffer;
  }

  int length() {
    return length;
  }

  /** Moves to the next block; false at the end. */
  boolean next() throws IOException {
    System.arraycopy(buffer, length, buffer, 0, filled - length);
    filled -= length;
    while (true) {
      int room = buffer.length - Bytes.SLACK - filled;
      int read = in.readNBytes(buffer, filled, (int) Math.min(room, unread));
      filled += read;
      unread -= read;
      length = read < room ? filled : lastLineEnd();
      if (length > 0 || read < room) {
        return length > 0;
      }
      if (filled > Lines.MAX_BYTES) {
        throw Lines.tooLong();
      }
      buffer = Arrays.copyOf(buffer, Math.min(2 * filled, Lines.MAX_BYTES + 3) + Bytes.SLACK);
    }
  }

  private int lastLineEnd() {
    for (int at = filled - 1; at >= 0; at--) {
      // A final CR may be half of a CRLF.
      if (buffer[at] == '\n' || (buffer[at] == '\r' && at < filled - 1)) {
        int next = at + 1;
        while (layout == Layout.MCL && at > 0 && buffer[at] >= 0 && buffer[at] <= ' ') {
          at--;
        }
        if (layout.cutsBetween(buffer[at], next < filled ? buffer[next] : -1)) {
          return next;
        }
      }
    }
    return 0;
  }
}
