package pclust.comm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One rank's record of a job's phases and notices. Rank 0 also shows them to the user. */
public final class Progress {
  private final Communicator comm;
  private final Display display;

  /** For each phase, by name: nanoseconds, bytes sent, bytes received, messages, collectives. */
  private final Map<String, long[]> totals = new LinkedHashMap<>();

  /** Each notice, and whether it is advice. */
  private final Map<String, Boolean> notices = new LinkedHashMap<>();

  private long[] current = new long[5];
  private long[] mark;
  private double fraction;

  /** Where progress is shown. By default, nowhere. */
  public interface Display {
    Display NONE = new Display() {};

    static Display ofNotices(Consumer<String> notices) {
      return new Display() {
        @Override
        public void notice(String text) {
          notices.accept(text);
        }
      };
    }

    default void phase(String name) {}

    default void advance(double fraction) {}

    default void info(String text) {}

    default void notice(String text) {}
  }

  /**
   * A phase over the whole job: the time of its slowest rank, what all ranks sent, and the most
   * that one rank sent or received. A summary takes its keys from these names.
   */
  public record Phase(
      String name,
      double seconds,
      long bytesSent,
      long messages,
      long collectives,
      long maxRankBytesSent,
      long maxRankBytesReceived) {}

  public Progress(Communicator comm, Display display) {
    this.comm = comm;
    this.display = comm.isRoot() ? display : Display.NONE;
    mark = readings();
  }

  /** Ends the phase under way and starts, or returns to, this one. All ranks call it alike. */
  public void phase(String name) {
    account();
    if (!totals.containsKey(name)) {
      totals.put(name, new long[current.length]);
      display.phase(name);
    }
    current = totals.get(name);
    fraction = 0;
  }

  /** Reports how much of the phase is done. As with messages, only rank 0's report is shown. */
  public void advance(double fraction) {
    this.fraction = fraction;
    display.advance(fraction);
  }

  /** How much of the phase this rank last said was done, or 0. */
  public double fraction() {
    return fraction;
  }

  /** Tells what the run found or chose. */
  public void info(String text) {
    display.info(text);
  }

  /**
   * Tells of something that the user may want to change. The summary and the report repeat it, so
   * the text must be the same at any rank count.
   */
  public void notice(String text) {
    notices.put(text, false);
    display.notice(text);
  }

  /** Gives a notice that depends on the ranks or the machine, and has no bearing on the result. */
  public void advise(String text) {
    notices.put(text, true);
    display.notice(text);
  }

  /** This rank's notices so far, each once. Rank 0's are those that the user saw. */
  public List<String> notices() {
    return List.copyOf(notices.keySet());
  }

  /** The notices without the advice, for an output that has the same bytes at any rank count. */
  public List<String> noticesOfData() {
    return notices.keySet().stream().filter(text -> !notices.getOrDefault(text, true)).toList();
  }

  /** Collective. The phases so far. */
  public List<Phase> phases() {
    account();
    List<Phase> phases = new ArrayList<>();
    totals.forEach((name, local) -> phases.add(combine(name, local)));
    mark = readings();
    return phases;
  }

  /** Collective. All phases so far, as one. */
  public Phase total() {
    account();
    long[] sum = new long[current.length];
    for (long[] phase : totals.values()) {
      Arrays.setAll(sum, i -> sum[i] + phase[i]);
    }
    return combine("total", sum);
  }

  private Phase combine(String name, long[] local) {
    long[] sum = comm.allReduce(local, Reduction.SUM);
    long[] max = comm.allReduce(local, Reduction.MAX);
    return new Phase(name, Math.round(max[0] / 1e6) / 1e3, sum[1], sum[3], max[4], max[1], max[2]);
  }

  private void account() {
    long[] now = readings();
    for (int i = 0; i < now.length; i++) {
      current[i] += now[i] - mark[i];
    }
    mark = now;
  }

  private long[] readings() {
    Traffic traffic = comm.traffic();
    return new long[] {
      System.nanoTime(),
      traffic.bytesSent,
      traffic.bytesReceived,
      traffic.messages,
      traffic.collectives
    };
  }
}
