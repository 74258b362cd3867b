package pclust.job;

import static pclust.core.util.InputException.require;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Text;
import pclust.io.file.Outputs;
import pclust.method.generate.PlantedGraph;
import pclust.method.generate.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pclust generate}: a graph with planted families. */
@Command(
    name = "generate",
    description = "Write a graph with planted families of power-law sizes, noise and hubs.",
    footer = {
      "",
      "Example:",
      "  pclust generate --vertices 100000 --edges 2000000 -o graph.tsv --truth families.tsv"
    })
public final class GenerateRequest extends Request {
  private static final int DEFAULT_HUBS = 4;

  @Option(names = "--vertices", required = true, paramLabel = "N", description = "Vertices.")
  private long vertices;

  @Option(names = "--edges", required = true, paramLabel = "M", description = "Distinct edges.")
  private long edges;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "GRAPH",
      description = "Where the edge list goes; - is standard output.")
  private String output = "";

  @Option(names = "--truth", paramLabel = "LABELS", description = "Write each vertex's family.")
  private @Nullable String truth;

  @Option(
      names = "--noise",
      paramLabel = "SHARE",
      description = "Share of edges between families. Default: 0.05.")
  private double noise = 0.05;

  @Option(
      names = "--smallest-family",
      paramLabel = "N",
      description =
          "Where the power law of sizes starts. Default: half the mean degree, and at least 4.")
  private @Nullable Long smallestFamily;

  @Option(
      names = "--hubs",
      paramLabel = "N",
      description = "Vertices with edges to many families. Default: 4, from 1,000 vertices.")
  private @Nullable Long hubs;

  @Option(
      names = "--hub-degree",
      paramLabel = "N",
      description = "Edges of each hub. Default: to a hundredth of the vertices.")
  private @Nullable Long hubDegree;

  @Option(
      names = "--features",
      paramLabel = "F",
      description = "Make the graph bipartite: N items, linked to F features.")
  private long features;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random choices. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--parts",
      description = "Make GRAPH and LABELS folders of parts, which all processes write at once.")
  private boolean parts;

  @Override
  public Job job() {
    Recipe recipe = recipe();
    List<String> files = truth == null ? List.of(output) : List.of(output, truth);
    Set<String> inParts = parts ? Set.copyOf(files) : Set.of();
    return (comm, progress, caller) -> {
      try (Outputs outputs = new Outputs(comm, files, inParts, List.of(), List.of())) {
        progress.phase("generate");
        PlantedGraph graph = new PlantedGraph(recipe);
        graph.writeEdges(comm, progress, outputs, output);
        if (truth != null) {
          graph.writeTruth(comm, outputs, truth);
        }
        outputs.commit();
        files.forEach(name -> outputs.suggestParts(name, progress));
        progress.info(
            Text.count(vertices, "vertex", "vertices")
                + ", "
                + Text.count(edges, "edge", "edges")
                + ", "
                + Text.seconds(caller.seconds()));
      }
    };
  }

  private Recipe recipe() {
    require(
        features == 0 || (hubs == null && hubDegree == null),
        "--hubs and --hub-degree do not apply to a bipartite graph");
    long usualHubs = features == 0 && (vertices >= 1000 || hubDegree != null) ? DEFAULT_HUBS : 0;
    return new Recipe(
        vertices,
        edges,
        features,
        Objects.requireNonNullElse(smallestFamily, Math.max(4, edges / Math.max(1, vertices))),
        noise,
        Objects.requireNonNullElse(hubs, usualHubs),
        Objects.requireNonNullElse(hubDegree, Math.max(0, Math.min(vertices, edges)) / 100),
        seed);
  }
}
