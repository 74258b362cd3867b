package pclust.core.util;

import java.util.Arrays;

/** How two values combine. Each is exact and commutative, so the order of ranks cannot matter. */
public enum Reduction {
  SUM(0),
  MIN(Long.MAX_VALUE),
  MAX(Long.MIN_VALUE);

  private final long identity;

  Reduction(long identity) {
    this.identity = identity;
  }

  public long apply(long a, long b) {
    if (this == SUM) {
      return a + b;
    }
    return this == MIN ? Math.min(a, b) : Math.max(a, b);
  }

  /** A new array of the value that changes nothing. */
  public long[] identities(int length) {
    long[] values = new long[length];
    Arrays.fill(values, identity);
    return values;
  }
}
