package pclust.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.util.Content;
import pclust.core.util.Text;
import pclust.format.grouping.Grouping;
import pclust.format.input.GraphInput;
import pclust.format.output.ClusterListing;
import pclust.format.output.FamilySequences;
import pclust.format.output.FeatureShares;
import pclust.format.output.LevelTable;
import pclust.io.file.Outputs;
import pclust.job.option.Granularities;
import pclust.job.option.GraphFiles;
import pclust.job.option.MethodOptions;
import pclust.method.checkpoint.Checkpoints;
import pclust.method.cluster.Level;
import pclust.method.cluster.Method;
import pclust.method.opencl.OpenClKernel;
import pclust.result.evaluate.Evaluation;
import pclust.result.pangenome.Pangenome;
import pclust.result.report.Report;
import pclust.result.report.RunRecord;

/** Finds the families of a graph, and writes them. */
record ClusterJob(
    ClusterRequest request, GraphFiles graph, ClusterFiles files, List<ClusterFiles.Result> results)
    implements Job {

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    Granularities asked = request.method.granularities();
    GraphInput input = graph.input();
    PreviousFile previous =
        files.previous == null
            ? null
            : PreviousFile.read(
                comm, progress, files.previous, requireNonNull(files.output), input.encoding());
    try (ClusterTables tables =
            files.tables == null ? null : new ClusterTables(comm, progress, files.tables, input);
        Outputs outputs = files.open(comm, graph, asked)) {
      Families found = find(comm, progress);
      Families families = tables == null ? found : tables.byGenomes(found, asked);
      progress.phase("write");
      PreviousFile.Kept kept =
          previous == null ? null : keep(comm, progress, outputs, families, previous);
      ClusterSummary summary = new ClusterSummary(request, families);
      for (ClusterFiles.Result result : results) {
        summary.add(comm, result, write(comm, progress, outputs, families, result, kept));
      }
      Pangenome pangenome =
          tables == null
              ? null
              : tables.write(
                  outputs,
                  families,
                  results.get(0).granularity(),
                  numbering(comm, families, results.get(0), kept),
                  files.denseTables);
      if (files.levels != null) {
        List<Memberships> levels =
            Level.granularities().stream()
                .map(level -> families.at(level).memberships(comm, families.listed()))
                .toList();
        outputs.append(
            files.levels, LevelTable.text(comm, families.listed(), Level.names(), levels));
        summary.addLevels(levels);
      }
      files.large(asked).forEach(name -> outputs.suggestParts(name, progress));
      if (files.report != null) {
        RunRecord run = summary.of(comm, caller).record(progress);
        Report report = report(comm, progress, families, kept, pangenome);
        outputs.append(files.report, report.html(caller.version(), run));
      }
      if (files.summary != null) {
        outputs.append(files.summary, summary.of(comm, caller).toJson(progress));
      }
      List<Path> outdated = comm.isRoot() ? files.outdated(asked) : List.of();
      outputs.commit();
      outdated.forEach(PreviousFile::delete);
      summary.closingLines(caller).forEach(progress::info);
    }
  }

  /** Reads the graph, or resumes from a checkpoint, and clusters it. */
  private Families find(Communicator comm, Progress progress) {
    MethodOptions method = request.method;
    Checkpoints saved =
        request.checkpoint == null
            ? Checkpoints.NONE
            : Checkpoints.open(comm, progress, request.checkpoint, graph.opened());
    try (OpenClKernel device = method.openDevice(comm)) {
      Supplier<DistributedGraph> fromFiles = () -> graph.read(comm, progress, method.sides());
      Families read =
          Families.of(
              comm,
              method.withRoom(
                  () ->
                      saved.graph(
                          comm, progress, graph.opened(), request.readingOptions(), fromFiles)));
      if (files.features != null && read.bipartite() == null && read.graph().vertices() > 0) {
        throw new AgreedInputException(
            "--features needs --bipartite, or a table of protein domains");
      }
      boolean showsLevels =
          (files.levels != null || files.tables != null || files.report != null)
              && method.method == Method.REFINED
              && !method.overlap;
      return read.find(
          comm, progress, method, showsLevels ? Level.granularities() : List.of(), saved, device);
    }
  }

  /** Keeps the previous numbers, and writes what has changed. */
  private PreviousFile.Kept keep(
      Communicator comm,
      Progress progress,
      Outputs outputs,
      Families families,
      PreviousFile previous) {
    Memberships found = numbering(comm, families, results.get(0), null).found();
    PreviousFile.Kept kept =
        previous.handOn(comm, progress, families.listed(), found, files.minSize);
    outputs.append(requireNonNull(files.changes()), kept.changes());
    return kept;
  }

  private Numbering numbering(
      Communicator comm,
      Families families,
      ClusterFiles.Result result,
      PreviousFile.@Nullable Kept kept) {
    return kept != null
        ? kept.numbering()
        : Numbering.from(
            families.at(result.granularity()).memberships(comm, families.listed()),
            files.format.firstNumber());
  }

  /** Writes one result to its own files. */
  private ClusterListing.Counts write(
      Communicator comm,
      Progress progress,
      Outputs outputs,
      Families families,
      ClusterFiles.Result own,
      PreviousFile.@Nullable Kept kept) {
    ClusterResult found = families.at(own.granularity());
    ClusterListing listing = found.list(comm, families.listed(), files.format);
    if (kept != null) {
      listing.renumber(comm, kept.numbering());
    }
    long first = files.format.firstNumber();
    if (files.minSize > 1) {
      ClusterListing.Omitted omitted = listing.dropSmallerThan(comm, files.minSize);
      progress.notice(
          ("--min-size " + files.minSize + " left out ")
              + (Text.count(omitted.clusters(), "cluster", "clusters") + " with ")
              + Text.count(omitted.vertices(), "vertex", "vertices")
              + (results.size() == 1 ? "" : " from " + own.output()));
    }
    if (own.output() != null) {
      outputs.append(
          own.output(),
          files.format.text(comm, listing).then(kept == null ? Content.NONE : kept.end()));
    }
    if (own.fastaDir() != null) {
      GraphInput input = graph.input();
      outputs.append(
          own.fastaDir(),
          FamilySequences.text(comm, progress, listing, first, input.vertices(), input.encoding()));
    }
    if (own.features() != null && families.bipartite() != null) {
      Memberships clusters = found.memberships(comm, families.listed());
      outputs.append(
          own.features(),
          FeatureShares.text(comm, families.bipartite(), clusters, first, files.minSize));
    }
    return listing.counts();
  }

  private Report report(
      Communicator comm,
      Progress progress,
      Families families,
      PreviousFile.@Nullable Kept kept,
      @Nullable Pangenome pangenome) {
    progress.phase("report");
    DistributedGraph whole = families.listed().joined();
    List<String> names = new ArrayList<>();
    List<Evaluation> evaluations = new ArrayList<>();
    Map<Double, Numbering> numberings = new HashMap<>();
    for (ClusterFiles.Result result : results) {
      String output = requireNonNullElse(result.output(), "the families");
      Numbering numbering = numbering(comm, families, result, kept);
      numberings.put(result.granularity(), numbering);
      names.add(output.equals("-") ? "standard output" : output);
      evaluations.add(
          new Evaluation(comm, output, new Grouping(comm, whole, numbering), whole, null, 0));
    }
    Report report =
        new Report(comm, families.forReport(comm, numberings), graph.names(), names, evaluations);
    report.leaveOutBelow(files.minSize);
    if (pangenome != null) {
      report.describe(pangenome);
    }
    return report;
  }
}
