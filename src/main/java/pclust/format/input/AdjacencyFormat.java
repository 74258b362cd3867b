package pclust.format.input;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pclust.core.util.Bytes;
import pclust.format.edge.Hits;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.io.table.Column;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.RowReader;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * A vertex and then its neighbours on each line: {@code a b c}, or {@code a b:0.5 c:2}. The
 * alternative is an edge list with a fault, so only what an edge list would hardly show counts.
 */
final class AdjacencyFormat implements GraphFormat.Format {
  @Override
  public boolean detects(GraphFile file) {
    if (file.hasExtension(".adj", ".adjlist")) {
      return true;
    } else if (file.input().table().isGiven() || file.hasExtension(".sif")) {
      return false;
    }
    List<List<String>> rows = file.sample().split(separator(file));
    boolean whole = file.sample().isWhole();
    return (hasWeights(rows)
            || (vertices(rows).size() == rows.size()
                && (areRagged(rows)
                    || nameEachOther(rows)
                    || mutual(rows, 2, whole) > (whole ? 0 : 2))))
        && !TableFormat.hasKnownColumns(file);
  }

  @Override
  public LineParser open(GraphFile file) {
    Separator separator = separator(file);
    List<List<String>> rows = file.sample().split(separator);
    GraphFormat format = file.input().format();
    boolean stated =
        format == GraphFormat.WEIGHTED_ADJACENCY || format == GraphFormat.UNWEIGHTED_ADJACENCY;
    boolean weighted = stated ? format == GraphFormat.WEIGHTED_ADJACENCY : hasWeights(rows);
    List<Row> pairs = weighted ? firstPairs(rows) : List.of();
    if (weighted && !stated && mayBeEdges(rows, pairs)) {
      throw new LineException(
          "the numbers after colons may be weights or parts of ids; give --format"
              + " weighted-adjacency, unweighted-adjacency or edges",
          file.sample().data().get(0).line() + 1);
    }
    file.tally().set(Fact.LISTS, 2);
    Schema schema =
        Schema.of(
            weighted ? "a weighted adjacency list" : "an adjacency list",
            separator,
            preamble(file.sample()));
    Weigher weigher = file.adopt(schema, null, weighted ? Hits.of(pairs, 0, 1, 2) : null);
    Fields fields = file.fields(pairs.stream().map(pair -> pair.get(2)));
    boolean idsHaveColons =
        stated || rows.stream().flatMap(List::stream).anyMatch(id -> id.contains(":"));
    boolean numberedIds = file.sample().hasNumberedIds(0);
    return new RowReader(fields, separator, schema.preamble()) {
      @Override
      protected void row(byte[] text, int from, int to) {
        if (Comments.isCommentMark(text[from])) {
          if (numberedIds && (fields.count() == 1 || !Numbers.isWhole(fields.text(1)))) {
            return;
          }
          file.tally().add(Count.MARKED_LINES, 1);
        }
        fields.vertex(file.sink(), 0);
        if (weighted) {
          addWeighted(file, weigher, fields, text);
        } else {
          addPlain(
              file,
              weigher,
              fields,
              !idsHaveColons && Bytes.indexOfEither(text, from, to, ':', ':') < to);
        }
      }
    };
  }

  private static void addPlain(GraphFile file, Weigher weigher, Fields fields, boolean suspect) {
    for (int i = 1; i < fields.count(); i++) {
      if (suspect && endsInWeight(fields.text(i))) {
        throw new LineException(
            LineException.quote(fields.text(i))
                + " seems to have a weight, unlike the first lines; give --format"
                + " weighted-adjacency or unweighted-adjacency");
      }
      fields.edge(file.sink(), 0, i, weigher.one());
    }
  }

  private static void addWeighted(GraphFile file, Weigher weigher, Fields fields, byte[] text) {
    for (int i = 1; i < fields.count(); i++) {
      int from = fields.from(i);
      int colon = fields.to(i) - 1;
      while (colon >= from && text[colon] != ':') {
        colon--;
      }
      if (colon <= from) {
        throw new LineException(
            ("expected neighbour:weight but found " + LineException.quote(fields.text(i)))
                + " (if colons are part of the ids, give --format edges or unweighted-adjacency)");
      }
      fields.requireName(i);
      double weight = weigher.weigh(fields, colon + 1, fields.to(i));
      if (weight != Weigher.NO_EDGE) {
        file.sink().edge(text, fields.from(0), fields.to(0), from, colon, weight);
      } else if (!file.isBipartite()) {
        file.sink().vertex(text, from, colon);
      }
    }
  }

  /** The first edges of each row, as a vertex, a neighbour and a weight. */
  private static List<Row> firstPairs(List<List<String>> rows) {
    List<Row> pairs = new ArrayList<>();
    for (List<String> row : rows) {
      for (String field : row.subList(Math.min(1, row.size()), Math.min(row.size(), 8))) {
        int colon = field.lastIndexOf(':');
        pairs.add(
            new Row(0, field, List.of(row.get(0), stripped(field), field.substring(colon + 1))));
      }
    }
    return pairs;
  }

  /** As {@code p chr:100} may. */
  private static boolean mayBeEdges(List<List<String>> rows, List<Row> pairs) {
    return rows.stream().allMatch(row -> row.size() < 3)
        && Column.of(pairs, 2).isWhole()
        && Column.of(pairs, 1).none(vertices(rows)::contains);
  }

  /** Whether the rows of a table could also be a piece of an adjacency list. */
  static boolean mayBePiece(List<Row> rows) {
    return rows.stream().allMatch(row -> Numbers.isWhole(row.get(0)) && Numbers.isWhole(row.get(2)))
        || rows.stream().allMatch(row -> row.size() == 2 && endsInWeight(row.get(1)));
  }

  /** Whether most neighbours end in a number, after one colon more than their vertex has. */
  private static boolean hasWeights(List<List<String>> rows) {
    Set<String> vertices = vertices(rows);
    long balance = 0;
    for (List<String> row : rows) {
      for (String field : row.subList(1, row.size())) {
        boolean weighted =
            endsInWeight(field)
                && !vertices.contains(field)
                && (colons(field) > colons(row.get(0)) || vertices.contains(stripped(field)));
        balance += weighted ? 1 : -1;
      }
    }
    // The rows of a weighted edge list end in a number: a chr1:5 0.3
    long edges =
        rows.stream()
            .filter(row -> row.size() > 2 && Numbers.isNumber(row.get(row.size() - 1)))
            .count();
    return balance >= 0 && rows.stream().anyMatch(row -> row.size() > 1) && 2 * edges < rows.size();
  }

  /**
   * How many of the rows' fields, from one on, are new neighbours that list the vertex in return;
   * or -1 if any neighbour does not.
   *
   * @param whole whether every neighbour must have a row
   */
  static long mutual(List<List<String>> rows, int from, boolean whole) {
    Set<String> vertices = vertices(rows);
    Map<String, Set<String>> lists = new HashMap<>();
    rows.forEach(
        row ->
            lists.put(
                row.get(0), row.stream().skip(1).filter(vertices::contains).collect(toSet())));
    long mutual = 0;
    for (List<String> row : rows) {
      for (int i = 1; i < row.size(); i++) {
        Set<String> returned = lists.get(row.get(i));
        if (returned == null ? whole : !returned.contains(row.get(0))) {
          return -1;
        }
        mutual +=
            returned != null && i >= from && !row.subList(0, from).contains(row.get(i)) ? 1 : 0;
      }
    }
    return mutual;
  }

  /** Whether the rows differ in length more than a fault would make them, and hold no weights. */
  private static boolean areRagged(List<List<String>> rows) {
    Map<Integer, Long> widths =
        rows.stream().collect(Collectors.groupingBy(List::size, Collectors.counting()));
    return widths.size() > 2
        && 10 * Collections.max(widths.values()) <= 9L * rows.size()
        && (rows.stream().flatMap(List::stream).allMatch(Numbers::isWhole)
            || rows.stream()
                .flatMap(row -> row.stream().skip(2))
                .filter(Numbers::isNumber)
                .allMatch(vertices(rows)::contains));
  }

  /** Whether the ids are words, and several rows have a vertex where an edge would have a label. */
  private static boolean nameEachOther(List<List<String>> rows) {
    Set<String> vertices = vertices(rows);
    return rows.stream().filter(row -> row.stream().skip(2).anyMatch(vertices::contains)).count()
            > 1
        && rows.stream().flatMap(List::stream).noneMatch(Numbers::isNumber);
  }

  /** The sample's separator, unless spaces separate the neighbours, as in {@code a<TAB>b c}. */
  private static Separator separator(GraphFile file) {
    Sample sample = file.sample();
    if (sample.separator() != Separator.TAB
        || file.input().separator() != null
        || sample.data().stream().anyMatch(row -> row.size() > 2 || row.get(0).contains(" "))) {
      return sample.separator();
    }
    List<List<String>> words = sample.split(Separator.SPACE);
    boolean known = !file.isGuessed() || file.hasExtension(".adj", ".adjlist");
    return known || hasWeights(words) || mutual(words, 2, false) > 0
        ? Separator.SPACE
        : Separator.TAB;
  }

  private static Set<String> vertices(List<List<String>> rows) {
    return rows.stream().map(row -> row.get(0)).collect(Collectors.toCollection(HashSet::new));
  }

  /** Whether a field ends in a colon and a number that is not padded as in {@code GO:0005515}. */
  private static boolean endsInWeight(String field) {
    int colon = field.lastIndexOf(':');
    String number = field.substring(colon + 1);
    return colon > 0
        && Numbers.isNumber(number)
        && !(number.length() > 1 && number.startsWith("0") && Numbers.isWhole(number));
  }

  private static String stripped(String field) {
    return field.substring(0, Math.max(0, field.lastIndexOf(':')));
  }

  static int colons(String field) {
    return field.length() - field.replace(":", "").length();
  }

  /** NetworkX starts a file with {@code #script.py}, and then {@code # GMT} and the time. */
  private static int preamble(Sample sample) {
    int next = sample.start() + 1;
    return next < sample.lines().size()
            && sample.lines().get(next).startsWith("# GMT")
            && sample.firstLine().startsWith("#")
        ? next
        : sample.start();
  }
}
