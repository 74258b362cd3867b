package pclust.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pclust.io.text.Head;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Parses MCL's native matrix, as text: a header, perhaps lists of the indices in use, and then rows
 * such as {@code 0 1:0.5 9:0.25 $}, which may span lines. Graphs and clusterings share that syntax.
 */
public abstract class MclParser implements LineParser {
  private static final String HEADER = "(mclheader";
  public static final String MATRIX = "(mclmatrix";
  private static final Pattern LIST = Pattern.compile("\\(mcl(rows|cols|doms)");
  private static final Pattern DIMENSIONS =
      Pattern.compile(
          "\\(mclheader\\s[^)]{0,200}?dimensions\\s+(\\d{1,18})x(\\d{1,18})\\s*\\)\\s*("
              + LIST
              + ")?");
  private static final int HEADER_LINES = 32;

  protected final Fields fields;
  protected final Header header;

  /** A file is cut only after a {@code $}, where the parser is always between rows. */
  private State state = State.BETWEEN;

  private enum State {
    BETWEEN,
    HEADER,
    LIST,
    ROW,
    /** After a closing parenthesis, where MCL may append its log. */
    CLOSED
  }

  /**
   * What a matrix declares, and on which line.
   *
   * @param listed whether a list of the indices follows
   */
  public record Header(int line, long rows, long columns, boolean listed) {
    /** The header, which a title may precede, or null if the file is no such matrix. */
    public static @Nullable Header of(Head head, int skippedLines) {
      List<String> lines = head.allLines();
      int line = Sample.find(head, skippedLines, text -> text.startsWith(HEADER));
      if (line < 0) {
        return null;
      }
      Matcher found =
          DIMENSIONS.matcher(
              lines.stream()
                  .skip(line)
                  .limit(HEADER_LINES)
                  .map(text -> text.split("#", 2)[0])
                  .collect(Collectors.joining(" "))
                  .strip());
      if (!found.lookingAt()) {
        throw new LineException(
            "expected a header with dimensions such as 150x150, within the limit of 18 digits",
            line + 1);
      }
      return new Header(
          line,
          Long.parseLong(found.group(1)),
          Long.parseLong(found.group(2)),
          found.group(3) != null);
    }
  }

  protected MclParser(Header header, Fields fields) {
    this.header = header;
    this.fields = fields;
  }

  /** Takes an index that starts a row, or that is in a list. */
  protected abstract void index(int from, int to, boolean listed);

  /** Takes a further word of a row. */
  protected abstract void entry(byte[] text, int from, int to);

  /** Takes the word that opens a section, or {@code )}. */
  protected void section(String word) {}

  @Override
  public final int preamble() {
    return header.line();
  }

  @Override
  public final Layout layout() {
    return Layout.MCL;
  }

  @Override
  public final void parse(byte[] text, int from, int to) {
    fields.splitAtRuns(text, from, to, ' ', '\t');
    for (int i = 0; i < fields.count() && text[fields.from(i)] != '#'; i++) {
      boolean ends = text[fields.to(i) - 1] == '$';
      int end = fields.to(i) - (ends ? 1 : 0);
      if (ends && (state == State.HEADER || state == State.CLOSED)) {
        throw new LineException("this row is outside the parentheses of " + MATRIX);
      } else if (end > fields.from(i)) {
        word(text, fields.from(i), end);
      }
      state = ends ? State.BETWEEN : state;
    }
  }

  @Override
  public final void end() {
    if (state != State.BETWEEN && state != State.CLOSED) {
      throw new LineException("the row above does not end in $; is the file truncated?");
    }
  }

  private void word(byte[] text, int from, int to) {
    if (state == State.ROW) {
      entry(text, from, to);
    } else if (state == State.LIST || (state == State.BETWEEN && Character.isDigit(text[from]))) {
      index(from, to, state == State.LIST);
      state = state == State.LIST ? state : State.ROW;
    } else {
      keyword(new String(text, from, to - from, UTF_8));
    }
  }

  private void keyword(String word) {
    if (state != State.CLOSED && word.endsWith(")")) {
      section(")");
      state = State.CLOSED;
    } else if (word.equals(HEADER) || word.equals(MATRIX) || LIST.matcher(word).matches()) {
      section(word);
      state = word.equals(HEADER) ? State.HEADER : word.equals(MATRIX) ? State.BETWEEN : State.LIST;
    } else if (state == State.BETWEEN && !word.equals("begin")) {
      throw new LineException(LineException.quote(word) + " is no part of MCL's matrix");
    }
  }
}
