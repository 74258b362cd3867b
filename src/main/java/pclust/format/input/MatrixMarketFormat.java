package pclust.format.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.EdgeBatch;
import pclust.core.graph.EdgeSink;
import pclust.format.edge.Hits;
import pclust.format.input.Tally.Count;
import pclust.io.table.Decimals;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.PlainRows;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Matrix Market's coordinate format. Vertices are named by their numbers, from 1. */
public final class MatrixMarketFormat implements GraphFormat.Format {
  private static final String BANNER = "%%MatrixMarket";

  /** Some collections write it with one percent sign. */
  public static boolean hasBanner(Sample sample) {
    return Pattern.compile("(?i)%?%MatrixMarket").matcher(sample.firstLine()).lookingAt();
  }

  @Override
  public boolean detects(GraphFile file) {
    return hasBanner(file.sample())
        || (file.hasExtension(".mtx") && !file.sample().firstLine().isEmpty());
  }

  @Override
  public LineParser open(GraphFile file) {
    boolean hasValues = readBanner(file.sample());
    if (file.isBipartite()
        && file.sample().firstLine().toLowerCase(Locale.ROOT).contains("symmetric")) {
      throw new LineException(
          "the matrix is symmetric, so --bipartite does not apply", file.sample().start() + 1);
    }
    List<Row> rows = file.sample().data();
    if (rows.isEmpty() || rows.get(0).isMarked()) {
      throw new LineException("the line with the matrix's rows, columns and entries is missing");
    }
    int line = rows.get(0).line() + 1;
    List<String> sizes = Separator.SPACE.split(rows.get(0).text());
    if (sizes.size() != 3 || sizes.stream().anyMatch(size -> Numbers.whole(size) < 0)) {
      throw new LineException(
          "expected the matrix's rows, columns and entries, within the limit of 18 digits, but"
              + " found "
              + LineException.quote(rows.get(0).text()),
          line);
    }
    long size = Numbers.whole(sizes.get(0));
    long columns = Numbers.whole(sizes.get(1));
    if (size != columns && !file.isBipartite()) {
      throw new LineException(
          "the matrix is not square, so it is not a graph's; to cluster its rows, give --bipartite",
          line);
    }
    file.tally().declareVertices(1, size, line);
    file.tally().expectEntries(Numbers.whole(sizes.get(2)), "entries, as its header declares,");
    Hits hits = hasValues ? Hits.of(rows.subList(1, rows.size()), 0, 1, 2) : null;
    Weigher weigher =
        file.adopt(Schema.of("a Matrix Market file", Separator.SPACE, line), null, hits);
    Fields fields = file.fields(rows.stream().map(row -> row.get(2)));
    int width = hasValues ? 3 : 2;
    RowBatches.Check check = (text, plain, count) -> ordinary(text, plain, count, size, columns);
    EdgeSink sink = file.numbered().numerals();
    RowBatches batches =
        sink == null || fields.decimals() == Decimals.COMMA
            ? null
            : new RowBatches(
                new PlainRows(Separator.SPACE, width),
                0,
                1,
                width - 1,
                weigher,
                sink,
                check,
                new EdgeBatch());
    return new Parser(file, line, size, columns, width, weigher, fields, batches);
  }

  /** Whether entries have values. */
  private static boolean readBanner(Sample sample) {
    List<String> words = Separator.SPACE.split(sample.firstLine().toLowerCase(Locale.ROOT));
    boolean readable =
        words.size() == 5
            && words.get(0).endsWith("%matrixmarket")
            && words.get(2).equals("coordinate")
            && List.of("real", "double", "integer", "pattern").contains(words.get(3))
            && List.of("general", "symmetric").contains(words.get(4));
    if (!readable) {
      throw new LineException(
          "expected '"
              + BANNER
              + " matrix coordinate', then real, integer or pattern, then general or symmetric, but"
              + " found "
              + LineException.quote(sample.firstLine())
              + " (for an edge list, give --format edges)",
          sample.start() + 1);
    }
    return !words.get(3).equals("pattern");
  }

  /** The rows before the first whose numbers are not already their vertices' names. */
  private static int ordinary(byte[] text, PlainRows rows, int count, long size, long columns) {
    for (int row = 0; row < count; row++) {
      if (!isNumeral(text, rows.from(row, 0), rows.to(row, 0), size)
          || !isNumeral(text, rows.from(row, 1), rows.to(row, 1), columns)) {
        return row;
      }
    }
    return count;
  }

  private static boolean isNumeral(byte[] text, int from, int to, long last) {
    long number = Numbers.whole(text, from, to);
    return text[from] != '0' && number > 0 && number <= last;
  }

  private record Parser(
      GraphFile file,
      int preamble,
      long size,
      long columns,
      int width,
      Weigher weigher,
      Fields fields,
      @Nullable RowBatches batches)
      implements LineParser {
    @Override
    public Run parseRun(byte[] text, int from, int to) {
      Run run = batches == null ? new Run(0, from) : batches.parse(text, from, to);
      file.tally().add(Count.ENTRIES, run.lines());
      return run;
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      fields.split(Separator.SPACE, text, from, to);
      if (fields.count() == 0 || text[fields.from(0)] == '%') {
        return;
      }
      if (fields.count() != width) {
        throw fields.wrongCount(width, from, to, "");
      }
      long row = fields.index(fields.from(0), fields.to(0), 1, size);
      long column = fields.index(fields.from(1), fields.to(1), 1, columns);
      double weight = weigher.weigh(fields, fields.from(width - 1), fields.to(width - 1));
      file.numbered().edge(row, column, weight);
      file.tally().add(Count.ENTRIES, 1);
    }
  }
}
