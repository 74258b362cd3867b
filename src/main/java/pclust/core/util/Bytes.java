package pclust.core.util;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads and writes byte arrays one 64-bit word at a time. A word may reach past the content, so an
 * array needs {@link #SLACK} spare bytes at its end.
 */
public final class Bytes {
  public static final int SLACK = 8;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGHS = 0x8080808080808080L;

  private Bytes() {}

  /** The eight bytes from {@code at}, the first in the lowest bits. */
  public static long word(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }

  public static void putWord(byte[] bytes, int at, long word) {
    WORD.set(bytes, at, word);
  }

  /** The number of words that hold this many bytes. */
  public static int words(int bytes) {
    return (bytes + 7) >>> 3;
  }

  /** The first position of {@code a} or {@code b} in {@code [from, to)}, or {@code to}. */
  public static int indexOfEither(byte[] bytes, int from, int to, char a, char b) {
    for (int at = from; at < to; at += 8) {
      long word = word(bytes, at);
      long found = zeroBytes(word ^ (a * ONES)) | zeroBytes(word ^ (b * ONES));
      if (found != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(found) >>> 3));
      }
    }
    return to;
  }

  /** Whether {@code [from, to)} is ASCII without NUL. */
  public static boolean isPlainAscii(byte[] bytes, int from, int to) {
    long flags = 0;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      long word = word(bytes, at);
      flags |= word | (word - ONES);
    }
    for (; at < to; at++) {
      flags |= bytes[at] - 1;
    }
    return (flags & HIGHS) == 0;
  }

  /** Packs bytes as a length and then words, to be sent. Needs no slack. */
  public static long[] pack(byte[] bytes, int from, int to) {
    long[] packed = new long[1 + words(to - from)];
    packed[0] = (long) to - from;
    int whole = (to - from) >>> 3;
    ByteBuffer.wrap(bytes, from, to - from)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(packed, 1, whole);
    for (int at = from + 8 * whole, shift = 0; at < to; at++, shift += 8) {
      packed[1 + whole] |= (bytes[at] & 0xFFL) << shift;
    }
    return packed;
  }

  /** Unpacks what {@link #pack} made into an array with slack; {@code words[at]} is the length. */
  public static byte[] unpack(long[] words, int at) {
    int count = words((int) words[at]);
    byte[] bytes = new byte[8 * count + SLACK];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words, at + 1, count);
    return bytes;
  }

  /**
   * Sets the high bit of each zero byte. Bytes above the lowest zero byte may be flagged wrongly.
   */
  private static long zeroBytes(long word) {
    return (word - ONES) & ~word & HIGHS;
  }
}
