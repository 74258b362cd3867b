package pclust.format.edge;

import static pclust.format.edge.Triangles.ITEMS;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.graph.EdgeBatch;
import pclust.core.graph.EdgeSink;
import pclust.core.util.Reduction;

/**
 * Passes on a graph's edges, and keeps those among a few of its ids. An id's hash picks a slot, and
 * the lowest hash holds it. So the sample does not depend on the order of the lines or on the
 * ranks, and it shows what the first rows of a large file cannot: whole triangles.
 */
public final class PairSample implements EdgeSink {
  private static final double NEARLY_ALL = 0.8;
  private static final long EMPTY = Long.MAX_VALUE;
  private static final long NO_VALUE = -1;

  private final EdgeSink sink;

  /** The hash that holds each slot. There are none until the sampling starts. */
  private long[] holders = {};

  /** The bits of each pair's greatest value. They rise with it, as no value is negative. */
  private long[] values = {};

  public PairSample(EdgeSink sink) {
    this.sink = sink;
  }

  /** Samples the edges from here on. */
  public void start() {
    if (holders.length == 0) {
      holders = new long[ITEMS];
      values = new long[Triangles.cell(ITEMS, 0)];
      Arrays.fill(holders, EMPTY);
      Arrays.fill(values, NO_VALUE);
    }
  }

  @Override
  public void vertex(byte[] text, int from, int to) {
    sink.vertex(text, from, to);
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    if (holders.length > 0) {
      sample(EdgeBatch.hash(text, from, to), EdgeBatch.hash(text, otherFrom, otherTo), weight);
    }
    sink.edge(text, from, to, otherFrom, otherTo, weight);
  }

  @Override
  public void edges(EdgeBatch batch) {
    for (int i = 0; holders.length > 0 && i < batch.size(); i++) {
      sample(batch.hashOf(i, 0), batch.hashOf(i, 1), batch.weight(i));
    }
    sink.edges(batch);
  }

  private void sample(long one, long other, double weight) {
    if (one != other) {
      take(one);
      take(other);
      if (holders[slot(one)] == one && holders[slot(other)] == other) {
        int cell = Triangles.cell(slot(one), slot(other));
        values[cell] = Math.max(values[cell], Double.doubleToLongBits(Math.abs(weight)));
      }
    }
  }

  /** Collective. Whether nearly all pairs have a value, and the values behave as distances. */
  public boolean showsDistances(Communicator comm) {
    start();
    long[] lowest = comm.allReduce(holders.clone(), Reduction.MIN);
    Arrays.stream(lowest).forEach(this::take);
    long[] all = comm.allReduce(values, Reduction.MAX);
    int ids = (int) Arrays.stream(lowest).filter(hash -> hash != EMPTY).count();
    long pairs = Arrays.stream(all).filter(bits -> bits != NO_VALUE).count();
    // The bits of NO_VALUE are those of a NaN.
    return pairs >= NEARLY_ALL * Triangles.cell(ids, 0)
        && new Triangles(Arrays.stream(all).mapToDouble(Double::longBitsToDouble).toArray())
                .behaviour()
            == WeightType.DISTANCE;
  }

  /** Gives an id its slot if its hash is the lowest yet, and forgets the pairs of the last one. */
  private void take(long hash) {
    int slot = slot(hash);
    if (hash < holders[slot]) {
      holders[slot] = hash;
      for (int other = 0; other < ITEMS; other++) {
        if (other != slot) {
          values[Triangles.cell(slot, other)] = NO_VALUE;
        }
      }
    }
  }

  private static int slot(long hash) {
    return (int) hash & (ITEMS - 1);
  }
}
