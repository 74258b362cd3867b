package pclust.method.cluster;

import java.util.List;
import pclust.core.graph.MemoryCheck;
import pclust.core.util.InputException;
import pclust.method.shingle.GeneratorLists;
import pclust.method.shingle.MinHashKernel;
import pclust.method.shingle.Representatives;
import pclust.method.shingle.SecondPass;
import pclust.method.shingle.Shingler;

/**
 * All that a clustering depends on, beside the graph. The names are the papers'.
 *
 * @param s the size of a first-level shingle
 * @param c the number of first-level trials
 * @param s2 the size of a second-level shingle
 * @param c2 the number of second-level trials
 * @param scale the papers' C: how many copies a vertex shares out among its neighbours
 * @param granularities one for each result of {@link Method#REFINED}; higher is finer
 */
public record Parameters(
    Method method, int s, int c, int s2, int c2, int scale, long seed, List<Double> granularities) {
  public static final int DEFAULT_SHINGLE_SIZE = 2;
  public static final int DEFAULT_TRIALS = 100;
  public static final int DEFAULT_SCALE = 100;
  public static final long DEFAULT_SEED = 1;
  public static final double DEFAULT_GRANULARITY = 0.2;

  // More trials and more copies did not score better; half as many trials scored worse.
  private static final int REFINED_TRIALS = 8;
  private static final int REFINED_SCALE = 32;

  private static final int MAX_GRANULARITY = 100;

  private static final int MAX_SHINGLE_SIZE = 64;
  private static final int MAX_TRIALS = 4096;
  private static final int MAX_SCALE = 1_000_000;

  /** Refuses values out of range. */
  public Parameters {
    requireRange("-s", s, MAX_SHINGLE_SIZE);
    requireRange("-c", c, MAX_TRIALS);
    requireRange("--s2", s2, MAX_SHINGLE_SIZE);
    requireRange("--c2", c2, MAX_TRIALS);
    requireRange("--scale", scale, MAX_SCALE);
    for (double granularity : granularities) {
      if (!(granularity >= 0 && granularity <= MAX_GRANULARITY)) {
        throw new InputException(
            "--granularity must be from 0 to " + MAX_GRANULARITY + ", not " + granularity);
      }
    }
  }

  public static Parameters defaults(Method method, long seed) {
    return new Parameters(
        method,
        DEFAULT_SHINGLE_SIZE,
        method == Method.REFINED ? REFINED_TRIALS : DEFAULT_TRIALS,
        DEFAULT_SHINGLE_SIZE,
        DEFAULT_TRIALS,
        method == Method.REFINED ? REFINED_SCALE : DEFAULT_SCALE,
        seed,
        List.of(DEFAULT_GRANULARITY));
  }

  public Parameters withGranularities(List<Double> others) {
    return new Parameters(method, s, c, s2, c2, scale, seed, others);
  }

  /** The memory that these parameters ask for. */
  public MemoryCheck.Demand demand(boolean overlap) {
    if (method == Method.COMPONENTS) {
      return MemoryCheck.Demand.NONE;
    }
    boolean refined = method == Method.REFINED;
    double shuffled = refined ? 0 : SecondPass.BYTES_PER_MEMBER * s;
    return new MemoryCheck.Demand(
        vertices -> Shingler.bytes(vertices, s, c) + shuffled * vertices,
        Integer.BYTES * s * Math.min(c, MinHashKernel.LANES)
            + (refined ? Representatives.BYTES * c : 0),
        overlap && !refined ? GeneratorLists.USUAL_BYTES * c : 0);
  }

  private static void requireRange(String option, int value, int max) {
    if (value < 1 || value > max) {
      throw new InputException(option + " must be from 1 to " + max + ", not " + value);
    }
  }
}
