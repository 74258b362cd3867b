package pclust.result.report;

import java.util.ArrayList;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.graph.Partition;
import pclust.core.util.Reduction;
import pclust.result.evaluate.GraphScores;

/** Density against size for all clusters of two or more, pooled on a grid of bounded size. */
final class DensityCells {
  private static final int SIZE_STEPS_PER_DOUBLING = 3;
  private static final int SIZE_STEPS = SIZE_STEPS_PER_DOUBLING * Partition.ID_BITS + 1;
  private static final int DENSITY_STEPS = 20;

  /** Densities are summed in thousandths. */
  private static final int SCALE = 1000;

  private DensityCells() {}

  /** Collective. For each cell in use: its clusters, their mean size, and mean density in ‰. */
  static List<long[]> of(Communicator comm, long[] sizes, GraphScores scores) {
    long[] local = new long[3 * SIZE_STEPS * (DENSITY_STEPS + 1)];
    for (int index = 0; index < sizes.length; index++) {
      if (sizes[index] > 1) {
        double doublings = StrictMath.log((double) sizes[index]) / StrictMath.log(2);
        int column = (int) (SIZE_STEPS_PER_DOUBLING * doublings);
        int at = 3 * (column + SIZE_STEPS * (int) (DENSITY_STEPS * scores.density(index)));
        local[at]++;
        local[at + 1] += sizes[index];
        local[at + 2] += Math.round(SCALE * scores.density(index));
      }
    }
    long[] sums = comm.allReduce(local, Reduction.SUM);
    List<long[]> cells = new ArrayList<>();
    for (int at = 0; at < sums.length; at += 3) {
      long count = sums[at];
      if (count > 0) {
        long half = count / 2;
        cells.add(new long[] {count, (sums[at + 1] + half) / count, (sums[at + 2] + half) / count});
      }
    }
    return cells;
  }
}
