package pclust.cli;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.util.InputException;
import pclust.job.InspectJob;
import pclust.job.InspectJob.Reading;
import pclust.job.Preview;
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

  /** For the portal: all ways of reading, and the command that suits, as JSON. */
  @Option(names = "--preview", hidden = true)
  private boolean preview;

  @Mixin private GraphOptions graph = new GraphOptions();

  @Override
  public int run(Session session) {
    if (Stream.of(bipartite, points, genomes).filter(given -> given).count() > 1) {
      throw new InputException("give only one of --bipartite, --points and --genomes");
    }
    if (preview) {
      session.print(new Gson().toJson(Preview.of(graph.of(inputs))) + "\n");
      return Session.OK;
    }
    Reading edges = bipartite ? Reading.BIPARTITE : Reading.GRAPH;
    Reading reading = genomes ? Reading.GENOMES : points ? Reading.POINTS : edges;
    return session.run(new RunOptions(), new InspectJob(graph.of(inputs), reading));
  }
}
