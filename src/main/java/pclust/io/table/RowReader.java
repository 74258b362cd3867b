package pclust.io.table;

import pclust.io.text.Comments;
import pclust.io.text.Layout;
import pclust.io.text.LineParser;

/** Parses a table. It passes over comments and blank lines, and splits the others into fields. */
public abstract class RowReader implements LineParser {
  protected final Fields fields;
  protected final Separator separator;
  private final int preamble;
  private long line;

  protected RowReader(Fields fields, Separator separator, int preamble) {
    this.fields = fields;
    this.separator = separator;
    this.preamble = preamble;
  }

  /** Takes a line, which has at least one of the {@link #fields}. */
  protected abstract void row(byte[] text, int from, int to);

  /** Under {@link Layout#NUMBERED}, a number that rises with each line that is counted. */
  protected final long line() {
    return line;
  }

  @Override
  public final int preamble() {
    return preamble;
  }

  @Override
  public final void begin(long countedBefore) {
    line = countedBefore;
  }

  @Override
  public final void parse(byte[] text, int from, int to) {
    line += Layout.counts(text, from, to) ? 1 : 0;
    if (!Comments.isComment(text, from, to)) {
      fields.split(separator, text, from, to);
      if (fields.count() > 0) {
        row(text, from, to);
      }
    }
  }
}
