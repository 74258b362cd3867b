package pclust.cli;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.job.InspectJob;
import pclust.job.InspectJob.Reading;
import pclust.job.Preview;
import pclust.job.option.GraphFiles;
import pclust.job.option.GraphOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pclust inspect}: how a file will be read. */
@Command(
    name = "inspect",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Show how a graph, a table of points or genomes will be read.",
    footer = {"", "Examples:", "  pclust inspect hits.tsv", "  pclust inspect hits.tsv --weight 4"})
final class InspectCommand implements Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Files or folders; - is standard input. Of a table, only the first lines are read.")
  private List<String> inputs = new ArrayList<>();

  @Option(names = "--bipartite", description = "Read items and their features, as cluster would.")
  private boolean bipartite;

  @Option(names = "--points", description = "Read a table of points, as mst would.")
  private boolean points;

  @Option(
      names = "--genomes",
      description = "Show which files families would take as which genomes.")
  private boolean genomes;

  @Option(
      names = "--ids",
      negatable = true,
      description = "Whether the first column of points or of a matrix names the rows.")
  private @Nullable Boolean ids;

  /** For the portal: all ways of reading, and the command that suits, as JSON. */
  @Option(names = "--preview", hidden = true)
  private boolean preview;

  /** For the portal: one way of reading, as JSON. */
  @Option(names = "--trial", hidden = true)
  private @Nullable Reading trial;

  @Mixin private GraphOptions graph = new GraphOptions();

  @Override
  public int run(Session session) {
    if (Stream.of(bipartite, points, genomes).filter(given -> given).count() > 1) {
      throw new InputException("give only one of --bipartite, --points and --genomes");
    }
    GraphFiles given = graph.of(inputs);
    GraphFiles files = ids == null ? given : new GraphFiles(inputs, given.input().forRows(ids));
    if (preview || trial != null) {
      Object told = trial == null ? Preview.of(files) : Preview.read(files, trial);
      session.print(new Gson().toJson(told) + "\n");
      return Session.OK;
    }
    Reading edges = bipartite ? Reading.BIPARTITE : Reading.GRAPH;
    Reading reading = genomes ? Reading.GENOMES : points ? Reading.POINTS : edges;
    return session.run(new RunOptions(), new InspectJob(files, reading));
  }
}
