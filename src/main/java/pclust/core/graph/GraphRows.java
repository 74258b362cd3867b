package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;

/**
 * Encodes a graph as one row of words for each vertex, and decodes it. The rows do not depend on
 * the rank count, so checkpoints store them.
 *
 * <p>A row is the record of the name, and then a word for each neighbour. The word's high half is
 * the difference from the previous neighbour's id, and its low half is the packed weight. A
 * difference of more than 32 bits takes an extra word before it, with its upper bits and a weight
 * of zero.
 */
public final class GraphRows {
  private static final long HIGH_HALF = -1L << 32;

  private final Partition partition;
  private final long edges;
  private final Slots slots;
  private final PackedStrings names = new PackedStrings();

  /** The turns of the rows, in the order of their arrival. */
  private final int[] turns;

  private final MemoryCheck memory;
  private final Adjacency adjacency;

  /** Collective. Prepares to take the row of each owned vertex, of a graph with this many edges. */
  public GraphRows(Communicator comm, Progress progress, Partition partition, long edges) {
    memory = new MemoryCheck(comm, progress);
    this.edges = comm.isRoot() ? edges : 0;
    this.partition = partition;
    memory.beforeClustering(partition, this.edges, names);
    slots = new Slots(partition, edges / partition.ranks());
    adjacency = new Adjacency(memory.pages(), partition.owned());
    turns = new int[partition.owned()];
  }

  /** Appends the row of an owned vertex. */
  public static void encode(DistributedGraph graph, int vertex, LongArrayList out) {
    graph.names().appendRecord(out, vertex);
    int[] row = graph.neighbours(vertex);
    int[] rowWeights = graph.weights(vertex);
    long last = 0;
    for (int i = 0; i < row.length; i++) {
      long step = graph.id(row[i]) - last;
      if ((step & HIGH_HALF) != 0) {
        out.add(step & HIGH_HALF);
      }
      out.add(step << 32 | rowWeights[i]);
      last += step;
    }
  }

  /** Collective. A hash of all names, edges and weights. */
  public static long digest(Communicator comm, DistributedGraph graph) {
    LongArrayList row = new LongArrayList();
    long sum = 0;
    for (int v = 0; v < graph.owned(); v++) {
      row.clear();
      encode(graph, v, row);
      long hash = graph.id(v);
      for (int i = 0; i < row.size(); i++) {
        hash = Hashing.absorb(hash, row.getLong(i));
      }
      sum += Hashing.mix(hash);
    }
    return comm.sum(sum);
  }

  /** Takes the row of the owned vertex of some turn, {@code words[from, to)}. */
  public void decode(int turn, long[] words, int from, int to) {
    turns[names.add(words, from)] = turn;
    int start = from + PackedStrings.recordWords(words[from]);
    int degree = 0;
    for (int at = start; at < to; at++) {
      degree += (int) words[at] == 0 ? 0 : 1;
    }
    int[] neighbours = new int[degree];
    int[] weights = new int[degree];
    long id = 0;
    for (int at = start, i = 0; at < to; at++) {
      if ((int) words[at] == 0) {
        id += words[at];
      } else {
        id += words[at] >>> 32;
        neighbours[i] = slots.slot(id);
        weights[i++] = (int) words[at];
      }
    }
    adjacency.add(neighbours, weights, degree);
  }

  /** Collective. The graph, once all rows are in. They keep their order, but items come first. */
  public DistributedGraph build(Communicator comm) {
    memory.beforeClustering(partition, edges, names);
    int[] arrivals =
        IntStream.concat(
                IntStream.range(0, turns.length).filter(i -> Bipartite.isItem(names, i)),
                IntStream.range(0, turns.length).filter(i -> !Bipartite.isItem(names, i)))
            .toArray();
    Partition ordered = partition.ordered(Arrays.stream(arrivals).map(i -> turns[i]).toArray());
    Adjacency renumbered = new Adjacency(memory.pages(), turns.length);
    for (int arrival : arrivals) {
      int[] row = adjacency.neighbours().get(arrival);
      Arrays.setAll(row, i -> row[i] < turns.length ? ordered.indexAt(row[i]) : row[i]);
      renumbered.add(row, adjacency.weights().get(arrival), row.length);
      adjacency.releaseBefore(Bipartite.isItem(names, arrival) ? 0 : arrival);
    }
    adjacency.release();
    long[] ids = slots.ids();
    System.arraycopy(ordered.ownedIds(), 0, ids, 0, turns.length);
    return new DistributedGraph(comm, ordered, names.select(arrivals), renumbered, ids);
  }
}
