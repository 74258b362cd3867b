package pclust.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.io.text.Comments;
import pclust.io.text.Head;

/** The first rows of a file, split into fields, without blank lines and comments. */
public final class Sample {
  /** The first line of a saved tree, which goes on with the format's version. */
  public static final String SAVED_TREE = "# pclust tree, format ";

  /** A title and a header have at most this many rows. */
  public static final int TOP_ROWS = 20;

  private static final String EXCEL_HINT = "sep=";

  private final List<String> lines;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> data;
  private final Separator separator;
  private final boolean whole;
  private int start;

  /**
   * Takes at most {@code maxRows} below the skipped lines. Detects the separator if none is stated.
   */
  public Sample(Head head, int skippedLines, @Nullable Separator stated, int maxRows) {
    lines = head.allLines();
    if (skippedLines > 0 && skippedLines >= lines.size() && !head.isWhole()) {
      throw new InputException("--skip-lines reaches past the head of the file (64 KiB)");
    }
    start = Math.min(skippedLines, lines.size());
    Separator hinted = takeExcelHint();
    List<Row> unsplit = new ArrayList<>();
    int next = start;
    for (; next < lines.size() && unsplit.size() < maxRows; next++) {
      String line = lines.get(next);
      if (!line.isBlank() && !Comments.isComment(line)) {
        unsplit.add(new Row(next, line, List.of(line)));
      }
    }
    whole = head.isWhole() && next == lines.size();
    Separator named = stated != null ? stated : hinted;
    separator =
        named != null
            ? named
            : Separator.detect(unmarked(unsplit).stream().map(Row::text).toList());
    for (Row row : unsplit) {
      List<String> fields = separator.split(row.text());
      if (!fields.isEmpty()) {
        rows.add(new Row(row.line(), row.text(), fields));
      }
    }
    data = unmarked(rows);
  }

  /** The position of the first line near a file's top that passes a test, or -1. */
  public static int find(Head head, int skippedLines, Predicate<String> test) {
    List<String> all = head.allLines();
    return IntStream.range(skippedLines, all.size())
        .filter(line -> !all.get(line).isBlank() && !Comments.isComment(all.get(line)))
        .limit(TOP_ROWS)
        .filter(line -> test.test(all.get(line).strip()))
        .findFirst()
        .orElse(-1);
  }

  /** All lines of the head. */
  public List<String> lines() {
    return lines;
  }

  /** The first line that the user did not ask to skip. */
  public int start() {
    return start;
  }

  public Separator separator() {
    return separator;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The rows that are not {@linkplain Row#isMarked marked}, or all if all are. */
  public List<Row> data() {
    return data;
  }

  /** The fields of the {@link #data} under some separator. */
  public List<List<String>> split(Separator other) {
    return data.stream()
        .map(row -> other == separator ? row.fields() : other.split(row.text()))
        .filter(fields -> !fields.isEmpty())
        .toList();
  }

  /** The rows that may be a title or a header. */
  public List<Row> top() {
    return rows.subList(0, Math.min(rows.size(), TOP_ROWS));
  }

  boolean isBlank(int line) {
    return separator.split(lines.get(line)).isEmpty();
  }

  /** Whether the rows are all that the file has. */
  public boolean isWhole() {
    return whole;
  }

  /** Whether the first two fields of the data are whole numbers, from a line on. */
  public boolean hasNumberedIds(int fromLine) {
    for (Row row : data) {
      if (row.line() >= fromLine && !new Column(row.fields()).first(2).isWhole()) {
        return false;
      }
    }
    return !data.isEmpty();
  }

  /** The first line from {@link #start} that is not blank, stripped, or the empty string. */
  public String firstLine() {
    return lines.stream()
        .skip(start)
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElse("")
        .strip();
  }

  private static List<Row> unmarked(List<Row> rows) {
    List<Row> unmarked = rows.stream().filter(row -> !row.isMarked()).toList();
    return unmarked.isEmpty() ? rows : unmarked;
  }

  private @Nullable Separator takeExcelHint() {
    for (Separator candidate : Separator.values()) {
      if (start < lines.size() && lines.get(start).equals(EXCEL_HINT + candidate.character)) {
        start++;
        return candidate;
      }
    }
    return null;
  }
}
