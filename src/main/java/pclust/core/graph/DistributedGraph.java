package pclust.core.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.store.Pages;
import pclust.core.util.PackedStrings;

/**
 * One rank's share of an undirected, weighted graph without loops or repeated edges: the vertices
 * that it owns, with all their edges. See {@link Partition} for ids and {@link Slots} for slots. A
 * pass over the edges should take the vertices by index: that is the fastest order in memory, and
 * the only fast one on disk.
 *
 * <p>The lists of {@link Hubs} are split among the ranks. Code that can combine the parts passes
 * over all {@link #rows}; other code takes the {@link #joined} graph.
 *
 * <p>It takes 16 bytes an edge in {@link Pages}, about 60 and the name for an owned vertex, and 24
 * for a ghost.
 */
public final class DistributedGraph {
  private final Communicator comm;
  private final Partition partition;
  private final Hubs hubs;
  private final PackedStrings names;
  private final Adjacency adjacency;
  private final int owned;
  private final long[] ids;
  private final Questions ghosts;
  private final long[] hashes;
  private final long edges;
  private @Nullable DistributedGraph joined;

  /** Collective. Takes the rows of the owned vertices, and the id in each slot. */
  DistributedGraph(
      Communicator comm,
      Partition partition,
      PackedStrings names,
      Adjacency adjacency,
      long[] ids) {
    this(comm, partition, new Hubs(comm, partition), names, adjacency, ids);
  }

  /** Collective. The adjacency also has the parts of other ranks' hubs. */
  DistributedGraph(
      Communicator comm,
      Partition partition,
      Hubs hubs,
      PackedStrings names,
      Adjacency adjacency,
      long[] ids) {
    this.comm = comm;
    this.hubs = hubs;
    this.partition = partition;
    this.names = names;
    this.adjacency = adjacency;
    owned = partition.owned();
    this.ids = ids;
    long[] ghostIds = ids.clone();
    Arrays.fill(ghostIds, 0, owned, -1);
    ghosts = partition.ask(comm, ghostIds);
    long[] ownedHashes = new long[owned];
    Arrays.setAll(ownedHashes, names::hash);
    hashes = withGhosts(ownedHashes);
    edges = comm.sum(adjacency.neighbours().total()) / 2;
  }

  /**
   * Collective. The graph with each list whole on its owner, and with the same indices. If it has
   * hubs, that is a copy, made once.
   */
  public DistributedGraph joined() {
    if (hubs.count() == 0) {
      return this;
    }
    if (joined == null) {
      Slots slots = new Slots(partition);
      Arrays.stream(ids).forEach(slots::slot);
      Adjacency whole = hubs.join(partition, adjacency, slots);
      joined = new DistributedGraph(comm, partition, names, whole, slots.ids());
    }
    return joined;
  }

  /** Collective. The {@link #joined} graph with other names for its owned vertices. */
  public DistributedGraph renamed(PackedStrings others) {
    return new DistributedGraph(comm, partition, others, joined().adjacency, joined().ids);
  }

  public Hubs hubs() {
    return hubs;
  }

  /** The number of rows: one for each owned vertex, and then the parts of other ranks' hubs. */
  public int rows() {
    return hubs.rows();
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
    return edges;
  }

  /** The number of owned vertices, which fill the first slots. */
  public int owned() {
    return owned;
  }

  /** The number of owned vertices and ghosts. */
  public int slots() {
    return ids.length;
  }

  /** The names of the owned vertices. */
  public PackedStrings names() {
    return names;
  }

  /** Where the edges are kept, and whatever else grows with them. */
  public Pages pages() {
    return adjacency.pages();
  }

  /** The length of a row. */
  public int degree(int row) {
    return adjacency.degree(row);
  }

  /** A new array of the slots of an owned vertex's neighbours, in the order of their ids. */
  public int[] neighbours(int vertex) {
    return whole().neighbours().get(vertex);
  }

  /** The rows of {@link #neighbours}, to be read into a buffer. */
  public Rows neighbourRows() {
    return adjacency.neighbours();
  }

  /** A new array of the {@linkplain Weights packed weights} that go with {@link #neighbours}. */
  public int[] weights(int vertex) {
    return whole().weights().get(vertex);
  }

  /** The rows of {@link #weights}, to be read into a buffer. */
  public Rows weightRows() {
    return adjacency.weights();
  }

  public long id(int slot) {
    return ids[slot];
  }

  /** The hash of the name in a slot. All random choices derive from it. */
  public long hash(int slot) {
    return hashes[slot];
  }

  /** A new array of a 1 for each owned vertex. */
  public long[] ones() {
    long[] ones = new long[owned];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Collective. Extends a value for each owned vertex to one for each slot. */
  public long[] withGhosts(long[] owned) {
    long[] all = ghosts.pull(owned);
    System.arraycopy(owned, 0, all, 0, owned());
    return all;
  }

  /** Collective. Brings a result of {@link #withGhosts} up to date, sending only what changed. */
  public void update(long[] all, long[] owned) {
    ghosts.pullChanges(all, owned, all);
    System.arraycopy(owned, 0, all, 0, owned());
  }

  private Adjacency whole() {
    if (hubs.count() > 0) {
      throw new IllegalStateException("the hubs' lists are split");
    }
    return adjacency;
  }
}
