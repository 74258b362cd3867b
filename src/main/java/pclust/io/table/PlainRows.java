package pclust.io.table;

import pclust.core.util.Bytes;

/**
 * Splits many rows of ASCII at once, as long as they are <i>plain</i>: they have one number of
 * fields and end alike, and no field is empty or holds a blank or a quote. {@link Fields} would
 * split such a row in the same way.
 */
public final class PlainRows {
  private static final int STRETCH = 1 << 12;
  private static final int CHUNK = Long.SIZE;
  private static final long ONES = 0x0101010101010101L;

  private final char separator;
  private final int width;

  /** The position before the first row, and then that of each byte that may end a field. */
  private final int[] marks = new int[STRETCH + Long.BYTES + 1];

  private byte[] text = new byte[0];

  /** The marks in a row: one more than its fields if it ends in CRLF. */
  private int stride;

  public PlainRows(Separator separator, int width) {
    this.separator = separator.character;
    this.width = width;
  }

  /** Finds the plain rows at the start of {@code [from, to)}, and returns how many there are. */
  public int split(byte[] lines, int from, int to) {
    text = lines;
    int count = mark(from, from + Math.min(STRETCH, to - from) / CHUNK * CHUNK);
    if (count <= width) {
      return 0;
    }
    stride = text[marks[width]] == '\r' ? width + 1 : width;
    return plainRows((count - 1) / stride);
  }

  /** Where a field starts. A row may be one past the last, whose first field is the next line. */
  public int from(int row, int field) {
    return marks[row * stride + field] + 1;
  }

  public int to(int row, int field) {
    return marks[row * stride + field + 1];
  }

  /** The number in a field, with a decimal point, or NaN if it holds none. */
  public double number(int row, int field) {
    return Numbers.parse(text, from(row, field), to(row, field));
  }

  private int mark(int from, int to) {
    int[] found = marks;
    found[0] = from - 1;
    int count = 1;
    for (int at = from; at < to; at += CHUNK) {
      long bits = marksIn(at);
      int end = count + Long.bitCount(bits);
      // Eight at a time, whether or not there are so many, since the count is hard to predict.
      for (; count < end; count += Long.BYTES) {
        bits = write(write(bits, at, count), at, count + 4);
      }
      count = end;
    }
    return count;
  }

  private long write(long bits, int at, int count) {
    marks[count] = at + Long.numberOfTrailingZeros(bits);
    bits &= bits - 1;
    marks[count + 1] = at + Long.numberOfTrailingZeros(bits);
    bits &= bits - 1;
    marks[count + 2] = at + Long.numberOfTrailingZeros(bits);
    bits &= bits - 1;
    marks[count + 3] = at + Long.numberOfTrailingZeros(bits);
    return bits & (bits - 1);
  }

  /** A bit for each of 64 bytes: whether it is the separator, or at most a quote. */
  private long marksIn(int at) {
    long separators = separator * ONES;
    long bits = 0;
    for (int i = 0; i < CHUNK; i += Long.BYTES) {
      long word = Bytes.word(text, at + i);
      // In ASCII no sum carries into the next byte.
      long passed = (word + (0x7F - '"') * ONES) & ((word ^ separators) + 0x7F * ONES);
      bits = bits >>> Byte.SIZE | ((~passed & ONES << 7) * 0x0002040810204081L & 0xFFL << 56);
    }
    return bits;
  }

  private int plainRows(int rows) {
    for (int row = 0; row < rows; row++) {
      int first = row * stride;
      int wrong = text[marks[first + stride]] ^ '\n';
      for (int at = first + 1; at <= first + width; at++) {
        int expected = at < first + width ? separator : text[marks[width]];
        wrong |= (text[marks[at]] ^ expected) | (marks[at] - marks[at - 1] - 2) >>> 31;
      }
      if ((wrong | (marks[first + stride] - marks[first + width] - (stride - width))) != 0) {
        return row;
      }
    }
    return rows;
  }
}
