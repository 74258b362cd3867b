package pclust.job;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Numbering;
import pclust.core.util.Text;
import pclust.format.output.ClusterListing;
import pclust.format.output.OutputFormat;
import pclust.genome.ortholog.Genes;
import pclust.genome.ortholog.Orthologs;
import pclust.job.option.MethodOptions;
import pclust.method.checkpoint.Checkpoints;
import pclust.method.cluster.BipartiteClusterer;
import pclust.method.cluster.Clusterer;
import pclust.method.cluster.Level;
import pclust.method.cluster.Parameters;
import pclust.method.shingle.MinHashKernel;
import pclust.result.report.Background;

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

  /** Collective. A graph without any result yet. */
  public static Families of(Communicator comm, DistributedGraph graph) {
    Bipartite sides = Bipartite.of(comm, graph);
    return new Families(graph, sides, sides == null ? graph : sides.itemGraph(comm), Map.of(), "");
  }

  /** Collective. The graph with its families, at the method's granularities and then at more. */
  public Families find(
      Communicator comm, Progress progress, MethodOptions method, List<Double> more) {
    return find(comm, progress, method, more, Checkpoints.NONE, null);
  }

  /** Collective. Without a device, shingles are drawn on the CPU. */
  Families find(
      Communicator comm,
      Progress progress,
      MethodOptions method,
      List<Double> more,
      Checkpoints checkpoints,
      @Nullable MinHashKernel device) {
    if (graph.vertices() == 0) {
      progress.notice("the input is empty, and so is the result");
    } else {
      comm.check(() -> method.check(bipartite != null));
    }
    Parameters asked = method.parameters();
    List<Double> granularities =
        Stream.concat(asked.granularities().stream(), more.stream()).distinct().toList();
    MinHashKernel drawer =
        device != null
            ? device
            : MinHashKernel.onCpu(method.cpu.get(), graph.edges(), progress::advise);
    progress.info(
        ("method " + Text.name(asked.method()) + ", " + drawer.name() + " kernel, ")
            + Text.count(comm.size(), "rank", "ranks"));
    Clusterer clusterer =
        new Clusterer(comm, progress, drawer, asked.withGranularities(granularities), checkpoints);
    Map<Double, ClusterResult> found = new LinkedHashMap<>();
    for (ClusterResult result : cluster(clusterer, method.overlap)) {
      found.put(granularities.get(found.size()), result);
    }
    return new Families(graph, bipartite, listed, found, drawer.name());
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

  private List<? extends ClusterResult> cluster(Clusterer clusterer, boolean overlap) {
    BipartiteClusterer items =
        bipartite == null ? null : new BipartiteClusterer(clusterer, bipartite);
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
