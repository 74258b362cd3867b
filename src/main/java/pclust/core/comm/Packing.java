package pclust.core.comm;

/**
 * Packs a block of records of one size. Each field keeps only the bits that its largest value in
 * the block needs, which for ids and counts is a third of a word or so.
 *
 * <p>A <i>layout</i> holds the widths of the fields, 7 bits each, with the first field lowest.
 */
final class Packing {
  static final int MAX_FIELDS = 4;

  private static final int WIDTH_BITS = 7;
  private static final int WIDTH_MASK = (1 << WIDTH_BITS) - 1;

  static final int LAYOUT_BITS = MAX_FIELDS * WIDTH_BITS;

  /** The layout that leaves each word as it is. */
  static final int PLAIN = Long.SIZE;

  private Packing() {}

  /** The narrowest layout that fits the first {@code count} words of a block. */
  static int layout(long[] block, int count, int fields) {
    int layout = 0;
    for (int field = 0; field < fields; field++) {
      long bits = 1;
      for (int at = field; at < count; at += fields) {
        bits |= block[at];
      }
      layout |= (Long.SIZE - Long.numberOfLeadingZeros(bits)) << (WIDTH_BITS * field);
    }
    return layout;
  }

  /** The length of {@code count} words after packing. */
  static int words(int count, int layout) {
    int fields = 0;
    long bits = 0;
    for (int rest = layout; rest != 0; rest >>>= WIDTH_BITS) {
      fields++;
      bits += rest & WIDTH_MASK;
    }
    return (int) ((count / fields * bits + Long.SIZE - 1) / Long.SIZE);
  }

  /** Packs the first {@code count} words in place. */
  static void pack(long[] block, int count, int layout) {
    long open = 0;
    int filled = 0;
    int out = 0;
    for (int at = 0, rest = layout; at < count; at++, rest = next(rest, layout)) {
      long value = block[at];
      int width = rest & WIDTH_MASK;
      open |= value << filled;
      filled += width;
      if (filled >= Long.SIZE) {
        block[out++] = open;
        filled -= Long.SIZE;
        open = filled == 0 ? 0 : value >>> (width - filled);
      }
    }
    if (filled > 0) {
      block[out] = open;
    }
  }

  /** Unpacks {@code count} words from the bits that start at {@code packed[from]}. */
  static void unpack(long[] packed, int from, int layout, long[] out, int count) {
    long bit = (long) from * Long.SIZE;
    for (int at = 0, rest = layout; at < count; at++, rest = next(rest, layout)) {
      int width = rest & WIDTH_MASK;
      long low = packed[(int) (bit >>> 6)] >>> bit;
      long high = packed[(int) ((bit + width - 1) >>> 6)] << 1 << ~bit;
      out[at] = (low | high) & (-1L >>> -width);
      bit += width;
    }
  }

  private static int next(int rest, int layout) {
    return rest <= WIDTH_MASK ? layout : rest >>> WIDTH_BITS;
  }
}
