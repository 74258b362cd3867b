package pclust.format.grouping;

import pclust.io.table.Fields;
import pclust.io.table.RowReader;
import pclust.io.table.Separator;
import pclust.io.text.Layout;

/** Parses MCL's output: the members of one cluster on each line, whose number names it. */
final class ClusterLineParser extends RowReader {
  private final Grouping.Builder builder;

  ClusterLineParser(Grouping.Builder builder, Separator separator) {
    super(new Fields(), separator, 0);
    this.builder = builder;
  }

  @Override
  public Layout layout() {
    return Layout.NUMBERED;
  }

  @Override
  protected void row(byte[] text, int from, int to) {
    String first = fields.text(0);
    // OrthoMCL and OrthoFinder start a line with the group's name, as in "OG1: a b c".
    boolean titled = separator == Separator.SPACE && fields.count() > 1 && first.endsWith(":");
    String cluster = line() + (Layout.counts(text, from, to) ? "" : first);
    if (titled) {
      cluster = first.substring(0, first.length() - 1);
    }
    for (int field = titled ? 1 : 0; field < fields.count(); field++) {
      builder.add(fields.name(field), cluster);
    }
  }
}
