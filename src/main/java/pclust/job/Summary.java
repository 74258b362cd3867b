package pclust.job;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.report.FolderMask;
import pclust.report.RunRecord;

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
    put("traffic", progress.total());
    put("phases", progress.phases());
    return new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create()
            .toJson(entries)
        + "\n";
  }

  /** Collective. The run so far, as a report shows it. */
  RunRecord record(Progress progress) {
    return new Gson().fromJson(toJson(progress), RunRecord.class);
  }
}
