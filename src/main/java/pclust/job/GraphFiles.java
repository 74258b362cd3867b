package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.graph.DistributedGraph;
import pclust.input.GraphInput;
import pclust.input.GraphReader;
import pclust.input.Sides;
import pclust.util.Text;

/** The files or folders that hold a graph, and how they are read. */
public record GraphFiles(List<String> names, GraphInput input) {
  /** Collective. The graph, with each list whole. */
  DistributedGraph read(Communicator comm, Progress progress, Sides sides) {
    return GraphReader.read(comm, progress, names, input, sides, bipartite -> {}).joined();
  }

  /** Every file that reading will open, so that none is overwritten. */
  List<String> opened() {
    List<String> all = new ArrayList<>(names);
    all.addAll(input.vertices());
    all.addAll(tabsFor(names));
    return all;
  }

  /** The tab files that would name the vertices of these files, if they exist. */
  List<String> tabsFor(List<String> files) {
    return files.stream()
        .flatMap(name -> Stream.ofNullable(GraphReader.tabFor(name, input.tab())))
        .toList();
  }

  /** The format, and each other option that was given, as a summary records them. */
  Map<String, Object> describe() {
    Map<String, @Nullable Object> all = new TreeMap<>();
    GraphInput.Table table = input.table();
    all.put("format", input.format().toString());
    all.put("weight", input.weight());
    all.put("weight_type", input.weightType() == null ? null : Text.name(input.weightType()));
    all.put("vertices", input.vertices().isEmpty() ? null : input.vertices());
    all.put("max_evalue", input.filters().maxEvalue());
    all.put("min_identity", input.filters().minIdentity());
    all.put("min_coverage", input.filters().minCoverage());
    all.put("min_weight", input.filters().minWeight());
    all.put("columns", table.columns().isEmpty() ? null : String.join(" ", table.columns()));
    all.put("source_column", table.source());
    all.put("target_column", table.target());
    all.put("header", table.header());
    all.put("separator", input.separator() == null ? null : Text.name(input.separator()));
    all.put("skip_lines", input.skippedLines() == 0 ? null : input.skippedLines());
    all.put("decimal_comma", input.decimalComma() ? true : null);
    all.put("tab", input.tab());
    all.put("encoding", input.encoding().equals(UTF_8) ? null : input.encoding().name());
    Map<String, Object> given = new TreeMap<>();
    all.forEach((key, value) -> given.compute(key, (same, none) -> value));
    return given;
  }
}
