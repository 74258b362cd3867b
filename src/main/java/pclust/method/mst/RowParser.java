package pclust.method.mst;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import pclust.core.util.PackedStrings;
import pclust.format.input.Schema;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Parses a whole table, in order, into named rows of numbers. */
final class RowParser implements LineParser {
  /** Leaves room for the sum of a row's differences. */
  private static final double LARGEST_VALUE = 1e290;

  private final Schema schema;
  private final Consumer<double[]> rows;
  private final Fields fields;
  private final int width;

  /** The field of the first value. */
  private final int first;

  private final Names names = new Names();
  private final IntArrayList lines = new IntArrayList();
  private int line;

  /** Passes on each row once its name is the last of {@link #names}. */
  RowParser(Schema schema, int width, Fields fields, Consumer<double[]> rows) {
    this.schema = schema;
    this.width = width;
    this.fields = fields;
    this.rows = rows;
    first = schema.source() + 1;
    line = schema.preamble();
  }

  Schema schema() {
    return schema;
  }

  /** The names of the rows so far. Rows without ids are named 1, 2, and so on. */
  PackedStrings names() {
    return names.strings();
  }

  @Override
  public int preamble() {
    return schema.preamble();
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    line++;
    if (Comments.isComment(text, from, to)) {
      return;
    }
    fields.split(schema.separator(), text, from, to);
    if (fields.count() == 0) {
      return;
    }
    if (fields.count() > width || fields.written() < width) {
      throw new LineException(
          "expected " + width + " fields, as in the other rows, but found " + fields.count());
    }
    name(text);

    double[] values = new double[width - first];
    if (values.length == 0) {
      throw new LineException("the row has an id but no values");
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = fields.parse(first + i);
      if (!(Math.abs(values[i]) <= LARGEST_VALUE)) {
        throw refusal(first + i, values[i]);
      }
    }
    rows.accept(values);
  }

  private void name(byte[] text) {
    if (lines.size() == Tree.MAX_POINTS) {
      throw new LineException(Tree.tooLarge());
    }
    if (first == 1) {
      fields.requireName(0);
      int number = names.number(text, fields.from(0), fields.to(0));
      if (number < lines.size()) {
        throw new LineException(
            "the id "
                + LineException.quote(fields.text(0))
                + " is repeated; it was first on line "
                + lines.getInt(number));
      }
    } else {
      names.number(Integer.toString(lines.size() + 1));
    }
    lines.add(line);
  }

  private LineException refusal(int field, double value) {
    String text = fields.text(field);
    String where = "column " + (field + 1);
    if (Numbers.isMissing(text)) {
      return new LineException(
          where
              + " has a missing value"
              + (text.isEmpty() ? "" : ", " + LineException.quote(text)));
    }
    where += " has " + LineException.quote(text) + ", which is ";
    if (!Double.isNaN(value)) {
      return new LineException(where + "beyond the limit of 1e290");
    }
    String advice =
        field == 0
            ? "; if the column holds ids, give --ids"
            : "; only the first column can hold text";
    if (lines.size() == 1 && schema.header() == null) {
      advice += "; if the line is a header, give --header";
    }
    return new LineException(where + "not a finite number" + advice);
  }
}
