package pclust.io.table;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;

/** The values of one column in a table's first rows, and what can be told from them. */
public record Column(List<String> values) {
  private static final int TYPED_VALUES = 32;

  /** A row that ends before the column gives it an empty value. */
  public static Column of(List<Row> rows, int column) {
    return new Column(rows.stream().map(row -> row.get(column)).toList());
  }

  /** Whether at least half of the first values are numbers, so that a damaged one does no harm. */
  public boolean isNumeric() {
    Column typed = first(TYPED_VALUES);
    return !values.isEmpty() && 2 * typed.count(Numbers::isNumber) >= typed.values.size();
  }

  /** Whether most values are words: neither numbers nor missing. */
  public boolean isText() {
    return 2 * count(Numbers::isWord) > values.size();
  }

  public boolean isWhole() {
    return all(Numbers::isWhole);
  }

  /** Whether the values are whole numbers, each above the last. */
  public boolean rises() {
    double last = -1;
    for (String value : values) {
      if (!Numbers.isWhole(value) || Double.parseDouble(value) <= last) {
        return false;
      }
      last = Double.parseDouble(value);
    }
    return true;
  }

  /** Whether the values are whole numbers, each one above the last. */
  public boolean countsUp() {
    return !values.isEmpty()
        && rises()
        && Numbers.whole(values.get(values.size() - 1)) - Numbers.whole(values.get(0))
            == values.size() - 1;
  }

  /**
   * A counter has gaps once its table is filtered. The weaker the pattern, the more rows it takes.
   */
  public boolean countsRows() {
    return countsUp()
        ? values.size() > (values.get(0).matches("[01]") ? 3 : 7)
        : values.size() > 15 && rises();
  }

  /** A letter for each value: i for an integer, n for another number, and t for other text. */
  public String kinds() {
    return values.stream()
        .map(value -> Numbers.isWhole(value) ? "i" : Numbers.isNumber(value) ? "n" : "t")
        .collect(joining());
  }

  public int distinct() {
    return new HashSet<>(values).size();
  }

  public boolean repeats() {
    return !all(new HashSet<String>()::add);
  }

  public boolean all(Predicate<String> test) {
    return values.stream().allMatch(test);
  }

  public boolean none(Predicate<String> test) {
    return values.stream().noneMatch(test);
  }

  /** At most this many of the values. */
  public Column first(int count) {
    return new Column(values.subList(0, Math.min(count, values.size())));
  }

  private long count(Predicate<String> test) {
    return values.stream().filter(test).count();
  }
}
