package pclust.job.mcl;

/** The granularity whose families agree best with MCL's, as {@code inflation.py --fit} finds it. */
public final class Inflation {
  private static final double[] INFLATIONS = {1.2, 1.3, 1.7, 2, 3, 6, 10};
  private static final double[] GRANULARITIES = {0.07, 0.16, 0.16, 0.4, 0.65, 0.65, 0.8};

  private Inflation() {}

  /** Follows straight lines between the measured points, and stays level beyond them. */
  public static double granularity(double inflation) {
    for (int i = INFLATIONS.length - 1; i >= 0; i--) {
      if (inflation >= INFLATIONS[i]) {
        int next = Math.min(i + 1, INFLATIONS.length - 1);
        double share =
            next == i ? 0 : (inflation - INFLATIONS[i]) / (INFLATIONS[next] - INFLATIONS[i]);
        return (double)
                Math.round(
                    1000 * (GRANULARITIES[i] + share * (GRANULARITIES[next] - GRANULARITIES[i])))
            / 1000;
      }
    }
    return GRANULARITIES[0];
  }
}
