package pclust.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import pclust.core.graph.EdgeSink;
import pclust.core.util.Bytes;
import pclust.io.text.ByteMasks;
import pclust.io.text.Comments;
import pclust.io.text.LineException;

/** The fields of a line, as ranges of its bytes. One instance is reused for line after line. */
public final class Fields {
  private final Decimals decimals;
  private byte[] text = new byte[0];
  private int[] bounds = new int[32];
  private int lineEnd;
  private int count;
  private int written;

  /** Whether a field may hold a tab. */
  private boolean unchecked;

  public Fields() {
    this(Decimals.POINT);
  }

  public Fields(Decimals decimals) {
    this.decimals = decimals;
  }

  /**
   * Splits a line of a table. Fields are trimmed, and lose their quotes, which may change the line.
   * Empty fields at the end are dropped.
   */
  public void split(Separator separator, byte[] line, int from, int to) {
    text = line;
    lineEnd = to;
    unchecked = !splitPlain(separator, from, to);
    if (unchecked) {
      splitAny(separator, from, to);
    }
    written = count;
    while (count > 0 && from(count - 1) == to(count - 1)) {
      count--;
    }
  }

  /** Splits at each tab, and trims spaces. Empty fields at the end are dropped. */
  public void splitAtTabs(byte[] line, int from, int to) {
    text = line;
    lineEnd = to;
    count = 0;
    while (to > from && Comments.isBlank(line[to - 1])) {
      to--;
    }
    while (from < to) {
      int end = Bytes.indexOfEither(line, from, to, '\t', '\t');
      addTrimmed(from, end);
      from = end + 1;
    }
    written = count;
  }

  /** Splits at runs of either character, and trims spaces. */
  public void splitAtRuns(byte[] line, int from, int to, char a, char b) {
    text = line;
    lineEnd = to;
    count = 0;
    while (from < to) {
      int end = Bytes.indexOfEither(line, from, to, a, b);
      addTrimmed(from, end);
      if (from(count - 1) == to(count - 1)) {
        count--;
      }
      from = end + 1;
    }
    written = count;
  }

  public Decimals decimals() {
    return decimals;
  }

  public int count() {
    return count;
  }

  /**
   * The number of fields including the empty ones at the end, which {@link #count} leaves out.
   * Their bounds are valid too.
   */
  public int written() {
    return written;
  }

  public int from(int field) {
    return bounds[2 * field];
  }

  public int to(int field) {
    return bounds[2 * field + 1];
  }

  public String text(int field) {
    return new String(text, from(field), to(field) - from(field), UTF_8);
  }

  /**
   * Whether the line is blank or starts with {@code #}. Beware that an id may start with {@code #}
   * too.
   */
  public boolean isSkipped() {
    return count == 0 || text[from(0)] == '#';
  }

  /** Gives the sink the edge between the names in two fields. */
  public void edge(EdgeSink sink, int field, int otherField, double weight) {
    requireName(field);
    requireName(otherField);
    sink.edge(text, from(field), to(field), from(otherField), to(otherField), weight);
  }

  /** Gives the sink the name in a field. */
  public void vertex(EdgeSink sink, int field) {
    requireName(field);
    sink.vertex(text, from(field), to(field));
  }

  /** The weight in a field: a finite number that is not negative. */
  public double weight(int field) {
    return measure("the weight", from(field), to(field));
  }

  /** The finite number in a field, of either sign. */
  public double number(int field) {
    double value = parse(field);
    if (!Double.isFinite(value)) {
      throw Numbers.refusal("the value", value, text, from(field), to(field));
    }
    return value;
  }

  /** The number in a field, or NaN if it holds none. */
  public double parse(int field) {
    return decimals.parse(text, from(field), to(field));
  }

  /** Whether a part of the line is a number below 0. */
  public boolean isNegative(int from, int to) {
    return text[from] == '-' && decimals.parse(text, from, to) < 0;
  }

  /** A finite number that is not negative, from any part of the line. */
  public double measure(String what, int from, int to) {
    double value = decimals.parse(text, from, to);
    if (value >= 0 && value < Double.POSITIVE_INFINITY) {
      return value;
    }
    throw Numbers.refusal(what, value, text, from, to);
  }

  /** The number of a vertex, from any part of the line. */
  public long index(int from, int to, long first, long last) {
    long index = Numbers.whole(text, from, to);
    if (index < first || index > last) {
      throw new LineException(
          "expected the number of a vertex, from "
              + first
              + (last == Long.MAX_VALUE ? "" : " to " + last)
              + ", but found "
              + LineException.quote(text, from, to));
    }
    return index;
  }

  /**
   * The error for a line, {@code [from, to)}, with another number of fields than it should have.
   */
  public LineException wrongCount(int expected, int from, int to, String hint) {
    return new LineException(
        "expected "
            + expected
            + " fields but found "
            + count
            + " in "
            + LineException.quote(text, from, to)
            + hint);
  }

  /** The id in a field. */
  public String name(int field) {
    requireName(field);
    return text(field);
  }

  /** Refuses an id that is empty, is too long, or holds a tab, which no output could. */
  public void requireName(int field) {
    requireName(from(field), to(field));
    if (unchecked && Bytes.indexOfEither(text, from(field), to(field), '\t', '\t') < to(field)) {
      requireName(text(field));
    }
  }

  /** The same, for any id. */
  public static void requireName(String id) {
    requireName(0, id.getBytes(UTF_8).length);
    if (id.indexOf('\t') >= 0) {
      throw new LineException("the id " + LineException.quote(id) + " holds a tab");
    }
  }

  /** Refuses the id in a range of bytes if it is empty or too long. */
  public static void requireName(int from, int to) {
    if (from == to) {
      throw new LineException("an id is empty");
    }
    if (to - from > EdgeSink.MAX_NAME_BYTES) {
      throw new LineException(
          "an id is longer than the limit of " + EdgeSink.MAX_NAME_BYTES + " bytes");
    }
  }

  /**
   * The fast path, eight bytes at a time. Returns false if the line needs the general one: it has
   * quotes, blanks to trim or empty fields.
   */
  private boolean splitPlain(Separator separator, int from, int to) {
    char character = separator.character;
    byte[] line = text;
    int start = from;
    count = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = Bytes.word(line, at);
      long marks = ByteMasks.below(word, '"' + 1) | ByteMasks.equal(word, character);
      for (; marks != 0; marks &= marks - 1) {
        int end = at + (Long.numberOfTrailingZeros(marks) >>> 3);
        if (end >= to) {
          break;
        }
        if (line[end] != character || end == start) {
          return false;
        }
        add(start, end);
        start = end + 1;
      }
    }
    add(start, to);
    return start < to;
  }

  private void splitAny(Separator separator, int from, int to) {
    char character = separator.character;
    boolean runs = separator == Separator.SPACE;
    count = 0;
    while (from <= to) {
      while (from < to && Comments.isBlank(text[from]) && (runs || text[from] != character)) {
        from++;
      }
      if (runs && from == to) {
        return;
      }
      int end = from < to && text[from] == '"' ? addQuoted(separator, from, to) : -1;
      if (end < 0) {
        end = Bytes.indexOfEither(text, from, to, character, runs ? '\t' : character);
        addTrimmed(from, end);
      }
      from = end + 1;
    }
  }

  /** Adds a field in quotes and returns its end, or returns -1 if the quote is part of an id. */
  private int addQuoted(Separator separator, int from, int to) {
    int close = Bytes.indexOfEither(text, from + 1, to, '"', '"');
    while (close + 1 < to && text[close + 1] == '"') {
      close = Bytes.indexOfEither(text, close + 2, to, '"', '"');
    }
    int end = close == to ? -1 : endAfterQuote(separator, close + 1, to);
    if (end < 0) {
      if (separator == Separator.TAB || separator == Separator.SPACE) {
        return -1;
      }
      throw new LineException(
          "the quotes of "
              + LineException.quote(text, from, to)
              + " do not close at the field's end; a field cannot span lines");
    }
    int filled = from + 1;
    for (int at = from + 1; at < close; ) {
      byte character = text[at];
      text[filled++] = character;
      at += character == '"' ? 2 : 1;
    }
    addTrimmed(from + 1, filled);
    return end;
  }

  private int endAfterQuote(Separator separator, int at, int to) {
    for (; at < to && text[at] != separator.character; at++) {
      if (!Comments.isBlank(text[at])) {
        return -1;
      }
      if (separator == Separator.SPACE) {
        break;
      }
    }
    return at;
  }

  private void addTrimmed(int from, int to) {
    while (from < to && Comments.isBlank(text[from])) {
      from++;
    }
    while (to > from && Comments.isBlank(text[to - 1])) {
      to--;
    }
    add(from, to);
  }

  private void add(int from, int to) {
    if (2 * count == bounds.length) {
      grow(to);
    }
    bounds[2 * count] = from;
    bounds[2 * count++ + 1] = to;
  }

  /** Makes room for as many fields as the line seems to have, going by those up to {@code at}. */
  private void grow(int at) {
    long expected = (long) count * (lineEnd - at) / (at - bounds[0] + 1);
    bounds = Arrays.copyOf(bounds, 2 * (int) (count + count / 8 + Math.min(expected, 7L * count)));
  }
}
