package pclust.job.option;

import static pclust.core.util.InputException.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Text;
import pclust.format.input.GraphFormat;
import pclust.format.input.GraphInput;
import pclust.format.reader.GraphReader;
import pclust.format.reader.Sides;
import pclust.method.mst.GivenDistances;
import pclust.method.mst.Metric;
import pclust.method.mst.SharedNeighbours;
import pclust.method.mst.TableReader;
import pclust.method.mst.Tree;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the input of {@code mst} holds, and how it becomes a tree. */
public final class TreeSource extends Options {
  private static final String TABLE_OPTIONS =
      "--header --ids --separator --skip-lines --decimal-comma";
  private static final int MAX_NEIGHBOURS = 1000;

  @CommandLine.Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A table, a saved tree, or the files of a graph; - is standard input.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "KIND",
      description =
          "points (the default): a table with a point in each row. matrix: a square or triangular"
              + " table of distances. distances: an edge list of them. similarities: a graph, as"
              + " for cluster. tree: what --tree saved, which is also known without this option.")
  private Kind input = Kind.POINTS;

  @Option(
      names = "--distance",
      paramLabel = "NAME",
      description = "Between points: euclidean (the default), manhattan or pearson (1 - r).")
  private Metric metric = Metric.EUCLIDEAN;

  @Option(
      names = "--ids",
      negatable = true,
      description = "Whether a table's first column names its rows. Default: told from the file.")
  private @Nullable Boolean ids;

  @Mixin private CpuKernelOption kernel = new CpuKernelOption();

  @Option(
      names = "--neighbours",
      paramLabel = "R",
      description = "Shared neighbours that can support a similarity. Default: 10.")
  private int neighbours = SharedNeighbours.DEFAULT_NEIGHBOURS;

  @Option(
      names = "--support",
      paramLabel = "W",
      description = "The weight of their support. Default: 0.6.")
  private double support = SharedNeighbours.DEFAULT_SUPPORT;

  @Mixin private GraphOptions graph = new GraphOptions();

  /** The kinds of input. */
  public enum Kind {
    POINTS,
    MATRIX,
    DISTANCES,
    SIMILARITIES,
    TREE;

    boolean isGraph() {
      return this == DISTANCES || this == SIMILARITIES;
    }
  }

  /** A tree, and what its input turned out to be. */
  public record Built(Tree tree, Kind kind) {}

  /** Refuses values that make no sense, and options that do not apply to the kind of input. */
  public void check() {
    List<String> applying =
        new ArrayList<>(List.of(("--input --encoding " + optionsOfKind()).split(" ")));
    applying.addAll(input.isGraph() ? graph.typed().keySet() : List.of());
    for (String option : typed().keySet()) {
      require(applying.contains(option), option + " does not apply to --input " + Text.name(input));
    }
    GraphInput said = files().input();
    boolean scores =
        said.format() == GraphFormat.BLAST
            || String.valueOf(said.weight()).matches("(?i)bitscore|evalue|identity");
    require(
        input != Kind.DISTANCES || !scores,
        "the weights of hits rise with likeness; give --input similarities");
    require(
        inputs.size() == 1 || input.isGraph(), "--input " + Text.name(input) + " takes one file");
    require(
        neighbours >= 1 && neighbours <= MAX_NEIGHBOURS,
        "--neighbours must be from 1 to " + MAX_NEIGHBOURS);
    require(support >= 0 && support <= 1e6, "--support must be from 0 to 1e6");
  }

  private String optionsOfKind() {
    return switch (input) {
      case POINTS -> "--distance --kernel " + TABLE_OPTIONS;
      case MATRIX -> TABLE_OPTIONS;
      case SIMILARITIES -> "--neighbours --support";
      case DISTANCES, TREE -> "";
    };
  }

  public GraphFiles files() {
    return graph.of(inputs);
  }

  /** Collective. Reads the files and builds their tree. */
  public Built build(Communicator comm, Progress progress) {
    GraphFiles files = files();
    // An option about points would not apply to a saved tree.
    boolean maybeSaved = Set.of("--encoding").containsAll(typed().keySet());
    GraphInput said = files.input();
    TableReader reader = new TableReader(comm, progress, files.names().get(0), said.forRows(ids));
    Tree tree =
        switch (input) {
          case POINTS -> reader.points(metric, kernel.get(), maybeSaved);
          case TREE -> reader.savedTree();
          case MATRIX, DISTANCES -> {
            progress.phase("read");
            GivenDistances distances = new GivenDistances(input == Kind.MATRIX);
            GraphInput options = input == Kind.MATRIX ? said.forRows(ids) : said;
            var rename = GraphReader.read(comm, progress, files.names(), options, distances);
            yield distances.tree(comm, progress, rename);
          }
          case SIMILARITIES ->
              SharedNeighbours.tree(
                  comm,
                  progress,
                  files.read(comm, progress, Sides.ONE).joined(),
                  neighbours,
                  support);
        };
    return new Built(tree, input == Kind.POINTS && reader.foundSavedTree() ? Kind.TREE : input);
  }

  /** The options that apply to the kind of input, as a summary records them. */
  public Map<String, Object> describe(Kind found) {
    Map<String, Object> used = new LinkedHashMap<>();
    used.put("input", Text.name(found));
    if (found == Kind.POINTS) {
      used.put("distance", Text.name(metric));
    } else if (found == Kind.SIMILARITIES) {
      used.put("neighbours", neighbours);
      used.put("support", support);
    }
    if (ids != null) {
      used.put("ids", ids);
    }
    used.putAll(graph.describe());
    if (!found.isGraph()) {
      used.remove("format");
    }
    return used;
  }
}
