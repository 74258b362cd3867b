package pclust.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;
import pclust.io.text.LineException;

/** Parses numbers from bytes. */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final int MAX_CHARS = 1024;
  private static final Pattern MISSING = Pattern.compile("(?i)|#?n/?a|nan|null|none|[-.?]");
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** Whether the text is written as a number, finite or not, with a decimal point or comma. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(value(text)) || namesNoFiniteNumber(text);
  }

  /** Whether the text is digits and nothing else. */
  public static boolean isWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Whether the text is empty, or is how some program writes that there is no value. */
  public static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** Whether the text is neither a number nor a missing one. */
  public static boolean isWord(String text) {
    return !isNumber(text) && !isMissing(text);
  }

  /** The number in a field of a sample, with a decimal point or comma, or NaN. */
  public static double value(String text) {
    byte[] bytes = text.replace(',', '.').getBytes(UTF_8);
    return parse(bytes, 0, bytes.length);
  }

  /** A number with a decimal point, or NaN if the text is none. It may overflow to infinity. */
  public static double parse(byte[] text, int from, int to) {
    long digits = 0;
    int point = -1;
    if (to - from > EXACT_DIGITS || from == to) {
      return parseAny(text, from, to);
    }
    for (int at = from; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == '.' && point < 0 && to - from > 1) {
        point = at;
      } else {
        return parseAny(text, from, to);
      }
    }
    // Both operands are exact, so the quotient is correctly rounded.
    return point < 0 ? (double) digits : digits / POWERS_OF_TEN[to - 1 - point];
  }

  /** A whole number of at most 18 digits, or -1 if the text is none. */
  public static long whole(byte[] text, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      int digit = text[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return from == to || to - from > 18 ? -1 : value;
  }

  /** Like the other overload, for a string. */
  public static long whole(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return whole(bytes, 0, bytes.length);
  }

  /** Says why a value that {@link #parse} gave will not do. */
  static LineException refusal(String what, double value, byte[] text, int from, int to) {
    String problem = "is not a number";
    if (Double.isFinite(value)) {
      problem = "is negative";
    } else if (!Double.isNaN(value)
        || namesNoFiniteNumber(new String(text, from, to - from, UTF_8))) {
      problem = "is not finite";
    }
    return new LineException(what + " " + LineException.quote(text, from, to) + " " + problem);
  }

  private static double parseAny(byte[] text, int from, int to) {
    return isDecimal(text, from, to)
        ? JavaDoubleParser.parseDouble(text, from, to - from)
        : Double.NaN;
  }

  /** The library would also take Java's own forms, such as {@code 1d} and {@code 0x1p3}. */
  private static boolean isDecimal(byte[] text, int from, int to) {
    int start = afterSign(text, from, to);
    int at = afterDigits(text, start, to);
    int digits = at - start;
    if (at < to && text[at] == '.') {
      start = at + 1;
      at = afterDigits(text, start, to);
      digits += at - start;
    }
    if (at < to && (text[at] | 0x20) == 'e') {
      start = afterSign(text, at + 1, to);
      at = afterDigits(text, start, to);
      digits = Math.min(digits, at - start);
    }
    return at == to && digits > 0 && to - from <= MAX_CHARS;
  }

  private static int afterSign(byte[] text, int at, int to) {
    return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
  }

  private static int afterDigits(byte[] text, int at, int to) {
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  private static boolean namesNoFiniteNumber(String text) {
    String word = text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text;
    return word.equalsIgnoreCase("nan")
        || word.equalsIgnoreCase("inf")
        || word.equalsIgnoreCase("infinity");
  }
}
