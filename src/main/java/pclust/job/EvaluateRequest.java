package pclust.job;

import static pclust.core.util.InputException.require;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Text;
import pclust.format.grouping.Grouping;
import pclust.format.reader.Sides;
import pclust.io.file.Outputs;
import pclust.job.option.Judged;
import pclust.result.evaluate.ClusterTable;
import pclust.result.evaluate.Comparison;
import pclust.result.evaluate.Evaluation;
import pclust.result.evaluate.Measures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pclust evaluate}: the measures of a clustering, or a table of those of several. */
@Command(
    name = "evaluate",
    description = "Measure a clustering: its sizes, its fit to a graph, its agreement with labels.",
    footer = {
      "",
      "Examples:",
      "  pclust evaluate families.tsv --graph hits.tsv --table per-family.tsv",
      "  pclust evaluate families.tsv --truth mcl.out --json",
      "  pclust evaluate families.tsv mcl.out --graph hits.tsv"
    })
public final class EvaluateRequest extends Request {
  @Option(names = "--json", description = "Print JSON, not lines of names and values.")
  private boolean json;

  @Option(
      names = "--table",
      paramLabel = "FILE.tsv",
      description = "Also write a table with a row for each cluster.")
  private @Nullable String table;

  @Mixin private Judged judged = new Judged();

  @Override
  public Job job() {
    judged.check();
    require(!"-".equals(table), "--table needs a file, as the measures go to standard output");
    require(
        table == null || judged.clusterFiles.size() == 1,
        "--table lists the clusters of one file, not of several");
    return this::run;
  }

  private void run(Communicator comm, Progress progress, Caller caller) {
    List<String> names = table == null ? List.of() : List.of(table);
    try (Outputs outputs = new Outputs(comm, names, judged.opened(null))) {
      Judged.Content read = judged.read(comm, progress, Sides.ONE);
      progress.phase("evaluate");
      List<Evaluation> all = judged.evaluate(comm, progress, read, read.graph());
      if (table != null) {
        outputs.append(table, ClusterTable.text(comm, all.get(0)));
      }
      String measures = measures(comm, all);
      if (comm.isRoot()) {
        caller.print(measures);
      }
      outputs.commit();
      Grouping first = all.get(0).clusters();
      String counts =
          all.size() > 1
              ? all.size() + " clusterings"
              : Text.count(first.idCount(), "id", "ids")
                  + ", "
                  + Text.count(first.groupCount(), "cluster", "clusters");
      progress.info(counts + ", " + Text.seconds(caller.seconds()));
    }
  }

  private String measures(Communicator comm, List<Evaluation> all) {
    return all.size() == 1
        ? Measures.of(all.get(0), json)
        : Measures.of(judged.clusterFiles, new Comparison(comm, all), json);
  }
}
