package pclust.method.mst;

import java.util.Arrays;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Weights;
import pclust.core.util.LongIndex;

/**
 * The paper's distance on the edges of a similarity graph f: d(u, v) = 1 / (f(u, v)² + support / r
 * · Σ f(u, x) f(v, x)), summed over the r shared neighbours x with the largest products.
 *
 * <p>An edge is measured at its end of lower degree, whose owner is sent the other end's list and
 * drops it after use. So an edge costs its lower degree, and a hub is not scanned again and again.
 */
public final class SharedNeighbours {
  public static final int DEFAULT_NEIGHBOURS = 10;
  public static final double DEFAULT_SUPPORT = 0.6;

  private final DistributedGraph graph;
  private final double support;
  private final long[] degrees;
  private final LongIndex slots;
  private final Edges edges = new Edges();

  /** For each slot, its similarity to the vertex whose list is being used, or 0. */
  private final double[] similarities;

  /** The largest products so far, in falling order. */
  private final double[] best;

  private boolean outOfRange;

  private SharedNeighbours(DistributedGraph graph, int neighbours, double support) {
    this.graph = graph;
    this.support = support;
    long[] owned = new long[graph.owned()];
    Arrays.setAll(owned, v -> graph.degree(v));
    degrees = graph.withGhosts(owned);
    slots = new LongIndex(graph.slots());
    for (int slot = 0; slot < graph.slots(); slot++) {
      slots.add(graph.id(slot));
    }
    similarities = new double[graph.slots()];
    best = new double[neighbours];
  }

  /** Collective. The graph's forest under this distance, with r = {@code neighbours}. */
  public static Tree tree(
      Communicator comm,
      Progress progress,
      DistributedGraph graph,
      int neighbours,
      double support) {
    if (graph.vertices() > Tree.MAX_POINTS) {
      throw new AgreedInputException(Tree.tooLarge());
    }
    progress.phase("distances");
    SharedNeighbours shared = new SharedNeighbours(graph, neighbours, support);
    shared.sendLists(comm, progress);
    if (comm.any(shared.outOfRange)) {
      throw new AgreedInputException(
          "a similarity is too small or too large to square; keep them from 1e-150 to 1e150");
    }
    progress.phase("tree");
    return Boruvka.tree(comm, graph.partition(), graph.names(), shared.slots.keys(), shared.edges);
  }

  /** A vertex's list has a word for each neighbour: its id and its weight. */
  private void sendLists(Communicator comm, Progress progress) {
    Exchange exchange =
        Exchange.ofLists(
            comm, (id, words, from, to) -> measure(slots.find(id), words, from, to - from));
    int[] lastSent = new int[comm.size()];
    Arrays.fill(lastSent, -1);
    for (int v = 0; v < graph.owned(); v++) {
      int[] row = graph.neighbours(v);
      int[] weights = graph.weights(v);
      long[] list = new long[row.length];
      for (int i = 0; i < row.length; i++) {
        list[i] = graph.id(row[i]) << 32 | weights[i];
      }
      for (int u : row) {
        int owner = graph.partition().owner(graph.id(u));
        if (lastSent[owner] != v && measures(u, v)) {
          lastSent[owner] = v;
          exchange.sendList(owner, (int) graph.id(v), list, 0, row.length);
        }
      }
      progress.advance((double) v / graph.owned());
    }
    exchange.finish();
  }

  /** Whether the edge between two slots is measured at the first. */
  private boolean measures(int u, int v) {
    return degrees[u] < degrees[v] || (degrees[u] == degrees[v] && graph.id(u) < graph.id(v));
  }

  /** Measures the edges between the vertex in slot v and the owned vertices in its list. */
  private void measure(int v, long[] words, int from, int degree) {
    int[] known = new int[degree];
    int count = 0;
    for (int at = from; at < from + degree; at++) {
      int slot = slots.find(words[at] >>> 32);
      if (slot >= 0) {
        known[count++] = slot;
        similarities[slot] = Weights.unpack((int) words[at]);
      }
    }
    for (int i = 0; i < count; i++) {
      int u = known[i];
      if (u < graph.owned() && measures(u, v)) {
        double f = similarities[u];
        double distance = 1 / (f * f + support / best.length * sumOfLargestProducts(u));
        outOfRange |= !(distance > 0 && distance < Double.POSITIVE_INFINITY);
        edges.add(Edges.key(distance), Edges.pair(u, v));
      }
    }
    for (int i = 0; i < count; i++) {
      similarities[known[i]] = 0;
    }
  }

  private double sumOfLargestProducts(int u) {
    int[] row = graph.neighbours(u);
    int[] weights = graph.weights(u);
    int count = 0;
    double floor = 0;
    for (int i = 0; i < row.length; i++) {
      double product = similarities[row[i]] * Weights.unpack(weights[i]);
      if (product > floor) {
        int at = count < best.length ? count++ : count - 1;
        for (; at > 0 && best[at - 1] < product; at--) {
          best[at] = best[at - 1];
        }
        best[at] = product;
        floor = count < best.length ? 0 : best[count - 1];
      }
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += best[i];
    }
    return sum;
  }
}
