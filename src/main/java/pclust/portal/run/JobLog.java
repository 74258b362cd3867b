package pclust.portal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pclust.core.comm.Event;
import pclust.core.comm.Event.Kind;
import pclust.portal.store.JobFolder;

/** The events of a job so far, without the middle of very many. */
public record JobLog(List<Event> events) {
  private static final int KEPT_BYTES = 1 << 16;
  private static final Gson JSON = new Gson();

  public static JobLog of(JobFolder folder) {
    List<String> lines = List.of(startAndEnd(folder.log()).split("\n", -1));
    // The last is not finished.
    return new JobLog(
        lines.stream()
            .limit(lines.size() - 1L)
            .filter(line -> !line.isBlank())
            .map(JobLog::parse)
            .toList());
  }

  /** The phase under way, which has no name before the first. */
  public Event phase() {
    return events.stream()
        .filter(event -> event.kind() == Kind.PHASE)
        .reduce(new Event(Kind.PHASE, ""), (earlier, later) -> later);
  }

  public List<String> lines() {
    return events.stream().filter(event -> event.kind() != Kind.PHASE).map(Event::line).toList();
  }

  public List<String> notices() {
    return events.stream().filter(Event::isNotice).map(Event::text).toList();
  }

  /** The job's own word on why it failed. */
  Optional<String> error() {
    return events.stream().filter(event -> event.kind() == Kind.ERROR).map(Event::text).findFirst();
  }

  /**
   * The launcher and the JVM write plain lines. So did release 1.1.0, after bars that it erased.
   */
  private static Event parse(String line) {
    try {
      if (line.startsWith("{\"kind\":")) {
        return JSON.fromJson(line, Event.class);
      }
    } catch (JsonParseException mixedWithOtherOutput) {
      // It is shown as it is.
    }
    String plain =
        line.substring(line.lastIndexOf('\r') + 1).replaceFirst("^(\033\\[K)?(pclust: )?", "");
    for (Kind kind : List.of(Kind.NOTICE, Kind.ERROR)) {
      String label = new Event(kind, "").line();
      if (plain.startsWith(label)) {
        return new Event(kind, plain.substring(label.length()));
      }
    }
    return new Event(Kind.INFO, plain);
  }

  private static String startAndEnd(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      long middle = Files.size(log) - 2L * KEPT_BYTES;
      if (middle <= 0) {
        return new String(in.readNBytes(2 * KEPT_BYTES), UTF_8);
      }
      String start = new String(in.readNBytes(KEPT_BYTES), UTF_8);
      in.skipNBytes(middle);
      String end = new String(in.readNBytes(KEPT_BYTES), UTF_8);
      return start.substring(0, start.lastIndexOf('\n') + 1)
          + "notice: there are too many messages to show, so those in the middle are left out\n"
          + end.substring(end.indexOf('\n') + 1);
    } catch (IOException notYet) {
      return "";
    }
  }
}
