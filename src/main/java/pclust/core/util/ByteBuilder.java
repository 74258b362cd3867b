package pclust.core.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.Consumer;

/** A growing array of bytes, in which output text is built. */
public final class ByteBuilder {
  private byte[] bytes = new byte[64];
  private int size;
  private final int limit;
  private final Consumer<ByteBuilder> drain;

  public ByteBuilder() {
    this(Integer.MAX_VALUE, full -> {});
  }

  /**
   * A builder for streaming. It grows until it has room for {@code limit} bytes. From then on it
   * calls {@code drain} whenever it is full, and grows only if the drain does not clear it.
   */
  public ByteBuilder(int limit, Consumer<ByteBuilder> drain) {
    this.limit = limit;
    this.drain = drain;
  }

  public int size() {
    return size;
  }

  /** The array whose first {@link #size} bytes are the content; adding may replace it. */
  public byte[] elements() {
    return bytes;
  }

  /** Like {@link #elements}, with {@link Bytes#SLACK} spare bytes after the content. */
  public byte[] withSlack() {
    reserve(Bytes.SLACK);
    return bytes;
  }

  public void clear() {
    size = 0;
  }

  public ByteBuilder add(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  /** Adds text in UTF-8. */
  public ByteBuilder add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    return add(encoded, 0, encoded.length);
  }

  public ByteBuilder add(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
    return this;
  }

  /** Adds a number that is not negative, in decimal. */
  public ByteBuilder addNumber(long number) {
    int digits = 1;
    for (long rest = number / 10; rest > 0; rest /= 10) {
      digits++;
    }
    reserve(digits);
    size += digits;
    for (int i = 1; i <= digits; i++, number /= 10) {
      bytes[size - i] = (byte) ('0' + number % 10);
    }
    return this;
  }

  /** Adds a word as 16 hexadecimal digits. */
  public ByteBuilder addHex(long word) {
    reserve(16);
    for (int shift = Long.SIZE - 4; shift >= 0; shift -= 4) {
      bytes[size++] = (byte) "0123456789abcdef".charAt((int) (word >>> shift) & 15);
    }
    return this;
  }

  /** Adds the highest {@code count} bytes of a word, the highest first. */
  void addHighBytes(long word, int count) {
    reserve(Long.BYTES);
    Bytes.putWord(bytes, size, Long.reverseBytes(word));
    size += count;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, UTF_8);
  }

  private void reserve(int count) {
    if (count > bytes.length - size && bytes.length >= limit) {
      drain.accept(this);
    }
    if (count > bytes.length - size) {
      long doubled = Math.min(2L * bytes.length, Integer.MAX_VALUE - 16);
      bytes = Arrays.copyOf(bytes, (int) Math.max(Math.addExact(size, count), doubled));
    }
  }
}
