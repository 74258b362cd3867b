package pclust.format.edge;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import pclust.core.graph.Bipartite;
import pclust.core.graph.EdgeSink;
import pclust.core.util.Bytes;

/** Marks an edge's first name as an item's and its second as a feature's. A vertex is an item. */
public final class TwoSidedSink implements EdgeSink {
  private final EdgeSink sink;
  private byte[] marked = ByteArrays.EMPTY_ARRAY;

  public TwoSidedSink(EdgeSink sink) {
    this.sink = sink;
  }

  /**
   * Whether the second end of an edge that is left out is a vertex all the same. A feature is not.
   */
  public static boolean keepsTargets(EdgeSink sink) {
    return !(sink instanceof TwoSidedSink);
  }

  @Override
  public void vertex(byte[] text, int from, int to) {
    int end = mark(0, Bipartite.ITEM, text, from, to);
    sink.vertex(marked, 0, end);
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    int split = mark(0, Bipartite.ITEM, text, from, to);
    int end = mark(split, Bipartite.FEATURE, text, otherFrom, otherTo);
    sink.edge(marked, 0, split, split, end, weight);
  }

  /** Copies a name behind its mark, and returns its end. */
  private int mark(int at, byte side, byte[] text, int from, int to) {
    int end = at + 1 + to - from;
    marked = ByteArrays.grow(marked, end + Bytes.SLACK);
    marked[at] = side;
    System.arraycopy(text, from, marked, at + 1, to - from);
    return end;
  }
}
