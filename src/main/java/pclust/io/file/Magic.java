package pclust.io.file;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.util.Arrays;

/** The first few bytes of a stream, which tell its compression or a binary format. */
final class Magic {
  /** As far as the mark of a tar archive. */
  static final int BYTES = 265;

  /** In a pattern, any byte. */
  static final int ANY = -1;

  private final byte[] bytes;

  /** Reads the bytes and puts them back. */
  Magic(PushbackInputStream in) throws IOException {
    bytes = in.readNBytes(BYTES);
    in.unread(bytes);
  }

  boolean has(int offset, byte[] mark) {
    int end = offset + mark.length;
    return end <= bytes.length && Arrays.equals(bytes, offset, end, mark, 0, mark.length);
  }

  boolean is(int... pattern) {
    for (int i = 0; i < pattern.length; i++) {
      if (i == bytes.length || (pattern[i] != ANY && bytes[i] != (byte) pattern[i])) {
        return false;
      }
    }
    return true;
  }
}
