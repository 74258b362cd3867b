package pclust.io.text;

/**
 * How a format's lines depend on each other, which decides where a file can be split among the
 * ranks.
 */
public enum Layout {
  /** Each line stands alone. */
  LINES,
  /** A line's position has a meaning. Lines that start with {@code %} are not counted. */
  NUMBERED,
  /** A record starts at a line that starts with {@code >}. */
  FASTA,
  /** A record ends at a line that ends in {@code $}. */
  MCL;

  /**
   * Whether a file can be cut between two lines, given the last non-blank byte of the first and the
   * first byte of the second.
   */
  boolean cutsBetween(int last, int first) {
    return this == FASTA ? first == '>' : this != MCL || last == '$';
  }
}
