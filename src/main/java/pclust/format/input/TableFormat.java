package pclust.format.input;

import static pclust.format.input.Schema.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.edge.DistanceSink;
import pclust.format.edge.Hits;
import pclust.format.edge.WeightType;
import pclust.format.input.Columns.Ends;
import pclust.format.input.Columns.Role;
import pclust.format.input.Tally.Fact;
import pclust.io.table.Captions;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.table.Table;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** A table with an edge on each line: an edge list, or an aligner's hits. */
final class TableFormat implements GraphFormat.Format {
  /** Whether the file names the columns of an edge, as an adjacency list does not. */
  static boolean hasKnownColumns(GraphFile file) {
    Sample sample = file.sample();
    Columns commented = inComments(file, Table.width(sample.data()));
    return (commented != null && (commented.ends() != null || commented.weight() != NONE))
        || sample.top().stream()
            .anyMatch(row -> row.isWords() && isHeader(file, row, Table.below(row, sample.data())));
  }

  @Override
  public boolean detects(GraphFile file) {
    return true;
  }

  @Override
  public LineParser open(GraphFile file) {
    Sample sample = file.sample();
    GraphInput.Table said = file.input().table();
    Table table =
        Table.of(
            sample,
            sample.data(),
            said.header(),
            (row, below) -> isHeader(file, row, below),
            "--header");
    if (table.width() > Table.MAX_COLUMNS) {
      throw new InputException(
          ("it has more than " + Table.MAX_COLUMNS + " columns, the limit for a table of edges")
              + " (for an adjacency list, give --format adjacency)");
    }
    Columns names = said.columns().isEmpty() ? names(file, table) : Columns.typed(said.columns());
    Table aligned = table.without(row -> row.get(1).equals("*"));
    if (names != null) {
      return open(new EdgeColumns(file, aligned, names, true), null, new ArrayList<>());
    } else if (table.rows().isEmpty() || (table.width() < 2 && table.rows().get(0).isMarked())) {
      return TableParser.withoutData(table.preamble());
    }
    requireEdges(file, table);
    KnownTable known = KnownTable.of(file, (aligned.rows().isEmpty() ? table : aligned).rows());
    List<String> notices = new ArrayList<>();
    Columns columns =
        known == null
            ? unnamed(file.input(), table.width())
            : known == KnownTable.BLAST
                ? BlastCheck.columns(file.input(), aligned.rows(), notices)
                : known.columns();
    file.tally().set(Fact.UNNAMED, true);
    file.tally()
        .set(Fact.LISTS, file.isGuessed() && AdjacencyFormat.mayBePiece(table.rows()) ? 1 : 0);
    return open(
        new EdgeColumns(file, aligned, columns.padded(table.width()), false), known, notices);
  }

  /** Picks the ends and the weight. */
  static LineParser open(EdgeColumns picker, @Nullable KnownTable known, List<String> notices) {
    GraphFile file = picker.file();
    Table table = picker.table();
    Columns columns = picker.columns();
    Ends ends = picker.ends(notices);
    int weight = picker.weight(ends, known == null ? columns.weight() : known.weight(columns));
    boolean aligner =
        columns.isAligners() && known != KnownTable.MASH && known != KnownTable.FASTANI;
    String format =
        known != null
            ? known.description
            : columns.sequenceEnds() != null
                ? "the table of skani"
                : aligner ? "a BLAST table" : "an edge list";
    Schema schema =
        Schema.of(format, table, columns, ends.source(), ends.target())
            .weighted(weight, null)
            .noting(notices);
    if (file.sink() instanceof DistanceSink && (aligner || known == KnownTable.PGRAPH)) {
      refuseScores(file, schema);
    }
    noteFacts(file.tally(), schema, table);
    return new TableParser(
        file,
        weight == NONE ? schema : typed(file, schema, table.rows()),
        table.rows(),
        known,
        aligner);
  }

  private static Schema typed(GraphFile file, Schema schema, List<Row> rows) {
    Hits hits = Hits.of(rows, schema.source(), schema.target(), schema.weight());
    if (schema.weight() == schema.columns().find(Role.IDENTITY) && hits.largest() > 0) {
      file.tally().set(Fact.UNIT, HitFilter.arePercentages(hits) ? 1 : 2);
    }
    boolean tree = file.sample().firstLine().startsWith(Sample.SAVED_TREE);
    return Weigher.typed(
        file, schema, tree ? WeightType.DISTANCE : schema.columns().type(schema.weight()), hits);
  }

  private static void noteFacts(Tally tally, Schema schema, Table table) {
    boolean selves =
        table.rows().stream()
            .anyMatch(row -> row.get(schema.source()).equals(row.get(schema.target())));
    tally.set(Fact.SELF_HITS, selves);
    tally.set(Fact.WIDTH, schema.columns().size());
    tally.set(
        Fact.COLUMNS,
        (schema.source() + 1L) << 40 | (schema.target() + 1L) << 20 | (schema.weight() + 1));
  }

  /** Read as distances, an aligner's scores would put the best hits furthest apart. */
  private static void refuseScores(GraphFile file, Schema schema) {
    boolean distances =
        schema.weight() != NONE && schema.columns().type(schema.weight()) == WeightType.DISTANCE;
    if (file.input().weightType() == null && !distances && schema.columns().weight() != NONE) {
      throw new InputException(
          "it is "
              + schema.format()
              + ", whose weights rise with likeness; give --input similarities");
    }
  }

  /**
   * A header names the ids or the weight. pandas' 0, 1, 2 lacks its first id, or is above words.
   */
  private static boolean isHeader(GraphFile file, Row row, List<Row> below) {
    if (row.size() < 2 || !row.isWords()) {
      return row.countsColumns()
          && row.size() == Table.width(below)
          && (row.get(0).isEmpty()
              || (Column.of(below, 0).isText() && Column.of(below, 1).isText()));
    }
    Columns columns = new Columns(row.fields());
    GraphInput input = file.input();
    return columns.has(input.table().source())
        || columns.has(input.table().target())
        || namesEdges(input, row, below, below.isEmpty() ? row.size() : Table.width(below));
  }

  private static boolean namesEdges(GraphInput input, Row row, List<Row> below, int width) {
    Columns columns = new Columns(row.fields());
    boolean weighted = row.size() > 2 && (columns.weight() != NONE || columns.has(input.weight()));
    if (columns.ends() == null) {
      return weighted && row.size() == width && !Table.aboveNumbers(row, below).isEmpty();
    } else if (weighted || row.isMarked()) {
      return true;
    }
    // gene1 and gene2 may also be ids.
    return columns.numberedEnds() != null
        ? !below.isEmpty() && !Captions.resembleIds(row, below)
        : row.size() <= width || !Table.aboveNumbers(row, below).isEmpty();
  }

  /** The names in the header or in a comment, if there are any. */
  private static @Nullable Columns names(GraphFile file, Table table) {
    Row header = table.header();
    if (header == null) {
      return inComments(file, table.width());
    } else if (header.countsColumns() && !header.get(0).isEmpty()) {
      return null;
    }
    List<String> names = new ArrayList<>(new Columns(header.fields()).names());
    names.set(0, names.get(0).substring(header.isMarked() ? 1 : 0));
    if (!table.rows().isEmpty()
        && table.width() == header.size() + 1
        && hasRowNames(table, header)) {
      names.add(0, "");
    }
    return new Columns(names);
  }

  /** R's write.table names the rows, in a column without a name. But a weight may lack one too. */
  private static boolean hasRowNames(Table table, Row header) {
    Column first = table.column(0);
    String text = table.rows().get(0).text();
    if (!text.startsWith("\"") && (!first.isWhole() || first.repeats())) {
      return false;
    }
    boolean mayBeWeighted =
        header.size() == 2 && table.column(2).isNumeric() && !text.matches("\"\\d+\".\\d.*");
    if (mayBeWeighted
        || first.repeats()
        || (first.isText() && !Collections.disjoint(first.values(), table.column(1).values()))) {
      throw new LineException(
          "the header lacks the name of the first column or of the last; name all with --columns",
          header.line() + 1);
    }
    return true;
  }

  /** Names may be in {@code # Fields:}, or in a comment as wide as the data, as SNAP has them. */
  private static @Nullable Columns inComments(GraphFile file, int width) {
    Sample sample = file.sample();
    int end = sample.data().isEmpty() ? sample.lines().size() : sample.data().get(0).line();
    for (int line = end - 1; line >= sample.start(); line--) {
      String text = sample.lines().get(line).strip();
      Columns fields = Columns.ofComment(text);
      if (fields != null) {
        // DIAMOND leaves some names out.
        return fields.padded(width);
      } else if (Comments.isComment(text) && text.charAt(0) != '"') {
        Columns names = new Columns(sample.separator().split(text.substring(1).strip()));
        boolean weighted = sample.separator() == Separator.TAB && names.weight() > 1;
        if (names.size() == width && (weighted || (line == end - 1 && names.ends() != null))) {
          return names;
        }
      }
    }
    return null;
  }

  /** Of three columns, the last is whatever {@code --weight} calls it. */
  private static Columns unnamed(GraphInput input, int width) {
    String weight = String.valueOf(input.weight());
    return new Columns(
        width == 3 && weight.matches("(?i)evalue|bitscore|identity")
            ? List.of("", "", weight)
            : List.of());
  }

  /** Refuses a table without names whose first row or separator is in doubt. */
  private static void requireEdges(GraphFile file, Table table) {
    Row first = table.rows().get(0);
    String row = LineException.quote(first.text());
    String doubt = "";
    if (first.size() != table.width() || table.width() < 2) {
      doubt =
          ("expected "
                  + Math.max(2, table.width())
                  + " fields but found "
                  + first.size()
                  + " in "
                  + row)
              + (" (for a title, give --skip-lines "
                  + (first.line() + 1)
                  + "; for an adjacency list, --format adjacency)");
    } else if (file.input().separator() == null
        && table.separator() != Separator.SPACE
        && (first.size() == 2 || !Numbers.isNumber(first.get(first.size() - 1)))
        && file.sample().split(Separator.SPACE).stream()
            .allMatch(words -> words.size() == 3 && Numbers.isNumber(words.get(2)))) {
      doubt =
          ("spaces may separate the fields of "
                  + row
                  + " or be part of its ids; give --separator space")
              + (" or --separator " + Text.name(table.separator()));
    } else if (file.isBipartite()
        && file.input().table().header() == null
        && standsApart(first, table.rows())) {
      doubt = row + " may be a header or an item and its feature; give --header or --no-header";
    }
    if (!doubt.isEmpty()) {
      throw new LineException(doubt, first.line() + 1);
    }
  }

  /** Whether only the first row lacks digits, and its fields do not recur. */
  private static boolean standsApart(Row first, List<Row> rows) {
    Predicate<Row> words = row -> row.text().chars().noneMatch(Character::isDigit);
    return rows.size() > 2
        && words.test(first)
        && rows.stream()
                .filter(
                    words.or(
                        row -> row.get(0).equals(first.get(0)) || row.get(1).equals(first.get(1))))
                .count()
            == 1;
  }
}
