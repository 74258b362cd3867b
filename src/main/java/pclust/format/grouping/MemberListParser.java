package pclust.format.grouping;

import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.format.input.Schema;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.table.RowReader;
import pclust.io.text.LineException;

/** Parses a file with a named group on each line, whose fields hold lists of members. */
final class MemberListParser extends RowReader {
  /** As Python prints a list. */
  private static final Pattern BRACKETS = Pattern.compile("\\['.*']|\\[\".*\"]|\\[]");

  private final Grouping.Builder builder;

  private final Shape shape;

  // The lines that named a group with members, and without.
  long groups;
  long emptyGroups;

  /** What a line says. */
  record Group(String name, List<String> members) {
    /** The group of a representative, which is a member too. */
    Group withName() {
      return new Group(name, Stream.concat(members.stream(), Stream.of(name)).toList());
    }
  }

  /**
   * How a file's lines are read.
   *
   * @param hint why its ids may differ from those of other files, or empty
   * @param reading takes a line's fields, with the empty ones, and may throw a {@link
   *     LineException}
   */
  record Shape(Schema schema, String hint, Function<List<String>, Group> reading) {}

  MemberListParser(Grouping.Builder builder, Shape shape) {
    super(new Fields(), shape.schema().separator(), shape.schema().preamble());
    this.builder = builder;

    this.shape = shape;
  }

  /** The ids in a field, between any of these characters. */
  static Stream<String> items(String field, String delimiters) {
    boolean bracketed = field.startsWith("[") && BRACKETS.matcher(field).matches();
    StringTokenizer items =
        new StringTokenizer(
            bracketed ? field.substring(1, field.length() - 1) : field, "\t" + delimiters);
    return Stream.generate(items::nextToken)
        .limit(items.countTokens())
        .map(item -> unquote(trim(item), bracketed ? "'\"" : "\""))
        .filter(item -> !item.isEmpty());
  }

  @Override
  protected void row(byte[] text, int from, int to) {
    List<String> texts = IntStream.range(0, fields.written()).mapToObj(fields::text).toList();
    Row header = shape.schema().header();
    // Joined files repeat the header.
    if (header != null && header.fields().equals(texts.subList(0, fields.count()))) {
      return;
    }
    Group group = shape.reading().apply(texts);
    if (group.name().isEmpty()) {
      throw new LineException("the group has no name");
    }
    Fields.requireName(group.name());
    for (String member : group.members()) {
      Fields.requireName(member);
      builder.add(member, group.name());
    }
    if (group.members().isEmpty()) {
      emptyGroups++;
    } else {
      groups++;
    }
  }

  /** Word processors put a no-break space after a comma. */
  private static String trim(String item) {
    return (item.startsWith("\u00a0") ? item.substring(1) : item).trim();
  }

  private static String unquote(String item, String quotes) {
    int last = item.length() - 1;
    boolean quoted =
        last > 0 && quotes.indexOf(item.charAt(0)) >= 0 && item.charAt(last) == item.charAt(0);
    return quoted ? item.substring(1, last) : item;
  }
}
