package pclust.format.output;

import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.SampleSort;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.core.util.Content;
import pclust.core.util.PackedStrings;

/**
 * A line for each id, with its cluster in each of several clusterings, under a header. Clusters are
 * numbered as in {@link OutputFormat#TSV}. Lines sort by the first column of numbers, then by the
 * next, and last by id, so nested clusters stand together if the broadest come first.
 */
public final class LevelTable {
  private LevelTable() {}

  /**
   * Collective. This rank's lines.
   *
   * @param titles one for each level
   * @param levels each has one cluster for each vertex
   */
  public static Content text(
      Communicator comm, DistributedGraph graph, List<String> titles, List<Memberships> levels) {
    PackedStrings entries = SampleSort.sort(comm, entries(graph.names(), levels));
    return out -> {
      if (comm.isRoot()) {
        out.add("#id\t" + String.join("\t", titles) + "\n");
      }
      for (int i = 0; i < entries.size(); i++) {
        entries.appendTo(out, i, levels.size());
        for (int level = 0; level < levels.size(); level++) {
          out.add('\t').addNumber(OutputFormat.TSV.firstNumber() + entries.word(i, level));
        }
        out.add('\n');
      }
    };
  }

  /** An entry is a word for the vertex's cluster at each level, and then its name. */
  private static PackedStrings entries(PackedStrings names, List<Memberships> levels) {
    PackedStrings entries = new PackedStrings();
    long[] key = new long[levels.size()];
    for (int v = 0; v < names.size(); v++) {
      for (int level = 0; level < key.length; level++) {
        key[level] = levels.get(level).lists()[v][0];
      }
      entries.add(key, names, v, 0);
    }
    return entries;
  }
}
