package pclust.input;

import static pclust.input.Columns.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.input.Columns.Ends;
import pclust.input.Columns.Role;
import pclust.io.LineException;
import pclust.io.LineParser;
import pclust.table.Header;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Separator;
import pclust.util.InputException;
import pclust.util.Text;

/**
 * A table with an edge on each line: an edge list, or an aligner's hits. This picks the columns.
 */
final class TableFormat implements Format {
  /** Whether the file names the columns of an edge's ends, as an adjacency list does not. */
  static boolean hasKnownColumns(GraphFile file) {
    EdgeHeader header = new EdgeHeader(file.sample(), file.input());
    Columns names = header.names(header.find());
    return names != null && (names.ends() != null || names.weight() != NONE);
  }

  @Override
  public boolean detects(GraphFile file) {
    return true;
  }

  @Override
  public LineParser open(GraphFile file) {
    EdgeHeader header = new EdgeHeader(file.sample(), file.input());
    Header top = header.find();
    Columns names = header.names(top);
    if (top.width() > Header.MAX_NAMES) {
      throw new InputException(
          ("it has more than " + Header.MAX_NAMES + " columns, the limit for a table of edges")
              + " (for an adjacency list, give --format adjacency)");
    }
    List<Row> data = top.data();
    boolean named = names != null || !file.input().table().columns().isEmpty();
    if (!named && (data.isEmpty() || (top.width() < 2 && data.get(0).isMarked()))) {
      return TableParser.withoutData(top.preamble());
    }
    if (!named) {
      requireEdges(file, top, data);
      refuseLikelyHeader(file, data);
      header.requireTitle(top);
    }
    List<Row> aligned = data.stream().filter(row -> !row.get(1).equals("*")).toList();
    KnownTable known = named ? null : KnownTable.of(file, aligned.isEmpty() ? data : aligned);
    Columns columns = columns(file, top, names, known, aligned);
    top.tell(file.report()::notice);
    if (!named && file.isGuessed()) {
      claimLooks(file.report(), data);
    }
    return open(file, new Table(columns, known, top.preamble(), top.row(), names != null, aligned));
  }

  /**
   * A table, with its columns named as far as that is possible.
   *
   * @param headed whether the file gives the names
   * @param rows its first rows of data
   */
  record Table(
      Columns columns,
      @Nullable KnownTable known,
      int preamble,
      @Nullable Row header,
      boolean headed,
      List<Row> rows) {}

  /** Picks the ends and the weight. */
  static LineParser open(GraphFile file, Table table) {
    Columns columns = table.columns();
    KnownTable known = table.known();
    boolean named = table.headed() || !file.input().table().columns().isEmpty();
    if (known != null) {
      file.report().explain("format", file.isGuessed() ? known.evidence : "--format says so");
    }
    Ends ends = EndColumns.of(file, columns, named, table.rows());
    if (table.rows().stream()
        .anyMatch(row -> row.get(ends.source()).equals(row.get(ends.target())))) {
      file.report().add(FileReport.Count.SELF_HITS, 1);
    }
    WeightColumn weights = new WeightColumn(file, columns, ends, named, table.rows());
    int weight = weights.find(known == null ? columns.weight() : known.weight(columns));
    boolean blast = isAligners(columns) && known != KnownTable.MASH && known != KnownTable.FASTANI;
    TableParser.Plan plan =
        new TableParser.Plan(
            columns, known, table.preamble(), table.header(), table.headed(), ends, weight, blast);
    if (file.sink() instanceof DistanceSink && file.input().weightType() == null) {
      refuseScores(plan);
    }
    Weigher weigher = weights.weigher(weight);
    report(file, plan, weigher.describe(weight == NONE ? "" : columns.describe(weight)));
    String meaning =
        ("a table with ends in columns " + (ends.source() + 1) + " and " + (ends.target() + 1))
            + (" and " + weigher.describe("column " + (weight + 1)));
    file.report().claim("width " + columns.size(), meaning, !named);
    return new TableParser(
        file, plan, table.rows(), weigher, file.fields(values(table.rows(), ends)));
  }

  /**
   * Refuses a first row that may be a header. A table of items and features has no numeric column
   * that would show it.
   */
  private static void refuseLikelyHeader(GraphFile file, List<Row> data) {
    Predicate<Row> words = row -> row.text().chars().noneMatch(Character::isDigit);
    Row first = data.get(0);
    Predicate<Row> alike =
        words.or(row -> row.get(0).equals(first.get(0)) || row.get(1).equals(first.get(1)));
    if (file.isBipartite()
        && file.input().table().header() == null
        && data.size() > 2
        && words.test(first)
        && data.stream().skip(1).noneMatch(alike)) {
      throw new LineException(
          LineException.quote(first.text())
              + " may be a header or an item and its feature; give --header or --no-header",
          first.line() + 1);
    }
  }

  private static List<String> values(List<Row> data, Ends ends) {
    List<String> numbers = new ArrayList<>();
    for (Row row : data) {
      for (int i = 0; i < Math.min(row.size(), 32); i++) {
        if (i != ends.source() && i != ends.target()) {
          numbers.add(row.get(i));
        }
      }
    }
    return numbers;
  }

  /** Refuses a table without names whose first row or separator is in doubt. */
  private static void requireEdges(GraphFile file, Header top, List<Row> data) {
    Row first = data.get(0);
    if (first.size() != top.width() || top.width() < 2) {
      throw new LineException(
          "expected "
              + Math.max(2, top.width())
              + " fields but found "
              + first.size()
              + " in "
              + LineException.quote(first.text())
              + " (for a title, give --skip-lines; for an adjacency list, --format adjacency)",
          first.line() + 1);
    }
    Separator separator = file.sample().separator();
    if (file.input().separator() != null
        || separator == Separator.SPACE
        || (top.width() > 2 && Numbers.isNumber(first.get(top.width() - 1)))) {
      return;
    }
    for (Row row : data) {
      List<String> words = Separator.SPACE.split(row.text());
      if (words.size() != 3 || !Numbers.isNumber(words.get(2))) {
        return;
      }
    }
    throw new LineException(
        "spaces may separate the fields of "
            + LineException.quote(first.text())
            + " or be part of its ids; give --separator space or --separator "
            + Text.name(separator),
        first.line() + 1);
  }

  private static Columns columns(
      GraphFile file,
      Header top,
      @Nullable Columns names,
      @Nullable KnownTable known,
      List<Row> rows) {
    GraphInput input = file.input();
    if (!input.table().columns().isEmpty()) {
      return Columns.typed(input.table().columns());
    }
    if (names != null) {
      // DIAMOND leaves some names out of its comment.
      return top.row() == null ? names.padded(top.width()) : names;
    }
    if (known == null) {
      return unnamed(input, top.width());
    }
    return (known == KnownTable.BLAST ? BlastColumns.of(file, rows) : known.columns())
        .padded(top.width());
  }

  /** Of three columns, the last is whatever {@code --weight} calls it. */
  private static Columns unnamed(GraphInput input, int width) {
    boolean role =
        input.weighsBy("evalue") || input.weighsBy("bitscore") || input.weighsBy("identity");
    return new Columns(
            role && width == 3 ? List.of("", "", String.valueOf(input.weight())) : List.of())
        .padded(width);
  }

  private static boolean isAligners(Columns columns) {
    Ends ends = columns.ends();
    return ends != null && columns.names().get(ends.source()).regionMatches(true, 0, "q", 0, 1);
  }

  /** Read as distances, an aligner's scores would put the best hits furthest apart. */
  private static void refuseScores(TableParser.Plan plan) {
    Columns columns = plan.columns();
    boolean hits =
        plan.blast()
            && Stream.of(Role.BITSCORE, Role.SCORE, Role.EVALUE, Role.IDENTITY)
                .anyMatch(role -> columns.find(role) != NONE)
            && (plan.weight() == NONE || columns.type(plan.weight()) != WeightType.DISTANCE);
    if (hits || plan.known() == KnownTable.PGRAPH) {
      throw new InputException(
          "it is " + kind(plan) + ", whose weights rise with likeness; give --input similarities");
    }
  }

  private static String kind(TableParser.Plan plan) {
    KnownTable known = plan.known();
    if (known != null) {
      return known.description;
    }
    boolean skani = plan.columns().sequenceEnds() != null;
    return skani ? "the table of skani" : plan.blast() ? "a BLAST table" : "an edge list";
  }

  private static void report(GraphFile file, TableParser.Plan plan, String weights) {
    Row header = plan.header();
    file.report()
        .describe(
            kind(plan)
                + (header == null ? "" : " with a header on line " + (header.line() + 1))
                + (", " + weights));
    Columns columns = plan.columns();
    List<String> others = new ArrayList<>();
    for (int i = 0; i < Math.min(columns.size(), 30); i++) {
      if (i != plan.ends().source() && i != plan.ends().target() && i != plan.weight()) {
        others.add(columns.describe(i).substring("column ".length()));
      }
    }
    if (!others.isEmpty()) {
      file.report().explain("other columns, read only for filters", String.join(", ", others));
    }
  }

  /**
   * Records that the rows were read as edges, if they could also be a piece of an adjacency list.
   */
  private static void claimLooks(FileReport report, List<Row> data) {
    boolean numbers = true;
    boolean colons = true;
    for (Row row : data) {
      numbers &= row.size() > 2 && Numbers.isWhole(row.get(0)) && Numbers.isWhole(row.get(2));
      colons &= row.size() == 2 && AdjacencyEvidence.endsInWeight(row.get(1));
    }
    if (numbers || colons) {
      report.claim(
          numbers ? AdjacencyFormat.NUMBERS : AdjacencyFormat.COLONS, "an edge list", true);
    }
  }
}
