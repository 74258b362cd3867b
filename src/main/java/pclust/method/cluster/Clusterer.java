package pclust.method.cluster;

import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.Text;
import pclust.method.checkpoint.Checkpoints;
import pclust.method.checkpoint.Stages;
import pclust.method.components.ConnectedComponents;
import pclust.method.refine.Clustering;
import pclust.method.refine.Overlap;
import pclust.method.shingle.GeneratorLists;
import pclust.method.shingle.MinHashKernel;
import pclust.method.shingle.Sampling;
import pclust.method.shingle.SecondPass;
import pclust.method.shingle.ShingleGraph;
import pclust.method.shingle.Shingler;

/** Runs a method on a graph. */
public record Clusterer(
    Communicator comm,
    Progress progress,
    MinHashKernel kernel,
    Parameters parameters,
    Checkpoints checkpoints) {
  /** Raise this when the default method's result changes, so that no older state is resumed. */
  static final int REVISION = 3;

  /** The other methods keep their results, so their state holds in every release. */
  private static final int FIRST_REVISION = 1;

  /** Collective. One result, or for {@link Method#REFINED} one for each granularity. */
  public List<Clustering> cluster(DistributedGraph graph) {
    return cluster(graph, sampling());
  }

  /** Collective. As {@link #cluster}, but a vertex may be in several clusters. */
  public List<Memberships> overlapping(DistributedGraph graph) {
    if (parameters.method() == Method.NORMALIZED || parameters.method() == Method.STANDARD) {
      return List.of(shingleComponents(graph, sampling(), graph.partition()));
    }
    List<Clustering> partitions = cluster(graph);
    progress.phase("overlap");
    return partitions.stream()
        .map(found -> Overlap.extend(comm, graph.joined(), found.labels()))
        .toList();
  }

  /** The sampling is that of the papers' methods. */
  List<Clustering> cluster(DistributedGraph graph, Sampling sampling) {
    Stages stages = stages(graph);
    return switch (parameters.method()) {
      case REFINED ->
          new RefinedMethod(comm, progress, graph.placed(), stages)
              .run(firstPass(), parameters.scale(), parameters.granularities());
      case NORMALIZED, STANDARD ->
          List.of(new Clustering(stages.labels("clusters", () -> twoPasses(graph, sampling))));
      case COMPONENTS ->
          List.of(new Clustering(stages.labels("clusters", () -> components(graph))));
    };
  }

  /** The papers' overlapping clusters, of those vertices that the partition covers. */
  Memberships shingleComponents(DistributedGraph graph, Sampling sampling, Partition vertices) {
    return stages(graph)
        .over(vertices)
        .memberships(
            "overlap",
            () -> {
              GeneratorLists lists = new GeneratorLists(comm, graph, firstPass(), parameters.s2());
              firstPass().generate(graph.placed(), sampling, progress, lists::add);
              Memberships components =
                  new ShingleGraph(comm, lists, secondPass()).components(vertices, progress);
              return MaximalClusters.of(comm, vertices, components);
            });
  }

  Stages stages(DistributedGraph graph) {
    return checkpoints
        .stages(comm, graph)
        .with("revision", parameters.method() == Method.REFINED ? REVISION : FIRST_REVISION)
        .with("method", Text.name(parameters.method()))
        .with("s", parameters.s())
        .with("c", parameters.c())
        .with("s2", parameters.s2())
        .with("c2", parameters.c2())
        .with("scale", parameters.scale())
        .with("seed", parameters.seed());
  }

  Sampling sampling() {
    return parameters.method() == Method.STANDARD
        ? Sampling.standard(parameters.s())
        : Sampling.normalized(parameters.scale());
  }

  private Shingler firstPass() {
    return new Shingler(kernel, parameters.s(), parameters.c(), parameters.seed());
  }

  private Shingler secondPass() {
    return new Shingler(
        kernel, parameters.s2(), parameters.c2(), Hashing.draw(parameters.seed(), 1));
  }

  private long[] components(DistributedGraph graph) {
    progress.phase("components");
    return graph.placed().toOwners(ConnectedComponents.compute(comm, graph.placed()));
  }

  private long[] twoPasses(DistributedGraph graph, Sampling sampling) {
    SecondPass secondPass = new SecondPass(comm, graph.placed(), parameters.s(), secondPass());
    firstPass().generate(graph.placed(), sampling, progress, secondPass::add);
    progress.phase("components");
    return ConnectedComponents.compute(comm, graph.partition(), secondPass.links());
  }
}
