package pclust.io.text;

/** Tests on the eight bytes of a word at once. Each sets the high bit of the bytes that pass. */
public final class ByteMasks {
  private static final long ONES = 0x0101010101010101L;
  private static final long LOWS = 0x7F7F7F7F7F7F7F7FL;

  private ByteMasks() {}

  public static long equal(long word, char ascii) {
    return below(word ^ (ascii * ONES), 1);
  }

  public static long below(long word, int ascii) {
    return ~(((word & LOWS) + (0x80 - ascii) * ONES) | word | LOWS);
  }
}
