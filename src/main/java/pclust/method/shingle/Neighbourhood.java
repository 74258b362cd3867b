package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.graph.Hubs;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;

/**
 * One row of a graph at a time, as a {@link Sampling} needs it. The degree, the largest weight and
 * the total are those of the vertex's whole list, even if the row is only a part of it.
 */
final class Neighbourhood {
  private final PlacedGraph graph;
  private final Sampling sampling;
  private final long[] hubDegrees;
  private final long[] hubTotals;

  int[] neighbours = IntArrays.EMPTY_ARRAY;
  int[] weights = IntArrays.EMPTY_ARRAY;
  long[] hashes = LongArrays.EMPTY_ARRAY;
  int length;
  long degree;
  int largest;

  /** The sum of the neighbours' {@linkplain Sampling#share shares}. */
  long total;

  /** Collective. */
  Neighbourhood(PlacedGraph graph, Sampling sampling) {
    this.graph = graph;
    this.sampling = sampling;
    Hubs hubs = graph.hubs();
    hubDegrees = hubs.totals(graph::degree, Reduction.SUM);
    hubTotals = hubs.totals(this::readWeights, Reduction.SUM);
  }

  /** Adds a row's keys as one more list, each owned by the slot that it stands for. */
  void addList(int row, KeyLists lists) {
    if (sampling.rows().test(row)) {
      load(row);
      if (row < graph.placed() && degree > 0) {
        sampling.addOwnKeys(this, row, graph.hash(row), lists);
      }
      sampling.addKeys(this, lists);
    }
    lists.endList();
  }

  private void load(int row) {
    int hub = graph.hubs().number(row);
    total = readWeights(row);
    degree = hub < 0 ? length : hubDegrees[hub];
    total = hub < 0 ? total : hubTotals[hub];
    neighbours = graph.neighbours().read(row, neighbours);
    hashes = LongArrays.grow(hashes, length, 0);
    // In a loop of its own, so that the cache misses overlap.
    for (int i = 0; i < length; i++) {
      hashes[i] = graph.hash(neighbours[i]);
    }
  }

  /** Returns the sum of their shares. */
  private long readWeights(int row) {
    length = graph.degree(row);
    largest = graph.heaviest(row);
    weights = graph.weights().read(row, weights);
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum += sampling.share(weights[i], largest);
    }
    return sum;
  }
}
