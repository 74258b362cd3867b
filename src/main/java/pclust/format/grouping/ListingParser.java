package pclust.format.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.util.PackedStrings;
import pclust.io.table.Fields;
import pclust.io.text.Comments;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Parses the original pClust's listing. A rank's run of lines may start inside a cluster: those
 * members wait until {@link #finish} has found which it is.
 */
final class ListingParser implements LineParser {
  private static final String CLUSTER = "{Cluster#}";
  private static final String MEMBER = "{Member#}";

  private final Grouping.Builder builder;
  private final List<Run> runs = new ArrayList<>();

  /** Consecutive lines, after this many others. */
  private static final class Run {
    final long start;
    final PackedStrings waiting = new PackedStrings();

    /** The latest cluster that began in these lines, or empty. */
    String cluster = "";

    Run(long start) {
      this.start = start;
    }
  }

  ListingParser(Grouping.Builder builder) {
    this.builder = builder;
  }

  static boolean recognizes(String line) {
    return line.strip().startsWith(CLUSTER) || line.strip().startsWith(MEMBER);
  }

  @Override
  public Layout layout() {
    return Layout.NUMBERED;
  }

  @Override
  public void begin(long countedBefore) {
    runs.add(new Run(countedBefore));
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    String line = new String(text, from, to - from, UTF_8).trim();
    if (line.isEmpty() || Comments.isComment(text, from, to)) {
      return;
    }
    String name = line.substring(line.indexOf('}') + 1).trim();
    if (!recognizes(line) || name.isEmpty()) {
      throw new LineException(
          ("expected " + CLUSTER + " and a number, or " + MEMBER + " and an id, but found ")
              + LineException.quote(text, from, to));
    }
    Fields.requireName(name);
    Run run = runs.get(runs.size() - 1);
    if (line.startsWith(CLUSTER)) {
      run.cluster = name;
    } else if (run.cluster.isEmpty()) {
      run.waiting.add(name);
    } else {
      builder.add(name, run.cluster);
    }
  }

  /** Collective. Rank 0 learns where each run's last cluster begins, and tells those that wait. */
  void finish(Communicator comm, String file) {
    PackedStrings names = new PackedStrings();
    TreeMap<Long, Integer> clusters = new TreeMap<>(Map.of(Long.MIN_VALUE, -1));
    Exchange telling =
        Exchange.ofTexts(comm, (source, start, name) -> clusters.put(start, names.add(name)));
    for (Run run : runs) {
      if (!run.cluster.isEmpty()) {
        telling.sendText(0, run.start, run.cluster);
      }
    }
    telling.finish();
    List<Run> waiting = runs.stream().filter(run -> run.waiting.size() > 0).toList();
    long[] starts = waiting.stream().mapToLong(run -> run.start).toArray();
    PackedStrings found =
        Questions.of(comm, starts, start -> 0, start -> clusters.lowerEntry(start).getValue())
            .pullStrings(names);
    if (comm.any(IntStream.range(0, starts.length).anyMatch(i -> found.length(i) == 0))) {
      throw new AgreedInputException(
          file + ": a " + MEMBER + " line precedes the first " + CLUSTER);
    }
    for (int run = 0; run < starts.length; run++) {
      PackedStrings members = waiting.get(run).waiting;
      for (int i = 0; i < members.size(); i++) {
        builder.add(members.get(i), found.get(run));
      }
    }
  }
}
