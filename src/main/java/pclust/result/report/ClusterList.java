package pclust.result.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Bipartite;
import pclust.core.graph.Partition;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.ClusterTable;
import pclust.result.evaluate.Evaluation;
import pclust.result.evaluate.LabelScores;
import pclust.result.evaluate.Measures;
import pclust.result.evaluate.Smallest;

/** A clustering's largest clusters, each with its figures and its drawing. */
record ClusterList(
    Communicator comm,
    @Nullable Bipartite bipartite,
    IntFunction<long[]> lineages,
    Evaluation evaluation) {
  /** The most clusters that are listed. */
  static final int MAX_LISTED = 500;

  /** A listed cluster, with the names that the page's script uses. */
  record Listed(
      String name,
      String description,
      long size,
      long edges,
      @Nullable Number density,
      @Nullable Number inside,
      long labelled,
      String label,
      long withLabel,
      Subgraphs.Subgraph drawing) {}

  /**
   * Collective. As many as fit in so many bytes; empty except on rank 0.
   *
   * @param descriptions by the clusters' names
   */
  List<Listed> list(Map<String, String> descriptions, int room) {
    long[] largest = largest(evaluation.clusters());
    ClusterTable.Row[] rows = gatherRows(largest);
    LabelScores labels = evaluation.labelScores();
    List<Subgraphs.Subgraph> drawings =
        Subgraphs.of(
            comm,
            bipartite,
            lineages,
            requireNonNull(evaluation.graphScores()),
            labels == null ? null : labels.truth(),
            largest);
    List<Listed> listed = new ArrayList<>();
    for (int i = 0; i < drawings.size(); i++) {
      ClusterTable.Row row = rows[i];
      Listed cluster =
          new Listed(
              Excerpt.of(row.name()),
              Excerpt.of(descriptions.getOrDefault(row.name(), "")),
              row.size(),
              row.edges(),
              Measures.rounded(row.density()),
              Measures.rounded(row.weightInside()),
              row.labelled(),
              Excerpt.of(row.label()),
              row.withLabel(),
              drawings.get(i));
      room -= Page.bytes(cluster) + 1;
      if (room < 0) {
        break;
      }
      listed.add(cluster);
    }
    return listed;
  }

  private long[] largest(Grouping clusters) {
    Smallest largest = new Smallest(1, MAX_LISTED);
    for (int index = 0; index < clusters.sizes().length; index++) {
      largest.offer(0, -clusters.sizes()[index], clusters.partition().id(index));
    }
    return largest.select(comm)[0];
  }

  private ClusterTable.Row[] gatherRows(long[] clusters) {
    Partition partition = evaluation.clusters().partition();
    int[] places =
        IntStream.range(0, clusters.length)
            .filter(place -> partition.owner(clusters[place]) == comm.rank())
            .toArray();
    IntFunction<ClusterTable.Row> owned =
        ClusterTable.rows(
            comm,
            evaluation,
            Arrays.stream(places).map(i -> partition.index(clusters[i])).toArray());
    Gson json = new GsonBuilder().serializeSpecialFloatingPointValues().create();
    ClusterTable.Row[] rows = new ClusterTable.Row[clusters.length];
    Exchange exchange =
        Exchange.ofTexts(
            comm,
            (source, place, text) ->
                rows[(int) place] = json.fromJson(text, ClusterTable.Row.class));
    for (int i = 0; i < places.length; i++) {
      exchange.sendText(0, places[i], json.toJson(owned.apply(i)));
    }
    exchange.finish();
    return rows;
  }
}
