package pclust.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.Stream;
import pclust.io.text.LineException;

/**
 * A file's decimal mark. {@code 0,5} and {@code 0.5} are accepted in any file. The mark only
 * decides {@code 1,234} and {@code 1.234}, where the character might group thousands instead.
 */
public enum Decimals {
  /** {@code 1.234} is a fraction, and {@code 1,234} is refused. */
  POINT,
  /** {@code 1,234} is a fraction, and {@code 1.234} is refused. */
  COMMA;

  private static final int SAMPLED_NUMBERS = 1 << 16;

  /**
   * Detects the mark from some numeric fields. If all their commas are ambiguous, they count as
   * decimal only in a file that is separated by semicolons and has no points.
   */
  public static Decimals detect(Separator separator, Stream<String> numbers) {
    boolean points = false;
    boolean commas = false;
    for (String number : numbers.filter(Decimals::hasMark).limit(SAMPLED_NUMBERS).toList()) {
      if (number.indexOf(',') >= 0 && Numbers.isNumber(number)) {
        commas = true;
        if (!mayGroupThousands(number, ',')) {
          return COMMA;
        }
      }
      points |= number.indexOf('.') >= 0;
    }
    return separator == Separator.SEMICOLON && commas && !points ? COMMA : POINT;
  }

  /** A number, or NaN if the text is none. */
  double parse(byte[] text, int from, int to) {
    double value = Numbers.parse(text, from, to);
    if (!Double.isNaN(value)) {
      if (this == COMMA && mayGroupThousands(text, from, to, '.')) {
        throw new LineException(
            LineException.quote(text, from, to)
                + " may be a fraction or a thousands group, as other numbers have decimal commas;"
                + " save the numbers without grouping");
      }
      return value;
    }
    byte[] pointed = Arrays.copyOfRange(text, from, to);
    for (int i = 0; i < pointed.length; i++) {
      pointed[i] = pointed[i] == ',' ? (byte) '.' : pointed[i];
    }
    if (this == POINT && mayGroupThousands(text, from, to, ',')) {
      throw new LineException(
          LineException.quote(text, from, to)
              + " may have a decimal comma or a thousands separator;"
              + " give --decimal-comma, or save the numbers without grouping");
    }
    return Numbers.parse(pointed, 0, pointed.length);
  }

  private static boolean hasMark(String number) {
    return number.indexOf(',') >= 0 || number.indexOf('.') >= 0;
  }

  private static boolean mayGroupThousands(String number, char mark) {
    byte[] bytes = number.getBytes(UTF_8);
    return mayGroupThousands(bytes, 0, bytes.length, mark);
  }

  private static boolean mayGroupThousands(byte[] text, int from, int to, char mark) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int at = to - 4;
    return at > start
        && at <= start + 3
        && text[at] == mark
        && text[start] != '0'
        && Numbers.whole(text, start, at) >= 0
        && Numbers.whole(text, at + 1, to) >= 0;
  }
}
