package pclust.format.grouping;

import pclust.core.util.Text;
import pclust.format.input.Schema;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.table.RowReader;
import pclust.io.table.Separator;
import pclust.io.text.LineException;

/** Parses a table with an id and its group on each line. */
final class MemberTableParser extends RowReader {
  private final Grouping.Builder builder;
  private final Schema schema;
  private final GroupingInput input;

  /** Whether the format is a guess from pairs that may all be groups of one. */
  private final boolean doubtful;

  /** The lines of a table of labels that have an empty label or are commented out. */
  long unlabelled;

  MemberTableParser(
      Grouping.Builder builder, Schema schema, GroupingInput input, boolean doubtful) {
    super(new Fields(), schema.separator(), schema.preamble());
    this.builder = builder;
    this.schema = schema;
    this.input = input;
    this.doubtful = doubtful;
  }

  @Override
  protected void row(byte[] text, int from, int to) {
    if (fields.isSkipped() && (fields.count() < 2 || input.labels())) {
      unlabelled += fields.count() < 2 ? 0 : 1;
      return;
    }
    requireWidth();
    if (doubtful) {
      requirePair();
    }
    fields.requireName(schema.source());
    if (fields.from(schema.target()) < fields.to(schema.target())) {
      Fields.requireName(fields.from(schema.target()), fields.to(schema.target()));
      add(fields.text(schema.source()), fields.text(schema.target()));
    } else if (input.labels()) {
      unlabelled++;
    } else {
      throw new LineException("the cluster is empty");
    }
  }

  /**
   * Adds a member, but refuses a list. A file of representatives can start with so many singletons
   * that its head shows no list.
   */
  private void add(String id, String group) {
    if (schema.source() > schema.target()
        && (id.indexOf(',') >= 0 || id.indexOf(';') >= 0)
        && !id.equals(group)
        && MemberListParser.items(id, ",;").anyMatch(group::equals)) {
      throw new LineException(
          "expected one member, but found a list; give "
              + input.option("format")
              + " representatives");
    }
    builder.add(id, group);
  }

  private void requirePair() {
    String second = fields.text(1);
    if (fields.count() > 2
        || (schema.target() == 1 && (second.contains(",") || second.contains(";")))) {
      throw new LineException(
          "unlike the first lines, this one seems to list several members; give "
              + input.option("format")
              + GroupTable.CHOICES);
    }
  }

  private void requireWidth() {
    Row header = schema.header();
    int width = header == null ? 2 : header.size();
    if (fields.written() <= Math.max(schema.source(), schema.target())) {
      throw new LineException(
          "expected an id and its group, but found "
              + Text.count(fields.written(), "field", "fields"));
    }
    if (schema.separator() != Separator.TAB && fields.count() > width) {
      throw new LineException(
          ("expected " + width + " fields, but found " + fields.count())
              + ("; put names that hold " + Text.name(schema.separator()) + "s in quotes,")
              + " or name all columns in a header");
    }
  }
}
