package pclust.result.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.result.evaluate.Agreement;
import pclust.result.evaluate.Comparison;
import pclust.result.evaluate.Evaluation;
import pclust.result.evaluate.Measures;
import pclust.result.pangenome.Family;
import pclust.result.pangenome.Pangenome;
import pclust.result.pangenome.ReportTables;

/**
 * The page about one or several clusterings of a graph. Its figures and charts are of bounded size,
 * and so are its {@link Sheets}, which list every cluster and member that they have room for.
 */
public final class Report {
  /** The most clusterings on a page. They share the sheets' room. */
  private static final int MAX_CLUSTERINGS = 24;

  // The room for the clusters and for their members, and as much again for a pangenome's.
  private static final int CLUSTER_BYTES = 4_000_000;
  private static final int MEMBER_BYTES = 18_000_000;

  private static final int MAX_NAMED_INPUTS = 3;
  private static final List<String> SCRIPTS =
      List.of(
          "charts.js",
          "levels.js",
          "subgraph.js",
          "catalogue.js",
          "members.js",
          "clusters.js",
          "comparison.js",
          "pangenome.js",
          "report.js");

  private final Communicator comm;
  private final Background background;
  private final String source;
  private final List<String> files;
  private final List<Evaluation> evaluations;

  private final List<String> notices = new ArrayList<>();
  private final Sheets sheets = new Sheets();
  private @Nullable Pangenome pangenome;
  private long minSize = 1;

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
    source =
        inputs.stream().limit(MAX_NAMED_INPUTS).map(Report::name).collect(joining(", "))
            + (inputs.size() > MAX_NAMED_INPUTS ? " and more" : "");
  }

  /** Adds what is known of the genomes, if there is one clustering. */
  public void describe(Pangenome all) {
    pangenome = all;
  }

  /** Says that the files lack the clusters with fewer members than this. */
  public void leaveOutBelow(long members) {
    minSize = members;
  }

  /** Adds notices, without folders, to those of the run. Only rank 0's count. */
  public void repeat(List<String> more) {
    notices.addAll(more);
  }

  /** Collective. The page on rank 0, and nothing elsewhere. */
  public Content html(String version, @Nullable RunRecord run) {
    Comparison comparison = new Comparison(comm, evaluations);
    DistributedGraph graph = background.whole();
    long connected =
        comm.sum(
            IntStream.range(0, background.graph().owned())
                .filter(v -> graph.degree(v) > 0 || background.copies()[v] > 1)
                .mapToLong(v -> background.copies()[v])
                .sum());
    Catalogue.Limits limits = Catalogue.Limits.OF_PAGE.sharedBy(files.size());
    List<Map<String, @Nullable Object>> clusterings = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Catalogue catalogue = new Catalogue(comm, evaluations.get(i), minSize, limits);
      list(i, catalogue);
      clusterings.add(digest(i, comparison, connected));
      clusterings.get(i).put("written", catalogue.written);
      clusterings.get(i).put("granularity", run == null ? null : run.granularity(files.get(i)));
    }
    PangenomeCharts charts =
        pangenome == null || pangenome.genomes().size() < 2
            ? null
            : PangenomeCharts.of(comm, pangenome);
    if (!comm.isRoot()) {
      return Content.NONE;
    }
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    Bipartite bipartite = background.bipartite();
    data.put("edges", graph.edges());
    data.put("folded", evaluations.get(0).clusters().unlisted() > 0);
    data.put("features", bipartite == null ? null : bipartite.features());
    data.put("maxFeatures", Background.MAX_FEATURES);
    data.put(
        "levels",
        background.levels().stream().map(level -> level.found().clusters().vertices()).toList());
    data.put("version", version);
    data.put("idSearch", IdSearch.WAYS);
    data.put("maxDrawn", Catalogue.MAX_DRAWN);
    data.put("minSize", minSize);
    data.put("run", run == null ? null : run.describe());
    data.put("runMatches", run == null || run.describes(graph));
    data.put("notices", Notices.of(run == null ? List.of() : run.maskedNotices(), notices));
    data.put("clusterings", clusterings);
    data.put("proteins", pangenome != null);
    data.put("pangenome", charts);
    String title = (pangenome == null ? "Clusters of " : "Families of ") + source;
    return Page.html(title, data, sheets, SCRIPTS);
  }

  /** Collective. Adds the sheets of a clustering. */
  private void list(int i, Catalogue catalogue) {
    sheets.add(comm, "clusters" + i, catalogue.clusters(), CLUSTER_BYTES / files.size());
    Content members = MemberSheet.text(comm, catalogue, background);
    sheets.add(comm, "members" + i, members, MEMBER_BYTES / files.size());
    if (pangenome != null) {
      list(pangenome, catalogue);
    }
  }

  private void list(Pangenome all, Catalogue catalogue) {
    List<Family> listed =
        all.families().stream().takeWhile(family -> catalogue.isListed(family.place())).toList();
    Content families = out -> listed.forEach(family -> ReportTables.addFamily(all, family, out));
    Content proteins =
        out -> listed.forEach(family -> ReportTables.addMembers(all, family, catalogue.each, out));
    Content genomes = out -> ReportTables.addGenomes(all, out);
    sheets.add(comm, "families", families, CLUSTER_BYTES);
    sheets.add(comm, "proteins", proteins, MEMBER_BYTES);
    sheets.add(comm, "genomes", comm.isRoot() ? genomes : Content.NONE, CLUSTER_BYTES / 2);
  }

  private Map<String, @Nullable Object> digest(int i, Comparison comparison, long connected) {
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
    return digest;
  }

  /** For each division the cluster and then its parts, with their names cut short. */
  private static List<List<Agreement.Part>> brief(List<Agreement.Division> divisions) {
    return divisions.stream()
        .map(
            division ->
                Stream.concat(Stream.of(division.whole()), division.parts().stream())
                    .map(part -> new Agreement.Part(Excerpt.of(part.name()), part.size()))
                    .toList())
        .toList();
  }

  private static String name(String file) {
    return file.equals("-") ? "standard input" : Excerpt.of(RunRecord.baseName(file));
  }
}
