package pclust.method.mst;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.input.GraphInput;
import pclust.format.input.MatrixMarketFormat;
import pclust.format.input.Schema;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Table;
import pclust.io.text.Head;
import pclust.io.text.LineException;

/**
 * Decides how a table of points is read. If whole numbers could be either values or names, it
 * refuses the table and names the option that settles it.
 */
final class PointFormat {
  private static final Pattern FRACTION = Pattern.compile("[.,]0*+[1-9]");
  private static final Pattern ID_TITLE =
      Pattern.compile(
          "(?i)#?(|(.*[ _.-])?(id|name)s?|id_ref|index|unnamed: 0"
              + "|(gene|probe|protein|sample|row|entrez|orf)[ _.-]?(id|name|symbol)?s?)");

  private PointFormat() {}

  static RowParser open(Head head, GraphInput input, Consumer<double[]> points) {
    if (head.isCutShort()) {
      throw new LineException("the first row is longer than the limit of 16 MiB", 1);
    }
    Sample sample = input.sample(head);
    refuseGraphs(sample);
    int width = Table.width(sample.rows());
    Table table =
        Table.of(
            sample,
            sample.rows(),
            input.table().header(),
            (row, below) -> isHeader(row, below, width),
            "--header");
    Row header = table.header();
    List<Row> rows = table.rows();
    List<Row> below = header == null && rows.size() > 1 ? rows.subList(1, rows.size()) : rows;
    boolean corner = header != null && (header.size() == width - 1 || namesIds(header));
    int first =
        requireNonNullElse(
                input.table().ids(), width > 1 && (corner || Column.of(below, 0).isText()))
            ? 1
            : 0;
    refuseDoubt(input.table(), table, below, first);
    String format =
        Text.count((long) width - first, "value", "values")
            + (first == 1 ? " in a row, after an id" : " in a row, without ids");
    return new RowParser(
        Schema.of(format, table, first - 1, Schema.NONE),
        width,
        input.fields(sample, rows.stream().flatMap(row -> row.after(first).stream())),
        points);
  }

  /**
   * All values are numbers, so a row of words is a header. So is one that starts as gene_id does.
   */
  private static boolean isHeader(Row row, List<Row> below, int width) {
    if (row.size() < width - 1 || (!below.isEmpty() && hasNamesOnly(below.get(0)))) {
      return false;
    }
    Column firsts = Column.of(below.isEmpty() ? List.of(row) : below, 0);
    if (hasNamesOnly(row)) {
      return true;
    } else if (firsts.isText()) {
      return namesIds(row) || (row.size() == width - 1 && Numbers.isNumber(row.get(0)));
    }
    return namesIds(row)
        && (!row.get(0).isEmpty() || (new Column(row.after(1)).rises() && couldBeIds(firsts)));
  }

  private static void refuseGraphs(Sample sample) {
    List<Row> rows = sample.data();
    if (MatrixMarketFormat.hasBanner(sample)) {
      throw new InputException(
          "it is a Matrix Market file, not a table; if it lists edges, give --input similarities,"
              + " or --input distances");
    } else if (rows.size() > 1
        && Column.of(rows, 0).isText()
        && Column.of(rows.subList(1, rows.size()), 1).isText()) {
      throw new InputException(
          ("its rows start with two ids, as edges do: line " + (rows.get(1).line() + 1) + " has ")
              + (LineException.quote(rows.get(1).get(0))
                  + " and "
                  + LineException.quote(rows.get(1).get(1)))
              + ". For edges, give --input similarities, or --input distances. In a table of points"
              + " only the first column can hold text, so remove any other, or check --separator");
    } else if (rows.size() > 3
        && rows.get(3).size() == rows.get(2).size() + 1
        && rows.get(2).size() == rows.get(1).size() + 1) {
      throw new InputException("the matrix is triangular; give --input distances");
    }
  }

  private static void refuseDoubt(GraphInput.Table said, Table table, List<Row> below, int first) {
    Row header = table.header();
    if (header != null
        && header.size() != table.width()
        && header.size() != table.width() - first) {
      throw new LineException(
          "the header has " + header.size() + " fields but the rows have " + table.width(),
          header.line() + 1);
    }
    List<String> names = below.size() > 1 ? table.rows().get(0).after(first) : List.of();
    String doubt = "";
    if (header == null
        && said.header() == null
        && names.size() > 1
        && new Column(names).rises()
        && haveFractions(below)) {
      doubt =
          "these rising whole numbers may be values or the names of the columns; give --header or"
              + " --no-header";
    } else if (said.ids() == null && first == 0 && mayStartWithIds(table)) {
      doubt =
          "the distinct whole numbers of the first column may be values or ids; give --ids or"
              + " --no-ids";
    }
    if (!doubt.isEmpty()) {
      throw new LineException(doubt, table.rows().get(0).line() + 1);
    }
  }

  /** A few points of whole numbers are often distinct, and typed in rising order. */
  private static boolean mayStartWithIds(Table table) {
    Column firsts = table.column(0).first(100);
    int rows = firsts.values().size();
    return table.width() > 1
        && rows > 4
        && couldBeIds(firsts)
        && (haveFractions(table.rows()) || firsts.countsUp() || (rows > 9 && firsts.rises()));
  }

  /** Whether it has words only, but perhaps an empty corner. */
  private static boolean hasNamesOnly(Row row) {
    return new Column(row.after(row.get(0).isEmpty() ? 1 : 0))
        .first(Table.MAX_COLUMNS)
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
    return 4
            * rows.stream()
                .filter(row -> row.after(1).stream().anyMatch(FRACTION.asPredicate()))
                .count()
        > 3L * rows.size();
  }
}
