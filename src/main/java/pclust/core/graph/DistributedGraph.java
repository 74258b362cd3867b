package pclust.core.graph;

import java.util.Arrays;
import java.util.function.Consumer;
import pclust.core.store.Pages;
import pclust.core.util.PackedStrings;

/**
 * One rank's share of an undirected, weighted graph without loops or repeated edges: the vertices
 * that it owns, as {@link Partition} says, and their names.
 *
 * <p>The methods work on the {@link #placed} lists, which keep neighbours together. Code that needs
 * the whole list of each owned vertex takes the {@link #joined} graph. There, a vertex's index is
 * also its row and its slot.
 */
public final class DistributedGraph {
  private final Partition partition;
  private final PackedStrings names;
  private PlacedGraph lists;
  private boolean joined;

  /** How many ghosts the lists had here as they were first placed. */
  private final int ghosts;

  DistributedGraph(Partition partition, PackedStrings names, PlacedGraph lists, boolean joined) {
    this.partition = partition;
    this.names = names;
    this.lists = lists;
    this.joined = joined;
    ghosts = lists.slots() - lists.placed();
  }

  public PlacedGraph placed() {
    return lists;
  }

  /** Collective. Moves each list to its vertex's owner, if it is not there yet. */
  public DistributedGraph joined() {
    if (!joined) {
      lists = lists.dealt(names, true);
      joined = true;
    }
    return this;
  }

  /** Collective. Lends out a {@link #joined} copy, and leaves this graph as it is. */
  public void withJoinedCopy(Consumer<DistributedGraph> user) {
    if (joined) {
      user.accept(this);
    } else {
      PlacedGraph copy = lists.dealt(names, false);
      user.accept(new DistributedGraph(partition, names, copy, true));
      copy.release();
    }
  }

  /** Collective. The {@link #joined} graph with other names for its owned vertices. */
  public DistributedGraph renamed(PackedStrings others) {
    return new DistributedGraph(partition, others, joined().lists, true);
  }

  public Partition partition() {
    return partition;
  }

  /** The number of vertices in the whole graph. */
  public long vertices() {
    return partition.vertices();
  }

  /** The number of edges in the whole graph. */
  public long edges() {
    return lists.edges();
  }

  /** The number of owned vertices. */
  public int owned() {
    return names.size();
  }

  /** The ghosts that this rank had when the graph was built. */
  public int ghosts() {
    return ghosts;
  }

  /** The names of the owned vertices. */
  public PackedStrings names() {
    return names;
  }

  /** Where the edges are kept, and whatever else grows with them. */
  public Pages pages() {
    return lists.pages();
  }

  /** A new array of a 1 for each owned vertex. */
  public long[] ones() {
    long[] ones = new long[owned()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The id of an owned vertex or, once joined, of any slot. */
  public long id(int slot) {
    return slot < owned() ? partition.id(slot) : whole().id(slot);
  }

  /** The number of owned vertices and ghosts. This and what follows need a joined graph. */
  public int slots() {
    return whole().slots();
  }

  public int degree(int vertex) {
    return whole().degree(vertex);
  }

  /** A new array of the slots of an owned vertex's neighbours, in the order of their ids. */
  public int[] neighbours(int vertex) {
    return whole().neighbours().get(vertex);
  }

  /** A new array of the {@linkplain Weights packed weights} that go with {@link #neighbours}. */
  public int[] weights(int vertex) {
    return whole().weights().get(vertex);
  }

  /** The hash of the name that the vertex in a slot was read with. */
  public long hash(int slot) {
    return whole().hash(slot);
  }

  /** Collective. Extends a value for each owned vertex to one for each slot. */
  public long[] withGhosts(long[] owned) {
    return whole().withGhosts(owned);
  }

  private PlacedGraph whole() {
    if (!joined) {
      throw new IllegalStateException("the lists are not with their owners");
    }
    return lists;
  }
}
