package pclust.core.comm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import pclust.core.comm.Event.Kind;
import pclust.core.util.Reduction;

/** One rank's record of a job's phases and notices. Rank 0 also shows them to the user. */
public final class Progress {
  private final Communicator comm;
  private final Display display;

  /** For each phase, by name: nanoseconds, bytes sent, bytes received, messages, collectives. */
  private final Map<String, long[]> totals = new LinkedHashMap<>();

  /** By their text. */
  private final Map<String, Event> notices = new LinkedHashMap<>();

  private long[] current = new long[5];
  private long[] mark;
  private double fraction;

  /** The last new phase. */
  private String shown = "";

  /** Where events are shown. */
  public interface Display {
    Display NONE = event -> {};

    void show(Event event);

    static Display ofNotices(Consumer<String> notices) {
      return event -> {
        if (event.isNotice()) {
          notices.accept(event.text());
        }
      };
    }
  }

  /**
   * A phase over the whole job: the time of its slowest rank, what all ranks sent, and the most
   * that one rank sent or received.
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
      shown = name;
      advance(0);
    }
    current = totals.get(name);
    fraction = 0;
  }

  /** Reports how much of the phase is done. As with messages, only rank 0's report is shown. */
  public void advance(double fraction) {
    this.fraction = fraction;
    display.show(new Event(Kind.PHASE, shown, fraction < 1 ? fraction : 1));
  }

  /** How much of the phase this rank last said was done, or 0. */
  public double fraction() {
    return fraction;
  }

  /** Tells what the run found or chose. */
  public void info(String text) {
    display.show(new Event(Kind.INFO, text));
  }

  /**
   * Tells of something that the user may want to change. The summary and the report repeat it, so
   * the text must be the same at any rank count.
   */
  public void notice(String text) {
    keep(new Event(Kind.NOTICE, text));
  }

  /** Gives a notice that depends on the ranks or the machine, and has no bearing on the result. */
  public void advise(String text) {
    keep(new Event(Kind.ADVICE, text));
  }

  /** This rank's notices so far, each once. Rank 0's are those that the user saw. */
  public List<String> notices() {
    return List.copyOf(notices.keySet());
  }

  /** The notices without the advice, for an output that has the same bytes at any rank count. */
  public List<String> noticesOfData() {
    return notices.values().stream()
        .filter(event -> event.kind() == Kind.NOTICE)
        .map(Event::text)
        .toList();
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

  private void keep(Event notice) {
    notices.put(notice.text(), notice);
    display.show(notice);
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
