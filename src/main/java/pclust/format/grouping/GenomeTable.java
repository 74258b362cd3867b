package pclust.format.grouping;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.grouping.MemberListParser.Group;
import pclust.format.grouping.MemberListParser.Shape;
import pclust.format.input.Columns;
import pclust.format.input.Schema;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.table.Table;
import pclust.io.text.LineException;

/**
 * Recognizes the tables of OrthoFinder, Roary and Panaroo, which have a row for each group and a
 * column for each genome.
 */
final class GenomeTable {
  /**
   * The columns that hold no ids, as {@link Columns#key} spells them; the empty one numbers the
   * rows.
   */
  private static final Set<String> NOTES =
      Set.of(
          ("|og|genetreeparentclade|total|nonuniquegenename|annotation|noisolates|nosequences"
                  + "|avgsequencesperisolate|genomefragment|orderwithinfragment|accessoryfragment"
                  + "|accessoryorderwithfragment|qc|mingroupsizenuc|maxgroupsizenuc"
                  + "|avggroupsizenuc|inference")
              .split("\\|"));

  private static final Pattern ORTHOGROUP = Pattern.compile("OG\\d{7,}");

  /** Panaroo's short table marks doubtful genes at the end of their ids. */
  private static final Pattern MARKS = Pattern.compile("(?<=.)(_len)?(_stop|_pseudo)?$");

  private static final String ORTHOFINDER_HINT = "OrthoFinder writes _ for each of :,() in an id";

  private final Table table;
  private final Row header;

  private final List<String> keys;
  private final int group;
  private final int[] genomes;

  private GenomeTable(Table table, Row header) {
    this.table = table;
    this.header = header;
    keys = header.fields().stream().map(Columns::key).toList();
    group =
        IntStream.range(0, keys.size()).filter(i -> namesGroups(keys.get(i))).findFirst().orElse(0);
    genomes =
        IntStream.range(0, keys.size())
            .filter(i -> i != group && !NOTES.contains(keys.get(i)))
            .toArray();
  }

  /**
   * How to read the file, or null if it is no such table.
   *
   * @param named whether the user named a format, which only unmistakable signs overrule
   * @throws InputException for a table of counts
   */
  static @Nullable Shape detect(Table table, boolean named) {
    Row header = table.header();
    return header == null || !isHeader(header, table.rows())
        ? null
        : new GenomeTable(table, header).shape(named);
  }

  /** The first releases of OrthoFinder left the first name empty. */
  static boolean isHeader(Row row, List<Row> below) {
    return row.size() > 2
        && (row.first(Table.MAX_COLUMNS).fields().stream()
                .map(Columns::key)
                .anyMatch(GenomeTable::namesGroups)
            || (row.get(0).isEmpty()
                && !below.isEmpty()
                && ORTHOGROUP.matcher(below.get(0).get(0)).matches()));
  }

  private static boolean namesGroups(String key) {
    return key.equals("orthogroup") || key.equals("hog") || key.equals("gene");
  }

  private @Nullable Shape shape(boolean named) {
    if (keys.contains("nonuniquegenename")) {
      return keys.contains("noisolates")
          ? shape("Roary's table", ";", false, "")
          : shape("Panaroo's table", ";", true, "");
    }
    return ofOrthoFinder(named);
  }

  private @Nullable Shape ofOrthoFinder(boolean named) {
    boolean genes = keys.get(group).equals("gene");
    // A table with a row for each gene names its column of groups.
    boolean plain =
        IntStream.of(genomes)
            .anyMatch(
                i ->
                    GroupTable.namesGroups(header.get(i))
                        || (i > 0 && table.column(group).repeats()));
    if (!named && !plain && holdsCounts(genes)) {
      throw new InputException(
          "it holds counts and no ids, as .Rtab and GeneCount.tsv do; give "
              + (genes ? "gene_presence_absence.csv" : "Orthogroups.tsv"));
    }
    return keys.contains("genetreeparentclade") || (!genes && holdsOrthogroups(plain, named))
        ? shape("OrthoFinder's table", ",", false, ORTHOFINDER_HINT)
        : null;
  }

  /** A genome may be called "protein", but then it has lists or empty cells. */
  private boolean holdsOrthogroups(boolean plain, boolean named) {
    boolean lists =
        IntStream.of(genomes)
            .anyMatch(
                i ->
                    !isNote(i)
                        && !table.column(i).none(field -> field.contains(",") || field.isEmpty()));
    return lists ? group == 0 || !plain : !plain && !named && GroupTable.idColumn(header) < 0;
  }

  private boolean holdsCounts(boolean genes) {
    return !table.rows().isEmpty()
        && IntStream.of(genomes)
            .allMatch(
                i -> table.column(i).all(genes ? Set.of("0", "1")::contains : Numbers::isWhole))
        && (genes || keys.contains("total") || IntStream.of(genomes).anyMatch(this::isNote));
  }

  /** Whether a column's values repeat too much to be ids. */
  private boolean isNote(int column) {
    List<String> values =
        table.column(column).values().stream().filter(GenomeTable::isFilled).toList();
    Column filled = new Column(values);
    return filled.repeats() && (filled.isWhole() || 2 * Set.copyOf(values).size() <= values.size());
  }

  /** R writes an empty field as NA, and SonicParanoid as a star. */
  private static boolean isFilled(String field) {
    return !field.isEmpty() && !field.equals("NA") && !field.equals("*");
  }

  private Shape shape(String name, String delimiter, boolean marked, String hint) {
    for (int column : genomes) {
      if (isNote(column)) {
        throw new LineException(
            ("it looks like "
                    + name
                    + ", but the column "
                    + LineException.quote(header.get(column)))
                + " repeats its values, so it holds no ids; remove that column",
            header.line() + 1);
      }
    }
    return new Shape(
        Schema.of(name, table, Schema.NONE, group),
        hint,
        fields -> read(new Row(0, "", fields), delimiter, marked));
  }

  private Group read(Row row, String delimiter, boolean marked) {
    // Editors strip the tabs at the end of a line.
    boolean cut = table.separator() != Separator.TAB && row.size() < header.size();
    if (cut || (row.size() > header.size() && !String.join("", row.after(keys.size())).isEmpty())) {
      throw new LineException(
          "expected " + header.size() + " fields, as the header has, but found " + row.size());
    }
    if (row.get(group).equals(header.get(group)) && !row.get(group).isEmpty()) {
      throw new LineException("a second header, unlike the first; give the table of one run");
    }
    List<String> members = new ArrayList<>();
    for (int column : genomes) {
      if (isFilled(row.get(column))) {
        MemberListParser.items(row.get(column), delimiter).forEach(members::add);
      }
    }
    if (marked) {
      members.replaceAll(id -> MARKS.matcher(id).replaceFirst(""));
    }
    return new Group(row.get(group), members);
  }
}
