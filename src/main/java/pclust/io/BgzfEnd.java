package pclust.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Passes on the bytes of a gzip stream, and fails at their end if that is a BGZF block of text.
 * BGZF that was cut between two blocks is valid gzip; only the empty block that ends every whole
 * file is missing (section 4.1.2 of the SAM specification).
 */
final class BgzfEnd extends BulkStream {
  private final InputStream in;

  /** The stream's latest bytes, among them any last block. */
  private final byte[] tail = new byte[4 * Frames.MAX_BGZF_BYTES];

  private int filled;

  BgzfEnd(InputStream in) {
    this.in = in;
  }

  /** Checks a file without reading it all. */
  static void require(Source source) throws IOException {
    long from = Math.max(0, source.size() - Frames.MAX_BGZF_BYTES);
    try (InputStream end = new BgzfEnd(source.open(from, source.size()))) {
      end.readAllBytes();
    }
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count = in.read(into, at, Math.min(length, Frames.MAX_BGZF_BYTES));
    if (count < 0) {
      requireMark();
      return count;
    }
    if (filled + count > tail.length) {
      System.arraycopy(tail, filled - Frames.MAX_BGZF_BYTES, tail, 0, Frames.MAX_BGZF_BYTES);
      filled = Frames.MAX_BGZF_BYTES;
    }
    System.arraycopy(into, at, tail, filled, count);
    filled += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void requireMark() throws IOException {
    for (int at = Math.max(0, filled - Frames.MAX_BGZF_BYTES); at < filled; at++) {
      // A gzip member ends with the length of its text.
      if (Frames.isBgzf(tail, at)
          && at + Frames.bgzfBytes(tail, at) == filled
          && Frames.number(tail, filled - Integer.BYTES, Integer.BYTES) > 0) {
        throw new IOException(
            "it lacks the mark with which bgzip ends a file, so it is truncated; if you know it to"
                + " be whole, unpack it with gzip -d");
      }
    }
  }
}
