package pclust.job;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.checkpoint.Checkpoints;
import pclust.cluster.BipartiteClusterer;
import pclust.cluster.Clusterer;
import pclust.cluster.Level;
import pclust.cluster.Parameters;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.graph.Bipartite;
import pclust.graph.DistributedGraph;
import pclust.graph.MemoryCheck;
import pclust.graph.Numbering;
import pclust.input.GraphReader;
import pclust.input.Sides;
import pclust.opencl.OpenClKernel;
import pclust.ortholog.Genes;
import pclust.ortholog.Orthologs;
import pclust.output.ClusterListing;
import pclust.output.OutputFormat;
import pclust.report.Background;
import pclust.shingle.MinHashKernel;
import pclust.util.Text;

/**
 * One rank's share of a graph and of its families: the engine behind the command and the Java API.
 *
 * @param bipartite the graph's sides, if it has two
 * @param listed the graph of the vertices that have families: all of them, or the items
 * @param results by granularity, in the order in which they were asked for
 * @param kernel the name of the kernel that drew the shingles
 */
public record Families(
    DistributedGraph graph,
    @Nullable Bipartite bipartite,
    DistributedGraph listed,
    Map<Double, ClusterResult> results,
    String kernel) {
  /** Where a caller steps in. */
  public interface Hooks {
    Hooks NONE = new Hooks() {};

    /** Collective. The graph, which by default comes from the options' files. */
    default DistributedGraph read(Communicator comm, Progress progress, ClusterOptions options) {
      return GraphReader.read(
          comm,
          progress,
          options.graph().names(),
          options.graph().input(),
          options.bipartite() ? Sides.TWO : Sides.AUTO,
          isBipartite -> Families.requireFit(options, this, isBipartite));
    }

    /** Refuses, before the clustering starts, what does not go with this kind of graph. */
    default void requireFit(boolean isBipartite) {}

    /** Granularities to compute after those of the options. */
    default List<Double> granularities() {
      return List.of();
    }
  }

  /** Collective. Reads the graph, or resumes from a checkpoint, and clusters it. */
  public static Families find(
      Communicator comm, Progress progress, ClusterOptions options, Hooks hooks) {
    List<String> inputs = options.graph().opened();
    ClusterOptions.Checkpoint saved = options.checkpoint();
    Checkpoints checkpoints =
        saved == null ? Checkpoints.NONE : Checkpoints.open(comm, progress, saved.folder(), inputs);
    Parameters asked = options.method().parameters();
    try (OpenClKernel device = options.kernel().openDevice(comm)) {
      DistributedGraph graph =
          MemoryCheck.withRoomFor(
              asked.demand(options.method().overlap()),
              () ->
                  checkpoints.graph(
                      comm,
                      progress,
                      inputs,
                      saved == null ? Map.of() : saved.reading(),
                      () -> hooks.read(comm, progress, options)));
      Bipartite sides = Bipartite.of(comm, graph);
      if (graph.vertices() == 0) {
        progress.notice("the input is empty, and so is the result");
      } else {
        comm.check(() -> requireFit(options, hooks, sides != null));
      }
      List<Double> granularities =
          Stream.concat(asked.granularities().stream(), hooks.granularities().stream())
              .distinct()
              .toList();
      MinHashKernel kernel =
          device != null ? device : options.kernel().onCpu(graph.edges(), progress);
      progress.info(
          ("method " + Text.name(asked.method()) + ", " + kernel.name() + " kernel, ")
              + Text.count(comm.size(), "rank", "ranks"));
      Clusterer clusterer =
          new Clusterer(
              comm, progress, kernel, asked.withGranularities(granularities), checkpoints);
      Map<Double, ClusterResult> results = new LinkedHashMap<>();
      for (ClusterResult result : cluster(clusterer, graph, sides, options.method().overlap())) {
        results.put(granularities.get(results.size()), result);
      }
      return new Families(graph, sides, listed(comm, graph, sides), results, kernel.name());
    }
  }

  /** Collective. A graph without any result. */
  static Families unclustered(Communicator comm, DistributedGraph graph) {
    Bipartite sides = Bipartite.of(comm, graph);
    return new Families(graph, sides, listed(comm, graph, sides), Map.of(), "");
  }

  private static DistributedGraph listed(
      Communicator comm, DistributedGraph graph, @Nullable Bipartite sides) {
    return sides == null ? graph : sides.itemGraph(comm);
  }

  /**
   * Collective. The families at the three named levels, or none if they were not all found.
   *
   * @param known the numbers that the output gives to the families of some granularities
   */
  List<Numbering> levels(Communicator comm, Map<Double, Numbering> known) {
    return !Level.granularities().stream()
            .allMatch(level -> results.get(level) instanceof ClusterResult.Disjoint)
        ? List.of()
        : Level.granularities().stream()
            .map(
                level ->
                    known.containsKey(level)
                        ? known.get(level)
                        : Numbering.from(at(level).memberships(comm, listed), 1))
            .toList();
  }

  /** Collective. What a report shows beside the clusters. */
  Background forReport(Communicator comm, Map<Double, Numbering> known) {
    return new Background(listed.joined(), bipartite, levels(comm, known), listed.ones());
  }

  /** Collective. The first result's vertices in output order. */
  public ClusterListing list(Communicator comm) {
    return results.values().iterator().next().list(comm, listed, OutputFormat.TSV);
  }

  /** Collective. A copy whose medium and fine families are orthogroups and genes. */
  Families byGenomes(Communicator comm, Progress progress, Genes genes) {
    progress.phase("orthologs");
    double medium = Level.MEDIUM.granularity();
    Orthologs found =
        Orthologs.divide(comm, graph, labels(Level.BROAD.granularity()), labels(medium), genes);
    Map<Double, ClusterResult> all = new LinkedHashMap<>(results);
    all.put(medium, new ClusterResult.Disjoint(found.medium(), OptionalDouble.empty()));
    all.put(
        Level.FINE.granularity(), new ClusterResult.Disjoint(found.fine(), OptionalDouble.empty()));
    return new Families(graph, bipartite, listed, all, kernel);
  }

  /** The label of each owned vertex, in a result without overlaps. */
  long[] labels(double granularity) {
    return ((ClusterResult.Disjoint) at(granularity)).labels();
  }

  ClusterResult at(double granularity) {
    return requireNonNull(results.get(granularity));
  }

  private static void requireFit(ClusterOptions options, Hooks hooks, boolean isBipartite) {
    if (isBipartite) {
      options.requireFitForBipartite();
    }
    hooks.requireFit(isBipartite);
  }

  private static List<? extends ClusterResult> cluster(
      Clusterer clusterer, DistributedGraph graph, @Nullable Bipartite sides, boolean overlap) {
    BipartiteClusterer items = sides == null ? null : new BipartiteClusterer(clusterer, sides);
    if (overlap) {
      return (items == null ? clusterer.overlapping(graph) : items.overlapping())
          .stream().map(ClusterResult.Overlapping::new).toList();
    }
    return (items == null ? clusterer.cluster(graph) : items.cluster())
        .stream()
            .map(found -> new ClusterResult.Disjoint(found.labels(), found.codelength()))
            .toList();
  }
}
