package pclust.genome.align;

import pclust.core.util.Bytes;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Parses lines of two whole numbers below a limit, a bit score and, if there are four fields, one
 * more number.
 */
record HitParser(long limit, int fields, Sink sink) implements LineParser {
  /** Takes a hit. */
  interface Sink {
    void hit(long query, long target, double bits, double last);
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    if (from < to && text[from] == '#') {
      return;
    }
    int second = next(text, from, to);
    int third = next(text, second, to);
    int fourth = next(text, third, to);
    boolean whole = fields == 3 ? third < to && fourth > to : fourth < to;
    long query = whole ? Numbers.whole(text, from, second - 1) : -1;
    long target = whole ? Numbers.whole(text, second, third - 1) : -1;
    double bits = whole ? Numbers.parse(text, third, fourth - 1) : Double.NaN;
    double last = fourth < to ? Numbers.parse(text, fourth, to) : 0;
    if (Math.min(query, target) < 0
        || Math.max(query, target) >= limit
        || !(bits >= 0 && last >= 0)) {
      throw new LineException("expected a hit, not " + LineException.quote(text, from, to));
    }
    sink.hit(query, target, bits, last);
  }

  /** Where the next field starts; past the end if there is none. */
  private static int next(byte[] text, int from, int to) {
    return Bytes.indexOfEither(text, Math.min(from, to), to, '\t', '\t') + 1;
  }
}
