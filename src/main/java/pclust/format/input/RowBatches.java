package pclust.format.input;

import pclust.core.graph.EdgeBatch;
import pclust.core.graph.EdgeSink;
import pclust.format.edge.TwoSidedSink;
import pclust.io.table.PlainRows;
import pclust.io.text.LineParser;

/**
 * The fast path of a table of edges. It takes runs of {@link PlainRows} that can raise no fault,
 * and leaves any other line to the format's parser.
 *
 * @param value the weight's column, or any column if there is none
 */
record RowBatches(
    PlainRows rows,
    int source,
    int target,
    int value,
    Weigher weigher,
    EdgeSink sink,
    Check check,
    EdgeBatch batch) {

  /** A format's own conditions. */
  interface Check {
    /** How many of the first rows are ordinary edges. */
    int ordinary(byte[] text, PlainRows rows, int count);
  }

  LineParser.Run parse(byte[] text, int from, int to) {
    int count = check.ordinary(text, rows, Math.min(EdgeBatch.EDGES, rows.split(text, from, to)));
    int row = 0;
    while (row < count && add(text, row)) {
      row++;
    }
    sink.edges(batch);
    batch.clear();
    return new LineParser.Run(row, rows.from(row, 0));
  }

  private boolean add(byte[] text, int row) {
    double number = weigher.isWeighted() ? rows.number(row, value) : 1;
    if (!(number >= 0 && number < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double weight = weigher.weigh(number);
    int from = rows.from(row, source);
    int otherFrom = rows.from(row, target);
    if (weight != Weigher.NO_EDGE) {
      batch.add(text, from, rows.to(row, source), otherFrom, rows.to(row, target), weight);
    } else {
      sink.vertex(text, from, rows.to(row, source));
      if (TwoSidedSink.keepsTargets(sink)) {
        sink.vertex(text, otherFrom, rows.to(row, target));
      }
    }
    return true;
  }
}
