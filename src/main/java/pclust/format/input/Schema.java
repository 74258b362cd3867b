package pclust.format.input;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.format.edge.WeightType;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.table.Table;

/**
 * How a file is read. It is decided once, from the options and the file's head, so every rank
 * decides alike. Columns count from 0, and are {@link #NONE} where there is no such column.
 *
 * @param format what the file is, in words
 * @param preamble the lines of the title and the header
 * @param source the column of an edge's first id, of a member, or of a point's id
 * @param target the column of an edge's second id, or of a member's group
 * @param type which way the values run, or null if there are no weights
 * @param notices what was decided that the user may not expect
 */
public record Schema(
    String format,
    Separator separator,
    int preamble,
    @Nullable Row header,
    Columns columns,
    int source,
    int target,
    int weight,
    @Nullable WeightType type,
    List<String> notices) {
  public static final int NONE = -1;

  /** For a format without columns. */
  public static Schema of(String format, Separator separator, int preamble) {
    return new Schema(
        format,
        separator,
        preamble,
        null,
        new Columns(List.of()),
        NONE,
        NONE,
        NONE,
        null,
        List.of());
  }

  /** For a table whose columns need no names. */
  public static Schema of(String format, Table table, int source, int target) {
    return of(format, table, new Columns(List.of()).padded(table.width()), source, target);
  }

  static Schema of(String format, Table table, Columns columns, int source, int target) {
    return new Schema(
        format,
        table.separator(),
        table.preamble(),
        table.header(),
        columns,
        source,
        target,
        NONE,
        null,
        table.notices());
  }

  Schema weighted(int column, @Nullable WeightType values) {
    return new Schema(
        format, separator, preamble, header, columns, source, target, column, values, notices);
  }

  Schema noting(List<String> more) {
    List<String> all = Stream.concat(notices.stream(), more.stream()).toList();
    return new Schema(
        format, separator, preamble, header, columns, source, target, weight, type, all);
  }

  /** The format and the header, in a few words. */
  public String describe() {
    return format + (header == null ? "" : " with a header on line " + (header.line() + 1));
  }

  /** The same for a graph, with its weights. */
  public String describeGraph() {
    return describe()
        + (type == null ? ", no weights" : ", weights from " + type.conversion + values());
  }

  /** Where the weights come from. */
  public String values() {
    return weight == NONE ? "its values" : columns.describe(weight);
  }
}
