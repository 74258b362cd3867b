package pclust.job.option;

import static pclust.core.util.InputException.require;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.format.grouping.Grouping;
import pclust.format.grouping.GroupingFormat;
import pclust.format.grouping.GroupingInput;
import pclust.format.grouping.GroupingReader;
import pclust.format.reader.GraphReader;
import pclust.format.reader.Sides;
import pclust.format.reader.TabFile;
import pclust.io.file.InputFiles;
import pclust.result.evaluate.Evaluation;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The clusterings that are judged, and what they are judged by. */
public final class Judged extends Options {
  @CommandLine.Parameters(
      paramLabel = "CLUSTERS",
      arity = "1..*",
      description =
          "A result of PClust, MCL, MMseqs2, CD-HIT, OrthoFinder, Roary or Panaroo; - is standard"
              + " input. Several are compared.")
  public List<String> clusterFiles = new ArrayList<>();

  @Option(
      names = "--graph",
      paramLabel = "GRAPH",
      description = "The graph that was clustered. Repeat it for each file or folder.")
  public List<String> graphFiles = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "LABELS",
      description =
          "Known groups to score against: an id and a label on each line, or any clustering.")
  private @Nullable String truth;

  @Option(
      names = "--clusters-format",
      paramLabel = "NAME",
      description =
          "tsv, mcl, mmseqs, pclust, lists or representatives. Default: told from the file.")
  private GroupingFormat clustersFormat = GroupingFormat.AUTO;

  @Option(names = "--truth-format", paramLabel = "NAME", description = "The same, for LABELS.")
  private GroupingFormat truthFormat = GroupingFormat.AUTO;

  @Option(
      names = "--clusters-header",
      negatable = true,
      description =
          "Whether the first row of CLUSTERS names its columns. Default: told from the file.")
  private @Nullable Boolean clustersHeader;

  @Option(names = "--truth-header", negatable = true, description = "The same, for LABELS.")
  private @Nullable Boolean truthHeader;

  @Option(
      names = "--min-match",
      paramLabel = "PERCENT",
      description =
          "Stop if the clusters share less of their ids with the graph or the labels, counted on"
              + " the side with fewer. Default: 50.")
  private double minMatch = 50;

  @Mixin public GraphOptions reading = new GraphOptions();

  public void check() {
    require(
        truth != null || !typed().containsKey("--truth-format"), "--truth-format needs --truth");
    require(truth != null || truthHeader == null, "--truth-header needs --truth");
    require(minMatch >= 0 && minMatch <= 100, "--min-match must be a percentage, from 0 to 100");
    // Of the graph's options, only the encoding and the tab file bear on other files.
    for (String option : reading.typed().keySet()) {
      require(
          !graphFiles.isEmpty() || option.matches("--encoding|--tab"),
          option + " tells how to read a graph, so it needs --graph");
    }
    graph();
  }

  /** It has no files if there is no graph. Its encoding is that of all the files. */
  private GraphFiles graph() {
    return reading.of(graphFiles);
  }

  /** What the files hold. */
  public record Content(
      List<Grouping> clusterings, @Nullable Grouping truth, @Nullable DistributedGraph graph) {}

  /** Collective. Measures each clustering. With several, a notice starts with its file's name. */
  public List<Evaluation> evaluate(
      Communicator comm, Progress progress, Content read, @Nullable DistributedGraph against) {
    List<Evaluation> evaluations = new ArrayList<>();
    for (int i = 0; i < clusterFiles.size(); i++) {
      String file = clusterFiles.get(i);
      Evaluation evaluation =
          new Evaluation(comm, file, read.clusterings().get(i), against, read.truth(), minMatch);
      // With a graph, all files have been matched to its ids.
      if (against == null && i > 0) {
        evaluation.requireMatch(comm, clusterFiles.get(0), read.clusterings().get(0));
      }
      evaluation
          .notices()
          .forEach(
              notice -> progress.notice((clusterFiles.size() > 1 ? file + ": " : "") + notice));
      evaluations.add(evaluation);
    }
    return evaluations;
  }

  /** Every file that is read, with one more. Refuses to read standard input twice. */
  public List<String> opened(@Nullable String other) {
    List<String> all = new ArrayList<>(clusterFiles);
    all.addAll(graph().opened());
    Stream.of(other, truth, graphFiles.isEmpty() ? graph().input().tab() : null)
        .filter(Objects::nonNull)
        .forEach(all::add);
    InputFiles.requireOneStandardInput(all);
    return all;
  }

  /** Collective. The graph comes last, so that a fault in a smaller file is found at once. */
  public Content read(Communicator comm, Progress progress, Sides sides) {
    Charset encoding = graph().input().encoding();
    String tabFile =
        GraphReader.findTab(
            comm, graphFiles.isEmpty() ? "" : graphFiles.get(0), graph().input().tab());
    TabFile tab = tabFile == null ? null : new TabFile(tabFile, encoding);
    progress.phase("clusters");
    List<Grouping> clusterings = new ArrayList<>();
    for (String file : clusterFiles) {
      GroupingInput input = new GroupingInput(file, false, clustersFormat, clustersHeader);
      clusterings.add(GroupingReader.read(comm, progress, input, encoding, tab));
    }
    Grouping labels = null;
    if (truth != null) {
      progress.phase("labels");
      GroupingInput input = new GroupingInput(truth, true, truthFormat, truthHeader);
      labels = GroupingReader.read(comm, progress, input, encoding, tab);
    }
    if (graphFiles.isEmpty()) {
      if (tab != null && !tab.isUsed()) {
        throw new AgreedInputException(TabFile.UNUSED);
      }
      return new Content(clusterings, labels, null);
    }
    boolean tabIsUsed = tab != null && tab.isUsed();
    DistributedGraph graph =
        GraphReader.read(comm, progress, graphFiles, graph().input(), sides, tabIsUsed);
    return new Content(clusterings, labels, graph.joined());
  }
}
