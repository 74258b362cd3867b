package pclust.method.refine;

import java.util.Arrays;
import java.util.OptionalDouble;
import pclust.core.comm.Communicator;
import pclust.core.graph.Labels;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;
import pclust.method.refine.MergeTree.Cut;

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
 * @param partsTightGroups whether {@link #areApart} may overrule the cost
 */
public record MapEquation(double markovTime, double nullModelFactor, boolean partsTightGroups) {
  /** The part of a component's volume that is taken to cross between families. */
  private static final double CROSSING_SHARE = 0.15;

  /** Added to a component's volume. A small one needs stronger evidence to be several families. */
  private static final double EXTRA_VOLUME = 1000.0 * Affinities.ONE;

  /** Groups are tight if the mean affinity over all pairs of their members reaches this. */
  private static final double TIGHT = Affinities.ONE / 2.0;

  /** Tight groups are apart if that mean is this many times the one between them. */
  private static final double APART = 6;

  /**
   * Whether some groups are tight, and hardly linked. In a large component the cost would join them
   * all the same, since it is dear there to enter any family. Takes the sum of the affinities and
   * the number of ordered pairs of vertices, within the groups and between them.
   */
  boolean areApart(long within, long pairsWithin, long between, long pairsBetween) {
    double mean = (double) within / (double) pairsWithin;
    return partsTightGroups
        && mean >= TIGHT
        && APART * (double) between / (double) pairsBetween <= mean;
  }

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
  public Clustering measure(Communicator comm, PlacedGraph graph, Affinities affinities, Cut cut) {
    return measure(comm, graph, affinities, cut, affinities.inside(cut.labels()));
  }

  /**
   * Collective. The same, given each placed vertex's tie to its own family. It reads no ghost's
   * entry.
   */
  Clustering measure(
      Communicator comm, PlacedGraph graph, Affinities affinities, Cut cut, long[] inside) {
    long[] families = Arrays.copyOf(cut.labels(), graph.placed());
    long[] strengths = affinities.strengths();
    long[] components = new long[strengths.length];
    long length = 0;
    long volume = 0;
    for (int v = 0; v < strengths.length; v++) {
      components[v] = graph.id(v) == families[v] ? cut.componentVolumes()[v] : 0;
      length -= Math.round(timesLog((double) strengths[v]));
      volume += strengths[v];
    }
    long[][] sums =
        new Labels(comm, graph.partition(), families)
            .reduceAll(Reduction.SUM, strengths, inside, components);
    for (int family = 0; family < sums[0].length; family++) {
      length += cost(sums[0][family], sums[0][family] - sums[1][family], sums[2][family]);
    }
    long[] totals = comm.allReduce(new long[] {length, volume}, Reduction.SUM);
    double bits = (double) totals[0] / (double) Math.max(1, totals[1]) / StrictMath.log(2);
    return new Clustering(families, OptionalDouble.of(bits));
  }

  private static double timesLog(double x) {
    return x == 0 ? 0 : x * StrictMath.log(x);
  }
}
