package pclust.method.generate;

import pclust.core.util.Hashing;

/**
 * A planted family: the vertices {@code [first, first + size)}. Each follows from the one before,
 * so no table of them is kept. The hubs come first, each as a family of one.
 */
record Family(long number, long first, long size) {
  /** Sizes follow a Pareto law with this exponent, up to this many times the smallest. */
  private static final double TAIL = 1.5;

  private static final int RANGE = 200;

  static Family first(Recipe recipe) {
    return at(recipe, 0, 0);
  }

  /** The next family, which is empty after the last. */
  Family next(Recipe recipe) {
    return at(recipe, number + 1, end());
  }

  long end() {
    return first + size;
  }

  private static Family at(Recipe recipe, long number, long first) {
    if (number < recipe.hubs()) {
      return new Family(number, first, 1);
    }
    double uniform = ((Hashing.draw(recipe.seed(), number) >>> 11) + 1) * 0x1p-53;
    double size = recipe.smallestFamily() * Math.min(RANGE, StrictMath.pow(uniform, -1 / TAIL));
    long largest = Math.max(recipe.smallestFamily(), recipe.vertices() / 4);
    return new Family(
        number, first, Math.min(Math.min((long) size, largest), recipe.vertices() - first));
  }
}
