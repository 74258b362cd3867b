package pclust.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.io.LineException;

/**
 * Finds where a table's data starts, below any title and header. The header is the first row with
 * names that the reader knows, or else the last row of words that stands above numbers. The rows
 * above it are a title. Without a header, a title is the narrow rows that cannot be data.
 */
public final class Header {
  /** Names are looked for in this many columns. */
  public static final int MAX_NAMES = 1 << 16;

  private static final int MAX_TITLE_ROWS = 20;

  /** A title that looks like data has at most this many lines, and then a blank one. */
  private static final int MAX_DOUBTFUL_LINES = 3;

  /** Starts with a letter, or has no digit, as {@code %id} has none. */
  private static final Pattern NAME = Pattern.compile("\\p{L}.*|[^\\p{L}\\d]++\\p{L}\\D*");

  /** What a reader knows of its kind of table, whose rows mostly have {@code width} fields. */
  public interface Vocabulary {
    /** Whether the row surely names the columns of those below. */
    boolean knows(Row row, List<Row> below, int width);

    /** Whether a row that is narrow, or has words above numbers, may be data all the same. */
    boolean couldBeData(Row row, List<Row> below, int width);

    /** What to do about a header that stands below data. */
    default String remedy(Row header) {
      return "give --skip-lines " + header.line() + " or --no-header";
    }
  }

  private final Sample sample;
  private final List<Row> body;
  private final Vocabulary vocabulary;
  private final int width;
  private final @Nullable Row row;
  private final int preamble;
  private boolean guessed;

  /**
   * Searches the sample.
   *
   * @param body those of its rows that can be data
   * @param stated whether the user says that there is a header, or null
   */
  public Header(Sample sample, List<Row> body, @Nullable Boolean stated, Vocabulary vocabulary) {
    this.sample = sample;
    this.body = body;
    this.vocabulary = vocabulary;
    width = usualWidth(body);
    List<Row> top = sample.rows().subList(0, Math.min(sample.rows().size(), MAX_TITLE_ROWS));
    int titles = 0;
    while (titles < top.size() - 1 && isTitle(top.get(titles))) {
      titles++;
    }
    if (stated == null) {
      row = search(top);
    } else {
      row = stated && !top.isEmpty() ? firstKnown(top, top.get(titles)) : null;
    }
    Row last = row != null || titles == 0 ? row : top.get(titles - 1);
    preamble = last == null ? sample.start() : last.line() + 1;
  }

  /** The row that names the columns. */
  public @Nullable Row row() {
    return row;
  }

  /** The commonest number of fields. */
  public int width() {
    return width;
  }

  /** The lines down to the end of the title and the header. */
  public int preamble() {
    return preamble;
  }

  /** The rows below the preamble, without those that repeat the header, as joined files do. */
  public List<Row> data() {
    return body.stream()
        .filter(r -> r.line() >= preamble && (row == null || !r.fields().equals(row.fields())))
        .toList();
  }

  /** The rows above the header, or above the data if there is none. */
  public List<Row> title() {
    return body.stream().filter(r -> r.line() < (row == null ? preamble : row.line())).toList();
  }

  /**
   * Refuses a guessed header that may as well be data with one fault: it has a word above only one
   * column of numbers, and neither that word nor those above the ids are what columns are called.
   */
  public void requireNames(String remedy) {
    if (!guessed || row == null) {
      return;
    }
    List<Row> below = below(row);
    List<String> aboveNumbers =
        IntStream.range(0, Math.min(row.size(), MAX_NAMES))
            .filter(column -> Column.of(below, column).isNumeric())
            .limit(2)
            .mapToObj(row::get)
            .toList();
    if (aboveNumbers.size() == 1
        && !aboveNumbers.get(0).isEmpty()
        && !Captions.occurIn(aboveNumbers.get(0))
        && !IntStream.range(0, Math.min(2, width - 1))
            .allMatch(column -> Captions.nameIds(row.get(column), below.get(0).get(column)))) {
      throw new LineException(
          (LineException.quote(row.text()) + " has " + LineException.quote(aboveNumbers.get(0)))
              + (" where the rows below have a number; mend it, or if it is a header, " + remedy),
          row.line() + 1);
    }
  }

  /** Gives a notice for a title that is skipped, and for a header that was only guessed. */
  public void tell(Consumer<String> notices) {
    requireNames("give --header");
    int end = row == null ? preamble : row.line();
    List<Row> title = title();
    if (!title.isEmpty()) {
      String more = title.size() > 1 ? " and all down to line " + end : "";
      notices.accept("took " + describe(title.get(0)) + more + " for a title");
    }
    if (guessed && row != null) {
      notices.accept("took " + describe(row) + " for a header; --header or --no-header settles it");
    }
  }

  /** Whether a column that the row has is numeric below it. */
  public static boolean hasNumbersBelow(Row row, List<Row> below) {
    for (int column = 0; column < Math.min(row.size(), MAX_NAMES); column++) {
      if (Column.of(below, column).isNumeric()) {
        return true;
      }
    }
    return false;
  }

  /**
   * The commonest width, by a weighted vote. Rows with numbers weigh most and single words nothing,
   * so that a title or a damaged row is outvoted.
   */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> votes = new HashMap<>();
    int usual = rows.isEmpty() ? 0 : rows.get(0).size();
    for (Row row : rows) {
      int vote = !row.isWords() ? 3 : row.size() > 1 ? 2 : 0;
      if (votes.merge(row.size(), vote, Integer::sum) > votes.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  private @Nullable Row search(List<Row> top) {
    Row guess = null;
    Row firstData = null;
    for (Row candidate : top) {
      List<Row> below = below(candidate);
      if ((firstData == null || candidate.isWords()) && vocabulary.knows(candidate, below, width)) {
        if (firstData != null && !isSetOff(firstData, candidate)) {
          throw new LineException(
              ("this looks like a header, but line " + (firstData.line() + 1))
                  + (" looks like data; " + vocabulary.remedy(candidate)),
              candidate.line() + 1);
        }
        return candidate;
      }
      if (firstData == null && candidate.size() == width && body.contains(candidate)) {
        boolean unlikeData = isUnlikeData(candidate, below);
        if (unlikeData && !isDamaged(candidate, below)) {
          guess = candidate;
        } else if (!unlikeData || width == 2) {
          firstData = candidate;
        }
      }
    }
    guessed = guess != null;
    return guess;
  }

  /**
   * Finds the header when the user says that there is one: a row with known names, up to the first
   * row of full width, or else {@code otherwise}.
   */
  private Row firstKnown(List<Row> top, Row otherwise) {
    for (Row candidate : top) {
      if (vocabulary.knows(candidate, below(candidate), width)) {
        return candidate;
      } else if (candidate.size() == width) {
        break;
      }
    }
    return otherwise;
  }

  private boolean isUnlikeData(Row candidate, List<Row> below) {
    return candidate.isWords()
        && hasNumbersBelow(candidate, below)
        && !vocabulary.couldBeData(candidate, below, width);
  }

  private boolean isTitle(Row candidate) {
    return candidate.size() < width && !vocabulary.couldBeData(candidate, below(candidate), width);
  }

  /** Whether a row's words may be missing values, or numbers with a fault such as {@code 5o}. */
  private static boolean isDamaged(Row row, List<Row> below) {
    for (int column = 0; column < Math.min(row.size(), MAX_NAMES); column++) {
      String field = row.get(column);
      if (!field.isEmpty()
          && (Numbers.isMissing(field)
              || (!NAME.matcher(field).matches() && Column.of(below, column).isNumeric()))) {
        return true;
      }
    }
    return false;
  }

  private boolean isSetOff(Row title, Row header) {
    int end = Math.min(header.line(), title.line() + MAX_DOUBTFUL_LINES + 1);
    return sample.lines().subList(title.line() + 1, end).stream()
        .anyMatch(line -> sample.separator().split(line).isEmpty());
  }

  private List<Row> below(Row above) {
    return body.stream().filter(r -> r.line() > above.line()).toList();
  }

  private static String describe(Row row) {
    return "line " + (row.line() + 1) + ", " + LineException.quote(row.text()) + ",";
  }
}
