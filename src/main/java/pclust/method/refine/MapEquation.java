package pclust.method.refine;

import java.util.Arrays;
import java.util.OptionalDouble;
import pclust.core.comm.Communicator;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;

/**
 * The objective: the map equation of Rosvall and Bergstrom (2008). It is the length of the shortest
 * description of a random walk along the affinities, if each family has a code of its own. Lower is
 * better, and it is a sum over the families.
 *
 * <p>As published, the cost of entering a family depends on the total flow between all families of
 * the graph, so unrelated data would change a family. Here that total is estimated from the volume
 * of the family's connected component.
 *
 * @param markovTime multiplies the rate at which the walk leaves a family; more gives larger ones
 * @param nullModelFactor sets the threshold for splitting a component. Under the null model, a
 *     random graph, the best families keep about the sum of the vertices' {@link Affinities#norms}
 *     inside. A component is split only if its families keep more than this factor times that sum;
 *     0 turns the test off
 */
public record MapEquation(double markovTime, double nullModelFactor) {
  /** The part of a component's volume that is taken to cross between families. */
  private static final double CROSSING_SHARE = 0.15;

  /** Added to a component's volume. A small one needs stronger evidence to be several families. */
  private static final double EXTRA_VOLUME = 1000.0 * Affinities.ONE;

  /**
   * A family's term of the codelength, without a part that no clustering changes. It is rounded to
   * an integer, so that sums do not depend on their order.
   */
  long cost(long volume, long exit, long componentVolume) {
    double crossing = CROSSING_SHARE * ((double) componentVolume + EXTRA_VOLUME);
    double leaving = markovTime * (double) exit;
    double entering =
        exit == 0 ? 0 : leaving * StrictMath.log(Math.max(1, crossing / (double) exit));
    return Math.round(entering + timesLog((double) volume + leaving) - timesLog(leaving));
  }

  /** Collective. The families of a cut, with their codelength in bits per step. */
  public Clustering measure(
      Communicator comm, DistributedGraph graph, Affinities affinities, MergeTree.Cut cut) {
    long[] strengths = affinities.strengths();
    Labels families = new Labels(comm, graph.partition(), graph.withGhosts(cut.labels()));
    long[] leaving = new long[graph.rows()];
    Row row = affinities.newRow();
    for (int v = 0; v < graph.rows(); v++) {
      leaving[v] = exit(row, families.numbers(), v);
    }
    long[] exits = families.reduce(leaving, Reduction.SUM);
    long[] volumes = families.reduce(strengths, Reduction.SUM);
    long length = 0;
    for (int v = 0; v < strengths.length; v++) {
      length += cost(volumes[v], exits[v], cut.componentVolumes()[v]);
      length -= Math.round(timesLog((double) strengths[v]));
    }
    long volume = Math.max(1, comm.sum(Arrays.stream(strengths).sum()));
    double bits = (double) comm.sum(length) / (double) volume / StrictMath.log(2);
    return new Clustering(cut.labels(), OptionalDouble.of(bits));
  }

  private static long exit(Row row, int[] families, int v) {
    long exit = 0;
    for (int i = 0, degree = row.load(v); i < degree; i++) {
      // Branch-free, since a branch here would often be mispredicted.
      exit += row.affinity(i) & (-(families[row.neighbour(i)] ^ families[v]) >> 31);
    }
    return exit;
  }

  private static double timesLog(double x) {
    return x == 0 ? 0 : x * StrictMath.log(x);
  }
}
