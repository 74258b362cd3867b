package pclust.io.table;

import java.util.List;
import pclust.io.text.Comments;
import pclust.io.text.LineException;

/**
 * A line of a {@link Sample}, with at least one field.
 *
 * @param line its position among all lines, from 0
 */
public record Row(int line, String text, List<String> fields) {
  public int size() {
    return fields.size();
  }

  /** A field, which is empty past the last. */
  public String get(int field) {
    return field < fields.size() ? fields.get(field) : "";
  }

  /** The fields after the first {@code skipped}. */
  public List<String> after(int skipped) {
    return fields.subList(skipped, fields.size());
  }

  /** The row with at most this many fields. */
  public Row first(int count) {
    return new Row(line, text, fields.subList(0, Math.min(count, fields.size())));
  }

  /** Whether it starts with {@code #} or {@code %}: a comment, a header, or an id. */
  public boolean isMarked() {
    return Comments.isCommentMark(text.charAt(0));
  }

  /** Whether it is 0, 1, 2, ..., after any empty field: what pandas calls unnamed columns. */
  public boolean countsColumns() {
    int first = get(0).isEmpty() ? 1 : 0;
    for (int i = first; i < size(); i++) {
      if (!get(i).equals(Integer.toString(i - first))) {
        return false;
      }
    }
    return size() > first + 1;
  }

  /** Whether no field is a number. */
  public boolean isWords() {
    return new Column(fields).first(Table.MAX_COLUMNS).none(Numbers::isNumber);
  }

  /** How many different pairs of values two columns have. */
  public static long distinct(List<Row> rows, int column, int other) {
    return rows.stream().map(row -> List.of(row.get(column), row.get(other))).distinct().count();
  }

  String describe() {
    return "line " + (line + 1) + ", " + LineException.quote(text) + ",";
  }
}
