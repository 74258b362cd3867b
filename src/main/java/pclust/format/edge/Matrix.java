package pclust.format.edge;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;

/**
 * The first rows of a matrix with a value for each pair, in one of the layouts that are read.
 *
 * @param top the header or PHYLIP's count of rows
 * @param names those of the columns, or none if the rows name them
 * @param size its rows, or -1 if only the whole file shows that
 * @param first the field of a row's first value: 1 after an id, else 0
 */
public record Matrix(
    @Nullable Row top, List<String> names, int size, int first, Part part, List<Row> rows) {
  /** The cells of a row that are sampled. */
  public static final int SAMPLED = 64;

  /** The cells of the whole matrix that are sampled to tell what the values are. */
  private static final int SAMPLED_CELLS = 1 << 14;

  /** The cells that a row lists. */
  public enum Part {
    SQUARE,
    LOWER,
    LOWER_AND_DIAGONAL,
    UPPER,
    UPPER_AND_DIAGONAL;

    /** The column of a row's first value. */
    public int from(int row) {
      return this == UPPER ? row + 1 : this == UPPER_AND_DIAGONAL ? row : 0;
    }

    /** The column after a row's last value. */
    public int to(int row, int size) {
      return this == LOWER ? row : this == LOWER_AND_DIAGONAL ? row + 1 : size;
    }
  }

  /** The layouts that the file fits, the likeliest first, given what the user has said. */
  public static List<Matrix> layouts(
      Sample sample, @Nullable Boolean header, @Nullable Boolean hasIds) {
    List<Matrix> layouts = new ArrayList<>();
    List<Row> all = sample.rows();
    int blank = sample.lines().subList(0, Math.min(4, sample.lines().size())).indexOf("");
    // A title is lone fields of several words, or whatever stands above a blank line.
    for (int start : blank > 0 ? List.of(0, blank) : List.of(0)) {
      List<Row> untitled =
          all.stream()
              .dropWhile(row -> row.line() < start || (row.size() == 1 && row.get(0).contains(" ")))
              .toList();
      if (untitled.size() > 1) {
        addHeaded(layouts, untitled.get(0), untitled.subList(1, untitled.size()), header, hasIds);
      }
    }
    if (!all.isEmpty() && !Boolean.TRUE.equals(header)) {
      int first = requireNonNullElse(hasIds, Column.of(all, 0).isText()) ? 1 : 0;
      int values = all.get(0).size() - first;
      boolean grows = values < 2 && all.size() > 1 && all.get(1).size() == all.get(0).size() + 1;
      // A first row of 0, 1, 2, ... is values if they make a matrix, and else pandas' names.
      List<Matrix> bare = new ArrayList<>();
      add(bare, null, List.of(), grows ? -1 : values, first, all);
      layouts.addAll(
          first == 0 && bare.stream().anyMatch(matrix -> matrix.isCertain(sample.isWhole()))
              ? 0
              : layouts.size(),
          bare);
    }
    return layouts;
  }

  private static void addHeaded(
      List<Matrix> layouts,
      Row top,
      List<Row> rows,
      @Nullable Boolean header,
      @Nullable Boolean hasIds) {
    long count = Numbers.whole(top.text().strip().replaceAll("[,;\"]", ""));
    if (count > 0
        && count < Integer.MAX_VALUE
        && (top.size() == 1 || top.get(0).isEmpty())
        && top.size() < 3) {
      Row row = rows.get(0);
      boolean ids = requireNonNullElse(hasIds, row.size() != count || Numbers.isWord(row.get(0)));
      add(layouts, top, List.of(), (int) count, ids ? 1 : 0, rows);
    } else if (!Boolean.FALSE.equals(header)) {
      addNamed(layouts, top, rows, header != null);
      addUnmatched(layouts, top, rows, header != null);
    }
  }

  private static void addNamed(List<Matrix> layouts, Row top, List<Row> rows, boolean stated) {
    Column ids = Column.of(rows, 0);
    // R's write.table leaves the corner out, so the first name is a row's too.
    List<String> names = top.after(ids.values().contains(top.get(0)) ? 0 : 1);
    Set<String> unnamed = new HashSet<>(ids.values());
    names.forEach(unnamed::remove);
    if ((stated || !Numbers.isNumber(top.get(0)))
        && names.size() > 1
        && rows.size() <= names.size() + 1
        && !ids.repeats()
        && 2 * unnamed.size() < rows.size()) {
      add(layouts, top, names, names.size(), 1, rows);
    }
  }

  private static void addUnmatched(List<Matrix> layouts, Row top, List<Row> rows, boolean stated) {
    if (stated || top.isWords() || top.countsColumns()) {
      // R rewrites the names of columns, or makes them up. Symmetry shows that they are the rows.
      Matrix renamed = new Matrix(top, List.of(), top.size() - 1, 1, Part.SQUARE, rows);
      if (rows.size() > 2 && rows.get(0).size() == top.size() && renamed.isSymmetric()) {
        add(layouts, top, List.of(), top.size() - 1, 1, rows);
      }
    }
    if (stated || top.isWords() || (top.size() > 3 && top.countsColumns())) {
      add(layouts, top, top.fields(), top.size(), 0, rows);
    }
  }

  /** Adds a layout if its cells hold no words, and most rows have the length that it gives them. */
  private static void add(
      List<Matrix> layouts,
      @Nullable Row top,
      List<String> names,
      int size,
      int first,
      List<Row> rows) {
    boolean named = first == 1 && !names.isEmpty();
    long words =
        rows.stream()
            .flatMap(row -> row.first(SAMPLED).after(first).stream())
            .filter(Numbers::isWord)
            .limit(2)
            .count();
    // If the header names the rows, one word is a damaged value, which the parser points out.
    if (words > (named && rows.size() > 2 ? 1 : 0)) {
      return;
    }
    // Empty cells at the end of a square's rows look like a lower triangle, and read alike.
    for (Part part : Part.values()) {
      if (2
              * IntStream.range(0, rows.size())
                  .filter(i -> rows.get(i).size() - first == part.to(i, size) - part.from(i))
                  .count()
          > rows.size()) {
        layouts.add(new Matrix(top, names, size, first, part, rows));
        return;
      }
    }
    if (!names.isEmpty() && rows.stream().anyMatch(row -> row.size() - first == size)) {
      layouts.add(new Matrix(top, names, size, first, Part.SQUARE, rows));
    }
  }

  /** Whether nothing but a matrix could look like this. */
  public boolean isCertain(boolean whole) {
    if (first == 1 && !names.isEmpty()) {
      return true;
    } else if (part != Part.SQUARE) {
      return first == 1
          && (Column.of(rows, 0).isText() || hits().count(value -> value % 1 != 0) > 0)
          && (rows.size() > (size < 0 ? 3 : 2) || (rows.size() == size && part == Part.LOWER));
    }
    return isCertainSquare(whole);
  }

  private boolean isCertainSquare(boolean whole) {
    boolean bare = first == 0 && names.isEmpty();
    boolean evenDiagonal =
        IntStream.range(0, rows.size())
            .allMatch(i -> Numbers.value(cell(i, i)) == Numbers.value(cell(0, 0)));
    return (whole ? rows.size() == size : rows.size() <= size)
        && rows.size() > 2
        && size > (bare ? 3 : 2)
        && (evenDiagonal || (!bare && isSymmetric()));
  }

  /** The sampled cells as hits, whose ends are the numbers of their row and column. */
  public Hits hits() {
    List<Hits.Hit> hits = new ArrayList<>();
    int most = Math.max(SAMPLED, SAMPLED_CELLS / rows.size());
    for (int i = 0; i < rows.size(); i++) {
      int row = names.isEmpty() || first == 0 ? i : names.indexOf(rows.get(i).get(0));
      for (int at = 0; at < Math.min(rows.get(i).size() - first, Math.max(most, i + 1)); at++) {
        hits.add(new Hits.Hit("" + row, "" + (part.from(row) + at), Numbers.value(cell(i, at))));
      }
    }
    hits.removeIf(hit -> Double.isNaN(hit.value()));
    return new Hits(hits);
  }

  private boolean isSymmetric() {
    return rows.size() <= size
        && IntStream.range(0, Math.min(rows.size(), SAMPLED))
            .allMatch(i -> IntStream.range(0, i).allMatch(j -> cell(i, j).equals(cell(j, i))));
  }

  private String cell(int row, int at) {
    return rows.get(row).get(first + at);
  }
}
