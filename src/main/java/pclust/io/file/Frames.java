package pclust.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Finds, from their headers alone, the stretches of a file that decompress by themselves: BGZF's
 * blocks (section 4.1 of the SAM specification) and zstd's frames (RFC 8878).
 */
public final class Frames implements Closeable {
  /** In place of a position: there is no such frame. */
  public static final long NONE = -1;

  public static final int MAX_BGZF_BYTES = 1 << 16;

  /** BGZF that was cut between two blocks is valid gzip, but lacks the empty block at its end. */
  static final String NO_BGZF_END =
      "it lacks the mark with which bgzip ends a file, so it is truncated; if you know it to be"
          + " whole, unpack it with gzip -d";

  /** A BGZF block's header, which is longer than any other that is read here. */
  private static final int HEADER_BYTES = 18;

  private static final long ZSTD_MAGIC = 0xFD2FB528L;
  private static final long ZSTD_SKIPPABLE_MAGIC = 0x184D2A50L;
  private static final int MAX_ZSTD_BLOCK_BYTES = 1 << 17;
  private static final int SCANNED_BYTES = 1 << 16;

  private final Source source;
  private final boolean bgzf;
  private final StoredBytes bytes;
  private final byte[] header = new byte[HEADER_BYTES];

  public Frames(Source source) {
    this.source = source;
    bgzf = source.kind() == Source.Kind.BGZF;
    bytes = source.open(0, source.size());
  }

  /** Whether a gzip header is here whose only option is an extra field that starts with BC. */
  static boolean isBgzf(byte[] text, int at) {
    return at + HEADER_BYTES <= text.length
        && number(text, at, 4) == 0x04088B1F
        && number(text, at + 12, 4) == 0x00024342;
  }

  /** Refuses a file whose last block has text, without reading it all. */
  static void requireBgzfEnd(Source source) throws IOException {
    try (InputStream in = source.open(Math.max(0, source.size() - MAX_BGZF_BYTES), source.size())) {
      byte[] tail = in.readAllBytes();
      for (int at = 0; at < tail.length; at++) {
        // A gzip member ends with the length of its text.
        if (isBgzf(tail, at)
            && at + bgzfBytes(tail, at) == tail.length
            && number(tail, tail.length - Integer.BYTES, Integer.BYTES) > 0) {
          throw new IOException(NO_BGZF_END);
        }
      }
    }
  }

  /** The size of the BGZF block whose header is here. */
  private static long bgzfBytes(byte[] text, int at) {
    return number(text, at + 16, 2) + 1;
  }

  /** Where the frame that starts here ends, or {@link #NONE} if none does up to the limit. */
  public long end(long start, long limit) throws IOException {
    long end = NONE;
    if (startsFrame(start)) {
      end = bgzf ? start + bgzfBytes(header, 0) : zstdEnd(start, limit);
    }
    return end <= Math.min(limit, source.size()) ? end : NONE;
  }

  /**
   * The first position in {@code [from, to)} with what looks like a frame that ends up to the limit
   * and is followed by another, or by nothing. It may yet lie within a real frame.
   */
  public long find(long from, long to, long limit) throws IOException {
    byte[] window = new byte[SCANNED_BYTES + HEADER_BYTES];
    for (long start = from; start < to; start += SCANNED_BYTES) {
      read(start, window);
      for (int at = 0; at < Math.min(SCANNED_BYTES, to - start); at++) {
        long end = hasMagic(window, at) ? end(start + at, limit) : NONE;
        if (end == source.size() || (end != NONE && startsFrame(end))) {
          return start + at;
        }
      }
    }
    return NONE;
  }

  /** Where the first frames end that together hold this many bytes of text. */
  public long past(int textBytes) throws IOException {
    long position = 0;
    for (int left = textBytes; left > 0; ) {
      long end = end(position, source.size());
      if (end == NONE) {
        throw new IOException("it changed while it was read");
      }
      try (InputStream text = source.unpack(source.open(position, end))) {
        left -= text.readNBytes(left).length;
      }
      position = end;
    }
    return position;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  /** Leaves the header in its buffer. */
  private boolean startsFrame(long position) throws IOException {
    return hasMagic(read(position, header), 0);
  }

  private boolean hasMagic(byte[] text, int at) {
    if (bgzf) {
      return text[at] == 0x1F && isBgzf(text, at);
    }
    return (text[at + 1] == (byte) 0xB5 && number(text, at, 4) == ZSTD_MAGIC)
        || (text[at + 1] == 0x2A && (number(text, at, 4) & ~0xF) == ZSTD_SKIPPABLE_MAGIC);
  }

  /** A frame does not tell its length, but each of its blocks does. */
  private long zstdEnd(long start, long limit) throws IOException {
    if (number(header, 0, 4) != ZSTD_MAGIC) {
      return start + 8 + number(header, 4, 4);
    }
    int flags = header[4] & 0xFF;
    boolean singleSegment = (flags & 0x20) != 0;
    int windowBytes = singleSegment ? 0 : 1;
    int dictionaryBytes = (1 << (flags & 3)) >> 1;
    int sizeBytes = flags >> 6 == 0 ? 1 - windowBytes : 1 << (flags >> 6);
    int checksumBytes = flags & 4;
    long position = start + 5 + windowBytes + dictionaryBytes + sizeBytes;
    while (position < Math.min(limit, source.size())) {
      long block = number(read(position, header), 0, 3);
      long type = block >> 1 & 3;
      if (type == 3 || block >> 3 > MAX_ZSTD_BLOCK_BYTES) {
        break;
      }
      // A block of type 1 is one byte, to be repeated.
      position += 3 + (type == 1 ? 1 : block >> 3);
      if ((block & 1) != 0) {
        return position + checksumBytes;
      }
    }
    return NONE;
  }

  /** Fills the buffer, with zeros beyond the file's end. */
  private byte[] read(long position, byte[] into) throws IOException {
    Arrays.fill(into, bytes.seek(position).readNBytes(into, 0, into.length), into.length, (byte) 0);
    return into;
  }

  /** The lowest byte comes first. */
  private static long number(byte[] text, int at, int length) {
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value << 8 | (text[at + i] & 0xFF);
    }
    return value;
  }
}
