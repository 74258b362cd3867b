package pclust.method.mst;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.regex.Pattern;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;

/**
 * The reported valleys as a Newick tree. Valley 7 is the node {@code v7}, at the height of its
 * largest inner gap; points are at 0, and the root at the longest edge.
 */
public final class NewickFormat {
  /** Unquoted, an underscore would be read as a space. */
  private static final Pattern BARE = Pattern.compile("[A-Za-z0-9.+|/-]+");

  private NewickFormat() {}

  public static Content text(Hierarchy hierarchy) {
    LinearRepresentation line = hierarchy.line();
    List<Valley> valleys = hierarchy.valleys();
    double top = line.longestGap();
    return out -> {
      out.add('(');
      IntArrayList open = new IntArrayList();
      int next = 0;
      for (int step = 0; step < line.size(); step++) {
        out.add(step == 0 ? "" : ",");
        while (next < valleys.size() && valleys.get(next).from() == step) {
          open.push(next++);
          out.add('(');
        }
        out.add(label(hierarchy.tree().names().get(line.point(step))));
        double height = 0;
        while (!open.isEmpty() && valleys.get(open.topInt()).to() == step + 1) {
          int v = open.popInt();
          branch(out, valleys.get(v).height() - height).add(")v").addNumber(v + 1L);
          height = valleys.get(v).height();
        }
        branch(out, (open.isEmpty() ? top : valleys.get(open.topInt()).height()) - height);
      }
      out.add(");\n");
    };
  }

  private static ByteBuilder branch(ByteBuilder out, double length) {
    return out.add(':').add(HierarchyFormat.number(length));
  }

  private static String label(String name) {
    return BARE.matcher(name).matches() ? name : "'" + name.replace("'", "''") + "'";
  }
}
