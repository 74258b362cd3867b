package pclust.format.grouping;

import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.grouping.MemberListParser.Group;
import pclust.format.grouping.MemberListParser.Shape;
import pclust.format.input.Schema;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Table;
import pclust.io.text.LineException;

/**
 * A table whose rows have a representative or a name, and a list of members: {@code a<TAB>a,b,c}.
 * It is known by its header, by a representative that is in its own list, or by names such as
 * {@code cluster_1}. Other lists need an option.
 *
 * @param name the column that names the group
 * @param list the column of members, or {@link #REST}
 */
record MemberLists(Table table, int name, int list, String delimiter) {
  /** Every column but the first holds members. */
  private static final int REST = -1;

  private static final int SAMPLED_MEMBERS = 1 << 16;
  private static final Pattern MEMBERS =
      Pattern.compile(
          "(?i)(\\p{L}+[ _.-])?(member|gene|protein|sequence|seq|contig|genome|id)s([ _.-]?list)?");
  private static final Pattern REPRESENTATIVE =
      Pattern.compile("(?i).*(representative|centroid|seed).*|#?rep([ _.-].*)?");
  private static final Predicate<String> GROUP_NAME =
      Pattern.compile(
              "(?i)(cl|clu?st(e?r)?|group|grp|fam|family|orthogroup|(n\\d+\\.h)?og|)[ _.-]?\\d+")
          .asMatchPredicate();

  /** Known names make a header, and so does the only row whose list lacks its first field. */
  static boolean isHeader(Row row, List<Row> below) {
    Predicate<Row> listed = any -> any.get(1).contains(any.get(0));
    return row.size() > 1
        && row.isWords()
        && (GroupTable.column(row, MEMBERS) >= 0
            || GroupTable.namesGroups(row.get(0))
            || (row.text().chars().noneMatch(Character::isDigit)
                && !listed.test(row)
                && below.stream().allMatch(listed)
                && below.stream().anyMatch(any -> any.get(1).contains(","))));
  }

  /** How to read the table, or null if it holds no lists and none were named. */
  static @Nullable Shape detect(Table table, GroupingFormat named, String option) {
    Row header = table.header();
    int column = GroupTable.column(header, MEMBERS);
    int name =
        column < 0 ? 0 : Math.max(GroupTable.column(header, GroupTable.GROUP), column == 0 ? 1 : 0);
    boolean vouched =
        named != GroupingFormat.AUTO || (column >= 0 && !table.column(name).repeats());
    int list = header != null && header.size() == 2 && column == 1 ? REST : column;
    List<MemberLists> ways =
        Stream.of(",", ";", " ", "|", "")
            .map(between -> new MemberLists(table, name, list, between))
            .toList();
    for (MemberLists way : ways) {
      MemberLists last = way.lastColumn();
      if (last.holdsItsName()) {
        return last.shape(named == GroupingFormat.LISTS ? named : GroupingFormat.REPRESENTATIVES);
      }
    }
    MemberLists way =
        ways.stream()
            .filter(one -> one.holdsIds(vouched))
            .findFirst()
            .orElse(vouched ? ways.get(0) : null);
    return way == null
        ? null
        : way.shape(named == GroupingFormat.AUTO ? way.format(option) : named);
  }

  /** Without a header, a size may stand before the list. */
  private MemberLists lastColumn() {
    return list == REST && !delimiter.isEmpty()
        ? new MemberLists(table, 0, Math.max(0, table.width() - 1), delimiter)
        : this;
  }

  private Stream<String> members(Row row) {
    return (list == REST ? row.after(1) : List.of(row.get(list)))
        .stream().flatMap(field -> MemberListParser.items(field, delimiter));
  }

  private Stream<String> members() {
    return table.rows().stream().flatMap(this::members).limit(SAMPLED_MEMBERS);
  }

  /** Whether each list holds its row's name, which is no accident. A singleton's may be empty. */
  private boolean holdsItsName() {
    List<Row> filled = table.without(row -> row.size() < 2).rows();
    // Further columns of numbers are not members, unless ids are numbers.
    return filled.stream()
            .allMatch(
                row ->
                    (list == REST
                        ? Numbers.isNumber(row.get(0)) || row.isWords()
                        : row.size() <= table.width()))
        && 11 * filled.stream().filter(row -> members(row).noneMatch(row.get(name)::equals)).count()
            <= filled.size()
        && filled.stream().anyMatch(row -> members(row).limit(2).count() > 1)
        && list != name
        && (list != REST || areDistinct());
  }

  /** Whether the rest of each row splits into things that look like ids, unlike a label's words. */
  private boolean holdsIds(boolean vouched) {
    boolean pairs = table.rows().stream().allMatch(row -> row.size() <= 2);
    Predicate<String> id =
        delimiter.equals(" ")
            ? item -> vouched || item.matches(".*\\d.*(?<!,)")
            : item -> !item.contains(" ");
    boolean splits =
        delimiter.isEmpty()
            ? !pairs && list == REST
            : !delimiter.equals("|")
                && new MemberLists(table, name, list, "")
                    .members()
                    .anyMatch(field -> field.contains(delimiter))
                && members().allMatch(id);
    // Among MCL's clusters, an odd id may hold a comma.
    return splits
        && (vouched || ((pairs || startsWithNames() || mostRowsHaveLists()) && areDistinct()));
  }

  private boolean mostRowsHaveLists() {
    return 2 * table.rows().stream().filter(row -> members(row).count() >= row.size()).count()
        > table.rows().size();
  }

  private boolean areDistinct() {
    return !table.column(name).repeats() && members().allMatch(new HashSet<String>()::add);
  }

  /** Whether the first fields are such as {@code cluster_1}, and no member is. */
  private boolean startsWithNames() {
    Set<String> stems = members().map(id -> id.split("\\d", 2)[0]).collect(toSet());
    return table
        .column(name)
        .all(GROUP_NAME.and(field -> !stems.contains(field.split("\\d", 2)[0])));
  }

  /** Whether the first field is a representative, which its list leaves out, or only a name. */
  private GroupingFormat format(String option) {
    Row header = table.header();
    String title = header == null ? "" : header.get(name);
    // R numbers the rows in a column without a name.
    if (REPRESENTATIVE.matcher(title).matches() && !(name == 0 && table.column(0).countsUp())) {
      return GroupingFormat.REPRESENTATIVES;
    } else if ((GroupTable.namesGroups(title) && (list != REST || table.width() < 3))
        || (header == null && startsWithNames())) {
      return GroupingFormat.LISTS;
    }
    throw new InputException(
        ("each line has a list after its first field; give " + option + " representatives if ")
            + (LineException.quote(table.rows().isEmpty() ? title : table.rows().get(0).get(name))
                + " is a member too, lists if it only names")
            + " the group, or tsv if it is an id and the rest is its label");
  }

  private Shape shape(GroupingFormat format) {
    Row header = table.header();
    int width = Math.max(table.width(), header == null ? 0 : header.size());
    return new Shape(
        Schema.of("format " + Text.name(format), table, list, name),
        "",
        fields -> {
          Row row = new Row(0, "", fields);
          if (list != REST && fields.stream().skip(width).anyMatch(field -> !field.isEmpty())) {
            throw new LineException("expected " + width + " fields, but found " + row.size());
          }
          Group group = new Group(row.get(name), members(row).toList());
          return format == GroupingFormat.REPRESENTATIVES ? group.withName() : group;
        });
  }
}
