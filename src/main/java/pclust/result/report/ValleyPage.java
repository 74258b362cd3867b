package pclust.result.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pclust.io.file.InputFiles;
import pclust.method.mst.Hierarchy;
import pclust.method.mst.HierarchyFormat;
import pclust.method.mst.LinearRepresentation;
import pclust.method.mst.Valley;

/** The page of {@code mst}: the linear representation with its valleys, in a few megabytes. */
public final class ValleyPage {
  /** With more points than this, a gap on the page is the longest of several steps. */
  private static final int MAX_GAPS = 250_000;

  private static final int MAX_VALLEYS = 2000;
  private static final int SHOWN_IDS = 8;
  private static final int SHOWN_CHARS = 60;
  private static final MathContext DIGITS = new MathContext(4);

  /** How the page writes an infinite gap. */
  private static final double BETWEEN_TREES = -1;

  private ValleyPage() {}

  public static String html(List<String> inputs, Hierarchy hierarchy, List<String> notices) {
    LinearRepresentation line = hierarchy.line();
    int stride = Math.max(1, (line.size() + MAX_GAPS - 1) / MAX_GAPS);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("points", line.size());
    data.put("trees", line.size() - hierarchy.tree().edges());
    data.put("reported", hierarchy.valleys().size());
    data.put("chosen", hierarchy.clusters() - hierarchy.singletons());
    data.put("singletons", hierarchy.singletons());
    data.put("criteria", hierarchy.criteria());
    data.put("notices", Notices.of(List.of(), notices));
    data.put("stride", stride);
    data.put("gaps", gaps(line, stride));
    data.put("valleys", shown(hierarchy).stream().map(v -> describe(hierarchy, v)).toList());
    String more = inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "";
    String name = InputFiles.label(inputs.get(0));
    String title = "Valleys of " + name.substring(name.lastIndexOf('/') + 1) + more;
    return Page.html(title, data, Page.resource("valleys.js"));
  }

  private static double[] gaps(LinearRepresentation line, int stride) {
    double[] gaps = new double[(line.size() + stride - 1) / stride];
    for (int step = 0; step < line.size(); step++) {
      gaps[step / stride] = Math.max(gaps[step / stride], line.gap(step));
    }
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = brief(gaps[i]);
    }
    return gaps;
  }

  /** The largest valleys: they are the ones that can be seen, and their parents are among them. */
  private static List<Integer> shown(Hierarchy hierarchy) {
    List<Valley> valleys = hierarchy.valleys();
    return IntStream.range(0, valleys.size())
        .boxed()
        .sorted(Comparator.comparingInt(v -> -valleys.get(v).size()))
        .limit(MAX_VALLEYS)
        .toList();
  }

  private static Map<String, Object> describe(Hierarchy hierarchy, int v) {
    Valley valley = hierarchy.valleys().get(v);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("number", v + 1);
    entry.put("parent", hierarchy.parent(v) + 1);
    entry.put("cluster", hierarchy.clusterOfValley(v));
    entry.put("from", valley.from());
    entry.put("to", valley.to());
    entry.put("height", brief(valley.height()));
    entry.put("wall", brief(valley.wall()));
    entry.put("rho", brief(valley.rho()));
    entry.put("p", HierarchyFormat.probability(valley.log10P()));
    entry.put(
        "ids",
        IntStream.range(valley.from(), valley.to())
            .limit(SHOWN_IDS)
            .mapToObj(step -> hierarchy.tree().names().get(hierarchy.line().point(step)))
            .map(id -> Excerpt.of(id, SHOWN_CHARS))
            .toList());
    return entry;
  }

  private static double brief(double value) {
    return Double.isInfinite(value)
        ? BETWEEN_TREES
        : Math.min(Double.MAX_VALUE, new BigDecimal(value, DIGITS).doubleValue());
  }
}
