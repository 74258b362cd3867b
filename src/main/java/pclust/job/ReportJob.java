package pclust.job;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.cluster.Level;
import pclust.cluster.Parameters;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.graph.DistributedGraph;
import pclust.input.Sides;
import pclust.io.Outputs;
import pclust.report.Report;
import pclust.report.RunRecord;
import pclust.util.Text;

/**
 * Writes the page about clusterings that are in files.
 *
 * @param summary what the run that made them wrote of itself
 * @param withLevels whether to cluster the graph, so that the page can show its three levels
 */
public record ReportJob(
    Judged judged, @Nullable String summary, String output, boolean bipartite, boolean withLevels)
    implements Job {
  /** Refuses more clusterings than a page holds. */
  public ReportJob {
    Report.requireRoom(judged.clusterFiles().size());
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    try (Outputs outputs = new Outputs(comm, List.of(output), judged.opened(summary))) {
      Charset encoding = judged.graph().input().encoding();
      RunRecord run = summary == null ? null : RunRecord.read(comm, summary, encoding);
      ClusterOptions options =
          ClusterOptions.usual(
              judged.graph(),
              Granularities.parse(String.join(",", Level.names())),
              Parameters.DEFAULT_SEED);
      Reading reading = new Reading();
      Families families =
          withLevels
              ? Families.find(comm, progress, options, reading)
              : Families.unclustered(comm, reading.read(comm, progress, options));
      progress.phase("report");
      Report report =
          new Report(
              comm,
              families.forReport(comm, Map.of()),
              judged.graph().names(),
              judged.clusterFiles(),
              judged.evaluate(comm, progress, requireNonNull(reading.content), families.listed()));
      report.repeat(Summary.notices(progress, caller));
      outputs.append(output, report.html(caller.version(), run));
      outputs.commit();
      progress.info("wrote " + output + ", " + Text.seconds(caller.seconds()));
    }
  }

  /** Reads the clusterings along with the graph. */
  private final class Reading implements Families.Hooks {
    private Judged.@Nullable Content content;

    @Override
    public DistributedGraph read(Communicator comm, Progress progress, ClusterOptions options) {
      content = judged.read(comm, progress, bipartite ? Sides.TWO : Sides.AUTO);
      return requireNonNull(content.graph());
    }
  }
}
