package pclust.method.mst;

/**
 * The distances between rows of numbers. Each rises with a sum over the dimensions, so the kernels
 * compare sums, and only the tree's edges become distances.
 */
public enum Metric {
  EUCLIDEAN,
  MANHATTAN,
  /** 1 − r, which is half the squared distance between rows that are centred and of length 1. */
  PEARSON;

  /** A Pearson distance below this is the rounding of two rows that are in proportion. */
  private static final double PEARSON_NOISE = 1e-20;

  boolean sumsSquares() {
    return this != MANHATTAN;
  }

  /**
   * Rescales the rows for {@link #sum}, in place, and returns the factor that they were divided by.
   * It is a power of two, so no precision is lost, and it keeps the squares from overflowing.
   */
  double prepare(double[][] rows) {
    if (this != PEARSON) {
      return rescale(rows);
    }
    for (double[] row : rows) {
      standardize(row);
    }
    return 1;
  }

  double sum(double[] a, double[] b) {
    boolean squares = sumsSquares();
    double sum = 0;
    for (int d = 0; d < a.length; d++) {
      double difference = a[d] - b[d];
      sum += squares ? difference * difference : Math.abs(difference);
    }
    return sum;
  }

  double distance(double sum, double unit) {
    return switch (this) {
      case EUCLIDEAN -> Math.sqrt(sum) * unit;
      case MANHATTAN -> sum * unit;
      case PEARSON -> sum < PEARSON_NOISE ? 0 : Math.min(2, sum / 2);
    };
  }

  private static double rescale(double[]... rows) {
    double largest = Double.MIN_NORMAL;
    for (double[] row : rows) {
      for (double value : row) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    for (double[] row : rows) {
      for (int d = 0; d < row.length; d++) {
        row[d] /= unit;
      }
    }
    return unit;
  }

  private static void standardize(double[] row) {
    rescale(row);
    double total = 0;
    for (double value : row) {
      total += value;
    }
    double squares = 0;
    for (int d = 0; d < row.length; d++) {
      row[d] -= total / row.length;
      squares += row[d] * row[d];
    }
    for (int d = 0; d < row.length; d++) {
      row[d] /= Math.sqrt(squares);
    }
  }
}
