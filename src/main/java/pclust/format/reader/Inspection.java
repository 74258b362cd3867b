package pclust.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.graph.EdgeSink;
import pclust.core.util.Text;
import pclust.format.input.GraphInput;
import pclust.io.file.Source;
import pclust.io.table.Numbers;

/** How the start of a file is read, in words. */
public final class Inspection implements EdgeSink {
  private static final int SHOWN = 5;
  private static final int FEWEST_POINTS = 50;

  private final List<String> edges = new ArrayList<>();
  private final Set<String> numbers = new HashSet<>();
  private long count;

  private Inspection() {}

  /** Tells it line by line, on one rank. Returns whether the ids seem to be coordinates. */
  public static boolean of(
      Communicator alone, Source source, GraphInput input, Sides sides, Consumer<String> lines) {
    Inspection sink = new Inspection();
    lines.accept(source.label());
    boolean whole =
        new GraphReader(alone, input, sides, sink)
            .readHead(
                source,
                schema -> {
                  lines.accept("  It is " + schema.describeGraph() + ".");
                  schema.print(lines);
                });
    lines.accept(
        (whole ? "  It has " : "  Its start has ")
            + Text.count(sink.count, "edge", "edges")
            + ", counting repeats"
            + (sink.count > SHOWN ? ". The first are:" : sink.count > 0 ? ":" : "."));
    sink.edges.forEach(edge -> lines.accept("    " + edge));
    if (sink.count >= FEWEST_POINTS && 10L * sink.numbers.size() > 18 * sink.count) {
      lines.accept(
          "  Notice: the ids are numbers that hardly recur; if they are coordinates, use 'pclust"
              + " mst'.");
      return true;
    }
    return false;
  }

  @Override
  public void vertex(byte[] text, int from, int to) {}

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    String one = new String(text, from, to - from, UTF_8);
    String other = new String(text, otherFrom, otherTo - otherFrom, UTF_8);
    Stream.of(one, other).filter(Numbers::isNumber).forEach(numbers::add);
    if (weight > 0 && !one.equals(other) && ++count <= SHOWN) {
      BigDecimal rounded = new BigDecimal(weight, new MathContext(6)).stripTrailingZeros();
      String number = weight < 1e-6 || weight > 1e15 ? rounded.toString() : rounded.toPlainString();
      edges.add(plain(one) + "\t" + plain(other) + "\t" + number);
    }
  }

  private static String plain(String id) {
    return id.strip().replaceAll("\\p{Cc}", " ");
  }
}
