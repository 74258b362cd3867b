package pclust.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pclust.io.Comments;
import pclust.io.LineException;
import pclust.table.Captions;
import pclust.table.Column;
import pclust.table.Header;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Sample;
import pclust.table.Separator;

/**
 * Recognizes the header of a table of edges, and tells it from an edge whose fields are all words.
 */
record EdgeHeader(Sample sample, GraphInput input) implements Header.Vocabulary {
  Header find() {
    return new Header(sample, sample.data(), input.table().header(), this);
  }

  /** The names in the header or in a comment, if there are any. */
  @Nullable Columns names(Header header) {
    Row row = header.row();
    if (row == null) {
      return inComments(header.width());
    }
    if (row.countsColumns() && !row.get(0).isEmpty()) {
      return null;
    }
    List<String> names = new ArrayList<>(new Columns(row.fields()).names());
    if (row.isMarked()) {
      names.set(0, names.get(0).substring(1));
    }
    // R's write.table numbers the rows, in a column without a name.
    List<Row> data = header.data();
    if (!data.isEmpty()
        && data.get(0).size() == row.size() + 1
        && (data.get(0).text().startsWith("\"") || numberRows(data, row.size() + 1))) {
      names.add(0, "");
    }
    return new Columns(names);
  }

  private static boolean numberRows(List<Row> data, int width) {
    Column first = Column.of(data, 0);
    return data.stream().allMatch(row -> row.size() == width)
        && first.isWhole()
        && !first.repeats();
  }

  /** pandas' 0, 1, 2, ... can be no edge if it lacks its first id, or stands above words. */
  private static boolean isPandas(Row row, List<Row> below, int width) {
    return row.size() == width
        && row.countsColumns()
        && !below.isEmpty()
        && (row.get(0).isEmpty() || (Column.of(below, 0).isText() && Column.of(below, 1).isText()));
  }

  @Override
  public boolean knows(Row row, List<Row> below, int width) {
    if (row.size() < 2 || !row.isWords()) {
      return isPandas(row, below, width);
    }
    Columns columns = new Columns(row.fields());
    if (columns.has(input.table().source()) || columns.has(input.table().target())) {
      return true;
    }
    boolean weighted = row.size() > 2 && (columns.weight() >= 0 || columns.has(input.weight()));
    Columns.Ends ends = columns.ends();
    if (ends == null) {
      return weighted && row.size() == width && Header.hasNumbersBelow(row, below);
    }
    return weighted || row.isMarked() || namesEnds(ends, row, below, width);
  }

  private static boolean namesEnds(Columns.Ends ends, Row row, List<Row> below, int width) {
    return ends.numbered()
        ? !below.isEmpty() && !resemblesIds(row, below)
        : row.size() <= width || Header.hasNumbersBelow(row, below);
  }

  /** A title is one field of several words, and not an edge that was typed with spaces. */
  @Override
  public boolean couldBeData(Row row, List<Row> below, int width) {
    if (row.size() > 1 || row.isMarked()) {
      return row.size() < width || resemblesIds(row, below);
    }
    List<String> words = Separator.SPACE.split(row.get(0));
    return words.size() < 2
        || width < 2
        || (words.size() == width && (width == 2 || Numbers.isNumber(words.get(width - 1))));
  }

  /**
   * Refuses, in a table without a header, a title that may be an edge with the wrong separator: it
   * starts with two ids, or it has the shape of a row and nothing marks it as a title.
   */
  void requireTitle(Header header) {
    List<Row> data = header.data();
    Set<String> ids = new HashSet<>(Column.of(data, 0).values());
    ids.addAll(Column.of(data, 1).values());
    for (Row row : header.title()) {
      List<String> words = Separator.SPACE.split(row.text().replaceAll("[,;\"]", " "));
      boolean marked = Captions.occurIn(row.text()) || data.get(0).line() > header.preamble();
      boolean shaped = Math.abs(words.size() - header.width()) <= 1;
      if (words.size() > 1
          && (ids.containsAll(words.subList(0, 2))
              || (!marked && (shaped || ids.contains(words.get(0)))))) {
        throw new LineException(
            (LineException.quote(row.text()) + " is not split as the rows below are; mend it, or")
                + (" if it is a title, give --skip-lines " + header.preamble()),
            row.line() + 1);
      }
    }
  }

  /** Whether either of a row's first two fields could be one of the ids below it. */
  private static boolean resemblesIds(Row row, List<Row> below) {
    for (String name : List.of(row.get(0), row.get(1))) {
      int end = AdjacencyEvidence.stem(name).length();
      if (name.length() - end > 1) {
        return true;
      }
      boolean counted =
          end < name.length() || (end > 1 && Character.isUpperCase(name.charAt(end - 1)));
      String stem = counted ? name.substring(0, name.length() - 1) : name;
      for (Row other : below) {
        if (!other.fields().equals(row.fields())
            && (resembles(name, stem, other.get(0)) || resembles(name, stem, other.get(1)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean resembles(String name, String stem, String id) {
    boolean letters = name.length() == 1 && id.length() == 1 && !Numbers.isWhole(id);
    return letters || id.equals(name) || (!stem.equals(name) && id.startsWith(stem));
  }

  /** Names may be in {@code # Fields:}, or in the last comment above the data, as SNAP has them. */
  private @Nullable Columns inComments(int width) {
    int end = sample.data().isEmpty() ? sample.lines().size() : sample.data().get(0).line();
    Columns names = null;
    for (int line = end - 1; line >= sample.start() && names == null; line--) {
      String text = sample.lines().get(line).strip();
      names = Columns.ofComment(text);
      if (names == null && line == end - 1 && Comments.isComment(text) && text.charAt(0) != '"') {
        Columns columns = new Columns(sample.separator().split(text.substring(1).strip()));
        names = columns.size() == width && columns.ends() != null ? columns : null;
      }
    }
    return names;
  }
}
