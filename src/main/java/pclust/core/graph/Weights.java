package pclust.core.graph;

/**
 * Positive weights in 32 bits: the high half of a double, rounded. That keeps a double's range and
 * six digits, and the larger weight is the larger int.
 */
public final class Weights {
  private static final int LARGEST = 0x7FEFFFFF;

  private Weights() {}

  public static int pack(double weight) {
    long rounded = (Double.doubleToRawLongBits(weight) + (1L << 31)) >>> 32;
    return (int) Math.max(1, Math.min(LARGEST, rounded));
  }

  public static double unpack(int packed) {
    return Double.longBitsToDouble((long) packed << 32);
  }

  /**
   * A weight as a fixed-point integer of at least 1, on the scale at which {@code largest} has
   * {@code bits} bits. The scale is a power of two, so ratios of weights near it stay exact.
   */
  public static long fixed(int packed, int largest, int bits) {
    long mantissa = (packed & 0xFFFFF) | 0x100000;
    int shift = (largest >>> 20) - (packed >>> 20);
    return Math.max(1, (mantissa << 41) >>> Math.min(63, 62 - bits + shift));
  }

  /** The largest of some packed weights, or 0. */
  public static int largest(int[] packed) {
    return largest(packed, packed.length);
  }

  /** The largest of the first {@code count} packed weights, or 0. */
  public static int largest(int[] packed, int count) {
    int largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, packed[i]);
    }
    return largest;
  }
}
