package pclust.cli;

import com.google.gson.Gson;
import java.io.PrintStream;
import pclust.core.comm.Event;
import pclust.core.comm.Event.Kind;
import pclust.core.comm.Progress;
import pclust.core.util.Text;

/**
 * Shows events on standard error: with a bar on a terminal, as plain lines in a log, and as lines
 * of JSON for the portal.
 */
final class Console implements Progress.Display {
  private static final int BAR_WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final boolean json = System.getenv("PCLUST_EVENTS") != null;
  private final boolean terminal = !json && Boolean.getBoolean("pclust.terminal");
  private final long start = System.nanoTime();
  private boolean quiet;
  private String phase = "";

  /** The filled width of the bar that was shown last, or -1 if there is none. */
  private int drawn = -1;

  Console(PrintStream err) {
    this.err = err;
  }

  synchronized void setQuiet(boolean quiet) {
    this.quiet = quiet;
  }

  /** The phase under way, or nothing before the first. */
  synchronized String phase() {
    return phase;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public synchronized void show(Event event) {
    if (event.kind() == Kind.PHASE) {
      boolean isNew = !event.text().equals(phase);
      phase = event.text();
      if (!quiet) {
        advance(event, isNew);
      }
    } else if (!quiet || event.kind() != Kind.INFO) {
      print(event);
    }
  }

  void error(String text) {
    print(new Event(Kind.ERROR, text));
  }

  /** Also if the console is quiet. */
  synchronized void print(Event event) {
    erase();
    err.println(json ? new Gson().toJson(event) : "pclust: " + event.line());
  }

  /** Reports a fault in PClust itself. */
  synchronized void crash(String where, Throwable failure) {
    error("internal failure" + where + ": " + failure);
    failure.printStackTrace(err);
  }

  /** Takes the bar off the screen. */
  synchronized void erase() {
    err.print(terminal && drawn >= 0 ? ERASE_LINE : "");
    drawn = -1;
  }

  private void advance(Event event, boolean isNew) {
    int filled = (int) (BAR_WIDTH * event.fraction());
    boolean moved = isNew || filled != drawn;
    if (terminal && moved) {
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      err.print(ERASE_LINE + "[" + bar + "] " + Text.seconds(seconds()) + "  " + phase);
      err.flush();
    } else if (json && moved) {
      print(event);
    } else if (isNew) {
      print(new Event(Kind.INFO, "[" + Text.seconds(seconds()) + "] " + phase));
    }
    drawn = filled;
  }
}
