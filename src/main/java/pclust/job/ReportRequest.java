package pclust.job;

import static java.util.Objects.requireNonNull;
import static pclust.core.util.InputException.require;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Text;
import pclust.format.reader.Sides;
import pclust.io.file.Outputs;
import pclust.job.option.Judged;
import pclust.job.option.MethodOptions;
import pclust.method.cluster.Level;
import pclust.method.cluster.Parameters;
import pclust.result.report.Report;
import pclust.result.report.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pclust report}: a page about clusterings that are in files. */
@Command(
    name = "report",
    description = "Show clusterings of a graph on one web page that needs no network.",
    footer = {
      "",
      "Examples:",
      "  pclust report families.tsv --graph hits.tsv --summary run.json -o families.html",
      "  pclust report families.tsv mcl.out --graph hits.tsv --truth known.tsv -o both.html"
    })
public final class ReportRequest extends Request {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.html",
      description = "Where the page goes; - is standard output.")
  private String output = "";

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Read the command, times and granularities that 'cluster --summary' wrote.")
  private @Nullable String summaryFile;

  @Option(
      names = "--bipartite",
      description = "The graph links items to their features, as for 'cluster'.")
  private boolean bipartite;

  @Option(
      names = "--no-levels",
      description =
          "Save the time of finding the broad, medium and fine families that colour the drawings.")
  private boolean withoutLevels;

  @Mixin private Judged judged = new Judged();

  @Override
  public Job job() {
    require(!judged.graphFiles.isEmpty(), "a report needs --graph, the graph that was clustered");
    judged.check();
    Report.requireRoom(judged.clusterFiles.size());
    return this::run;
  }

  private void run(Communicator comm, Progress progress, Caller caller) {
    try (Outputs outputs = new Outputs(comm, List.of(output), judged.opened(summaryFile))) {
      RunRecord run =
          summaryFile == null
              ? null
              : RunRecord.read(comm, summaryFile, judged.reading.encoding.get());
      MethodOptions method =
          MethodOptions.usual(String.join(",", Level.names()), Parameters.DEFAULT_SEED);
      Supplier<Judged.Content> files =
          () -> judged.read(comm, progress, bipartite ? Sides.TWO : Sides.AUTO);
      Judged.Content read = withoutLevels ? files.get() : method.withRoom(files);
      Families graph = Families.of(comm, requireNonNull(read.graph()));
      Families families = withoutLevels ? graph : graph.find(comm, progress, method, List.of());
      progress.phase("report");
      Report report =
          new Report(
              comm,
              families.forReport(comm, Map.of()),
              judged.graphFiles,
              judged.clusterFiles,
              judged.evaluate(comm, progress, read, families.listed()));
      report.repeat(Summary.notices(progress, caller));
      outputs.append(output, report.html(caller.version(), run));
      outputs.commit();
      progress.info("wrote " + output + ", " + Text.seconds(caller.seconds()));
    }
  }
}
