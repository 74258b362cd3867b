package pclust.io.text;

/** Parses the lines of one file that fall to one rank. They come in runs of consecutive lines. */
@FunctionalInterface
public interface LineParser {
  /**
   * Takes a line without its ending: valid UTF-8, with {@link pclust.core.util.Bytes#SLACK} after
   * it. The parser may overwrite the line.
   *
   * @throws LineException if it is malformed
   */
  void parse(byte[] text, int from, int to);

  /** Some whole lines that were parsed, and where the next starts. */
  record Run(int lines, int end) {}

  /**
   * May parse any number of the first lines of {@code [from, to)} at once, if none is malformed.
   * They are ASCII, and have their endings.
   */
  default Run parseRun(byte[] text, int from, int to) {
    return new Run(0, from);
  }

  /** How many of {@link Head#allLines} are a title or a header, which no rank is to parse. */
  default int preamble() {
    return 0;
  }

  default Layout layout() {
    return Layout.LINES;
  }

  /**
   * Starts a run. For {@link Layout#NUMBERED}, {@code countedBefore} is the number of counted lines
   * that precede it in the file.
   */
  default void begin(long countedBefore) {}

  /** Ends a run, which holds whole records unless the file is malformed. */
  default void end() {}

  /** Chooses the parser for a file. Each rank with a part of the file gets the same head. */
  @FunctionalInterface
  interface Factory {
    LineParser open(String name, Head head);
  }
}
