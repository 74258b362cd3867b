package pclust.format.input;

import static pclust.format.input.AdjacencyFormat.colons;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pclust.format.input.Tally.Count;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** The original pClust's adjacency list: {@code a:b;c;}, the last semicolon optional. */
final class PclustFormat implements GraphFormat.Format {
  /** It must be told apart from a table with colons in its ids, such as {@code GO:1;P2;0.5}. */
  @Override
  public boolean detects(GraphFile file) {
    List<Row> rows = file.sample().data();
    if (rows.isEmpty() || file.input().table().isGiven() || file.input().separator() != null) {
      return false;
    }
    Set<String> vertices = new HashSet<>();
    Set<Integer> widths = new HashSet<>();
    int fitting = 0;
    boolean balanced = true;
    for (Row row : rows) {
      String line = row.text().strip();
      if (hasShape(line)) {
        fitting++;
        String list = line.endsWith(";") ? line.substring(0, line.length() - 1) : line;
        String[] parts = list.split(";", 3);
        widths.add(1 + list.length() - list.replace(";", "").length());
        vertices.add(parts[0].substring(0, parts[0].lastIndexOf(':') + 1));
        balanced &= parts.length > 1 && colons(parts[0]) == colons(parts[1]);
      } else if (fitting == 0) {
        return false;
      }
    }
    boolean table = widths.size() == 1 && !widths.contains(1) && vertices.size() < fitting;
    return 2 * fitting >= rows.size() && !balanced && !table;
  }

  @Override
  public LineParser open(GraphFile file) {
    Schema schema =
        Schema.of("pClust's adjacency list", Separator.SEMICOLON, file.sample().start());
    return new Parser(file, schema.preamble(), file.adopt(schema, null, null), new Fields());
  }

  private static boolean hasShape(String line) {
    int colon = line.indexOf(':');
    int semicolon = line.indexOf(';');
    if (colon < 1 || (semicolon >= 0 && semicolon < colon)) {
      return false;
    }
    List<String> words = Separator.SPACE.split(line);
    String last = line.substring(line.lastIndexOf(';') + 1);
    if (words.size() > 1) {
      // As in "a: b c" or "a:b; c", but not "GO:1 b".
      return words.get(0).endsWith(":") || words.get(0).endsWith(";");
    }
    boolean weighted = semicolon >= 0 && Numbers.isNumber(last) && !Numbers.isWhole(last);
    return !weighted && (semicolon >= 0 || line.indexOf(',') < 0);
  }

  private record Parser(GraphFile file, int preamble, Weigher weigher, Fields fields)
      implements LineParser {
    @Override
    public void parse(byte[] text, int from, int to) {
      if (Comments.isComment(text, from, to)) {
        return;
      }
      for (int at = from; at < to; at++) {
        text[at] = text[at] == '\t' ? (byte) ' ' : text[at];
      }
      fields.splitAtRuns(text, from, to, ';', ' ');
      if (fields.count() == 0) {
        return;
      }
      int start = fields.from(0);
      int colon = divide(text);
      if (Comments.isCommentMark(text[start])) {
        if (colon < 0) {
          return;
        }
        file.tally().add(Count.MARKED_LINES, 1);
      }
      if (colon < 0) {
        throw new LineException(
            "expected id:id;id; with as many colons in each id, but found "
                + LineException.quote(text, from, to));
      }
      Fields.requireName(start, colon);
      file.sink().vertex(text, start, colon);
      for (int i = colon + 1 < fields.to(0) ? 0 : 1; i < fields.count(); i++) {
        int neighbour = i == 0 ? colon + 1 : fields.from(i);
        Fields.requireName(neighbour, fields.to(i));

        file.sink().edge(text, start, colon, neighbour, fields.to(i), weigher.one());
      }
    }

    /** The colon that ends the vertex: the last byte, or the middle one of several; or -1. */
    private int divide(byte[] text) {
      if (text[fields.to(0) - 1] == ':') {
        return fields.to(0) - 1;
      }
      int colons = colonsIn(text, 0);
      for (int i = 1; i < fields.count() && colons > 1; i++) {
        if (colonsIn(text, i) != colons / 2) {
          return -1;
        }
      }
      int at = fields.from(0) - 1;
      for (int passed = 0; colons % 2 == 1 && passed <= colons / 2; ) {
        passed += text[++at] == ':' ? 1 : 0;
      }
      return colons % 2 == 1 ? at : -1;
    }

    private int colonsIn(byte[] text, int field) {
      int colons = 0;
      for (int at = fields.from(field); at < fields.to(field); at++) {
        colons += text[at] == ':' ? 1 : 0;
      }
      return colons;
    }
  }
}
