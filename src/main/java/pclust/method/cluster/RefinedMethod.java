package pclust.method.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.PlacedGraph;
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
 *   <li>Vertices that nearly always make the same shingle of their strongest edges form cores.
 *   <li>{@link Sweeps} grow the cores into small groups, by those edges where they suffice.
 *   <li>The best cut of the groups' {@link MergeTree}, split at its {@link Gaps}, gives the medium
 *       families.
 *   <li>A lower granularity unites those by another tree, and a higher one divides each of them.
 * </ol>
 */
record RefinedMethod(Communicator comm, Progress progress, PlacedGraph graph, Stages stages) {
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

  /** Shingles and sweeps look at this many of a vertex's heaviest edges. */
  private static final int STRONGEST = 16;

  /** The group of each slot, and the {@link Sweeps#voters}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Gathered(long[] labels, int[] voters) {}

  /** Collective. One clustering for each granularity. */
  List<Clustering> run(Shingler shingler, int scale, List<Double> granularities) {
    Supplier<Clustering> medium = new Lazy<>(() -> saved(MEDIUM, () -> medium(shingler, scale)));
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
                      graph.toOwners(found.labels()));
                });
    double codelength = Double.longBitsToDouble(state.number());
    return new Clustering(
        state.columns()[0], DoubleStream.of(codelength).filter(Double::isFinite).findAny());
  }

  private long[] cores(PlacedGraph strongest, Shingler shingler, int scale) {
    Representatives representatives = new Representatives(comm, strongest, shingler.c());
    shingler.generate(strongest, Sampling.sharpened(scale), progress, representatives::add);
    progress.phase("components");
    return ConnectedComponents.compute(comm, graph.partition(), representatives.links());
  }

  private Gathered gather(PlacedGraph strongest, Shingler shingler, int scale) {
    long[] cores = stages.labels("cores", () -> cores(strongest, shingler, scale));
    progress.phase("refine");
    long[] labels = graph.withGhosts(graph.fromOwners(cores));
    try (Affinities affinities = Affinities.of(strongest, 1)) {
      Sweeps sweeps = new Sweeps(comm, strongest, affinities);
      sweeps.gather(labels);
      return new Gathered(labels, sweeps.voters(labels, graph));
    }
  }

  private Clustering medium(Shingler shingler, int scale) {
    progress.phase("shingle");
    Gathered groups = graph.withStrongest(STRONGEST, few -> gather(few, shingler, scale));
    progress.advance(0.3);
    try (Affinities affinities = Affinities.of(graph, 1)) {
      new Sweeps(comm, graph, affinities).vote(groups.labels(), groups.voters());
      long[] leaves = ConnectedComponents.within(comm, graph, groups.labels());
      progress.advance(0.6);
      MapEquation objective = new MapEquation(MARKOV_TIME, NULL_MODEL_FACTOR, true);
      Cut cut = MergeTree.bestCut(comm, graph, affinities, leaves, objective);
      return new Gaps(comm, graph, affinities).divide(cut, objective);
    }
  }

  private Clustering adjust(Supplier<Clustering> medium, double granularity) {
    if (granularity < MIN_GRANULARITY) {
      progress.phase("components");
      return new Clustering(ConnectedComponents.compute(comm, graph));
    }
    long[] families = graph.fromOwners(medium.get().labels());
    progress.phase("refine");
    double power = granularity / MEDIUM;
    long[] ofSlots = power > 1 ? graph.withGhosts(families) : null;
    long[] leaves =
        ofSlots == null
            ? families
            : graph.withStrongest(STRONGEST, few -> regather(few, power, ofSlots));
    try (Affinities affinities =
        ofSlots == null ? Affinities.of(graph, power) : Affinities.within(graph, power, ofSlots)) {
      MapEquation objective = new MapEquation(MARKOV_TIME / Math.min(1, power), 0, false);
      Cut cut = MergeTree.bestCut(comm, graph, affinities, leaves, objective);
      return objective.measure(comm, graph, affinities, cut);
    }
  }

  /** Groups within the families of the slots, gathered from single vertices. */
  private long[] regather(PlacedGraph strongest, double power, long[] families) {
    long[] labels = new long[graph.slots()];
    Arrays.setAll(labels, graph::id);
    try (Affinities affinities = Affinities.within(strongest, power, families)) {
      new Sweeps(comm, strongest, affinities).gather(labels);
    }
    progress.advance(0.5);
    return ConnectedComponents.within(comm, strongest, labels);
  }
}
