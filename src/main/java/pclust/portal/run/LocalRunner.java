package pclust.portal.run;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import pclust.portal.store.JobFolder;

/** Runs jobs on this machine. */
public final class LocalRunner implements Runner {
  /** How long a cancelled job has to remove its temporary files. */
  private static final long GRACE_SECONDS = 10;

  private final Installation installation;
  private final Map<String, Process> started = new HashMap<>();

  /** The processes of an earlier server's jobs, and of those that were cancelled. */
  private final Map<String, List<ProcessHandle>> found = new HashMap<>();

  /**
   * Looks among all processes for these jobs, whose script has their folder as its last argument.
   */
  public LocalRunner(Installation installation, List<String> running) {
    this.installation = installation;
    running.forEach(
        id ->
            found.put(
                id, ProcessHandle.allProcesses().filter(process -> runs(process, id)).toList()));
  }

  @Override
  public void start(String id, JobFolder folder) throws IOException {
    List<String> command =
        List.of(installation.jobScript(), installation.launcher(), folder.path().toString());
    started.put(
        id,
        Installation.builder(folder.path(), command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
  }

  @Override
  public Set<String> alive() {
    started.values().removeIf(process -> !process.isAlive());
    // A zombie counts as alive, but has no command.
    found
        .values()
        .removeIf(all -> all.stream().allMatch(process -> process.info().command().isEmpty()));
    Set<String> alive = new HashSet<>(started.keySet());
    alive.addAll(found.keySet());
    return alive;
  }

  @Override
  public void cancel(String id) {
    List<ProcessHandle> all =
        Stream.concat(
                Stream.ofNullable(started.get(id)).map(Process::toHandle),
                found.getOrDefault(id, List.of()).stream())
            .flatMap(script -> Stream.concat(Stream.of(script), script.descendants()))
            .toList();
    found.put(id, all);
    all.forEach(ProcessHandle::destroy);
    CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS)
        .execute(() -> all.forEach(ProcessHandle::destroyForcibly));
  }

  @Override
  public Duration interval() {
    return Duration.ofMillis(50);
  }

  private static boolean runs(ProcessHandle process, String id) {
    String[] arguments = process.info().arguments().orElse(new String[0]);
    return arguments.length == 3
        && arguments[0].endsWith("/run-job.sh")
        && arguments[2].endsWith("/" + id);
  }
}
