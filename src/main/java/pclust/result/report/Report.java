package pclust.result.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Numbering;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.Agreement;
import pclust.result.evaluate.Comparison;
import pclust.result.evaluate.Evaluation;
import pclust.result.evaluate.Measures;
import pclust.result.pangenome.Pangenome;

/**
 * The page about one or several clusterings of a graph. Each is reduced to a digest of bounded
 * size, so the page stays under {@link #MAX_BYTES} whatever the graph.
 */
public final class Report {
  static final int MAX_BYTES = 3_000_000;

  /** The most clusterings on a page. Each one's charts must fit in its share of the bytes. */
  private static final int MAX_CLUSTERINGS = 24;

  /** What the clusterings share. The rest is for the scripts, the names and the run's summary. */
  private static final int DATA_BYTES = MAX_BYTES - Page.OVERHEAD_BYTES - 130_000;

  private static final int PART_CHARS = 30;
  private static final int MAX_NAMED_INPUTS = 3;

  private final Communicator comm;
  private final Background background;
  private final String title;
  private final List<String> files;
  private final List<Evaluation> evaluations;

  private final List<String> notices = new ArrayList<>();
  private final Map<String, String> descriptions = new HashMap<>();
  private @Nullable PangenomeCharts pangenome;

  /** The clusterings with all the ids that the page can look up. */
  private List<Grouping> searched;

  /** The ids that it can look up beside those. */
  private PackedStrings searchedVertices;

  /** Refuses more clusterings than a page can hold. Not collective. */
  public static void requireRoom(int clusterings) {
    if (clusterings > MAX_CLUSTERINGS) {
      throw new InputException(
          "a report holds at most " + MAX_CLUSTERINGS + " clusterings, not " + clusterings);
    }
  }

  /**
   * Not collective.
   *
   * @param inputs the graph's files
   * @param evaluations one for each of the files of clusters, made with the background's graph
   */
  public Report(
      Communicator comm,
      Background background,
      List<String> inputs,
      List<String> files,
      List<Evaluation> evaluations) {
    this.comm = comm;
    this.background = background;
    this.files = files;
    this.evaluations = evaluations;
    searchedVertices = background.graph().names();
    searched = evaluations.stream().map(Evaluation::clusters).toList();
    title =
        "Clusters of "
            + inputs.stream().limit(MAX_NAMED_INPUTS).map(Report::name).collect(joining(", "))
            + (inputs.size() > MAX_NAMED_INPUTS ? " and more" : "");
  }

  /** Collective. Adds what is known of the genomes, for the first clustering. */
  public void describe(Pangenome all, Numbering numbering) {
    Exchange exchange =
        Exchange.ofTexts(
            comm, (source, number, text) -> descriptions.put(Long.toString(number), text));
    all.families().stream()
        .takeWhile(family -> family.place() < ClusterList.MAX_LISTED)
        .forEach(family -> exchange.sendText(0, family.number(), all.description(family)));
    exchange.finish();
    pangenome = all.genomes().size() > 1 ? PangenomeCharts.of(comm, all) : null;
    Grouping first = evaluations.get(0).clusters();
    if (all.names() > first.idCount() && all.names() <= IdIndex.MAX_IDS) {
      searched = List.of(all.everyName(numbering));
      searchedVertices = new PackedStrings();
    }
  }

  /** Adds notices, without folders, to those of the run. Only rank 0's count. */
  public void repeat(List<String> more) {
    notices.addAll(more);
  }

  /** Collective. The page on rank 0, and nothing elsewhere. */
  public String html(String version, @Nullable RunRecord run) {
    Comparison comparison = new Comparison(comm, evaluations);
    DistributedGraph graph = background.whole();
    long connected =
        comm.sum(
            IntStream.range(0, background.graph().owned())
                .filter(v -> graph.degree(v) > 0 || background.copies()[v] > 1)
                .mapToLong(v -> background.copies()[v])
                .sum());
    String index =
        IdIndex.of(
            comm,
            searchedVertices,
            searched,
            Math.max(comparison.ids(), searched.get(0).idCount()));
    Notices told = Notices.of(run == null ? List.of() : run.maskedNotices(), notices);
    int room =
        DATA_BYTES
            - Page.bytes(told)
            - (pangenome == null ? 0 : Page.bytes(pangenome))
            - (index == null ? 0 : index.length());
    IntFunction<long[]> lineages = background.lineages(comm);
    List<Map<String, @Nullable Object>> clusterings = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      clusterings.add(digest(i, comparison, lineages, connected, room / files.size()));
      clusterings.get(i).put("granularity", run == null ? null : run.granularity(files.get(i)));
    }
    if (!comm.isRoot()) {
      return "";
    }
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    Bipartite bipartite = background.bipartite();
    data.put("edges", graph.edges());
    data.put("folded", evaluations.get(0).clusters().unlisted() > 0);
    data.put("features", bipartite == null ? null : bipartite.features());
    data.put("maxFeatures", SharedFeatures.MOST);
    data.put(
        "levels",
        background.levels().stream().map(level -> level.found().clusters().vertices()).toList());
    data.put("version", version);
    data.put("maxMembers", Subgraphs.MAX_MEMBERS);
    data.put("maxChars", Excerpt.NAME_CHARS);
    data.put("run", run == null ? null : run.describe());
    data.put("runMatches", run == null || run.describes(graph));
    data.put("notices", told);
    data.put("clusterings", clusterings);
    data.put("pangenome", pangenome);
    data.put("index", index);
    data.put("ways", IdSearch.WAYS);
    return Page.html(title, data, script());
  }

  private static String script() {
    return Stream.of(
            "charts.js",
            "levels.js",
            "subgraph.js",
            "table.js",
            "search.js",
            "clusters.js",
            "comparison.js",
            "pangenome.js",
            "report.js")
        .map(Page::resource)
        .collect(joining());
  }

  private Map<String, @Nullable Object> digest(
      int i, Comparison comparison, IntFunction<long[]> lineages, long connected, int room) {
    Evaluation evaluation = evaluations.get(i);
    Map<String, @Nullable Object> digest = new LinkedHashMap<>();
    boolean alike = files.stream().map(RunRecord::baseName).distinct().count() < files.size();
    digest.put("file", name(files.get(i)) + (alike ? " (" + (i + 1) + ")" : ""));
    digest.put("measures", Measures.rounded(comparison.measures(i)));
    digest.put("warnings", Warnings.of(comparison.sizes(i), comparison.ids(), connected));
    digest.put("notices", evaluation.notices());
    digest.put("sizes", comparison.sizes(i).bins());
    digest.put(
        "cells",
        DensityCells.of(
            comm, evaluation.clusters().sizes(), requireNonNull(evaluation.graphScores())));
    Agreement agreement = comparison.agreement(i);
    digest.put("splits", agreement == null ? null : brief(agreement.splits()));
    digest.put("merges", agreement == null ? null : brief(agreement.merges()));
    digest.put(
        "listed",
        new ClusterList(comm, background.bipartite(), lineages, evaluation)
            .list(descriptions, room - Page.bytes(digest)));
    return digest;
  }

  /** For each division the cluster and then its parts, with their names cut short. */
  private static List<List<Agreement.Part>> brief(List<Agreement.Division> divisions) {
    return divisions.stream()
        .map(
            division ->
                Stream.concat(Stream.of(division.whole()), division.parts().stream())
                    .map(
                        part ->
                            new Agreement.Part(Excerpt.of(part.name(), PART_CHARS), part.size()))
                    .toList())
        .toList();
  }

  private static String name(String file) {
    return file.equals("-") ? "standard input" : Excerpt.of(RunRecord.baseName(file));
  }
}
