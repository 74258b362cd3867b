package pclust.format.grouping;

import pclust.core.util.Text;
import pclust.format.input.Schema;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Parses a table with an id and its group on each line. */
final class MemberTableParser implements LineParser {
  private final Grouping.Builder builder;
  private final Tally tally;
  private final Schema schema;
  private final GroupingReader.Role role;
  private final boolean labels;
  private final Fields fields = new Fields();

  /** Whether the format is a guess from pairs that may all be groups of one. */
  private final boolean doubtful;

  /** In a table of labels, a line may have an empty label or be commented out. */
  MemberTableParser(
      Grouping.Builder builder,
      Tally tally,
      Schema schema,
      GroupingReader.Role role,
      boolean doubtful) {
    this.doubtful = doubtful;
    this.tally = tally;
    this.builder = builder;
    this.schema = schema;
    this.role = role;
    labels = role == GroupingReader.Role.LABELS;
  }

  @Override
  public int preamble() {
    return schema.preamble();
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    if (Comments.isComment(text, from, to)) {
      return;
    }
    fields.split(schema.separator(), text, from, to);
    if (fields.isSkipped() && fields.count() < 2) {
      return;
    }
    if (labels && fields.isSkipped()) {
      tally.unlabelled++;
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
    } else if (labels) {
      tally.unlabelled++;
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
          "expected one member, but found a list; give " + role.option() + " representatives");
    }
    builder.add(id, group);
  }

  private void requirePair() {
    String second = fields.text(1);
    if (fields.count() > 2
        || (schema.target() == 1 && (second.contains(",") || second.contains(";")))) {
      throw new LineException(
          ("unlike the first lines, this one seems to list several members; give " + role.option())
              + " lists (a group's name and its members), representatives (one member and then"
              + " the members), mcl (the members of one group) or tsv (an id and its group)");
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
