package pclust.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.graph.EdgeSink;
import pclust.format.edge.Hits;
import pclust.format.input.GraphInput;
import pclust.format.input.Schema;
import pclust.io.file.Source;
import pclust.io.table.Numbers;

/**
 * The edges in the start of a file.
 *
 * @param edges their number, counting repeats
 * @param first a few of them, with their weights
 * @param whole whether that start is all of the file
 * @param seemsPoints whether the ids are numbers that hardly recur, as coordinates are
 */
public record Inspection(long edges, List<Hits.Hit> first, boolean whole, boolean seemsPoints) {
  private static final int KEPT = 5;
  private static final int FEWEST_POINTS = 50;

  /** Not collective. Tells how the file is read before any of its lines can be refused. */
  public static Inspection of(
      Source source, GraphInput input, Sides sides, Consumer<Schema> decided) {
    Sink sink = new Sink();
    boolean whole =
        new GraphReader(ThreadCommunicator.alone(), input, sides, sink).readHead(source, decided);
    boolean points = sink.count >= FEWEST_POINTS && 10L * sink.numbers.size() > 18 * sink.count;
    return new Inspection(sink.count, sink.first, whole, points);
  }

  private static final class Sink implements EdgeSink {
    private final List<Hits.Hit> first = new ArrayList<>();
    private final Set<String> numbers = new HashSet<>();
    private long count;

    @Override
    public void vertex(byte[] text, int from, int to) {}

    @Override
    public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
      String one = new String(text, from, to - from, UTF_8);
      String other = new String(text, otherFrom, otherTo - otherFrom, UTF_8);
      Stream.of(one, other).filter(Numbers::isNumber).forEach(numbers::add);
      if (weight > 0 && !one.equals(other) && ++count <= KEPT) {
        first.add(new Hits.Hit(one.strip(), other.strip(), weight));
      }
    }
  }
}
