package pclust.format.input;

import java.util.stream.Stream;
import pclust.core.util.Bytes;
import pclust.format.edge.Hits;
import pclust.format.input.Tally.Count;
import pclust.io.table.MclParser;
import pclust.io.table.Separator;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** A graph as MCL's native matrix. Indices count from 0. */
final class MclFormat implements GraphFormat.Format {
  @Override
  public boolean detects(GraphFile file) {
    return MclParser.Header.of(file.head(), file.sample().start()) != null;
  }

  @Override
  public LineParser open(GraphFile file) {
    MclParser.Header header = MclParser.Header.of(file.head(), file.sample().start());
    if (header == null) {
      throw new LineException("it has no (mclheader, so it is not MCL's matrix as text");
    } else if (header.rows() != header.columns()) {
      throw new LineException(
          "the matrix is not square, so it is not a graph's", header.line() + 1);
    }
    Tally tally = file.tally();
    tally.declareVertices(0, header.listed() ? 0 : header.rows(), header.line() + 1);
    tally.expectEntries(1, MclParser.MATRIX);
    tally.expectBalance("its parentheses do not match; is it truncated?");
    Weigher weigher =
        file.adopt(Schema.of("MCL's matrix", Separator.SPACE, header.line()), null, Hits.NONE);
    long last = header.listed() ? Long.MAX_VALUE : header.rows() - 1;
    return new MclParser(header, file.fields(Stream.of())) {
      private long row;

      @Override
      protected void index(int from, int to, boolean listed) {
        row = fields.index(from, to, 0, last);
        file.numbered().vertex(row);
      }

      @Override
      protected void entry(byte[] text, int from, int to) {
        int colon = Bytes.indexOfEither(text, from, to, ':', ':');
        long column = fields.index(from, colon, 0, last);
        file.numbered()
            .edge(row, column, colon == to ? weigher.one() : weigher.weigh(fields, colon + 1, to));
      }

      @Override
      protected void section(String word) {
        tally.add(Count.BALANCE, word.equals(")") ? -1 : 1);
        tally.add(Count.ENTRIES, word.equals(MATRIX) ? 1 : 0);
      }
    };
  }
}
