package pclust.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pclust.cluster.Level;
import pclust.cluster.Method;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.evaluate.Evaluation;
import pclust.evaluate.Grouping;
import pclust.graph.DistributedGraph;
import pclust.graph.Memberships;
import pclust.graph.Numbering;
import pclust.input.GraphInput;
import pclust.io.Outputs;
import pclust.output.ClusterListing;
import pclust.output.FamilySequences;
import pclust.output.FeatureShares;
import pclust.output.LevelTable;
import pclust.pangenome.Pangenome;
import pclust.report.Report;
import pclust.report.RunRecord;
import pclust.util.Content;
import pclust.util.Text;

/** Finds the families of a graph, and writes them. */
public record ClusterJob(ClusterOptions options, ClusterFiles files)
    implements Job, Families.Hooks {
  /** Refuses options that do not go together. */
  public ClusterJob {
    files.requireFit(options);
  }

  @Override
  public void requireFit(boolean isBipartite) {
    files.requireFit(isBipartite);
  }

  @Override
  public List<Double> granularities() {
    MethodSettings method = options.method();
    boolean shown =
        (files.genomeTables() != null || files.report() != null)
            && method.method() == Method.REFINED
            && !method.overlap();
    return files.levels() != null || shown ? Level.granularities() : List.of();
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    Granularities asked = options.method().granularities();
    GraphInput input = options.graph().input();
    PreviousFile previous = previous(comm, progress);
    String folder = files.genomeTables();
    try (ClusterTables tables =
            folder == null ? null : new ClusterTables(comm, progress, folder, input);
        Outputs outputs = files.open(comm, progress, options)) {
      Families found = Families.find(comm, progress, options, this);
      Families families = tables == null ? found : tables.byGenomes(found, asked);
      progress.phase("write");
      PreviousFile.Kept continued =
          previous == null ? null : keep(comm, progress, outputs, families, previous);
      Numbering kept = continued == null ? null : continued.numbering();
      Content end = continued == null ? Content.NONE : continued.end();
      ClusterSummary summary = new ClusterSummary(this, families);
      for (int i = 0; i < asked.count(); i++) {
        double granularity = asked.values().get(i);
        ClusterFiles own = files.of(asked, i);
        ClusterListing listing =
            families.at(granularity).list(comm, families.listed(), own.format());
        if (kept != null) {
          listing.renumber(comm, kept);
        }
        write(comm, progress, outputs, own, families, granularity, listing, end);
        summary.add(comm, granularity, own.output(), listing.counts());
      }
      Pangenome pangenome =
          tables == null
              ? null
              : tables.write(
                  outputs,
                  families,
                  asked.values().get(0),
                  numbering(comm, families, 0, kept),
                  files.denseTables());
      if (files.levels() != null) {
        List<Memberships> levels =
            granularities().stream()
                .map(level -> families.at(level).memberships(comm, families.listed()))
                .toList();
        outputs.append(
            files.levels(), LevelTable.text(comm, families.listed(), Level.names(), levels));
        summary.addLevels(levels);
      }
      files.tables(asked).forEach(name -> outputs.suggestParts(name, progress));
      if (files.report() != null) {
        RunRecord run = summary.record(comm, progress, caller);
        Report report = report(comm, progress, families, kept, pangenome);
        outputs.append(files.report(), report.html(caller.version(), run));
      }
      if (files.summary() != null) {
        outputs.append(files.summary(), summary.toJson(comm, progress, caller));
      }
      commit(comm, outputs);
      summary.closingLines(caller).forEach(progress::info);
    }
  }

  private @Nullable PreviousFile previous(Communicator comm, Progress progress) {
    Charset encoding = options.graph().input().encoding();
    return files.previous() == null
        ? null
        : PreviousFile.read(
            comm, progress, files.previous(), requireNonNull(files.output()), encoding);
  }

  private void commit(Communicator comm, Outputs outputs) {
    List<Path> outdated =
        comm.isRoot() ? files.outdated(options.method().granularities()) : List.of();
    outputs.commit();
    outdated.forEach(PreviousFile::delete);
  }

  /** Keeps the previous numbers, and writes what has changed. */
  private PreviousFile.Kept keep(
      Communicator comm,
      Progress progress,
      Outputs outputs,
      Families families,
      PreviousFile previous) {
    Memberships found = numbering(comm, families, 0, null).found();
    PreviousFile.Kept kept =
        previous.handOn(comm, progress, families.listed(), found, files.minSize());
    outputs.append(requireNonNull(files.changes()), kept.changes());
    return kept;
  }

  private Numbering numbering(
      Communicator comm, Families families, int result, @Nullable Numbering kept) {
    ClusterResult found = families.at(options.method().granularities().values().get(result));
    return kept != null
        ? kept
        : Numbering.from(found.memberships(comm, families.listed()), files.format().firstNumber());
  }

  /** Writes one result to its own files. */
  private void write(
      Communicator comm,
      Progress progress,
      Outputs outputs,
      ClusterFiles own,
      Families families,
      double granularity,
      ClusterListing listing,
      Content end) {
    long first = own.format().firstNumber();
    if (own.minSize() > 1) {
      ClusterListing.Omitted omitted = listing.dropSmallerThan(comm, own.minSize());
      progress.notice(
          ("--min-size " + own.minSize() + " left out ")
              + (Text.count(omitted.clusters(), "cluster", "clusters") + " with ")
              + Text.count(omitted.vertices(), "vertex", "vertices")
              + (Objects.equals(own.output(), files.output()) ? "" : " from " + own.output()));
    }
    if (own.output() != null) {
      outputs.append(own.output(), own.format().text(comm, listing).then(end));
    }
    if (own.fastaDir() != null) {
      GraphInput input = options.graph().input();
      outputs.append(
          own.fastaDir(),
          FamilySequences.text(comm, progress, listing, first, input.vertices(), input.encoding()));
    }
    if (own.features() != null && families.bipartite() != null) {
      Memberships clusters = families.at(granularity).memberships(comm, families.listed());
      outputs.append(
          own.features(),
          FeatureShares.text(comm, families.bipartite(), clusters, first, own.minSize()));
    }
  }

  private Report report(
      Communicator comm,
      Progress progress,
      Families families,
      @Nullable Numbering kept,
      @Nullable Pangenome pangenome) {
    progress.phase("report");
    Granularities asked = options.method().granularities();
    DistributedGraph graph = families.listed().joined();
    List<String> names = new ArrayList<>();
    List<Evaluation> evaluations = new ArrayList<>();
    Map<Double, Numbering> numberings = new HashMap<>();
    for (int i = 0; i < asked.count(); i++) {
      String output = requireNonNullElse(files.of(asked, i).output(), "the families");
      Numbering numbering = numbering(comm, families, i, kept);
      numberings.put(asked.values().get(i), numbering);
      names.add(output.equals("-") ? "standard output" : output);
      evaluations.add(
          new Evaluation(comm, output, new Grouping(comm, graph, numbering), graph, null, 0));
    }
    Report report =
        new Report(
            comm,
            families.forReport(comm, numberings),
            options.graph().names(),
            names,
            evaluations);
    if (pangenome != null) {
      report.describe(pangenome, requireNonNull(numberings.get(asked.values().get(0))));
    }
    return report;
  }
}
