package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import pclust.core.util.InputException;

/** What is wrong with a line. The reader adds the file and the line number. */
public final class LineException extends InputException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_CHARS = 60;

  private final int line;

  /** A fault in the line that is being parsed. */
  public LineException(String message) {
    this(message, 0);
  }

  /** A fault that was found in a line of the head, counted from 1. */
  public LineException(String message, int line) {
    super(message);
    this.line = line;
  }

  int line() {
    return line;
  }

  /** Like the other overload, for a string. */
  public static String quote(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return quote(bytes, 0, bytes.length);
  }

  /** Some of a user's text, quoted, shortened and without control characters, for a message. */
  public static String quote(byte[] text, int from, int to) {
    String start = new String(text, from, Math.min(to - from, QUOTED_CHARS), UTF_8);
    return "'" + start.replaceAll("\\p{Cc}", " ") + (to - from > QUOTED_CHARS ? "...'" : "'");
  }
}
