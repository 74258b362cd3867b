package pclust.format.reader;

import pclust.core.graph.EdgeSink;
import pclust.core.util.Bytes;
import pclust.format.edge.NumberedEdges;
import pclust.format.edge.TwoSidedSink;
import pclust.format.input.Weigher;

/** Names each vertex by its number, in decimal. */
final class Numerals implements NumberedEdges {
  private static final int DIGITS = 19;

  private final EdgeSink sink;
  private final byte[] text = new byte[2 * DIGITS + Bytes.SLACK];

  Numerals(EdgeSink sink) {
    this.sink = sink;
  }

  @Override
  public void vertex(long number) {
    sink.vertex(text, write(number, DIGITS), DIGITS);
  }

  @Override
  public void edge(long number, long other, double weight) {
    if (weight == Weigher.NO_EDGE) {
      vertex(number);
      if (TwoSidedSink.keepsTargets(sink)) {
        vertex(other);
      }
    } else {
      sink.edge(text, write(number, DIGITS), DIGITS, write(other, 2 * DIGITS), 2 * DIGITS, weight);
    }
  }

  @Override
  public EdgeSink numerals() {
    return sink;
  }

  /** Writes a number so that it ends at {@code end}, and returns where it starts. */
  private int write(long number, int end) {
    do {
      text[--end] = (byte) ('0' + number % 10);
      number /= 10;
    } while (number > 0);
    return end;
  }
}
