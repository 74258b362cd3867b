package pclust.format.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import pclust.core.comm.Communicator;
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
    final List<String> waiting = new ArrayList<>();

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

  /** Collective. Gives the members that waited the last cluster of an earlier run. */
  void finish(Communicator comm, String file) {
    Map<Long, String> own = new HashMap<>();
    runs.stream()
        .filter(run -> !run.cluster.isEmpty())
        .forEach(run -> own.put(run.start, run.cluster));
    NavigableMap<Long, String> clusters = comm.gather(own);
    String fault = null;
    for (Run run : runs) {
      Map.Entry<Long, String> earlier = clusters.lowerEntry(run.start);
      if (earlier != null) {
        run.waiting.forEach(member -> builder.add(member, earlier.getValue()));
      } else if (!run.waiting.isEmpty()) {
        fault = file + ": a " + MEMBER + " line precedes the first " + CLUSTER;
      }
    }
    comm.raise(fault);
  }
}
