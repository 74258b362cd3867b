package pclust.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pclust.cli.GraphArguments;
import pclust.core.comm.Event;
import pclust.core.comm.Progress;
import pclust.core.graph.EdgeSink;
import pclust.format.input.GraphInput;
import pclust.testing.Ranks;

/** What the readers made of some files, written as "a-b=2 a-c lone": weights of 1 are left out. */
final class Parsed implements EdgeSink, Progress.Display {
  private final Set<String> lone = new TreeSet<>();
  private final Map<List<String>, Double> edges = new java.util.HashMap<>();
  private final StringBuilder messages = new StringBuilder();

  /** Reads with the options of the command line, separated by spaces. */
  static Parsed read(int ranks, String options, Path... files) {
    GraphInput input =
        options.isEmpty() ? GraphInput.DEFAULT : GraphArguments.parse(options.split(" "));
    Parsed parsed = new Parsed();
    List<String> names = Stream.of(files).map(Path::toString).toList();
    Ranks.run(
        ranks,
        comm -> {
          GraphReader.read(comm, new Progress(comm, parsed), names, input, parsed);
          return true;
        });
    return parsed;
  }

  @Override
  public synchronized void vertex(byte[] text, int from, int to) {
    lone.add(new String(text, from, to - from, UTF_8));
  }

  @Override
  public synchronized void edge(
      byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    String a = new String(text, from, to - from, UTF_8);
    String b = new String(text, otherFrom, otherTo - otherFrom, UTF_8);
    lone.addAll(List.of(a, b));
    if (!a.equals(b)) {
      edges.merge(a.compareTo(b) < 0 ? List.of(a, b) : List.of(b, a), weight, Math::max);
    }
  }

  @Override
  public void show(Event event) {
    if (event.kind() != Event.Kind.PHASE) {
      messages.append(event.line()).append('\n');
    }
  }

  String messages() {
    return messages.toString();
  }

  String graph() {
    Set<String> parts = new TreeSet<>(lone);
    edges.forEach(
        (ends, weight) -> {
          ends.forEach(parts::remove);
          String number = String.valueOf(weight).replaceFirst("\\.0$", "");
          parts.add(String.join("-", ends) + (weight == 1 ? "" : "=" + number));
        });
    return String.join(" ", parts);
  }
}
