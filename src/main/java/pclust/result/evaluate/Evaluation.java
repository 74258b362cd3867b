package pclust.result.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/** All that is measured of one clustering. Every rank has the same measures and notices. */
public final class Evaluation {
  private final Grouping clusters;
  private final Matching matching;
  private final SizeHistogram sizes;
  private final Map<String, Number> measures = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private @Nullable GraphScores graphScores;
  private @Nullable LabelScores labelScores;

  /**
   * Collective.
   *
   * @param name the clustering's name in messages
   * @param minMatch the percentage of ids that must match, as {@link Matching} counts them
   * @throws AgreedInputException if the graph or the labels share too few ids with the clusters
   */
  public Evaluation(
      Communicator comm,
      String name,
      Grouping clusters,
      @Nullable DistributedGraph graph,
      @Nullable Grouping truth,
      double minMatch) {
    this.clusters = clusters;
    sizes = SizeHistogram.of(comm, clusters);
    measures.put("ids", clusters.idCount());
    measures.put("clusters", clusters.groupCount());
    measures.put("singletons", sizes.singletons());
    measures.put("largest", sizes.largest());
    if (clusters.overlapping() > 0) {
      measures.put("ids_overlapping", clusters.overlapping());
    }
    matching = new Matching(comm, name, clusters, minMatch);
    if (graph != null) {
      measure(comm, graph);
    }
    if (truth != null) {
      measure(comm, truth);
    }
  }

  /** Collective. Refuses to be compared with a clustering that has mostly different ids. */
  public void requireMatch(Communicator comm, String otherName, Grouping other) {
    if (clusters.idCount() > 0 && other.idCount() > 0) {
      long matched = matched(comm, clusters.lookUp(comm, other.ids()));
      match(matched, otherName, other.ids(), other);
    }
  }

  public Grouping clusters() {
    return clusters;
  }

  public SizeHistogram sizes() {
    return sizes;
  }

  public @Nullable GraphScores graphScores() {
    return graphScores;
  }

  /** Null without labels, and where clusters or labels overlap. */
  public @Nullable LabelScores labelScores() {
    return labelScores;
  }

  /** Counts as longs and scores as doubles, by name. A score that does not exist is NaN. */
  public Map<String, Number> measures() {
    return measures;
  }

  /** What did not match, and which measures are left out. */
  public List<String> notices() {
    return notices;
  }

  private void measure(Communicator comm, DistributedGraph graph) {
    GraphScores scores = new GraphScores(comm, graph, clusters);
    graphScores = scores;
    if (graph.vertices() + clusters.idCount() > 0) {
      match(scores.matched(), "the graph", graph.names(), null);
    }
    measures.putAll(scores.measures());
    notice(
        graph.vertices() - scores.matched(),
        "vertex of the graph is in no cluster, and counts as a singleton for modularity",
        "vertices of the graph are in no cluster, and count as singletons for modularity");
    notice(
        clusters.idCount() - scores.matched(),
        "clustered id is not in the graph, and so has no edges",
        "clustered ids are not in the graph, and so have no edges");
    noticeOverlap(clusters, "cluster", "modularity is");
    if (sizes.largest() > 1
        && clusters.unlisted() == 0
        && scores.measures().get("weight_inside") instanceof Double inside
        && inside == 0) {
      notices.add(
          "no edge lies inside a cluster; if the graph links items to their features, use 'pclust"
              + " report --bipartite'");
    }
  }

  /** Collective. Ids that only one side has may be one id in two spellings. */
  private void match(long matched, String other, PackedStrings ids, @Nullable Grouping file) {
    String examples = matching.require(matched, other, ids, file);
    if (!examples.isEmpty()) {
      notices.add("the clusters and " + other + " each have ids that the other lacks" + examples);
    }
  }

  private static long matched(Communicator comm, GroupLists found) {
    return comm.sum(found.rowsWith(1, found.rows()));
  }

  private void measure(Communicator comm, Grouping truth) {
    GroupLists found = clusters.lookUp(comm, truth.ids());
    long matched = matched(comm, found);
    match(matched, "the --truth file", truth.ids(), truth);
    measures.put("labels", truth.groupCount());
    measures.put("labelled", truth.idCount());
    measures.put("labelled_matched", matched);
    if (clusters.overlapping() + truth.overlapping() > 0) {
      String scores = "ppv, npv, specificity, sensitivity, pair_f, ari, bcubed_* and nmi are";
      noticeOverlap(clusters, "cluster", scores);
      noticeOverlap(truth, "label", scores);
      return;
    }
    notice(
        truth.idCount() - matched,
        "labelled id is in no cluster, and is scored as a singleton",
        "labelled ids are in no cluster, and are scored as singletons");
    labelScores = new LabelScores(comm, clusters, truth, found);
    measures.putAll(labelScores.measures());
  }

  private void noticeOverlap(Grouping grouping, String group, String scores) {
    String rest = " more than one " + group + ", so " + scores + " left out";
    notice(grouping.overlapping(), "id has" + rest, "ids have" + rest);
  }

  private void notice(long count, String one, String many) {
    if (count > 0) {
      notices.add(Text.count(count, one, many));
    }
  }
}
