package pclust.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import pclust.core.util.Bytes;
import pclust.io.text.Comments;
import pclust.io.text.LineException;

/** What stands between the fields of a table. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  private static final int SAMPLED_LINES = 64;
  private static final int MAX_KEPT_FIELDS = 64;

  public final char character;

  Separator(char character) {
    this.character = character;
  }

  /**
   * The fields of a line of a head, as {@link Fields#split} finds them, or the line if it fails.
   * Those of a long line cost 8 bytes each, and become strings only when they are asked for.
   */
  public List<String> split(String line) {
    byte[] bytes = line.getBytes(UTF_8);
    Fields fields = new Fields();
    try {
      fields.split(this, Arrays.copyOf(bytes, bytes.length + Bytes.SLACK), 0, bytes.length);
    } catch (LineException e) {
      return List.of(line);
    }
    List<String> texts =
        new AbstractList<>() {
          @Override
          public String get(int field) {
            return fields.text(Objects.checkIndex(field, fields.count()));
          }

          @Override
          public int size() {
            return fields.count();
          }
        };
    return fields.count() > MAX_KEPT_FIELDS ? texts : List.copyOf(texts);
  }

  /** The separator that most of a head's lines have. Titles and comments do not disturb it. */
  public static Separator detect(List<String> headLines) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < headLines.size() && lines.size() < SAMPLED_LINES; i++) {
      String line = headLines.get(i).strip();
      if (!Comments.isComment(line) && holdsAny(line, "\t;, ")) {
        lines.add(line);
      }
    }
    if (TAB.isInMost(lines)) {
      return mixesTabsAndSpaces(lines) ? SPACE : TAB;
    }
    boolean commas = COMMA.isInMost(lines) && !areDecimalCommas(lines);
    if (SEMICOLON.isInMost(lines)) {
      return commas && !SEMICOLON.endsInNumber(lines) && COMMA.endsInNumber(lines)
          ? COMMA
          : SEMICOLON;
    }
    return commas ? COMMA : SPACE;
  }

  /**
   * Whether the lines have equal widths only when split at any blank. The first line must also end
   * like the last, or it is a title that happens to have as many words.
   */
  private static boolean mixesTabsAndSpaces(List<String> lines) {
    return !TAB.splitsEvenly(lines)
        && SPACE.splitsEvenly(lines)
        && SPACE.endsInNumber(lines.subList(0, 1)) == SPACE.endsInNumber(lines);
  }

  private boolean isInMost(List<String> lines) {
    int found = 0;
    for (String line : lines) {
      found += holdsAny(line, String.valueOf(character)) ? 1 : 0;
    }
    return found > 0 && 2 * found >= lines.size();
  }

  private boolean splitsEvenly(List<String> lines) {
    return lines.size() == 1
        || lines.stream().map(line -> split(line).size()).distinct().count() == 1;
  }

  /** Whether the last line ends as a weighted edge does. */
  boolean endsInNumber(List<String> lines) {
    List<String> fields = split(lines.get(lines.size() - 1));
    return fields.size() > 2 && Numbers.isNumber(fields.get(fields.size() - 1));
  }

  /** Whether, split at spaces, the lines have their commas inside numbers. */
  private static boolean areDecimalCommas(List<String> lines) {
    int fitting = 0;
    for (String line : lines) {
      List<String> fields = SPACE.split(line);
      boolean fits = fields.size() > 2 || (fields.size() == 2 && Numbers.isNumber(fields.get(0)));
      for (String field : fields) {
        fits &= field.indexOf(',') < 0 || (Numbers.isNumber(field) && !field.endsWith(","));
      }
      fitting += fits ? 1 : 0;
    }
    return 2 * fitting > lines.size();
  }

  /** Whether any of the characters stands outside quotes. */
  private static boolean holdsAny(String line, String characters) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"' && (quoted || line.indexOf('"', i + 1) > 0);
      if (!quoted && characters.indexOf(c) >= 0) {
        return true;
      }
    }
    return false;
  }
}
