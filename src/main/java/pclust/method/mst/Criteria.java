package pclust.method.mst;

import static pclust.core.util.InputException.require;

import org.jspecify.annotations.Nullable;

/**
 * Which valleys are reported.
 *
 * @param alpha a valley and one inside it are both reported only if the inner has at most this
 *     share of the outer's points
 * @param againstNoise whether valleys are tested and ranked by their {@link Contrast}, and not by P
 */
public record Criteria(
    int minSize, int maxSize, double maxP, double maxRho, double alpha, boolean againstNoise) {
  public static final Criteria DEFAULT = of(2, Integer.MAX_VALUE, null, null, 0.9);

  private static final double FOREST_MAX_P = 0.001;

  /** Applying α takes up to 1 / α steps for each valley. */
  private static final double MIN_ALPHA = 0.01;

  /** Refuses a value that is out of range. */
  public Criteria {
    require(minSize >= 2, "the least size must be 2 or more, not " + minSize);
    require(maxSize >= minSize, "the greatest size, " + maxSize + ", is below the least");
    require(maxP > 0 && maxP <= 1, "the bound on P must be above 0 and at most 1, not " + maxP);
    require(
        maxRho > 0 && maxRho <= 1, "the bound on rho must be above 0 and at most 1, not " + maxRho);
    require(alpha >= MIN_ALPHA && alpha <= 1, "alpha must be from 0.01 to 1, not " + alpha);
  }

  /** Fills in the bounds that are not given. A bound on P or ρ replaces the test against noise. */
  public static Criteria of(
      int minSize, int maxSize, @Nullable Double maxP, @Nullable Double maxRho, double alpha) {
    return new Criteria(
        minSize,
        maxSize,
        maxP == null ? 1 : maxP,
        maxRho == null ? 1 : maxRho,
        alpha,
        maxP == null && maxRho == null);
  }

  /**
   * A forest is not tested against noise. Its graph kept only the pairs that were close enough, so
   * it is no sample of scattered points, and its trees have no walls to measure.
   */
  Criteria appliedTo(Tree tree) {
    return againstNoise && tree.points() - tree.edges() > 1
        ? of(minSize, maxSize, FOREST_MAX_P, null, alpha)
        : this;
  }

  boolean admits(Valley valley) {
    return valley.size() >= minSize
        && valley.size() <= maxSize
        && valley.rho() <= maxRho
        && valley.logP() <= StrictMath.log(maxP);
  }

  boolean tooAlike(Valley inner, Valley outer) {
    return (double) inner.size() / outer.size() > alpha;
  }
}
