package pclust.method.mst;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.io.table.Fields;
import pclust.io.table.Sample;
import pclust.io.text.Head;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * A saved tree: a header with the format's version and the counts, then {@code
 * id<TAB>id<TAB>distance} for each edge, shortest first and with all digits. A point without an
 * edge is paired with itself, at 0.
 */
public final class TreeFormat implements LineParser {
  private static final String VERSION = "1";
  private static final Pattern HEADER =
      Pattern.compile(Sample.SAVED_TREE + VERSION + ": (\\d{1,9}) points, (\\d{1,9}) edges\\s*");

  private final int statedPoints;
  private final int statedEdges;
  private final Fields fields = new Fields();
  private final Names names = new Names();
  private final Edges edges = new Edges();

  /** Starts to read a file. */
  TreeFormat(Head head) {
    if (!matches(head)) {
      throw new LineException("it is not a tree that --tree saved", 1);
    }
    Matcher header = HEADER.matcher(head.lines().get(0));
    if (!header.matches()) {
      throw new LineException(
          "this version of PClust reads trees of format "
              + VERSION
              + ", not "
              + LineException.quote(head.lines().get(0)),
          1);
    }
    statedPoints = Integer.parseInt(header.group(1));
    statedEdges = Integer.parseInt(header.group(2));
  }

  static boolean matches(Head head) {
    return !head.lines().isEmpty() && head.lines().get(0).startsWith(Sample.SAVED_TREE);
  }

  public static Content text(Tree tree) {
    return out -> {
      out.add(Sample.SAVED_TREE + VERSION + ": ");
      out.addNumber(tree.points()).add(" points, ").addNumber(tree.edges()).add(" edges\n");
      boolean[] joined = new boolean[tree.points()];
      for (int edge = 0; edge < tree.edges(); edge++) {
        line(out, tree, tree.lower(edge), tree.higher(edge), tree.distance(edge));
        joined[tree.lower(edge)] = true;
        joined[tree.higher(edge)] = true;
      }
      for (int point = 0; point < joined.length; point++) {
        if (!joined[point]) {
          line(out, tree, point, point, 0);
        }
      }
    };
  }

  private static void line(ByteBuilder out, Tree tree, int a, int b, double distance) {
    tree.names().appendTo(out, a, 0);
    tree.names().appendTo(out.add('\t'), b, 0);
    out.add('\t').add(Double.toString(distance)).add('\n');
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    fields.splitAtTabs(text, from, to);
    // An id may start with #, but a comment has no tabs.
    if (fields.count() <= 1 && fields.isSkipped()) {
      return;
    }
    if (fields.count() != 3) {
      throw new LineException("expected two ids and a distance, with tabs between them");
    }
    fields.requireName(0);
    fields.requireName(1);
    int a = names.number(text, fields.from(0), fields.to(0));
    int b = names.number(text, fields.from(1), fields.to(1));
    long key = Edges.key(fields.weight(2));
    if (a != b) {
      edges.add(key, Edges.pair(a, b));
    }
  }

  /** The tree that was read. */
  Tree tree() {
    if (names.strings().size() != statedPoints || edges.size() != statedEdges) {
      throw new InputException(
          "the header says "
              + (statedPoints + " points and " + statedEdges + " edges, but there are ")
              + (names.strings().size() + " and " + edges.size())
              + "; the file is cut short, or if it was edited, give --input distances");
    }
    return Tree.ofUnsorted(names.strings(), edges);
  }
}
