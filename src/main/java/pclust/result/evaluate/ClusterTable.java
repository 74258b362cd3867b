package pclust.result.evaluate;

import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.SampleSort;
import pclust.core.graph.Partition;
import pclust.core.util.Content;
import pclust.core.util.PackedStrings;
import pclust.format.grouping.Grouping;
import pclust.io.file.Cells;

/** The figures of single clusters. */
public final class ClusterTable {
  /** A line sorts by two numbers of 16 hexadecimal digits. */
  private static final int KEY_WORDS = 4;

  private ClusterTable() {}

  /**
   * One cluster. Without a graph or labels, their figures are 0, NaN or empty.
   *
   * @param label the commonest label, which {@code withLabel} of the {@code labelled} members have
   */
  public record Row(
      String name,
      long size,
      long edges,
      double density,
      double weightInside,
      long labelled,
      String label,
      long withLabel) {}

  /** Collective. The rows of some owned clusters, one for each index. */
  public static IntFunction<Row> rows(Communicator comm, Evaluation evaluation, int[] indices) {
    Grouping clusters = evaluation.clusters();
    GraphScores graph = evaluation.graphScores();
    LabelScores labels = evaluation.labelScores();
    List<String> topLabels =
        labels == null
            ? Collections.nCopies(indices.length, "")
            : labels
                .truth()
                .names(comm, Arrays.stream(indices).mapToLong(labels::topLabel).toArray());
    return i ->
        new Row(
            clusters.name(indices[i]),
            clusters.sizes()[indices[i]],
            graph == null ? 0 : graph.edges(indices[i]),
            graph == null ? Double.NaN : graph.density(indices[i]),
            graph == null ? Double.NaN : graph.weightInside(indices[i]),
            labels == null ? 0 : labels.labelled(indices[i]),
            topLabels.get(i),
            labels == null ? 0 : labels.topCount(indices[i]));
  }

  /** Collective. This rank's part of a tab-separated table of all clusters, largest first. */
  public static Content text(Communicator comm, Evaluation evaluation) {
    boolean graph = evaluation.graphScores() != null;
    boolean labels = evaluation.labelScores() != null;
    Partition partition = evaluation.clusters().partition();
    IntFunction<Row> rows = rows(comm, evaluation, IntStream.range(0, partition.owned()).toArray());
    PackedStrings lines = new PackedStrings();
    HexFormat hex = HexFormat.of();
    for (int index = 0; index < partition.owned(); index++) {
      Row row = rows.apply(index);
      String key = hex.toHexDigits(~row.size()) + hex.toHexDigits(partition.id(index));
      lines.add(key + line(row, graph, labels));
    }
    PackedStrings sorted = SampleSort.sort(comm, lines);
    return text -> {
      if (comm.isRoot()) {
        text.add("cluster\tsize").add(graph ? "\tedges\tdensity\tweight_inside" : "");
        text.add(labels ? "\tlabelled\ttop_label\twith_top_label" : "").add('\n');
      }
      for (int i = 0; i < sorted.size(); i++) {
        sorted.appendTo(text, i, KEY_WORDS);
      }
    };
  }

  private static String line(Row row, boolean graph, boolean labels) {
    StringBuilder line = new StringBuilder(Cells.tsv(row.name())).append('\t').append(row.size());
    if (graph) {
      line.append('\t').append(row.edges());
      line.append('\t').append(Measures.text(row.density()));
      line.append('\t').append(Measures.text(row.weightInside()));
    }
    if (labels) {
      line.append('\t').append(row.labelled());
      line.append('\t').append(Cells.tsv(row.label()));
      line.append('\t').append(row.withLabel());
    }
    return line.append('\n').toString();
  }
}
