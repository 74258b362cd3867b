package pclust.format.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pclust.core.util.Bytes;
import pclust.io.table.Column;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.RowReader;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Cytoscape's SIF: a vertex, a kind of relation, and any number of neighbours. */
final class SifFormat implements GraphFormat.Format {
  /** The relations that Cytoscape's manual lists, and the one that it writes by default. */
  private static final Set<String> USUAL =
      Set.of("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts_with");

  /** What a header, such as that of Pathway Commons, calls the second column. */
  private static final String RELATION_HEADER = "(?i)(interaction|relation(ship)?|edge)[ _.]?type";

  /**
   * A file that is not named {@code .sif} is SIF if its second column has a few distinct words,
   * none of them an id.
   */
  @Override
  public boolean detects(GraphFile file) {
    GraphInput input = file.input();
    if (input.table().isGiven() || (input.weight() != null && !input.weighsBy("none"))) {
      return false;
    }
    List<Row> all = file.sample().data();
    List<Row> rows = all.stream().filter(row -> row.size() > 2).toList();
    if (all.stream().anyMatch(row -> row.size() == 2)
        || !(file.hasExtension(".sif") || haveRelations(rows))) {
      return false;
    }
    // A weight after the neighbour makes it a table.
    Predicate<String> id =
        Column.of(all, 0).none(Numbers::isWhole) ? field -> false : Numbers::isWhole;
    return neighbours(rows).filter(Numbers::isNumber).allMatch(id)
        && !TableFormat.hasKnownColumns(file);
  }

  private static boolean haveRelations(List<Row> rows) {
    Column relations = Column.of(rows, 1);
    Column sources = Column.of(rows, 0);
    Set<String> ids = new HashSet<>(sources.values());
    boolean known =
        relations.all(USUAL::contains)
            || (3 * relations.distinct() <= rows.size()
                && sources.all(Numbers::isWord)
                && neighbours(rows).anyMatch(ids::contains)
                && relations.all(Numbers::isWord));
    return known
        && !rows.isEmpty()
        && relations.none(ids::contains)
        && neighbours(rows).noneMatch(new HashSet<>(relations.values())::contains);
  }

  private static Stream<String> neighbours(List<Row> rows) {
    return rows.stream().flatMap(row -> row.first(64).after(2).stream());
  }

  @Override
  public LineParser open(GraphFile file) {
    List<Row> rows = file.sample().data();
    // As in Cytoscape, a single tab makes spaces part of the names.
    boolean tabs =
        file.input().separator() == null
            && file.sample().lines().stream()
                .skip(file.sample().start())
                .anyMatch(line -> !Comments.isComment(line) && line.strip().contains("\t"));
    Separator separator = tabs ? Separator.TAB : file.sample().separator();
    boolean headed = !rows.isEmpty() && rows.get(0).get(1).matches(RELATION_HEADER);
    int preamble = headed ? rows.get(0).line() + 1 : file.sample().start();
    Weigher weigher = file.adopt(Schema.of("Cytoscape's SIF", separator, preamble), null, null);
    boolean spacesAlone = separator == Separator.SPACE && file.input().separator() == null;
    return new RowReader(new Fields(), separator, preamble) {
      @Override
      protected void row(byte[] text, int from, int to) {
        int last = fields.count() - 1;
        int end = fields.to(last);
        if (last == 1
            || (spacesAlone && Bytes.indexOfEither(text, fields.from(0), end, '\t', '\t') < end)) {
          throw new LineException(
              "expected a vertex, a relation and neighbours, with one kind of separator, but found "
                  + LineException.quote(text, from, to)
                  + " (for an edge list, give --format edges)");
        } else if (last == 0) {
          fields.vertex(file.sink(), 0);
        }
        for (int i = 2; i <= last; i++) {
          fields.edge(file.sink(), 0, i, weigher.one());
        }
      }
    };
  }
}
