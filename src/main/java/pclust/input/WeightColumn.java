package pclust.input;

import static pclust.input.Columns.NONE;

import java.util.ArrayList;
import java.util.List;
import pclust.input.Columns.Ends;
import pclust.input.Columns.Role;
import pclust.table.Banner;
import pclust.table.Column;
import pclust.table.Row;
import pclust.util.InputException;

/** Picks the column that weighs a table's edges, and tells how. */
record WeightColumn(GraphFile file, Columns columns, Ends ends, boolean named, List<Row> data) {
  /** Other columns are compared with the weights among this many. */
  private static final int COMPARED = 24;

  /** The column, or {@link Columns#NONE} for no weights, given the one that the names suggest. */
  int find(int suggested) {
    String choice = file.input().weight();
    int column = choice == null ? suggested : chosen(choice);
    if (column == ends.source() || column == ends.target()) {
      throw new InputException(columns.describe(column) + " cannot be both an id and the weight");
    }
    return choice != null || column != NONE ? column : onlyNumbers();
  }

  Weigher weigher(int column) {
    if (column == NONE) {
      return new Weigher(file, null, false);
    }
    Hits hits = Hits.of(data, ends, column);
    List<Hits> scores = new ArrayList<>();
    for (int other : hits.spreadLikeEvalues() ? others() : List.<Integer>of()) {
      if (other != column && other < COMPARED) {
        scores.add(Hits.of(data, ends, other));
      }
    }
    WeightType said =
        Banner.isSavedTree(file.sample()) ? WeightType.DISTANCE : columns.type(column);
    WeightType byName = file.input().weighsBy("evalue") ? WeightType.EVALUE : said;
    WeightType type =
        Direction.of(file.input(), byName, hits, scores).settle(file, columns.describe(column));
    if (column == columns.find(Role.IDENTITY) && hits.largest() > 0) {
      String unit = HitFilter.arePercentages(hits) ? "percentages" : "fractions";
      file.report().claim("identity", "a table with identities as " + unit, true);
    }
    return new Weigher(file, type, column == columns.find(Role.BITSCORE));
  }

  /** The columns beside the ends and the row numbers. */
  private List<Integer> others() {
    boolean rowNumbers =
        (named && columns.names().get(0).isEmpty())
            || (ends.source() == 1
                && (named
                    ? data.size() > 2 && Column.of(data, 0).countsUp()
                    : Column.of(data, 0).isWhole() && !Column.of(data, 0).repeats()));
    List<Integer> others = new ArrayList<>();
    for (int i = rowNumbers ? 1 : 0; i < columns.size(); i++) {
      if (i != ends.source() && i != ends.target()) {
        others.add(i);
      }
    }
    return others;
  }

  private int onlyNumbers() {
    List<Integer> others = others();
    List<Integer> numeric = others.stream().filter(i -> Column.of(data, i).isNumeric()).toList();
    if (numeric.size() > 1) {
      throw new InputException(
          "any of several of "
              + columns.list()
              + " could be the weight; give --weight COLUMN, --weight none, or an aligner's"
              + " --columns (for an adjacency list, --format adjacency)");
    }
    // Without names, words in the third column are more likely a fault than a label.
    boolean labels = named || file.input().table().source() != null;
    List<Integer> candidates = numeric.isEmpty() && !labels ? others : numeric;
    if (candidates.isEmpty()) {
      return NONE;
    }
    int column = candidates.get(0);
    if (countsRows(Column.of(data, column))) {
      throw new InputException(
          (columns.describe(column) + " would be the weight, but it seems to count the rows;")
              + (" give --weight none, or --weight " + (column + 1) + " if it is the weight"));
    }
    return column;
  }

  /**
   * A counter has gaps once its table is filtered. The weaker the pattern, the more rows it takes.
   */
  private static boolean countsRows(Column column) {
    List<String> values = column.values();
    return column.countsUp()
        ? values.size() > (values.get(0).matches("[01]") ? 3 : 7)
        : values.size() > 15 && column.rises();
  }

  private int chosen(String choice) {
    for (Role role : List.of(Role.BITSCORE, Role.EVALUE, Role.IDENTITY)) {
      if (role.name().equalsIgnoreCase(choice)) {
        int column = columns.find(role);
        column = column == NONE && role == Role.EVALUE ? onlyEvalues() : column;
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

  /** The one column that can hold the e-values of a table that does not name them. */
  private int onlyEvalues() {
    List<Integer> found = new ArrayList<>();
    for (int column : others()) {
      Hits hits = Hits.of(data, ends, column);
      if (hits.areTiny() || hits.spreadLikeEvalues()) {
        found.add(column);
      }
    }
    return found.size() == 1 ? found.get(0) : NONE;
  }
}
