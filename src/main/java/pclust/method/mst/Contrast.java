package pclust.method.mst;

import java.util.Arrays;
import java.util.List;

/**
 * Tests the valleys of one tree against uniform noise. The paper's P cannot, as it ignores that
 * every valley has ρ below 1, and how many valleys there are.
 *
 * <p>In d dimensions, a gap g stands for an empty volume g^d, and in noise these volumes are about
 * exponential. So a wall w around m points has the probability (1 + w^d / Σ g^d)^-(m − 2), where
 * the exponent is the paper's k. A valley's <i>score</i> is minus the logarithm of that.
 *
 * <p>Everything is read from the tree, so a saved tree gives the same result.
 */
final class Contrast {
  /** The share of false clusters that is aimed at, and so the chance of any in pure noise. */
  private static final double LEVEL = 0.01;

  /** Keeps e^x finite. */
  private static final double MAX_EXPONENT = 700;

  private final List<Valley> valleys;
  private final int[] parents;
  private final int points;
  private final double dimension;

  /** For each valley, the logarithm of w^d over the mean of g^d. */
  private final double[] logRatios;

  private Contrast(LinearRepresentation line, List<Valley> valleys) {
    this.valleys = valleys;
    parents = Valley.parents(valleys);
    points = line.size();
    dimension = dimension(valleys);
    logRatios = logRatios(line.resolution());
  }

  /**
   * The score of each valley that stands out from noise, and 0 for the others.
   *
   * @param valleys all valleys of a connected tree, each just before those inside it
   */
  static double[] scores(LinearRepresentation line, List<Valley> valleys) {
    return new Contrast(line, valleys).scores();
  }

  private double[] scores() {
    double[] scores = new double[valleys.size()];
    for (int v = 0; v < scores.length; v++) {
      scores[v] = holdsMost(v) ? 0 : score(v, logRatios[v]);
    }
    // Benjamini and Hochberg's step: with c clusters found, the level may be c times as high.
    int clusters = points;
    for (int before = points + 1; clusters < before; ) {
      before = clusters;
      clusters = Math.max(1, dropWeak(scores, before));
    }
    int firstEnd = points;
    int lastStart = 0;
    for (int v = 0; v < scores.length; v++) {
      if (scores[v] > 0) {
        firstEnd = Math.min(firstEnd, valleys.get(v).to());
        lastStart = Math.max(lastStart, valleys.get(v).from());
      }
    }
    for (int v = 0; v < scores.length; v++) {
      if (holdsMost(v)) {
        boolean besideCluster =
            firstEnd <= valleys.get(v).from() || lastStart >= valleys.get(v).to();
        double score = score(v, besideCluster ? logRatios[v] : againstRim(logRatios[v]));
        scores[v] = passes(v, score, clusters) ? score : 0;
      }
    }
    return scores;
  }

  /**
   * From the valleys of two points. In noise, the logarithm of such a valley's wall over its gap
   * has a mean of 1 / d in many dimensions, and a little more in few. Two pairs are discounted, so
   * that a small sample errs low, which is the safe side.
   */
  private static double dimension(List<Valley> valleys) {
    int pairs = 0;
    double sum = 0;
    for (Valley valley : valleys) {
      if (valley.size() == 2 && valley.height() > 0) {
        pairs++;
        sum += StrictMath.log(valley.wall()) - StrictMath.log(valley.height());
      }
    }
    return pairs > 2 ? (pairs - 2) / sum : 1;
  }

  /** A gap of 0 counts as {@code resolution}, as it does for ρ. */
  private double[] logRatios(double resolution) {
    // Σ (g / height)^d. It starts as if all gaps were the height, and inner valleys correct theirs.
    double[] sums = valleys.stream().mapToDouble(valley -> valley.size() - 1).toArray();
    double[] ratios = new double[sums.length];
    for (int v = sums.length - 1; v >= 0; v--) {
      Valley valley = valleys.get(v);
      int gaps = valley.size() - 1;
      double height = Math.max(valley.height(), resolution);
      double rise = dimension * (StrictMath.log(valley.wall()) - StrictMath.log(height));
      ratios[v] = Math.min(MAX_EXPONENT, rise + StrictMath.log(gaps / sums[v]));
      if (parents[v] >= 0) {
        sums[parents[v]] += sums[v] * StrictMath.exp(-rise) - gaps;
      }
    }
    return ratios;
  }

  private boolean holdsMost(int v) {
    return 2 * valleys.get(v).size() > points;
  }

  /**
   * What a valley of most points leaves out may be just the rim of the noise, where the volume w^d
   * lies mostly outside. Such a wall gets only the tangent of the power, 1 + d (w / g − 1).
   */
  private double againstRim(double logRatio) {
    return Math.min(logRatio, StrictMath.log1p(dimension * StrictMath.expm1(logRatio / dimension)));
  }

  private double score(int v, double logRatio) {
    int size = valleys.get(v).size();
    return (size - 2) * StrictMath.log1p(StrictMath.exp(logRatio) / (size - 1));
  }

  /** A valley of m points counts as one of n / √m tries, which was set by simulation. */
  private boolean passes(int v, double score, int clusters) {
    double tries = points / Math.sqrt(valleys.get(v).size());
    return score > StrictMath.log(tries / (LEVEL * clusters));
  }

  /** Sets the scores that fail to 0, and counts the others that have none such inside them. */
  private int dropWeak(double[] scores, int clusters) {
    Arrays.setAll(scores, v -> scores[v] > 0 && passes(v, scores[v], clusters) ? scores[v] : 0);
    boolean[] holdsOne = new boolean[scores.length];
    int innermost = 0;
    for (int v = scores.length - 1; v >= 0; v--) {
      if (scores[v] > 0 && !holdsOne[v]) {
        innermost++;
      }
      if (parents[v] >= 0) {
        holdsOne[parents[v]] |= holdsOne[v] || scores[v] > 0;
      }
    }
    return innermost;
  }
}
