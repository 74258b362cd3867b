package pclust.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pclust.job.ClusterFiles;
import pclust.job.ClusterJob;
import pclust.job.ClusterOptions;
import pclust.output.OutputFormat;
import pclust.util.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code pclust cluster}: the options of the main job. */
@Command(
    name = "cluster",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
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
final class ClusterCommand implements Subcommand {
  /** The options that shape or describe the clusters of {@code --output}. */
  private static final List<String> ABOUT_OUTPUT =
      List.of(
          "--granularity",
          "--output-format",
          "--min-size",
          "--fasta-dir",
          "--features",
          "--tables",
          "--previous",
          "--report");

  @CommandLine.Parameters(
      paramLabel = "GRAPH",
      arity = "1..*",
      description = "Files or folders that hold the graph; - is standard input.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where the clusters go; - is standard output. Needed unless --levels is given.")
  private @Nullable String output;

  @Option(
      names = "--levels",
      paramLabel = "FILE",
      description =
          "Write every id with its broad, medium and fine family, whatever --granularity and"
              + " --min-size are.")
  private @Nullable String levels;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the counts, the options, and each phase's time and traffic.")
  private @Nullable String summary;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description =
          "Save the graph and each long phase in this folder, and resume from what it holds.")
  private @Nullable String checkpoint;

  @Mixin private MethodOptions method = new MethodOptions();

  @Option(
      names = "--bipartite",
      description =
          "Cluster the first column's items by the second column's features. A table of protein"
              + " domains implies it.")
  private boolean bipartite;

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description = "Write each cluster's features, with the share of its items that have each.")
  private @Nullable String features;

  @Mixin private GraphOptions graph = new GraphOptions();

  @Option(
      names = "--output-format",
      paramLabel = "NAME",
      description =
          "tsv (the default: id and cluster), mcl (a cluster on each line), mmseqs (representative"
              + " and member) or pclust.")
  private OutputFormat format = OutputFormat.TSV;

  @Option(
      names = "--min-size",
      paramLabel = "N",
      description = "Leave out clusters with fewer members than this.")
  private long minSize = 1;

  @Option(
      names = "--fasta-dir",
      paramLabel = "DIR",
      description =
          "Write each family's sequences, from the --vertices FASTA, to DIR/NUMBER.fasta.")
  private @Nullable String fastaDir;

  @Option(
      names = "--tables",
      paramLabel = "DIR",
      description = "Write tables of families by genome, where each --vertices FASTA is a genome.")
  private @Nullable String tables;

  @Option(names = "--dense-tables", description = FamiliesCommand.DENSE_TABLES)
  private boolean denseTables;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description =
          "Keep the numbers of the families in this earlier output, and list the changes in"
              + " OUT.changes.tsv.")
  private @Nullable String previous;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a web page with figures and pictures of the result.")
  private @Nullable String report;

  @Option(
      names = "--parts",
      description =
          "Make OUT, --levels and --features folders of parts, which all processes write at once.")
  private boolean parts;

  @Mixin private RunOptions run = new RunOptions();
  @Mixin private KernelOptions kernel = new KernelOptions();

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public int run(Session session) {
    ClusterFiles files =
        new ClusterFiles(
            output,
            format,
            minSize,
            fastaDir,
            features,
            levels,
            summary,
            report,
            parts,
            tables,
            denseTables,
            previous);
    for (String option : ABOUT_OUTPUT) {
      if (output == null && !spec.findOption(option).originalStringValues().isEmpty()) {
        throw new InputException(option + " needs --output (-o); it does not apply to --levels");
      }
    }
    ClusterOptions options =
        new ClusterOptions(
            graph.of(inputs),
            bipartite,
            method.settings(),
            kernel.settings(),
            checkpoint == null
                ? null
                : new ClusterOptions.Checkpoint(checkpoint, readingOptions()));
    return session.run(run, new ClusterJob(options, files));
  }

  /** The options of reading that were given, as typed. Any of them may shape the graph. */
  private Map<String, String> readingOptions() {
    Map<String, String> given = new TreeMap<>();
    for (OptionSpec option : requireNonNull(spec.mixins().get("graph")).options()) {
      if (!option.originalStringValues().isEmpty()) {
        given.put(option.longestName(), String.join("\n", option.originalStringValues()));
      }
    }
    if (bipartite) {
      given.put("--bipartite", "true");
    }
    return given;
  }
}
