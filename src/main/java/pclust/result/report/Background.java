package pclust.result.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Numbering;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/**
 * What a report shows beside the clusterings.
 *
 * @param graph that of the clustered ids, with its lists whole; of a bipartite graph, the items
 *     alone
 * @param levels the broad, medium and fine families, or none
 * @param copies how many ids each owned vertex stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Background(
    DistributedGraph graph, @Nullable Bipartite bipartite, List<Numbering> levels, long[] copies) {
  /** The most features that are taken of one item. */
  static final int MAX_FEATURES = 16;

  /** The graph with all its edges. A clustered id has the same index in it. */
  DistributedGraph whole() {
    return bipartite == null ? graph : bipartite.graph();
  }

  /**
   * Collective. Writes cells about some owned vertices, by their positions in the list: the label,
   * the number and size of the family at each level in one cell, and a cell for each feature.
   */
  ObjIntConsumer<ByteBuilder> describe(
      Communicator comm, @Nullable Grouping truth, int[] vertices) {
    List<String> labels = truth == null ? List.of() : labels(comm, truth, vertices);
    List<long[]> lineages = new ArrayList<>();
    for (Numbering level : levels) {
      Labels families = new Labels(comm, level.found().clusters(), level.places());
      lineages.add(families.pull(level.numbers()));
      lineages.add(families.pull(families.reduce(copies, Reduction.SUM)));
    }
    ObjIntConsumer<ByteBuilder> features =
        bipartite == null ? (out, i) -> {} : features(comm, bipartite.graph(), vertices);
    return (out, i) -> {
      Sheets.addCell(out, labels.isEmpty() ? "" : labels.get(i)).add('\t');
      lineages.forEach(column -> out.addNumber(column[vertices[i]]).add(' '));
      features.accept(out, i);
    };
  }

  private List<String> labels(Communicator comm, Grouping truth, int[] vertices) {
    GroupLists found = truth.lookUp(comm, graph.names().select(vertices));
    return truth.names(comm, IntStream.range(0, vertices.length).mapToLong(found::first).toArray());
  }

  private static ObjIntConsumer<ByteBuilder> features(
      Communicator comm, DistributedGraph both, int[] items) {
    int[] ends = Arrays.stream(items).map(v -> Math.min(MAX_FEATURES, both.degree(v))).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    long[] features =
        Arrays.stream(items)
            .flatMap(v -> Arrays.stream(both.neighbours(v)).limit(MAX_FEATURES))
            .mapToLong(both::id)
            .toArray();
    PackedStrings names = both.partition().ask(comm, features).pullStrings(both.names());
    // A name starts with the mark of its side.
    return (out, i) ->
        IntStream.range(i == 0 ? 0 : ends[i - 1], ends[i])
            .forEach(at -> Sheets.addCell(out, names.get(at).substring(1)));
  }
}
