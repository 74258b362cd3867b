package pclust.core.graph;

import pclust.core.util.LongIndex;

/**
 * Gives a small local number, a <i>slot</i>, to each vertex that a rank refers to, so that arrays
 * can hold its data. The rank's own vertices come first, and the slot of each is its {@linkplain
 * Partition index}. The vertices of other ranks, called <i>ghosts</i>, follow in the order in which
 * they are first seen.
 *
 * <p>For example, take the path a–b–c–d, with ids 0 to 3, on two ranks. Rank 0 owns a and c. Their
 * neighbours b and d belong to rank 1, so on rank 0 they are ghosts:
 *
 * <pre>
 * slot         0      1      2      3
 * vertex       a      c      b      d
 * id           0      2      1      3
 * kind         owned  owned  ghost  ghost
 * neighbours   2      2, 3
 * </pre>
 *
 * <p>Adjacency lists hold slots, so {@code labels[neighbour]} works for owned vertices and ghosts
 * alike. A ghost's entry is a copy of its owner's value, which {@link DistributedGraph#withGhosts}
 * fetches.
 */
public final class Slots {
  private final LongIndex slots;

  /** Prepares for about this many references to vertices. */
  public Slots(Partition partition, long references) {
    slots = partition.newIndex(references);
    for (long id : partition.ownedIds()) {
      slots.add(id);
    }
  }

  public Slots(Partition partition) {
    this(partition, 0);
  }

  /** The slot of a vertex, which is added if it is a new ghost. */
  public int slot(long id) {
    return slots.add(id);
  }

  public long id(int slot) {
    return slots.key(slot);
  }

  /** A new array of the id in each slot. */
  public long[] ids() {
    return slots.keys();
  }
}
