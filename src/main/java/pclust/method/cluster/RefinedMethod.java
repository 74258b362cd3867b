package pclust.method.cluster;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.method.checkpoint.Stages;
import pclust.method.checkpoint.Stages.State;
import pclust.method.components.ConnectedComponents;
import pclust.method.refine.Affinities;
import pclust.method.refine.Clustering;
import pclust.method.refine.Gaps;
import pclust.method.refine.MapEquation;
import pclust.method.refine.MergeTree;
import pclust.method.refine.MergeTree.Cut;
import pclust.method.refine.Sweeps;
import pclust.method.shingle.Representatives;
import pclust.method.shingle.Sampling;
import pclust.method.shingle.Shingler;

/**
 * PClust's own method, which seeks the families that minimize the {@link MapEquation}.
 *
 * <ol>
 *   <li>Vertices that nearly always make the same shingle form cores.
 *   <li>{@link Sweeps} grow the cores into small groups.
 *   <li>The best cut of the groups' {@link MergeTree}, split at its {@link Gaps}, gives the medium
 *       families.
 *   <li>A lower granularity unites those by another tree, and a higher one divides each of them.
 * </ol>
 */
record RefinedMethod(Communicator comm, Progress progress, DistributedGraph graph, Stages stages) {
  private static final double MEDIUM = Level.MEDIUM.granularity();
  private static final double MARKOV_TIME = 1.6;

  /**
   * The threshold for {@link MapEquation#nullModelFactor}. The best families of a random graph
   * reach a little over 1.
   */
  private static final double NULL_MODEL_FACTOR = 1.25;

  /**
   * Below this granularity the result is the connected components. The families approach them
   * anyway, and the costs would overflow.
   */
  private static final double MIN_GRANULARITY = 0.01;

  /** Collective. One clustering for each granularity. */
  List<Clustering> run(Shingler shingler, int scale, List<Double> granularities) {
    Supplier<long[]> cores = () -> stages.labels("cores", () -> cores(shingler, scale));
    Supplier<Clustering> medium = new Lazy<>(() -> saved(MEDIUM, () -> medium(cores.get())));
    return granularities.stream()
        .map(g -> g == MEDIUM ? medium.get() : saved(g, () -> adjust(medium, g)))
        .toList();
  }

  /**
   * Loads or computes the clustering as a stage. The stage's number holds the bits of the
   * codelength, or of NaN if there is none.
   */
  private Clustering saved(double granularity, Supplier<Clustering> compute) {
    State state =
        stages
            .with("granularity", granularity)
            .state(
                "clusters",
                () -> {
                  Clustering found = compute.get();
                  return new State(
                      Double.doubleToLongBits(found.codelength().orElse(Double.NaN)),
                      found.labels());
                });
    double codelength = Double.longBitsToDouble(state.number());
    return new Clustering(
        state.columns()[0], DoubleStream.of(codelength).filter(Double::isFinite).findAny());
  }

  private long[] cores(Shingler shingler, int scale) {
    Representatives representatives = new Representatives(comm, graph, shingler.c());
    shingler.generate(graph, Sampling.sharpened(scale), progress, representatives::add);
    progress.phase("components");
    return ConnectedComponents.compute(comm, graph.partition(), representatives.links());
  }

  private Clustering medium(long[] cores) {
    progress.phase("refine");
    try (Affinities affinities = Affinities.of(graph, 1)) {
      MapEquation objective = new MapEquation(MARKOV_TIME, NULL_MODEL_FACTOR);
      Cut cut = MergeTree.bestCut(comm, graph, affinities, sweep(affinities, cores), objective);
      long[] families = new Gaps(comm, graph, affinities).divide(cut.labels());
      return objective.measure(comm, graph, affinities, new Cut(families, cut.componentVolumes()));
    }
  }

  private Clustering adjust(Supplier<Clustering> medium, double granularity) {
    if (granularity < MIN_GRANULARITY) {
      progress.phase("components");
      return new Clustering(ConnectedComponents.compute(comm, graph));
    }
    long[] families = medium.get().labels();
    progress.phase("refine");
    double power = granularity / MEDIUM;
    boolean finer = power > 1;
    try (Affinities affinities =
        finer ? Affinities.within(graph, power, families) : Affinities.of(graph, power)) {
      long[] groups = finer ? sweep(affinities, graph.partition().ownedIds()) : families;
      MapEquation objective = new MapEquation(MARKOV_TIME / Math.min(1, power), 0);
      Cut cut = MergeTree.bestCut(comm, graph, affinities, groups, objective);
      return objective.measure(comm, graph, affinities, cut);
    }
  }

  private long[] sweep(Affinities affinities, long[] start) {
    long[] groups = new Sweeps(comm, graph, affinities).run(start);
    progress.advance(0.6);
    return groups;
  }
}
