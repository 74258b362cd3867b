package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Tells comments from data. */
public final class Comments {
  private Comments() {}

  /**
   * Whether a line is surely a comment: it starts with {@code #} or {@code %}, followed by a blank,
   * the same mark again, or nothing. Other lines that start so may be data, since an id can.
   */
  public static boolean isComment(byte[] line, int from, int to) {
    while (from < to && (isBlank(line[from]) || line[from] == '"')) {
      from++;
    }
    return from < to
        && isCommentMark(line[from])
        && (from + 1 == to || isBlank(line[from + 1]) || line[from + 1] == line[from]);
  }

  /** Like the other overload, for a line of a head. */
  public static boolean isComment(String line) {
    if (line.indexOf('#') < 0 && line.indexOf('%') < 0) {
      return false;
    }
    byte[] bytes = line.getBytes(UTF_8);
    return isComment(bytes, 0, bytes.length);
  }

  public static boolean isCommentMark(int character) {
    return character == '#' || character == '%';
  }

  public static boolean isBlank(byte character) {
    return character == ' ' || character == '\t';
  }
}
