package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.Function;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.store.Pages;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * The adjacency lists that a {@link Placement} has put on one rank, as the methods see them. The
 * rank need not own those vertices' ids; {@link #fromOwners} and {@link #toOwners} convert.
 *
 * <p>Lists hold <i>slots</i>, which number the vertices that the rank knows: first those placed
 * here, in the order of their rows, and then their neighbours on other ranks, the <i>ghosts</i>. So
 * {@code labels[neighbour]} works for both, once {@link #withGhosts} has fetched the ghosts'
 * values. The lists of {@link Hubs} are split among the ranks.
 *
 * <p>A pass over the edges should take the rows in order: that is the fastest in memory, and the
 * only fast one on disk. The order within a row is arbitrary, unless {@link #sortRows} was called.
 *
 * <p>It takes 16 bytes an edge in {@link Pages}, about 50 for a row, and 24 for a ghost.
 */
public final class PlacedGraph {
  private final Communicator comm;
  private final Partition partition;
  private final Hubs hubs;
  private final int placed;
  private final Questions ghosts;
  private final Questions owners;
  private final long[] ids;
  private final long[] hashes;
  private final int[] heaviest;
  private final long edges;
  private Adjacency lists;
  private boolean sorted;

  /** Collective. {@code ghosts} has a question for each slot. */
  PlacedGraph(
      Communicator comm,
      Partition partition,
      Placement placement,
      Hubs hubs,
      Questions ghosts,
      Adjacency lists) {
    this.comm = comm;
    this.partition = partition;
    this.hubs = hubs;
    this.ghosts = ghosts;
    this.lists = lists;
    placed = placement.ids.length;
    owners = partition.ask(comm, placement.ids);
    long[] largest = new long[hubs.rows()];
    Arrays.setAll(largest, row -> lists.heaviest[row]);
    long[][] all =
        allWithGhosts(placement.ids, placement.hashes, hubs.combine(largest, Reduction.MAX));
    ids = all[0];
    hashes = all[1];
    heaviest = new int[ids.length];
    Arrays.setAll(heaviest, slot -> (int) all[2][slot]);
    edges = comm.sum(lists.neighbours.total()) / 2;
  }

  private PlacedGraph(PlacedGraph whole, Adjacency lists) {
    this.lists = lists;
    comm = whole.comm;
    partition = whole.partition;
    hubs = whole.hubs;
    placed = whole.placed;
    ghosts = whole.ghosts;
    owners = whole.owners;
    ids = whole.ids;
    hashes = whole.hashes;
    heaviest = whole.heaviest;
    edges = whole.edges;
  }

  /** The owners of the ids. */
  public Partition partition() {
    return partition;
  }

  public Hubs hubs() {
    return hubs;
  }

  /** The number of edges in the whole graph. */
  public long edges() {
    return edges;
  }

  /** The number of vertices placed here, which fill the first rows and slots. */
  public int placed() {
    return placed;
  }

  /** The number of rows: one for each vertex placed here, then the parts of other ranks' hubs. */
  public int rows() {
    return hubs.rows();
  }

  /** The number of vertices placed here and ghosts. */
  public int slots() {
    return ids.length;
  }

  /** Where the edges are kept, and whatever else grows with them. */
  public Pages pages() {
    return lists.pages;
  }

  /** The length of a row. */
  public int degree(int row) {
    return lists.neighbours.length(row);
  }

  /** The slots of each row's neighbours. */
  public Rows neighbours() {
    return lists.neighbours;
  }

  /** The {@linkplain Weights packed weights} that go with {@link #neighbours}. */
  public Rows weights() {
    return lists.weights;
  }

  /** The largest packed weight in the whole list of the vertex in a slot, or 0. */
  public int heaviest(int slot) {
    return heaviest[slot];
  }

  /** The same for {@code count} slots from {@code slots[first]}. */
  public void heaviest(int[] slots, int first, int count, int[] out) {
    int[] all = heaviest;
    for (int i = 0; i < count; i++) {
      out[i] = all[slots[first + i]];
    }
  }

  public long id(int slot) {
    return ids[slot];
  }

  /** The hash of the name in a slot. All random choices derive from it. */
  public long hash(int slot) {
    return hashes[slot];
  }

  /** Collective. Extends a value for each vertex placed here to one for each slot. */
  public long[] withGhosts(long[] values) {
    return allWithGhosts(values)[0];
  }

  /** Collective. As {@link #withGhosts}, for several columns in one exchange. */
  public long[][] allWithGhosts(long[]... columns) {
    long[][] all = ghosts.pullAll(columns);
    for (int column = 0; column < all.length; column++) {
      System.arraycopy(columns[column], 0, all[column], 0, placed);
    }
    return all;
  }

  /** Collective. Brings a result of {@link #withGhosts} up to date, sending only what changed. */
  public void update(long[] all, long[] values) {
    ghosts.pullChanges(all, values, all);
    System.arraycopy(values, 0, all, 0, placed);
  }

  /** Collective. Turns a value for each owned vertex into one for each vertex placed here. */
  public long[] fromOwners(long[] owned) {
    return owners.pull(owned);
  }

  /** Collective. The reverse of {@link #fromOwners}. */
  public long[] toOwners(long[] values) {
    long[] owned = new long[partition.owned()];
    owners.push(values, owned, Reduction.SUM);
    return owned;
  }

  /** Puts each row in the order of its neighbours' ids. */
  public void sortRows() {
    if (!sorted) {
      lists = lists.sortedBy(ids);
      sorted = true;
    }
  }

  /**
   * Collective. Lends out a graph in which each vertex lists only its {@link StrongestArcs}. Its
   * neighbours there need not list it.
   */
  public <T> T withStrongest(int arcs, Function<PlacedGraph, T> user) {
    Adjacency strongest = StrongestArcs.of(lists, hubs, comm.rank(), arcs);
    if (strongest == lists) {
      return user.apply(this);
    }
    PlacedGraph lent = new PlacedGraph(this, strongest);
    T result = user.apply(lent);
    lent.release();
    return result;
  }

  /**
   * Collective. The same graph with each list whole and sorted, at its vertex's owner.
   *
   * @param names of the owned vertices
   * @param move whether to free this graph's lists on the way
   */
  PlacedGraph dealt(PackedStrings names, boolean move) {
    long[] degrees = new long[rows()];
    Arrays.setAll(degrees, this::degree);
    Placement dealt =
        Placement.dealt(partition, names, toOwners(hubs.combine(degrees, Reduction.SUM)));
    long[] addresses = new long[ids.length];
    Arrays.setAll(addresses, s -> dealt.address(partition.owner(ids[s]), partition.turn(ids[s])));
    ListBuilder builder =
        new ListBuilder(comm, dealt, LongArrays.EMPTY_ARRAY, pages(), edges / comm.size());
    int[] row = IntArrays.EMPTY_ARRAY;
    int[] weights = IntArrays.EMPTY_ARRAY;
    for (int v = 0; v < rows(); v++) {
      row = lists.neighbours.read(v, row);
      weights = lists.weights.read(v, weights);
      lists.releaseBefore(move ? v : 0);
      for (int i = 0; i < degree(v); i++) {
        if (ids[v] < ids[row[i]]) {
          builder.send(addresses[v], addresses[row[i]], weights[i]);
        }
      }
    }
    if (move) {
      release();
    }
    PlacedGraph whole = builder.build(partition);
    whole.sortRows();
    return whole;
  }

  void release() {
    lists.release();
  }
}
