package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Reduction;

/**
 * The vertices whose adjacency lists are too long for one rank. Every rank knows all hubs, numbered
 * in the order of their ids, and has a row for each. That row is the <i>part</i> of the hub's list
 * that leads to the rank's own vertices. Arcs between two hubs are in the parts of the hubs'
 * owners.
 *
 * <p>The hubs that other ranks own are the first ghosts, so every row's number is its vertex's
 * slot.
 */
public final class Hubs {
  private final Communicator comm;
  private final int owned;
  private final long[] ids;
  private final int[] slots;
  private final Int2IntMap numbers = new Int2IntOpenHashMap();
  private final int rows;

  /** Takes the hubs' ids, sorted. */
  Hubs(Communicator comm, Partition partition, long... ids) {
    this.comm = comm;
    this.ids = ids;
    owned = partition.owned();
    slots = new int[ids.length];
    numbers.defaultReturnValue(-1);
    int next = owned;
    for (int hub = 0; hub < ids.length; hub++) {
      slots[hub] = partition.owner(ids[hub]) == comm.rank() ? partition.index(ids[hub]) : next++;
      numbers.put(slots[hub], hub);
    }
    rows = next;
  }

  /**
   * Collective. Finds the hubs, and returns their sorted ids. A hub has more than half as many arcs
   * as an average rank, and more than 4 for each rank. So there are fewer hubs than twice the
   * ranks.
   *
   * @param arcs the number of arcs of each owned vertex
   */
  static long[] find(Communicator comm, Partition partition, long[] arcs) {
    long share = comm.sum(Arrays.stream(arcs).sum()) / comm.size();
    long most = comm.size() == 1 ? Long.MAX_VALUE : Math.max(share / 2, 4L * comm.size());
    long[] own =
        Arrays.stream(partition.ownedIds())
            .filter(id -> arcs[partition.index(id)] > most)
            .toArray();
    long[] all = new long[(int) comm.sum(own.length)];
    if (all.length > 0) {
      System.arraycopy(own, 0, all, (int) comm.sumBelow(own.length), own.length);
      all = comm.allReduce(all, Reduction.SUM);
      Arrays.sort(all);
    }
    return all;
  }

  public int count() {
    return ids.length;
  }

  /** A hub's slot, and so its row. */
  public int slot(int hub) {
    return slots[hub];
  }

  public boolean isOwned(int hub) {
    return slots[hub] < owned;
  }

  /** The number of the hub in a slot, or -1. */
  public int number(int slot) {
    return ids.length == 0 ? -1 : numbers.get(slot);
  }

  /** The owned vertices, and the hubs of other ranks. */
  int rows() {
    return rows;
  }

  /**
   * Collective. For each hub, reduces over all ranks the value that the function gives for its
   * slot.
   */
  public long[] totals(IntToLongFunction ofSlot, Reduction reduction) {
    long[] parts = Arrays.stream(slots).mapToLong(ofSlot).toArray();
    return parts.length == 0 ? parts : comm.allReduce(parts, reduction);
  }

  /**
   * Collective. Turns a value for each row into one for each owned vertex, by reducing the values
   * of each hub's parts.
   */
  public long[] combine(long[] byRow, Reduction reduction) {
    long[] totals = totals(slot -> byRow[slot], reduction);
    long[] whole = totals.length == 0 ? byRow : Arrays.copyOf(byRow, owned);
    for (int hub = 0; hub < totals.length; hub++) {
      if (isOwned(hub)) {
        whole[slots[hub]] = totals[hub];
      }
    }
    return whole;
  }

  /**
   * Collective. Takes a list of tuples from each rank, as one array for each field. Returns, for
   * each position in the list, the lexicographically least tuple of any rank, in the same form.
   */
  public long[][] least(long[]... fields) {
    long[][] least = new long[fields.length][];
    boolean[] beaten = new boolean[fields[0].length];
    for (int field = 0; field < fields.length; field++) {
      long[] offered = fields[field].clone();
      Arrays.setAll(offered, place -> beaten[place] ? Long.MAX_VALUE : offered[place]);
      least[field] = comm.allReduce(offered, Reduction.MIN);
      for (int place = 0; place < beaten.length; place++) {
        beaten[place] |= offered[place] != least[field][place];
      }
    }
    return least;
  }

  /** Collective. A copy of the owned vertices' rows, in which the hubs have their whole lists. */
  Adjacency join(Partition partition, Adjacency parts, Slots known) {
    PairBuckets lists = gather(partition, parts, known);
    Adjacency whole = new Adjacency(parts.pages(), owned);
    for (int v = 0; v < owned; v++) {
      if (number(v) < 0) {
        whole.add(parts.neighbours().get(v), parts.weights().get(v), parts.degree(v));
      } else {
        whole.add(lists, number(v), known);
      }
    }
    return whole;
  }

  private PairBuckets gather(Partition partition, Adjacency parts, Slots known) {
    PairBuckets lists = new PairBuckets(parts.pages(), ids.length, Integer.MAX_VALUE);
    Exchange exchange =
        Exchange.ofTriples(comm, (hub, id, weight) -> lists.add((int) hub, id, (int) weight));
    for (int hub = 0; hub < ids.length; hub++) {
      int[] neighbours = parts.neighbours().get(slots[hub]);
      int[] weights = parts.weights().get(slots[hub]);
      for (int i = 0; i < neighbours.length; i++) {
        exchange.send(partition.owner(ids[hub]), hub, known.id(neighbours[i]), weights[i]);
      }
    }
    exchange.finish();
    return lists;
  }
}
