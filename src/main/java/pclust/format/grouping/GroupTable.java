package pclust.format.grouping;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.input.Schema;
import pclust.io.table.Column;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.table.Table;
import pclust.io.text.Comments;
import pclust.io.text.Head;

/**
 * Decides how a plain table of clusters or labels is read: by the option, else by its header, else
 * by what repeats in its first rows. The names of groups repeat, and ids seldom do.
 */
final class GroupTable {
  /** What a refusal offers after the name of the option. */
  static final String CHOICES =
      " tsv (an id and its group on each line), mmseqs (a group and an id), mcl (the members of one"
          + " group), lists (a group's name and its members) or representatives (one member and"
          + " then a list of members)";

  private static final Pattern ID =
      words(
          "id|name|gene|protein|seq|sequence|node|vertex|member|accession|acc|entry|query|orf|locus");
  static final Pattern GROUP =
      words(
          "cluster|label|family|superfamily|group|orthogroup|class|community|complex|module"
              + "|modularity_class|representative|rep|product|annotation|truth|category");

  /** Unlike a weight, the number of a group has no exponent, as the id {@code 1e10} has. */
  private static final Predicate<String> NUMBER =
      Pattern.compile("[-+]?\\d+(\\.\\d*)?").asMatchPredicate();

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** A longer row above narrower ones is one of MCL's clusters, whatever words it holds. */
  private static final int MAX_RAGGED_COLUMNS = 12;

  /** Repeats are looked for among this many fields. */
  private static final int SAMPLED_FIELDS = 1 << 18;

  private final GroupingFormat named;
  private final GroupingInput input;
  private final Sample sample;
  final Table table;

  /** The first two columns of the rows that have them. */
  private final Column firsts;

  private final Column seconds;

  GroupTable(Head head, GroupingInput input) {
    this.input = input;
    named = input.format();
    sample = new Sample(head, 0, separator(head), Integer.MAX_VALUE);
    List<Row> rows = sample.rows();
    int width = Table.width(rows);
    Row first = rows.stream().filter(row -> row.size() == width).findFirst().orElse(null);
    Table.Names names =
        (row, below) ->
            GenomeTable.isHeader(row, below)
                || (named != GroupingFormat.MCL
                    && isHeader(row, below, first != null && row.line() <= first.line()));
    boolean headed =
        (named != GroupingFormat.MCL
                && first != null
                && standsAboveNumbers(first, Table.below(first, rows)))
            || sample.top().stream().anyMatch(row -> names.test(row, Table.below(row, rows)));
    Boolean stated = (input.header() != null || headed) ? input.header() : Boolean.FALSE;
    table = Table.of(sample, rows, stated, names, input.option("header"));
    Table pairs = table.without(row -> row.size() < 2);
    firsts = pairs.column(0);
    seconds = pairs.column(1);
  }

  /** It has no columns if each line is a cluster. */
  Schema schema() {
    Row header = table.header();
    boolean byNames = header != null && namesBoth(header);
    GroupingFormat format =
        named != GroupingFormat.AUTO ? named : byNames ? GroupingFormat.TSV : format();
    if (format == GroupingFormat.AUTO) {
      throw new InputException("its format is in doubt; give " + input.option("format") + CHOICES);
    }
    String description =
        "format " + Text.name(format) + ", split at " + Text.name(table.separator()) + "s";
    if (format == GroupingFormat.MCL) {
      return Schema.of(description, table.separator(), 0);
    }
    int id = header != null && byNames ? idColumn(header) : format == GroupingFormat.TSV ? 0 : 1;
    int group = header != null && byNames ? groupColumn(header) : 1 - id;
    return Schema.of(description + ", groups in column " + (group + 1), table, id, group);
  }

  /** Whether the rows could be the singletons atop a file of lists: plain pairs, none repeated. */
  boolean isDoubtful() {
    return named == GroupingFormat.AUTO
        && !sample.isWhole()
        && table.header() == null
        && table.rows().stream().allMatch(row -> row.size() == 2)
        && !firsts.repeats()
        && !seconds.repeats()
        && seconds.none(field -> field.contains(",") || field.contains(";"));
  }

  /** The format, or {@code AUTO} if it is in doubt. */
  private GroupingFormat format() {
    Row header = table.header();
    boolean wide = table.rows().stream().anyMatch(row -> row.size() > 2);
    if (!wide && !seconds.values().isEmpty() && listsRepresentatives()) {
      return GroupingFormat.MMSEQS;
    } else if (header != null) {
      // Further columns that no name explains may be the ones with the members.
      boolean clear =
          !wide
              || idColumn(header) == 0
              || column(header, GROUP) == 1
              || namesGroups(header.get(1))
              || (header.size() < 5 && seconds.repeats() && !namesGroups(header.get(0)));
      return clear ? GroupingFormat.TSV : GroupingFormat.AUTO;
    }
    return wide ? wideFormat() : pairFormat();
  }

  private GroupingFormat pairFormat() {
    boolean labels = input.labels();
    if (seconds.values().isEmpty()) {
      // Ids alone are singletons, or labels whose column was lost.
      return labels && !table.rows().isEmpty() ? GroupingFormat.AUTO : GroupingFormat.MCL;
    } else if (seconds.repeats()
        || (seconds.all(NUMBER) && firsts.none(NUMBER))
        || (seconds.countsUp() && seconds.values().get(0).equals("1"))) {
      return GroupingFormat.TSV;
    } else if (firsts.repeats()) {
      return GroupingFormat.AUTO;
    } else if (seconds.values().size() < table.rows().size()) {
      return GroupingFormat.MCL;
    }
    return labels || !sample.isWhole() ? GroupingFormat.TSV : GroupingFormat.AUTO;
  }

  /** Rows of three or more fields are clusters, or a table with further columns. */
  private GroupingFormat wideFormat() {
    List<Row> rows = table.rows();
    Column all =
        new Column(
            rows.stream().flatMap(row -> row.fields().stream()).limit(SAMPLED_FIELDS).toList());
    boolean even = rows.stream().allMatch(row -> row.size() == rows.get(0).size());
    if (!firsts.repeats() && !seconds.repeats() && !all.repeats()) {
      return GroupingFormat.MCL;
    } else if (!firsts.repeats()
        && (even ? seconds.repeats() : 2 * seconds.distinct() <= rows.size())) {
      return GroupingFormat.TSV;
    }
    // Clusters may overlap, but none lists a member twice. MCL puts the largest first.
    boolean clusters =
        IntStream.range(1, rows.size())
            .allMatch(
                i ->
                    rows.get(i).size() <= rows.get(i - 1).size()
                        && !new Column(rows.get(i).fields()).repeats());
    return clusters && !even ? GroupingFormat.MCL : GroupingFormat.AUTO;
  }

  /** Whether each first field is its own member. The head may end before the last one's turn. */
  private boolean listsRepresentatives() {
    Set<String> others = new HashSet<>(firsts.values());
    table.rows().stream()
        .filter(row -> row.get(0).equals(row.get(1)))
        .forEach(row -> others.remove(row.get(0)));
    if (!sample.isWhole() && firsts.values().size() > 1) {
      others.remove(firsts.values().get(firsts.values().size() - 1));
    }
    return others.isEmpty();
  }

  /** One tab decides, as most of MCL's lines may have none, unless all lines split another way. */
  private static Separator separator(Head head) {
    List<String> lines = head.lines().stream().filter(line -> !Comments.isComment(line)).toList();
    Separator usual = Separator.detect(lines);
    boolean pairs =
        usual != Separator.SPACE && lines.stream().allMatch(line -> usual.split(line).size() == 2);
    if (lines.stream()
        .anyMatch(
            line ->
                line.contains("\t")
                    && QUOTED.matcher(line.strip()).replaceAll("").contains("\t"))) {
      return pairs ? usual : Separator.TAB;
    }
    // A word and then a list, as in "a b,c,d".
    for (Separator other : List.of(Separator.SPACE, Separator.SEMICOLON)) {
      Pattern listed = Pattern.compile("[^ ,;\"]+%1$c[^%1$c\"]+".formatted(other.character));
      if (!pairs && 2 * lines.stream().filter(listed.asMatchPredicate()).count() > lines.size()) {
        return other;
      }
    }
    return usual;
  }

  /** One known name, or a {@code #}, is enough only in the table's first row. */
  private static boolean isHeader(Row row, List<Row> below, boolean first) {
    if (namesBoth(row)) {
      return !below.isEmpty()
          && (row.size() <= MAX_RAGGED_COLUMNS || Table.width(below) == row.size());
    }
    boolean known = idColumn(row) == 0 || column(row, GROUP) == 1 || row.get(0).startsWith("#");
    return (first && known && namesNoGroup(row, below))
        || (first && MemberLists.isHeader(row, below));
  }

  private static boolean standsAboveNumbers(Row row, List<Row> below) {
    return namesNoGroup(row, below)
        && below.size() > 2
        && Column.of(below, 1).all(NUMBER.or(String::isEmpty));
  }

  /** Whether the second field is a word that stands above the groups and is none of them. */
  private static boolean namesNoGroup(Row row, List<Row> below) {
    return row.size() > 1
        && 2 * below.stream().filter(other -> other.size() == row.size()).count() > below.size()
        && row.get(1).chars().noneMatch(Character::isDigit)
        && Column.of(below, 1).none(row.get(1)::equals);
  }

  static boolean namesBoth(Row row) {
    return idColumn(row) >= 0 && column(row, GROUP) >= 0;
  }

  static boolean namesGroups(String name) {
    return GROUP.matcher(name).matches();
  }

  /** Of the columns that are named as groups, the first in which a group recurs. */
  private int groupColumn(Row header) {
    return IntStream.range(0, Math.min(header.size(), Table.MAX_COLUMNS))
        .filter(i -> namesGroups(header.get(i)))
        .filter(i -> table.without(row -> row.get(i).isEmpty()).column(i).repeats())
        .findFirst()
        .orElse(column(header, GROUP));
  }

  static int idColumn(Row row) {
    return column(row, ID);
  }

  /** The first column whose name matches, or -1. */
  static int column(@Nullable Row row, Pattern words) {
    return row == null
        ? -1
        : IntStream.range(0, Math.min(row.size(), Table.MAX_COLUMNS))
            .filter(i -> words.matcher(row.get(i)).matches())
            .findFirst()
            .orElse(-1);
  }

  private static Pattern words(String choices) {
    return Pattern.compile("(?i)#?(" + choices + ")([ _.-]?(id|name|number|tag|label))?");
  }
}
