package pclust.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.io.text.Comments;
import pclust.io.text.LineException;

/**
 * The first rows of a table, divided into title, header and data. Graphs, clusterings and points
 * share these rules:
 *
 * <ol>
 *   <li>The header is the first row with names that the reader knows.
 *   <li>Else it is the last row of words above numbers, if nothing suggests a faulty row of data.
 *   <li>Rows above a header are a title. Without one, a title must not look like data.
 * </ol>
 *
 * @param preamble the lines down to the end of the title and the header
 * @param width the commonest number of fields
 * @param rows the data, without the rows that repeat the header, as joined files do
 */
public record Table(
    Separator separator,
    int preamble,
    @Nullable Row header,
    int width,
    List<Row> rows,
    List<String> notices) {
  /** Names are looked for in this many columns. */
  public static final int MAX_COLUMNS = 1 << 16;

  /** Starts with a letter, or has no digit, as {@code %id}. Not "no hit", or Excel's #VALUE!. */
  private static final Pattern NAME =
      Pattern.compile("(?![Nn]ot? (?!of))\\p{L}.*|(?!#[A-Z]+[!?])[^\\p{L}\\d]++\\p{L}\\D*");

  /** Whether a row surely names the columns of those below it. */
  public interface Names extends BiPredicate<Row, List<Row>> {}

  /** A table whose header, if it has one, is known. */
  public static Table headed(Sample sample, @Nullable Row header, int width, List<Row> rows) {
    return of(
        sample, header, header == null ? sample.start() : header.line(), width, rows, List.of());
  }

  /**
   * Divides a sample.
   *
   * @param body those of its rows that can be data
   * @param stated whether the user says that there is a header, or null
   * @param option the one with which the user can say so
   */
  public static Table of(
      Sample sample, List<Row> body, @Nullable Boolean stated, Names names, String option) {
    int width = width(body);
    List<Row> top = sample.top();
    List<Row> title =
        top.stream().takeWhile(row -> isTitle(sample, row, below(row, body), width)).toList();
    List<Row> wide = top.stream().filter(row -> row.size() == width && body.contains(row)).toList();
    List<Row> words = wide.stream().takeWhile(row -> areWordsAboveNumbers(row, body)).toList();
    int data = words.size() < wide.size() ? wide.get(words.size()).line() : Integer.MAX_VALUE;
    List<String> notices = new ArrayList<>();
    Row header =
        Boolean.FALSE.equals(stated) ? null : named(sample, body, names, data, stated != null);
    if (header == null && Boolean.TRUE.equals(stated) && !top.isEmpty()) {
      header = stated(sample, title.size());
    } else if (header == null && stated == null && !words.isEmpty()) {
      header = words.get(words.size() - 1);
      requireCaptions(header, below(header, body), option);
      notices.add("took " + header.describe() + " for a header");
    }
    int end =
        header != null
            ? header.line()
            : title.isEmpty() ? sample.start() : title.get(title.size() - 1).line() + 1;
    return of(sample, header, end, width, body, notices);
  }

  private static Table of(
      Sample sample,
      @Nullable Row header,
      int titleEnd,
      int width,
      List<Row> body,
      List<String> notices) {
    List<String> repeated = header == null ? List.of() : header.fields();
    Stream<String> title =
        sample.data().stream()
            .limit(1)
            .filter(row -> row.line() < titleEnd)
            .map(
                row ->
                    "took "
                        + row.describe()
                        + (row.line() + 1 < titleEnd ? " and all down to line " + titleEnd : "")
                        + " for a title");
    return new Table(
        sample.separator(),
        header == null ? titleEnd : titleEnd + 1,
        header,
        width,
        body.stream()
            .filter(row -> row.line() >= titleEnd && !row.fields().equals(repeated))
            .toList(),
        Stream.concat(title, notices.stream()).toList());
  }

  public Table without(Predicate<Row> unwanted) {
    return new Table(
        separator,
        preamble,
        header,
        width,
        rows.stream().filter(unwanted.negate()).toList(),
        notices);
  }

  public Column column(int column) {
    return Column.of(rows, column);
  }

  /**
   * The commonest number of fields. A row with a number counts most, and a lone word not at all.
   */
  public static int width(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = rows.isEmpty() ? 0 : rows.get(0).size();
    for (Row row : rows) {
      int count = !row.isWords() ? 3 : row.size() > 1 ? 2 : 0;
      if (counts.merge(row.size(), count, Integer::sum) > counts.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  /** The header that the user has promised: the row after the title, or a comment above data. */
  private static Row stated(Sample sample, int title) {
    if (title == sample.top().size()) {
      throw new LineException(
          "found only a title down to here; pass over it with --skip-lines",
          sample.top().get(title - 1).line() + 1);
    }
    Row row = sample.top().get(title);
    String above = row.line() > sample.start() ? sample.lines().get(row.line() - 1) : "";
    List<String> names = sample.separator().split(above.replaceFirst("^[#%] *", ""));
    return Comments.isComment(above) && !row.isWords() && names.size() == row.size()
        ? new Row(row.line() - 1, above, names)
        : row;
  }

  /** The first row with known names. Below data, it needs a blank line that sets that off. */
  private static @Nullable Row named(
      Sample sample, List<Row> body, Names names, int data, boolean stated) {
    for (Row row : sample.top()) {
      boolean late = row.line() > data;
      if ((!late || (row.isWords() && !stated)) && names.test(row, below(row, body))) {
        if (late
            && IntStream.range(data, Math.min(row.line(), data + 4)).noneMatch(sample::isBlank)) {
          throw new LineException(
              ("this looks like a header, but line "
                      + (data + 1)
                      + " looks like data; start a title")
                  + (" with '# ', or give --skip-lines " + row.line() + " or --no-header"),
              row.line() + 1);
        }
        return row;
      }
    }
    return null;
  }

  /** A title is a phrase that has a caption's word or a blank line below, or is no row's length. */
  private static boolean isTitle(Sample sample, Row row, List<Row> below, int width) {
    if (below.isEmpty() || row.size() >= width) {
      return false;
    } else if (row.size() > 1) {
      return row.isWords() && Column.of(below, 0).isNumeric();
    }
    List<String> words = Separator.SPACE.split(row.text().replaceAll("[,;\"]", " "));
    List<Boolean> ids = words.stream().limit(2).map(word -> isId(word, below)).toList();
    if (words.size() < 2
        || !ids.contains(false)
        || (words.size() == width && Numbers.isNumber(words.get(width - 1)))) {
      return false;
    }
    int data = below.stream().filter(next -> next.size() > 1).findFirst().orElse(row).line();
    return IntStream.range(row.line(), data).anyMatch(sample::isBlank)
        || (Captions.occurIn(row.text()) && (width > 2 || words.size() > 2))
        || (Math.abs(words.size() - width) > 1 && !ids.get(0));
  }

  private static boolean isId(String word, List<Row> rows) {
    return rows.stream().anyMatch(row -> row.get(0).equals(word) || row.get(1).equals(word));
  }

  /** Missing values, and numbers with a fault such as {@code 5o}, are no words. */
  private static boolean areWordsAboveNumbers(Row row, List<Row> body) {
    List<String> words = row.isWords() ? aboveNumbers(row, below(row, body)) : List.of();
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    word.isEmpty() || (NAME.matcher(word).matches() && !Numbers.isMissing(word)));
  }

  /** The fields of a row that stand above columns of numbers. */
  public static List<String> aboveNumbers(Row row, List<Row> below) {
    return IntStream.range(0, Math.min(row.size(), MAX_COLUMNS))
        .filter(column -> Column.of(below, column).isNumeric())
        .mapToObj(row::get)
        .toList();
  }

  /** A row of data with one fault has a word above one column of numbers, and ids like the rest. */
  private static void requireCaptions(Row row, List<Row> below, String option) {
    List<String> words = aboveNumbers(row, below);
    boolean captions =
        words.size() > 1
            || words.get(0).isEmpty()
            || Captions.occurIn(words.get(0))
            || Captions.arePair(row.get(0), row.get(1))
            || IntStream.range(0, Math.min(2, row.size() - 1))
                .allMatch(column -> Captions.nameIds(row.get(column), below.get(0).get(column)));
    if (!captions || (row.size() > 2 && Captions.resembleIds(row, below))) {
      throw new LineException(
          (LineException.quote(row.text()) + " has " + LineException.quote(words.get(0)))
              + (" where the rows below have a number; mend it, or if it is a header, give "
                  + option),
          row.line() + 1);
    }
  }

  /** The rows of a list that lie below another. */
  public static List<Row> below(Row above, List<Row> body) {
    return body.stream().filter(row -> row.line() > above.line()).toList();
  }
}
