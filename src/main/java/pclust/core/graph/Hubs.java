package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import pclust.core.comm.Communicator;
import pclust.core.util.Reduction;

/**
 * The vertices whose adjacency lists are too long for one rank. Every rank knows all hubs by the
 * same numbers, and has a row for each. That row is the <i>part</i> of the hub's list that leads to
 * the vertices placed on the rank. Arcs between two hubs are in the parts on the hubs' own ranks.
 *
 * <p>The hubs of other ranks are the first ghosts, so every row's number is its vertex's slot.
 */
public final class Hubs {
  private final Communicator comm;
  private final int placed;
  private final int[] slots;
  private final Int2IntMap numbers = new Int2IntOpenHashMap();
  private final int rows;

  /** Takes the number of vertices placed on this rank, and the slot of each hub. */
  Hubs(Communicator comm, int placed, int... slots) {
    this.comm = comm;
    this.placed = placed;
    this.slots = slots;
    numbers.defaultReturnValue(-1);
    int end = placed;
    for (int hub = 0; hub < slots.length; hub++) {
      numbers.put(slots[hub], hub);
      end = Math.max(end, slots[hub] + 1);
    }
    rows = end;
  }

  /**
   * The most arcs of a vertex that is no hub: half as many as an average rank has, and at least 4
   * for each rank. So there are fewer hubs than twice the ranks.
   */
  static long mostArcs(long allArcs, int ranks) {
    return ranks == 1 ? Long.MAX_VALUE : Math.max(allArcs / ranks / 2, 4L * ranks);
  }

  public int count() {
    return slots.length;
  }

  /** A hub's slot, and so its row. */
  public int slot(int hub) {
    return slots[hub];
  }

  public boolean isHere(int hub) {
    return slots[hub] < placed;
  }

  /** The number of the hub in a slot, or -1. */
  public int number(int slot) {
    return slots.length == 0 ? -1 : numbers.get(slot);
  }

  /** The vertices placed here, and the hubs of other ranks. */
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
   * Collective. Turns a value for each row into one for each vertex placed here, by reducing the
   * values of each hub's parts.
   */
  public long[] combine(long[] byRow, Reduction reduction) {
    long[] totals = totals(slot -> byRow[slot], reduction);
    long[] whole = totals.length == 0 ? byRow : Arrays.copyOf(byRow, placed);
    for (int hub = 0; hub < totals.length; hub++) {
      if (isHere(hub)) {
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
}
