package pclust.format.grouping;

import pclust.io.table.Fields;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.Layout;
import pclust.io.text.LineParser;

/** Parses MCL's output: the members of one cluster on each line, whose number names it. */
final class ClusterLineParser implements LineParser {
  private final Grouping.Builder builder;
  private final Separator separator;
  private final Fields fields = new Fields();
  private long line;

  ClusterLineParser(Grouping.Builder builder, Separator separator) {
    this.builder = builder;
    this.separator = separator;
  }

  @Override
  public Layout layout() {
    return Layout.NUMBERED;
  }

  @Override
  public void begin(long countedBefore) {
    line = countedBefore;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    // The reader does not number a line that starts with %, as an id may.
    boolean numbered = from == to || text[from] != '%';
    line += numbered ? 1 : 0;
    if (Comments.isComment(text, from, to)) {
      return;
    }
    fields.split(separator, text, from, to);
    if (fields.count() == 0) {
      return;
    }
    String first = fields.text(0);
    // OrthoMCL and OrthoFinder start a line with the group's name, as in "OG1: a b c".
    boolean titled = separator == Separator.SPACE && fields.count() > 1 && first.endsWith(":");
    String cluster = numbered ? Long.toString(line) : line + first;
    if (titled) {
      cluster = first.substring(0, first.length() - 1);
    }
    for (int field = titled ? 1 : 0; field < fields.count(); field++) {
      fields.requireName(field);
      builder.add(fields.text(field), cluster);
    }
  }
}
