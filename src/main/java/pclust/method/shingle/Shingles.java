package pclust.method.shingle;

import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Receiver;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;

/** The shingle of each placed vertex in one trial. */
public final class Shingles {
  private final PlacedGraph graph;

  /** Knows the id and the hash of every slot that was drawn. */
  private final HubDraws slots;

  private final int trial;
  private final int s;
  private final int[] members;

  Shingles(PlacedGraph graph, HubDraws slots, int trial, int s, int[] members) {
    this.graph = graph;
    this.slots = slots;
    this.trial = trial;
    this.s = s;
    this.members = members;
  }

  public int trial() {
    return trial;
  }

  /** Whether a vertex made a shingle. */
  public boolean has(int vertex) {
    return members[vertex * s] >= 0;
  }

  /** The slot of a shingle's k-th draw, or -1. Draws repeat when they hit copies of one vertex. */
  public int member(int vertex, int k) {
    return members[vertex * s + k];
  }

  /**
   * Identifies the shingles of {@code count} vertices from {@code first}: each gets a 64-bit hash
   * of the trial and of the set of its vertices.
   */
  public void hashes(int first, int count, long[] out) {
    Arrays.fill(out, 0, count, trial);
    for (int k = 0; k < s; k++) {
      // Without branches on the data, so that the cache misses overlap.
      for (int i = 0; i < count; i++) {
        int slot = member(first + i, k);
        out[i] += slots.hash(Math.max(0, slot)) & newMask(first + i, k);
      }
    }
    for (int i = 0; i < count; i++) {
      out[i] = Hashing.mix(out[i]);
    }
  }

  /**
   * Collective. Brings together the tuples of each shingle of some trials, on the rank that it
   * hashes to. A tuple is the shingle's hash, s ids with repeats, and the generator's tag.
   */
  static void shuffle(Communicator comm, List<Shingles> trials, Receiver tuples) {
    Exchange exchange = Exchange.ofBlocks(comm, 2 + trials.get(0).s, tuples);
    trials.forEach(trial -> trial.send(exchange, comm.size()));
    exchange.finish();
  }

  private void send(Exchange exchange, int ranks) {
    long[] batch = new long[LongIndex.BATCH];
    long[] tail = new long[s + 1];
    for (int v = 0; v < graph.placed(); v++) {
      if (v % batch.length == 0) {
        hashes(v, Math.min(batch.length, graph.placed() - v), batch);
      }
      if (has(v)) {
        for (int k = 0; k < s; k++) {
          tail[k] = member(v, k) < 0 ? tail[0] : slots.id(member(v, k));
        }
        tail[s] = tag(graph, v);
        long hash = batch[v % batch.length];
        exchange.send(Hashing.bucket(hash, ranks), hash, tail, 0, tail.length);
      }
    }
  }

  /** All ones if the k-th draw is a vertex, and none of the earlier draws; else zero. */
  private int newMask(int vertex, int k) {
    int slot = member(vertex, k);
    int mask = ~slot;
    for (int earlier = 0; earlier < k; earlier++) {
      mask &= -(member(vertex, earlier) ^ slot);
    }
    return mask >> 31;
  }

  /**
   * A sort key that puts the vertices in a random order, which is the same at any rank count. Its
   * low 40 bits are the vertex's id, and the 23 above them are from the hash of its name. It is
   * never negative.
   */
  public static long tag(PlacedGraph graph, int slot) {
    return (graph.hash(slot) >>> 1 & ~Partition.ID_MASK) | graph.id(slot);
  }
}
