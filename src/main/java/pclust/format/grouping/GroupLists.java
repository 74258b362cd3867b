package pclust.format.grouping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.DistributedGraph;

/**
 * The groups of each of a rank's ids or vertices, its <i>rows</i>: mostly one, but none or several
 * too. A row's groups are sorted, and lie at the positions from {@link #from} up to {@link #to}.
 */
public final class GroupLists {
  private final int[] starts;
  private final long[] groups;

  /** Takes pairs of a row and a group, in any order. Repeats collapse. */
  public GroupLists(int rows, IntArrayList pairRows, LongArrayList pairGroups) {
    starts = new int[rows + 1];
    for (int i = 0; i < pairRows.size(); i++) {
      starts[pairRows.getInt(i)]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    groups = new long[pairRows.size()];
    for (int i = 0; i < groups.length; i++) {
      groups[--starts[pairRows.getInt(i)]] = pairGroups.getLong(i);
    }
    int kept = 0;
    for (int row = 0; row < rows; row++) {
      int from = starts[row];
      Arrays.sort(groups, from, starts[row + 1]);
      starts[row] = kept;
      for (int at = from; at < starts[row + 1]; at++) {
        if (at == from || groups[at] != groups[kept - 1]) {
          groups[kept++] = groups[at];
        }
      }
    }
    starts[rows] = kept;
  }

  public int rows() {
    return starts.length - 1;
  }

  public int from(int row) {
    return starts[row];
  }

  public int to(int row) {
    return starts[row + 1];
  }

  public int count(int row) {
    return to(row) - from(row);
  }

  public long group(int position) {
    return groups[position];
  }

  /** The first group of a row, or -1. */
  public long first(int row) {
    return count(row) == 0 ? -1 : groups[from(row)];
  }

  /** The position of a group in a row, or a negative number. */
  public int find(int row, long group) {
    return Arrays.binarySearch(groups, from(row), to(row), group);
  }

  /** The groups of the first {@code rows} rows, end to end. */
  public long[] groups(int rows) {
    return Arrays.copyOf(groups, starts[rows]);
  }

  /** How many of the first {@code rows} rows have {@code least} groups or more. */
  public long rowsWith(int least, int rows) {
    return IntStream.range(0, rows).filter(row -> count(row) >= least).count();
  }

  /**
   * Collective. Answers each question with the row of its subject, which is empty if there is no
   * such row.
   */
  GroupLists answer(Questions questions, int asked) {
    IntArrayList pairRows = new IntArrayList();
    LongArrayList pairGroups = new LongArrayList();
    questions.pullLists(
        (row, reply) -> {
          if (row < rows()) {
            reply.addElements(0, groups, from(row), count(row));
          }
        },
        (question, words, from, to) -> {
          for (int at = from; at < to; at++) {
            pairRows.add(question);
            pairGroups.add(words[at]);
          }
        });
    return new GroupLists(asked, pairRows, pairGroups);
  }

  /** Collective. Extends a row for each owned vertex to one for each slot. */
  public GroupLists withGhosts(Communicator comm, DistributedGraph graph) {
    long[] ids = IntStream.range(0, graph.slots()).mapToLong(graph::id).toArray();
    return answer(graph.partition().ask(comm, ids), ids.length);
  }
}
