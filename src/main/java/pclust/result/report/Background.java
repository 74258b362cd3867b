package pclust.result.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Reduction;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Numbering;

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
  /** The graph with all its edges. A clustered id has the same index in it. */
  DistributedGraph whole() {
    return bipartite == null ? graph : bipartite.graph();
  }

  /**
   * Collective. For each owned vertex, the number and the size of its family at each level in turn.
   */
  IntFunction<long[]> lineages(Communicator comm) {
    List<long[]> columns = new ArrayList<>();
    for (Numbering level : levels) {
      Labels families = new Labels(comm, level.found().clusters(), level.places());
      columns.add(families.pull(level.numbers()));
      columns.add(families.pull(families.reduce(copies, Reduction.SUM)));
    }
    return vertex -> columns.stream().mapToLong(column -> column[vertex]).toArray();
  }
}
