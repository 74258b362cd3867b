package pclust.result.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.format.grouping.Grouping;

/**
 * Clusterings side by side. Tools differ in whether they write singletons, so all are counted over
 * the same ids: those of the graph and of every clustering. An id that a file leaves out is a
 * singleton.
 */
public final class Comparison {
  private final List<Evaluation> evaluations;
  private final long ids;
  private final List<@Nullable Agreement> agreements = new ArrayList<>();

  /** Collective. The evaluations have one graph, or none. */
  public Comparison(Communicator comm, List<Evaluation> evaluations) {
    this.evaluations = evaluations;
    ids = countIds(comm, evaluations) + evaluations.get(0).clusters().unlisted();
    Grouping first = evaluations.get(0).clusters();
    agreements.add(null);
    for (Evaluation other : evaluations.subList(1, evaluations.size())) {
      boolean disjoint = first.overlapping() + other.clusters().overlapping() == 0;
      agreements.add(disjoint ? Agreement.of(comm, first, other.clusters(), ids) : null);
    }
  }

  /** The number of distinct ids in all. */
  public long ids() {
    return ids;
  }

  /** A clustering's agreement with the first. Null for the first, and where clusters overlap. */
  public @Nullable Agreement agreement(int clustering) {
    return agreements.get(clustering);
  }

  public SizeHistogram sizes(int clustering) {
    return evaluations.get(clustering).sizes().withSingletons(leftOut(clustering));
  }

  /** A clustering's measures, with the counts that the ids left out change. */
  public Map<String, Number> measures(int clustering) {
    Evaluation evaluation = evaluations.get(clustering);
    Map<String, Number> measures = new LinkedHashMap<>();
    measures.put("ids", ids);
    measures.put("left_out", leftOut(clustering));
    measures.put("clusters", evaluation.clusters().groupCount() + leftOut(clustering));
    measures.put("singletons", sizes(clustering).singletons());
    measures.put("largest", sizes(clustering).largest());
    Agreement agreement = agreement(clustering);
    if (evaluations.size() > 1) {
      measures.put("bcubed_f_with_first", agreement == null ? Double.NaN : agreement.bcubedF());
      measures.put("ari_with_first", agreement == null ? Double.NaN : agreement.ari());
    }
    evaluation.measures().forEach(measures::putIfAbsent);
    return measures;
  }

  private long leftOut(int clustering) {
    Grouping clusters = evaluations.get(clustering).clusters();
    return ids - clusters.idCount() - clusters.unlisted();
  }

  private static long countIds(Communicator comm, List<Evaluation> evaluations) {
    List<PackedStrings> lists = new ArrayList<>();
    long inGraph = 0;
    for (Evaluation evaluation : evaluations) {
      GraphScores scores = evaluation.graphScores();
      if (scores != null && lists.isEmpty()) {
        lists.add(scores.graph().names());
        inGraph = scores.graph().vertices();
      }
      if (scores == null || scores.matched() < evaluation.clusters().idCount()) {
        lists.add(evaluation.clusters().ids());
      }
    }
    if (inGraph > 0 && lists.size() == 1) {
      return inGraph;
    }
    StringTable all = new StringTable();
    for (PackedStrings list : lists) {
      IntStream.range(0, list.size()).forEach(i -> all.intern(list.words(), list.start(i)));
    }
    return comm.sum(Questions.ofEqual(comm, all.strings()).subjects());
  }
}
