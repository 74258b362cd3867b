package pclust.format.input;

import static pclust.format.input.Schema.NONE;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.util.InputException;
import pclust.format.input.Columns.Ends;
import pclust.format.input.Columns.Role;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Table;

/**
 * Picks the columns of a table that hold the ids and the weight: by an option, else by their names,
 * else by their places if no other columns could be meant.
 *
 * @param named whether the file or the user names the columns
 */
record EdgeColumns(GraphFile file, Table table, Columns columns, boolean named) {
  /** Other columns of ids are looked for among this many. */
  private static final int SEARCHED = 24;

  Ends ends(List<String> notices) {
    GraphInput.Table said = file.input().table();
    if (said.source() != null && said.target() != null) {
      Ends ends =
          new Ends(
              columns.require("--source-column", said.source()),
              columns.require("--target-column", said.target()));
      if (ends.source() == ends.target()) {
        throw new InputException("--source-column and --target-column are the same column");
      }
      return ends;
    }
    Ends ends = columns.ends();
    Ends sequences = columns.sequenceEnds();
    // skani names files and sequences, and with -i it compares the sequences.
    if (ends != null && sequences != null && ids(sequences) > ids(ends)) {
      notices.add("one file has several sequences, so their names are the ids");
      return sequences;
    }
    // Proteinortho calls them a and b.
    boolean lettered = Collections.indexOfSubList(columns.names(), List.of("a", "b")) == 0;
    return requireOneSpelling(ends != null ? ends : lettered ? new Ends(0, 1) : byPlace(notices));
  }

  /** pandas writes 12 as 12.0 in a column that ever had a gap, which would make two ids of one. */
  private Ends requireOneSpelling(Ends ends) {
    for (int column : List.of(ends.source(), ends.target())) {
      int other = ends.source() + ends.target() - column;
      Column pointed = table.column(column);
      if (!file.isBipartite()
          && !table.rows().isEmpty()
          && table.column(other).isWhole()
          && pointed.all(id -> id.matches("\\d+\\.0"))) {
        throw new InputException(
            (columns.describe(column) + " has ids such as " + pointed.values().get(0))
                + (", but those of " + columns.describe(other) + " lack the .0; write them alike.")
                + " If they differ after all, give --source-column and --target-column");
      }
    }
    return ends;
  }

  /** The first two columns, after any row numbers of pandas or R. */
  private Ends byPlace(List<String> notices) {
    boolean unnamedFirst = named && columns.size() > 2 && columns.names().get(0).isEmpty();
    boolean counted = !unnamedFirst && numbersRows() && areText(1) && share(new Ends(1, 2));
    if (counted) {
      notices.add("took column 1 for row numbers, and columns 2 and 3 for the ids");
    }
    Ends ends = counted || unnamedFirst ? new Ends(1, 2) : new Ends(0, 1);
    boolean typed = !file.input().table().columns().isEmpty();
    if (columns.size() < 2
        || columns.holdsNoIds(ends.source())
        || columns.holdsNoIds(ends.target())
        || (!typed && hasRivals(ends))) {
      throw new InputException(
          "no two of "
              + columns.list()
              + " are known to hold the ids; name them with --source-column and --target-column");
    }
    refuseOtherValues(ends);
    return ends;
  }

  /** Whether later columns may as well hold the ids. */
  private boolean hasRivals(Ends ends) {
    int first = ends.source();
    int rows = table.rows().size();
    int later = Math.min(columns.size(), SEARCHED) - first - 2;
    if (later < 1 || rows < 2 || file.isBipartite()) {
      return (named && later > 1)
          || (numbersRows() && areText(first + 1) && table.rows().get(0).get(first).equals("0"));
    }
    // Few distinct pairs suggest the files or genomes that the ids come from.
    boolean coarse = rows > 3 && 2 * Row.distinct(table.rows(), first, first + 1) <= rows;
    return startsWithLabel(ends, later, coarse)
        || ((coarse || !share(ends) || table.column(first + 1).rises())
            && laterMayBeIds(ends, later));
  }

  /** Whether the first of the two counts the rows, or is a constant such as a taxon. */
  private boolean startsWithLabel(Ends ends, int later, boolean coarse) {
    Column first = table.column(ends.source());
    boolean counts = first.countsUp() && first.values().size() > (later > 1 ? 3 : 15);
    return (counts || (coarse && first.distinct() == 1)) && (later > 1 || (counts && !share(ends)));
  }

  private boolean laterMayBeIds(Ends ends, int later) {
    int next = ends.target() + 1;
    return (named && later > 1 && !share(ends))
        || (table.column(ends.target()).isText()
            && share(new Ends(ends.source(), next))
            && !share(ends))
        || IntStream.range(next, next + later)
            .mapToObj(table::column)
            .anyMatch(column -> column.isText() && column.distinct() > 1);
  }

  /** Refuses a second column of measurements, or of ids with their descriptions. */
  private void refuseOtherValues(Ends ends) {
    Column targets = table.column(ends.target());
    Set<String> sources = Set.copyOf(table.column(ends.source()).values());
    String held = "";
    if (targets.all(Numbers::isNumber)
        && !targets.none(text -> Numbers.value(text) % 1 > 0 && Numbers.value(text) < 100)) {
      held =
          "measures, not ids. For points, use 'pclust mst'; a matrix needs the same ids for rows"
              + " and columns";
    } else if (!share(ends) && !targets.none(text -> sources.contains(text.split(" ", 2)[0]))) {
      held = "ids with their descriptions, as stitle does. Have the aligner write sseqid";
    }
    if (!held.isEmpty() && !file.isBipartite() && table.rows().size() > 1) {
      throw new InputException(
          (columns.describe(ends.target()) + " holds " + held)
              + ". If they are ids after all, give --source-column and --target-column");
    }
  }

  /** The column of weights, or {@link Schema#NONE}, given the one that the names suggest. */
  int weight(Ends ends, int suggested) {
    String choice = file.input().weight();
    int column =
        choice != null ? chosen(ends, choice) : suggested != NONE ? suggested : onlyNumbers(ends);
    if (column == ends.source() || column == ends.target()) {
      throw new InputException(columns.describe(column) + " cannot be both an id and the weight");
    }
    return column;
  }

  private int chosen(Ends ends, String choice) {
    for (Role role : List.of(Role.BITSCORE, Role.EVALUE, Role.IDENTITY)) {
      if (role.name().equalsIgnoreCase(choice)) {
        int column = columns.find(role);
        column =
            column == NONE && role == Role.EVALUE && columns.weight() == NONE
                ? onlyNumbers(ends)
                : column;
        if (column == NONE) {
          throw new InputException(
              "--weight "
                  + choice
                  + " is none of "
                  + columns.list()
                  + "; name them with --columns");
        }
        return column;
      }
    }
    return choice.equalsIgnoreCase("none") ? NONE : columns.require("--weight", choice);
  }

  /** The only column of numbers beside the ids and the row numbers. */
  private int onlyNumbers(Ends ends) {
    boolean numbered =
        (named && columns.names().get(0).isEmpty())
            || (ends.source() == 1
                && (named ? table.rows().size() > 2 && table.column(0).countsUp() : numbersRows()));
    List<Integer> others =
        IntStream.range(numbered ? 1 : 0, columns.size())
            .filter(i -> i != ends.source() && i != ends.target())
            .boxed()
            .toList();
    List<Integer> numeric = others.stream().filter(i -> table.column(i).isNumeric()).toList();
    if (numeric.size() > 1) {
      throw new InputException(
          ("any of several of " + columns.list() + " could be the weight; give --weight COLUMN,")
              + " --weight none, or an aligner's --columns (for an adjacency list, --format"
              + " adjacency)");
    }
    // Without names, words in the third column are more likely a fault than a label.
    boolean labels = named || file.input().table().source() != null;
    int column =
        (numeric.isEmpty() && !labels ? others : numeric).stream().findFirst().orElse(NONE);
    if (column != NONE && table.column(column).countsRows()) {
      throw new InputException(
          (columns.describe(column) + " would be the weight, but it seems to count the rows;")
              + (" give --weight none, or --weight " + (column + 1) + " if it is the weight"));
    }
    return column;
  }

  /** Whether a column and the next hold words. */
  private boolean areText(int column) {
    return table.column(column).isText() && table.column(column + 1).isText();
  }

  private boolean numbersRows() {
    return table.rows().size() > 1 && table.column(0).isWhole() && !table.column(0).repeats();
  }

  /** Whether the two columns have a value in common. */
  private boolean share(Ends ends) {
    return ids(ends)
        < table.column(ends.source()).distinct() + table.column(ends.target()).distinct();
  }

  private long ids(Ends ends) {
    return table.rows().stream()
        .flatMap(row -> Stream.of(row.get(ends.source()), row.get(ends.target())))
        .distinct()
        .count();
  }
}
