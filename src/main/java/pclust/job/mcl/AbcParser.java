package pclust.job.mcl;

import java.util.function.DoubleUnaryOperator;
import pclust.core.graph.EdgeSink;
import pclust.io.table.Fields;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Lines of two labels and perhaps a value, as MCL takes them: split at tabs if the line has any and
 * else at blanks, with no header, and with further fields ignored. Nothing is guessed.
 */
public final class AbcParser implements LineParser {
  private final DoubleUnaryOperator weigher;
  private final EdgeSink sink;
  private final Fields fields = new Fields();

  public AbcParser(DoubleUnaryOperator weigher, EdgeSink sink) {
    this.weigher = weigher;
    this.sink = sink;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    fields.splitAtTabs(text, from, to);
    if (fields.count() == 1) {
      fields.splitAtRuns(text, from, to, ' ', '\t');
    }
    if (fields.isSkipped()) {
      return;
    }
    if (fields.count() < 2) {
      throw new LineException(
          "expected two labels and perhaps a weight, but found "
              + LineException.quote(text, from, to));
    }
    fields.edge(sink, 0, 1, fields.count() == 2 ? 1 : weigher.applyAsDouble(fields.weight(2)));
  }
}
