package pclust.result.report;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.io.file.InputFiles;
import pclust.method.mst.Hierarchy;
import pclust.method.mst.HierarchyFormat;
import pclust.method.mst.LinearRepresentation;
import pclust.method.mst.Valley;

/** The page of {@code mst}: the linear representation with its valleys. */
public final class ValleyPage {
  /** With more points than this, a gap on the page is the longest of several steps. */
  private static final int MAX_GAPS = 250_000;

  private static final int SHEET_BYTES = 14_000_000;
  private static final MathContext DIGITS = new MathContext(4);

  /** How the page writes an infinite gap. */
  private static final double BETWEEN_TREES = -1;

  private ValleyPage() {}

  public static Content html(
      List<String> inputs, String version, Hierarchy hierarchy, List<String> notices) {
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
    data.put("version", version);
    data.put("idSearch", IdSearch.WAYS);
    Sheets sheets = new Sheets();
    Communicator alone = ThreadCommunicator.alone();
    sheets.add(alone, "valleys", out -> addValleys(hierarchy, out), SHEET_BYTES);
    sheets.add(alone, "points", out -> addPoints(hierarchy, out), SHEET_BYTES);
    String more = inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "";
    String name = InputFiles.label(inputs.get(0));
    String title = "Valleys of " + name.substring(name.lastIndexOf('/') + 1) + more;
    return Page.html(title, data, sheets, List.of("valleys.js"));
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

  /** The largest first: they are the ones that can be seen, and their parents are among them. */
  private static void addValleys(Hierarchy hierarchy, ByteBuilder out) {
    List<Valley> valleys = hierarchy.valleys();
    int[] order = IntStream.range(0, valleys.size()).toArray();
    IntArrays.stableSort(order, (a, b) -> valleys.get(b).size() - valleys.get(a).size());
    for (int v : order) {
      Valley valley = valleys.get(v);
      IntStream.of(
              v + 1,
              hierarchy.parent(v) + 1,
              hierarchy.clusterOfValley(v),
              valley.from(),
              valley.to())
          .forEach(number -> out.addNumber(number).add('\t'));
      DoubleStream.of(valley.height(), valley.wall(), valley.rho())
          .forEach(value -> out.add(brief(value) + "\t"));
      out.add(HierarchyFormat.probability(valley.log10P())).add('\n');
    }
  }

  private static void addPoints(Hierarchy hierarchy, ByteBuilder out) {
    for (int step = 0; step < hierarchy.line().size(); step++) {
      hierarchy.tree().names().appendTo(out, hierarchy.line().point(step), 0);
      out.add('\n');
    }
  }

  private static double brief(double value) {
    return Double.isInfinite(value)
        ? BETWEEN_TREES
        : Math.min(Double.MAX_VALUE, new BigDecimal(value, DIGITS).doubleValue());
  }
}
