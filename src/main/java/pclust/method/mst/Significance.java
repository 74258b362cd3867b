package pclust.method.mst;

/**
 * A valley's ρ and P value, under the CLUMP paper's null model: the gaps are those between
 * uniformly distributed observations.
 */
final class Significance {
  /** Factors that are taken one by one. After them Stirling's series is good to 1e-12. */
  private static final int EXACT_FACTORS = 16;

  private Significance() {}

  /**
   * (largest inner gap − smallest) / (wall − smallest).
   *
   * <p>If all inner gaps are equal, that formula gives 0 however low the wall is, and three
   * duplicate points would outrank every real cluster. In that case ρ is gap / wall instead, where
   * the gap counts as at least {@code resolution}, the shortest positive distance in the tree.
   */
  static double rho(double smallest, double largest, double wall, double resolution) {
    if (wall == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (smallest < largest) {
      return (largest - smallest) / (wall - smallest);
    }
    return largest == wall || resolution >= wall ? 1 : Math.max(largest, resolution) / wall;
  }

  /** The natural logarithm of P = ∏ i / (i + 2/ρ) over i = 1..k, in constant time. */
  static double logP(int k, double rho) {
    double shift = 2 / rho;
    if (shift == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 1; i <= Math.min(k, EXACT_FACTORS); i++) {
      sum -= StrictMath.log1p(shift / i);
    }
    int rest = k - EXACT_FACTORS;
    return rest <= 0
        ? sum
        : sum + logRising(EXACT_FACTORS + 1, rest) - logRising(EXACT_FACTORS + 1 + shift, rest);
  }

  /** ln x (x + 1) ... (x + n − 1), arranged so that a huge x cancels nothing. */
  private static double logRising(double x, int n) {
    return (x - 0.5) * StrictMath.log1p(n / x)
        + n * (StrictMath.log(x + n) - 1)
        + stirlingRemainder(x + n)
        - stirlingRemainder(x);
  }

  private static double stirlingRemainder(double x) {
    double inverseSquare = 1 / (x * x);
    return (1.0 / 12 - inverseSquare * (1.0 / 360 - inverseSquare / 1260)) / x;
  }
}
