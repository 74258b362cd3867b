package pclust.io.text;

/**
 * How a format's lines depend on each other, which decides where a file can be split among the
 * ranks.
 */
public enum Layout {
  /** Each line stands alone. */
  LINES,
  /** A line's position has a meaning. The lines that {@link #counts} are numbered. */
  NUMBERED,
  /** A record starts at a line that starts with {@code >}. */
  FASTA,
  /** A record ends at a line that ends in {@code $}. */
  MCL;

  /** Whether a line has a number. Those that start with {@code %}, METIS's comments, have none. */
  public static boolean counts(byte[] text, int from, int to) {
    return from == to || text[from] != '%';
  }

  /**
   * Whether a file can be cut between two lines, given the last non-blank byte of the first and the
   * first byte of the second.
   */
  boolean cutsBetween(int last, int first) {
    return this == FASTA ? first == '>' : this != MCL || last == '$';
  }
}
