package pclust.format.grouping;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pclust.format.input.Schema;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Parses a file with a named group on each line, whose fields hold lists of members. */
final class MemberListParser implements LineParser {
  /** As Python prints a list. */
  private static final Pattern BRACKETS = Pattern.compile("\\['.*']|\\[\".*\"]|\\[]");

  private final Grouping.Builder builder;
  private final Tally tally;
  private final Shape shape;
  private final Fields fields = new Fields();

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

  MemberListParser(Grouping.Builder builder, Tally tally, Shape shape) {
    this.builder = builder;
    this.tally = tally;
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
  public int preamble() {
    return shape.schema().preamble();
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    if (Comments.isComment(text, from, to)) {
      return;
    }
    fields.split(shape.schema().separator(), text, from, to);
    List<String> texts = new ArrayList<>();
    for (int field = 0; field < fields.written(); field++) {
      texts.add(fields.text(field));
    }
    Row header = shape.schema().header();
    // Joined files repeat the header.
    if (fields.count() == 0
        || (header != null && header.fields().equals(texts.subList(0, fields.count())))) {
      return;
    }
    Group group = shape.reading().apply(texts);
    if (group.name().isEmpty()) {
      throw new LineException("the group has no name");
    }
    requireName(group.name());
    for (String member : group.members()) {
      requireName(member);
      builder.add(member, group.name());
    }
    if (group.members().isEmpty()) {
      tally.emptyGroups++;
    } else {
      tally.groups++;
    }
  }

  private static void requireName(String name) {
    Fields.requireName(name);
    if (has(name, '\t')) {
      throw new LineException("the name " + LineException.quote(name) + " holds a tab");
    }
  }

  /** Word processors put a no-break space after a comma. */
  private static String trim(String item) {
    return (item.startsWith("\u00a0") ? item.substring(1) : item).trim();
  }

  private static String unquote(String item, String quotes) {
    int last = item.length() - 1;
    boolean quoted = last > 0 && has(quotes, item.charAt(0)) && item.charAt(last) == item.charAt(0);
    return quoted ? item.substring(1, last) : item;
  }

  private static boolean has(String text, char character) {
    return text.indexOf(character) >= 0;
  }
}
