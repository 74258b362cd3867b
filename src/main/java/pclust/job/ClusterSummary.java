package pclust.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.graph.Bipartite;
import pclust.core.graph.Memberships;
import pclust.core.util.Text;
import pclust.format.output.ClusterListing;
import pclust.method.cluster.Level;
import pclust.method.cluster.Method;

/** What a {@link ClusterJob} found, for its closing lines, its summary and its report. */
final class ClusterSummary {
  private final ClusterRequest request;
  private final Families families;
  private final List<Result> results = new ArrayList<>();
  private final Map<String, Long> levels = new LinkedHashMap<>();

  /** {@code overlapping} counts the ids that are in several clusters. */
  private record Result(
      double granularity,
      @Nullable String output,
      ClusterListing.Counts counts,
      OptionalLong overlapping,
      OptionalDouble codelength) {
    Map<String, Object> describe() {
      Map<String, Object> entries = new LinkedHashMap<>();
      entries.put("clusters", counts.clusters());
      entries.put("singletons", counts.singletons());
      entries.put("largest", counts.largest());
      codelength.ifPresent(bits -> entries.put("codelength", bits));
      overlapping.ifPresent(ids -> entries.put("ids_overlapping", ids));
      return entries;
    }
  }

  ClusterSummary(ClusterRequest request, Families families) {
    this.request = request;
    this.families = families;
  }

  /** Collective. */
  void add(Communicator comm, ClusterFiles.Result own, ClusterListing.Counts counts) {
    ClusterResult found = families.at(own.granularity());
    OptionalLong overlapping =
        found instanceof ClusterResult.Overlapping all
            ? OptionalLong.of(all.clusters().overlapping(comm))
            : OptionalLong.empty();
    OptionalDouble codelength =
        found instanceof ClusterResult.Disjoint one ? one.codelength() : OptionalDouble.empty();
    results.add(new Result(own.granularity(), own.output(), counts, overlapping, codelength));
  }

  /** Takes the families of each named level, broadest first. */
  void addLevels(List<Memberships> each) {
    each.forEach(
        level -> levels.put(Level.names().get(levels.size()), level.clusters().vertices()));
  }

  /** Collective. The counts at the top are those of the first granularity. */
  Summary of(Communicator comm, Caller caller) {
    Bipartite bipartite = families.bipartite();
    Map<String, @Nullable Object> options =
        new LinkedHashMap<>(request.method.describe(bipartite != null));
    options.putAll(request.graph.describe());
    options.putAll(request.files.describe());
    Summary summary = new Summary(comm, caller, request.inputs, options);
    summary.put("kernel", families.kernel());
    summary.put("vertices", families.graph().vertices());
    if (bipartite != null) {
      summary.put("items", bipartite.items().vertices());
      summary.put("features", bipartite.features());
    }
    summary.put("edges", families.graph().edges());
    summary.put("ghosts", comm.sum(families.graph().ghosts()));
    summary.put("disk_bytes", comm.sum(families.graph().pages().diskBytes()));
    results.get(0).describe().forEach(summary::put);
    summary.put("results", results.stream().map(this::describe).toList());
    if (!levels.isEmpty()) {
      summary.put("levels", levels);
    }
    return summary;
  }

  List<String> closingLines(Caller caller) {
    List<String> lines = new ArrayList<>();
    if (!levels.isEmpty()) {
      StringJoiner line = new StringJoiner(", ", "families at each level: ", "");
      levels.forEach((name, count) -> line.add(Text.count(count) + " " + name));
      lines.add(line.toString());
    }
    results.forEach(result -> lines.add(closingLine(result, caller)));
    return lines;
  }

  private String closingLine(Result result, Caller caller) {
    Bipartite bipartite = families.bipartite();
    StringJoiner line =
        new StringJoiner(", ", results.size() > 1 ? result.output() + ": " : "", "");
    if (bipartite == null) {
      line.add(Text.count(families.graph().vertices(), "vertex", "vertices"));
    } else {
      line.add(Text.count(bipartite.items().vertices(), "item", "items"));
      line.add(Text.count(bipartite.features(), "feature", "features"));
    }
    line.add(Text.count(families.graph().edges(), "edge", "edges"));
    line.add(Text.count(result.counts().clusters(), "cluster", "clusters"));
    line.add(Text.count(result.counts().singletons(), "singleton", "singletons"));
    line.add("largest " + Text.count(result.counts().largest()));
    result.overlapping().ifPresent(ids -> line.add(Text.count(ids) + " in several"));
    return line.add(Text.seconds(caller.seconds())).toString();
  }

  private Map<String, Object> describe(Result result) {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (request.method.method == Method.REFINED) {
      entries.put("granularity", result.granularity());
      Level.at(result.granularity()).ifPresent(level -> entries.put("level", Text.name(level)));
    }
    if (result.output() != null) {
      entries.put("output", result.output());
    }
    entries.putAll(result.describe());
    return entries;
  }
}
