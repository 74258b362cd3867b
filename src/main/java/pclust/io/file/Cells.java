package pclust.io.file;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** A user's text in a table, written so that no spreadsheet takes it for a formula. */
public final class Cells {
  private Cells() {}

  /** Whether a text that starts so is a formula, a quotation or a comment to readers of tables. */
  public static boolean isSpecial(int first) {
    return startsFormula(first) || first == '"' || first == '#';
  }

  /** A name, by which tables are joined, gets _ before such a sign. */
  public static String name(String name) {
    return !name.isEmpty() && isSpecial(name.charAt(0)) ? "_" + name : name;
  }

  /** Puts an apostrophe before a formula, or what a spreadsheet may unquote into one. */
  public static String text(String cell) {
    return cell.startsWith("\"") ? "'" + cell : inert(cell);
  }

  /** For a table with tabs, in which a cell is quoted if need be. */
  public static String tsv(String cell) {
    boolean plain = cell.chars().noneMatch(sign -> "\"\t\r\n".indexOf(sign) >= 0);
    return plain ? inert(cell) : quoted(inert(cell));
  }

  /** Quoted cells with commas between them. */
  public static String csv(Stream<String> cells) {
    return cells.map(cell -> quoted(text(cell))).collect(joining(","));
  }

  /** A plain number such as -1 is no formula. */
  private static String inert(String cell) {
    boolean formula = !cell.isEmpty() && startsFormula(cell.charAt(0));
    return formula && !cell.matches("[-+]\\d*") ? "'" + cell : cell;
  }

  private static boolean startsFormula(int first) {
    return "=+-@\t".indexOf(first) >= 0;
  }

  private static String quoted(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }
}
