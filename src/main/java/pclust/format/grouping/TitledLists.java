package pclust.format.grouping;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.format.grouping.MemberListParser.Group;
import pclust.format.grouping.MemberListParser.Shape;
import pclust.format.input.Schema;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Head;
import pclust.io.text.LineException;

/** Recognizes lines such as {@code OG1: a b c}, which OrthoFinder, OrthoMCL and Roary write. */
final class TitledLists {
  private static final Pattern COLON = Pattern.compile(":( |$)");

  private TitledLists() {}

  /** How to read the file, or null if it is not of this kind. A name may be a member too. */
  static @Nullable Shape detect(Head head, boolean representatives) {
    if (Sample.find(head, 0, line -> COLON.matcher(line.replace('\t', ' ')).find()) < 0) {
      return null;
    }
    List<Row> all = new Sample(head, 0, Separator.TAB, Integer.MAX_VALUE).rows();
    int start = start(all);
    List<Row> rows = all.stream().skip(start).filter(TitledLists::isTitled).toList();
    if (2 * rows.size() <= all.size() - start) {
      return null;
    }
    String delimiter = delimiter(rows.stream().map(row -> read(row.fields(), "")).toList());
    List<Group> groups = rows.stream().map(row -> read(row.fields(), delimiter)).toList();
    // Ids such as "chr1: 100" repeat on the left, and the labels of a table on the right.
    if (!mostlyDistinct(groups.stream().map(Group::name).toList())
        || (groups.stream().allMatch(group -> group.members().size() == 1)
            && !mostlyDistinct(groups.stream().map(group -> group.members().get(0)).toList()))) {
      return null;
    }
    return new Shape(
        Schema.of(
            "a name, a colon and the members on each line",
            Separator.TAB,
            start == 0 ? 0 : all.get(start).line()),
        "",
        fields -> representatives ? read(fields, delimiter).withName() : read(fields, delimiter));
  }

  /** A title is the rows at the top that have no tab and no colon, and all above those. */
  private static int start(List<Row> rows) {
    int start = 0;
    for (int i = 0; i < Math.min(Sample.TOP_ROWS, rows.size() - 1); i++) {
      Row row = rows.get(i);
      boolean setOff = start > 0 && rows.get(i + 1).line() > row.line() + 1;
      if (row.size() > 1
          || (isTitled(row) && !(setOff && rows.get(i - 1).line() + 1 == row.line()))) {
        break;
      }
      start = i + 1;
    }
    return start;
  }

  private static boolean isTitled(Row row) {
    return COLON.matcher(row.get(0)).find();
  }

  /**
   * The delimiter between ids, given groups that were split only at tabs. It is empty if tabs
   * separate the ids, which may then hold commas or spaces.
   */
  private static String delimiter(List<Group> groups) {
    if (groups.stream().anyMatch(group -> group.members().size() > 1)) {
      return "";
    }
    List<String> lists = groups.stream().flatMap(group -> group.members().stream()).toList();
    for (String mark : List.of(",", ";")) {
      List<String> ids =
          lists.stream().flatMap(list -> MemberListParser.items(list, mark)).toList();
      if (ids.size() > lists.size() && ids.stream().noneMatch(id -> id.contains(" "))) {
        return mark;
      }
    }
    return " ";
  }

  private static Group read(List<String> fields, String delimiter) {
    String first = fields.get(0);
    Matcher colon = COLON.matcher(first);
    if (!colon.find()) {
      throw new LineException(
          "expected a name, a colon and the members, but found " + LineException.quote(first));
    }
    List<String> members =
        Stream.concat(Stream.of(first.substring(colon.end())), fields.stream().skip(1))
            .flatMap(field -> MemberListParser.items(field, delimiter))
            .toList();
    return new Group(first.substring(0, colon.start()).strip(), members);
  }

  private static boolean mostlyDistinct(List<String> values) {
    return 2 * Set.copyOf(values).size() > values.size();
  }
}
