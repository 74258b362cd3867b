package pclust.result.evaluate;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.graph.Labels;
import pclust.core.util.Reduction;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/**
 * How alike two clusterings without overlaps are. An id that one of them lacks is a singleton
 * there, so the scores are the same whichever comes first.
 *
 * @param splits the first's clusters that the second divides most
 * @param merges the second's clusters that the first divides most
 */
public record Agreement(double bcubedF, double ari, List<Division> splits, List<Division> merges) {
  private static final int MOST_DIVISIONS = 5;
  private static final int MOST_PARTS = 4;

  /** A cluster's name, and so many of its ids. */
  public record Part(String name, long size) {}

  /** A cluster, and its largest parts of two or more ids in the other clustering. */
  public record Division(Part whole, List<Part> parts) {}

  /** Collective. Takes the number of ids in all, which may be more than these two have. */
  public static Agreement of(Communicator comm, Grouping first, Grouping second, long ids) {
    GroupLists found = second.lookUp(comm, first.ids());
    Contingency table = Contingency.of(comm, found.rows(), found::first, first.lists()::first);
    long[] cells = table.counts();
    Side before = new Side(comm, first, table.labels(), cells);
    Side after = new Side(comm, second, table.clusters(), cells);
    PairCounts pairs =
        new PairCounts(
            PairCounts.within(comm, cells),
            PairCounts.within(comm, first.sizes()),
            PairCounts.within(comm, second.sizes()),
            PairCounts.among(ids));
    return new Agreement(
        LabelScores.harmonicMean(before.bcubed(ids), after.bcubed(ids)),
        pairs.adjustedRand(),
        before.divisions(after),
        after.divisions(before));
  }

  /** One clustering's side of the contingency table. */
  private static final class Side {
    private final Communicator comm;
    private final Grouping grouping;
    private final long[] groupOfCell;
    private final long[] cells;
    private final Labels owners;

    Side(Communicator comm, Grouping grouping, long[] groupOfCell, long[] cells) {
      this.comm = comm;
      this.grouping = grouping;
      this.groupOfCell = groupOfCell;
      this.cells = cells;
      owners = new Labels(comm, grouping.partition(), groupOfCell);
    }

    double bcubed(long ids) {
      return ids == 0 ? 1 : LabelScores.bcubed(comm, owners, cells, grouping.sizes(), ids);
    }

    /** The clusters with the most ids outside their largest part. */
    List<Division> divisions(Side other) {
      long[] largestPart = owners.reduce(cells, Reduction.MAX);
      Smallest most = new Smallest(1, MOST_DIVISIONS);
      for (int index = 0; index < largestPart.length; index++) {
        long outside = grouping.sizes()[index] - Math.max(1, largestPart[index]);
        if (outside > 0) {
          most.offer(0, -outside, grouping.partition().id(index));
        }
      }
      long[] divided = most.select(comm)[0];
      List<String> names = grouping.names(comm, divided);
      long[] sizes = grouping.partition().ask(comm, divided).pull(grouping.sizes());
      List<Division> divisions = new ArrayList<>();
      for (int i = 0; i < divided.length; i++) {
        divisions.add(new Division(new Part(names.get(i), sizes[i]), parts(divided[i], other)));
      }
      return divisions;
    }

    private List<Part> parts(long group, Side other) {
      int[] own =
          IntStream.range(0, cells.length)
              .filter(cell -> groupOfCell[cell] == group && cells[cell] > 1)
              .toArray();
      Smallest largest = new Smallest(1, MOST_PARTS);
      Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
      for (int cell : own) {
        largest.offer(0, -cells[cell], other.groupOfCell[cell]);
        counts.put(other.groupOfCell[cell], cells[cell]);
      }
      long[] parts = largest.select(comm)[0];
      long[] sizes = comm.allReduce(Arrays.stream(parts).map(counts::get).toArray(), Reduction.SUM);
      List<String> names = other.grouping.names(comm, parts);
      return IntStream.range(0, parts.length)
          .mapToObj(i -> new Part(names.get(i), sizes[i]))
          .toList();
    }
  }
}
