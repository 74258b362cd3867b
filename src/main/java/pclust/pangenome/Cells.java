package pclust.pangenome;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/**
 * Descriptions in tables that are opened in spreadsheets. The names of proteins and genomes need no
 * such care, as they never start with a special sign.
 */
final class Cells {
  private Cells() {}

  /** Puts an apostrophe before what a spreadsheet would take for a formula, or unquote into one. */
  static String text(String cell) {
    return !cell.isEmpty() && "=+-@\"".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }

  /** Quoted cells with commas between them. */
  static String csv(Stream<String> cells) {
    return cells
        .map(cell -> text(cell).replace("\"", "\"\""))
        .collect(joining("\",\"", "\"", "\""));
  }
}
