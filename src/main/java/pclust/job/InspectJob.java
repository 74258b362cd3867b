package pclust.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.Text;
import pclust.format.reader.Inspection;
import pclust.format.reader.Sides;
import pclust.genome.protein.GenomeInspection;
import pclust.io.file.Source;
import pclust.job.option.GraphFiles;
import pclust.method.mst.TableReader;
import pclust.result.report.RunRecord;

/** Prints how a command would read some files. */
public record InspectJob(GraphFiles graph, Reading reading) implements Job {
  private static final int MAX_FILES = 10;

  /** What the files are taken for. */
  public enum Reading {
    GRAPH,
    BIPARTITE,
    POINTS,
    GENOMES
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    Consumer<String> lines = line -> caller.print(line + "\n");
    tell(comm, lines);
    if (comm.isRoot() && (reading == Reading.GRAPH || reading == Reading.BIPARTITE)) {
      lines.accept("To find the families, run:");
      lines.accept(
          "  pclust cluster -o families.tsv "
              + RunRecord.quote(caller.arguments().subList(1, caller.arguments().size())));
    }
  }

  /** Collective. Returns, on rank 0, whether a file seems to be meant for {@code mst}. */
  boolean tell(Communicator comm, Consumer<String> lines) {
    if (reading == Reading.GENOMES) {
      comm.checkOnRoot(
          () -> GenomeInspection.of(graph.names(), graph.input().encoding(), MAX_FILES, lines));
      return false;
    }
    List<Source> sources = Source.survey(comm, graph.names(), graph.input().encoding());
    return comm.agree(() -> comm.isRoot() && print(withoutTabs(sources, lines), lines));
  }

  private List<Source> withoutTabs(List<Source> sources, Consumer<String> lines) {
    Set<String> tabs = Set.copyOf(graph.tabsFor(sources.stream().map(Source::name).toList()));
    List<Source> others = new ArrayList<>();
    for (Source source : sources) {
      if (tabs.contains(source.name())) {
        lines.accept(source.label() + "\n  It has the names for MCL's matrix.\n");
      } else {
        others.add(source);
      }
    }
    return others;
  }

  private boolean print(List<Source> sources, Consumer<String> lines) {
    Sides sides = reading == Reading.BIPARTITE ? Sides.TWO : Sides.AUTO;
    boolean isForMst = false;
    for (Source source : sources.subList(0, Math.min(sources.size(), MAX_FILES))) {
      if (reading == Reading.POINTS) {
        isForMst |= TableReader.inspect(source, graph.input(), lines);
      } else {
        isForMst |= Inspection.of(ThreadCommunicator.alone(), source, graph.input(), sides, lines);
      }
      lines.accept("");
    }
    tellOfMore(sources.size() - MAX_FILES, lines);
    return isForMst;
  }

  private static void tellOfMore(int files, Consumer<String> lines) {
    if (files > 0) {
      lines.accept(Text.count(files, "more file is", "more files are") + " not shown.\n");
    }
  }
}
