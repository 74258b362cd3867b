package pclust.job;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.result.report.FolderMask;
import pclust.result.report.RunRecord;

/** The JSON record of a run. Keys keep the order in which they were put. */
final class Summary {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  private final Caller caller;

  Summary(
      Communicator comm,
      Caller caller,
      List<String> inputs,
      Map<String, ? extends @Nullable Object> options) {
    this.caller = caller;
    put("version", caller.version());
    put("command", caller.arguments());
    put("ranks", comm.size());
    put("processes", caller.processes());
    put("inputs", inputs);
    put("options", options);
  }

  /** The notices for a page that has the same bytes at any rank count. */
  static List<String> notices(Progress progress, Caller caller) {
    return new FolderMask(caller.arguments()).hide(progress.noticesOfData());
  }

  void put(String key, Object value) {
    entries.put(key, value);
  }

  /** Collective. Adds the notices and each phase's time and traffic, and returns the whole. */
  String toJson(Progress progress) {
    put("notices", progress.notices());
    put("seconds", Math.round(caller.seconds() * 1000) / 1000.0);
    put("traffic", describe(progress.total()));
    put("phases", progress.phases().stream().map(Summary::describe).toList());
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(entries)
        + "\n";
  }

  /** Collective. The run so far, as a report shows it. */
  RunRecord record(Progress progress) {
    return new Gson().fromJson(toJson(progress), RunRecord.class);
  }

  /** By hand, as Gson's reflection on a record would slow a small job down. */
  private static Map<String, Object> describe(Progress.Phase phase) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", phase.name());
    entry.put("seconds", phase.seconds());
    entry.put("bytes_sent", phase.bytesSent());
    entry.put("messages", phase.messages());
    entry.put("collectives", phase.collectives());
    entry.put("max_rank_bytes_sent", phase.maxRankBytesSent());
    entry.put("max_rank_bytes_received", phase.maxRankBytesReceived());
    return entry;
  }
}
