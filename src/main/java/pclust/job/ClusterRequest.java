package pclust.job;

import static pclust.core.util.InputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.job.option.Granularities;
import pclust.job.option.GraphOptions;
import pclust.job.option.MethodOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pclust cluster}: the families of a graph. */
@Command(
    name = "cluster",
    description = "Find the families in a similarity graph.",
    footer = {
      "",
      "Examples:",
      "  pclust cluster hits.tsv -o families.tsv",
      "  pclust cluster hits.tsv -o families.tsv --granularity broad,fine,0.5",
      "  pclust cluster hits.tsv --levels levels.tsv",
      "  pclust cluster pfam.domtblout -o families.tsv --features domains.tsv",
      "  pclust cluster hits.tsv.gz -o families.tsv --np 4 --summary run.json"
    })
public final class ClusterRequest extends Request {
  @CommandLine.Parameters(
      paramLabel = "GRAPH",
      arity = "1..*",
      description = "Files or folders that hold the graph; - is standard input.")
  List<String> inputs = new ArrayList<>();

  @Mixin ClusterFiles files = new ClusterFiles();

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description =
          "Save the graph and each long phase in this folder, and resume from what it holds.")
  @Nullable String checkpoint;

  @Mixin MethodOptions method = new MethodOptions();

  @Mixin GraphOptions graph = new GraphOptions();

  @Override
  public Job job() {
    Granularities asked = method.granularities();
    files.check(method);
    method.check(method.bipartite);
    require(
        (files.fastaDir == null && files.tables == null) || !graph.vertices.isEmpty(),
        (files.fastaDir != null ? "--fasta-dir" : "--tables")
            + " needs the sequences: give --vertices FASTA");
    if (checkpoint != null) {
      files.requireApart(asked, checkpoint);
    }
    return new ClusterJob(this, graph.of(inputs), files, files.results(asked));
  }

  /** The options by which a saved graph is recognized. Any of them may shape it. */
  Map<String, String> readingOptions() {
    Map<String, String> typed = graph.typed();
    if (method.bipartite) {
      typed.put("--bipartite", "true");
    }
    return typed;
  }
}
