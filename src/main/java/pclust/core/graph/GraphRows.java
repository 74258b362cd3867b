package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.store.Tape;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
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

  private final Progress progress;
  private final Partition partition;
  private final MemoryCheck memory;
  private final PackedStrings names = new PackedStrings();

  /** For each turn, which of the names is its own. */
  private final int[] arrivals;

  /** Numbers the ids that this rank meets. */
  private final LongIndex met;

  private final Tape lines;
  private int lightest = Integer.MAX_VALUE;

  /** Collective. Prepares to take the row of each owned vertex, of a graph with this many edges. */
  public GraphRows(Communicator comm, Progress progress, Partition partition, long edges) {
    this.progress = progress;
    this.partition = partition;
    memory = new MemoryCheck(comm, progress);
    memory.beforeClustering(partition, edges, names);
    arrivals = new int[partition.owned()];
    met = partition.newIndex(edges / partition.ranks());
    lines = new Tape(memory.pages());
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
    arrivals[turn] = names.add(words, from);
    long own = partition.id(turn);
    int number = met.add(own);
    long id = 0;
    for (int at = from + PackedStrings.recordWords(words[from]); at < to; at++) {
      int weight = (int) words[at];
      id += weight == 0 ? words[at] : words[at] >>> 32;
      // Both ends list an edge. Each gives half of its list, so that all ranks hold as much.
      if (weight != 0 && (own < id) == ((own ^ id) % 2 == 0)) {
        lines.add(number, met.add(id), weight);
        lightest = Math.min(lightest, weight);
      }
    }
  }

  /** Collective. The graph, once all rows are in. */
  public DistributedGraph build(Communicator comm) {
    long[] ids = met.keys();
    Dictionary.Range owned =
        new Dictionary.Range(
            partition, partition.ask(comm, ids), names.select(arrivals), partition.ownedIds());
    Arrays.setAll(ids, i -> Hashing.draw(ids[i], 0));
    return GraphBuilder.build(
        comm, progress, memory, new GraphBuilder.Read(lines, lightest, ids, owned));
  }
}
