package pclust.method.refine;

import pclust.core.graph.Partition;

/**
 * A neighbouring cluster and how close it is, in one positive word. The greater word is the closer
 * neighbour or, of equally close ones, that with the smaller label.
 *
 * <p>Above the label's 40 bits, the closeness has 6 bits of exponent and 17 of mantissa.
 */
final class Pick {
  private static final int MANTISSA_BITS = 17;
  private static final long LEAST = Double.doubleToLongBits(0x1p-63);

  private Pick() {}

  /** Takes a closeness from 2⁻⁶³ to 1, which is the range of a ratio of volumes. */
  static long of(double closeness, long label) {
    long rounded = (Double.doubleToRawLongBits(closeness) - LEAST) >>> (52 - MANTISSA_BITS);
    return rounded << Partition.ID_BITS | (Partition.ID_MASK - label);
  }

  static long label(long pick) {
    return Partition.ID_MASK - (pick & Partition.ID_MASK);
  }

  static boolean isAtLeastHalfAsClose(long pick, long other) {
    return (pick >>> Partition.ID_BITS) + (1 << MANTISSA_BITS) >= other >>> Partition.ID_BITS;
  }
}
