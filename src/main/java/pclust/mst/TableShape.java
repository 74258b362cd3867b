package pclust.mst;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.io.Head;
import pclust.io.LineException;
import pclust.table.Banner;
import pclust.table.Column;
import pclust.table.Decimals;
import pclust.table.Header;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Sample;
import pclust.table.Separator;
import pclust.util.InputException;
import pclust.util.Text;

/**
 * How a table of numbers is laid out, as detected from its head. If numbers could be either values
 * or names, it refuses the table and names the option that settles it.
 *
 * @param preamble the lines before the first row of data
 * @param columns the names of the columns of values, or none if there is no header
 * @param width the fields in a row, with its id
 */
record TableShape(
    Separator separator,
    Decimals decimals,
    int preamble,
    List<String> columns,
    boolean ids,
    int width) {
  private static final int SAMPLED_ROWS = 100;

  /** With fewer rows, a column of distinct whole numbers is no sign of anything. */
  private static final int MIN_ROWS_FOR_IDS = 5;

  /** A few points of whole numbers are often typed in rising order. */
  private static final int MIN_RISING_IDS = 10;

  private static final Pattern FRACTION = Pattern.compile("[.,]0*+[1-9]");
  private static final Pattern ID_TITLE =
      Pattern.compile(
          "(?i)#?(|(.*[ _.-])?(id|name)s?|id_ref|index|unnamed: 0"
              + "|(gene|probe|protein|sample|row|entrez|orf)[ _.-]?(id|name|symbol)?s?)");

  /**
   * Recognizes the header. All values are numbers, so a row of words is one. So is a row of numbers
   * whose first field is a title for the ids.
   */
  private record Vocabulary(boolean square) implements Header.Vocabulary {
    @Override
    public boolean knows(Row row, List<Row> below, int width) {
      boolean aboveNames = !below.isEmpty() && hasNamesOnly(below.get(0));
      if (row.size() < width - 1 || aboveNames || countsRows(row, width)) {
        return false;
      }
      if (hasNamesOnly(row)) {
        return true;
      }
      Column firsts = Column.of(below.isEmpty() ? List.of(row) : below, 0);
      if (firsts.isText()) {
        return namesIds(row) || (row.size() == width - 1 && Numbers.isNumber(row.get(0)));
      }
      return namesIds(row)
          && (!row.get(0).isEmpty() || (new Column(row.after(1)).rises() && couldBeIds(firsts)));
    }

    @Override
    public boolean couldBeData(Row row, List<Row> below, int width) {
      return !hasNamesOnly(row) && !countsRows(row, width);
    }

    boolean countsRows(Row row, int width) {
      return square && width > 1 && row.size() == 1 && Numbers.isWhole(row.get(0));
    }
  }

  /** Tells the shape. A square table may start with its number of rows, as PHYLIP's does. */
  static TableShape of(Head head, TableOptions options, boolean square, Consumer<String> notices) {
    Sample sample = new Sample(head, options.skippedLines(), options.separator(), SAMPLED_ROWS);
    if (head.isCutShort()) {
      throw new LineException("the first row is longer than the limit of 16 MiB", 1);
    }
    refuseGraphs(sample);
    Vocabulary vocabulary = new Vocabulary(square);
    Header header = new Header(sample, sample.rows(), options.header(), vocabulary);
    int width = header.width();
    if (width > 0 && !vocabulary.countsRows(sample.rows().get(0), width)) {
      header.tell(notices);
    }
    Row top = header.row();
    List<Row> data = sample.rows().stream().filter(row -> row.line() >= header.preamble()).toList();
    List<Row> below = top == null && data.size() > 1 ? data.subList(1, data.size()) : data;
    boolean ids = requireNonNullElse(options.ids(), hasIds(top, below, width));
    int skipped = ids ? 1 : 0;
    if (top == null && options.header() == null && below.size() > 1) {
      doubtFirstRow(data.get(0), below, skipped);
    }
    if (options.ids() == null && !ids && width > 1) {
      doubtFirstColumn(data, square);
    }
    return new TableShape(
        sample.separator(),
        options.decimalComma()
            ? Decimals.COMMA
            : Decimals.detect(
                sample.separator(), data.stream().flatMap(row -> row.after(skipped).stream())),
        header.preamble(),
        columns(top, width, skipped),
        ids,
        width);
  }

  String describe() {
    return Text.count(width - (ids ? 1L : 0L), "value", "values")
        + " in a row, "
        + (columns.isEmpty() ? "no header" : "a header on line " + preamble)
        + (ids ? ", ids in the first column" : ", rows named 1, 2, ...");
  }

  private static void refuseGraphs(Sample sample) {
    if (Banner.isMatrixMarket(sample)) {
      throw new InputException(
          "it is a Matrix Market file, not a table; if it lists edges, give --input similarities,"
              + " or --input distances");
    }
    List<Row> rows = sample.data();
    if (rows.size() > 1
        && Column.of(rows, 0).isText()
        && Column.of(rows, 1).isText()
        && Column.of(rows.subList(1, rows.size()), 1).isText()) {
      throw new InputException(
          "its rows start with two ids, as edges do: line "
              + (rows.get(1).line() + 1)
              + " has "
              + LineException.quote(rows.get(1).get(0))
              + " and "
              + LineException.quote(rows.get(1).get(1))
              + ". For edges, give --input similarities, or --input distances. In a table of points"
              + " only the first column can hold text, so remove any other, or check --separator");
    }
    if (rows.size() > 3
        && rows.get(3).size() == rows.get(2).size() + 1
        && rows.get(2).size() == rows.get(1).size() + 1) {
      throw new InputException("the matrix is triangular; give --input distances");
    }
  }

  private static boolean hasIds(@Nullable Row header, List<Row> below, int width) {
    boolean corner = header != null && (header.size() == width - 1 || namesIds(header));
    return width > 1 && (corner || Column.of(below, 0).isText());
  }

  private static void doubtFirstRow(Row top, List<Row> below, int skipped) {
    if (top.size() - skipped > 2
        && new Column(top.after(skipped)).rises()
        && haveFractions(below)) {
      throw new LineException(
          "these rising whole numbers may be values or the names of the columns;"
              + " give --header or --no-header",
          top.line() + 1);
    }
  }

  private static void doubtFirstColumn(List<Row> data, boolean square) {
    Column firsts = Column.of(data, 0);
    if (data.size() < MIN_ROWS_FOR_IDS || !couldBeIds(firsts)) {
      return;
    }
    boolean numbered = firsts.countsUp() || (data.size() >= MIN_RISING_IDS && firsts.rises());
    if (haveFractions(data) || (numbered && !square)) {
      throw new LineException(
          "the distinct whole numbers of the first column may be values or ids;"
              + " give --ids or --no-ids",
          data.get(0).line() + 1);
    }
  }

  private static List<String> columns(@Nullable Row header, int width, int skipped) {
    if (header == null) {
      return List.of();
    }
    if (header.size() != width && header.size() != width - skipped) {
      throw new LineException(
          "the header has " + header.size() + " fields but the rows have " + width,
          header.line() + 1);
    }
    return header.after(header.size() == width ? skipped : 0);
  }

  /** Whether it has words only, but perhaps an empty corner. */
  private static boolean hasNamesOnly(Row row) {
    return new Column(row.after(row.get(0).isEmpty() ? 1 : 0))
        .first(Header.MAX_NAMES)
        .all(Numbers::isWord);
  }

  private static boolean namesIds(Row row) {
    return ID_TITLE.matcher(row.get(0)).matches();
  }

  private static boolean couldBeIds(Column column) {
    return column.isWhole() && !column.repeats();
  }

  /** Whether nearly all rows have, after their first field, a value that is not whole. */
  private static boolean haveFractions(List<Row> rows) {
    long with =
        rows.stream().filter(row -> row.after(1).stream().anyMatch(FRACTION.asPredicate())).count();
    return 4 * with > 3L * rows.size();
  }
}
