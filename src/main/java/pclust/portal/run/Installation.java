package pclust.portal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import pclust.job.Preview;
import pclust.job.Preview.Trial;
import pclust.portal.store.JobFolder;

/** Where the launcher and its scripts are. The sample data lies beside their folder. */
public record Installation(Path scripts) {
  private static final int MOST_OUTPUT = 1 << 20;
  private static final long PATIENCE_SECONDS = 60;
  private static final Semaphore INSPECTING = new Semaphore(2, true);
  private static final Trial UNSEEN =
      new Trial("The files could not be looked at in advance, but a job may read them.", "", false);

  /** What a program printed, and how it ended. */
  record Output(int status, String text) {}

  String launcher() {
    return scripts.resolve("pclust").toString();
  }

  public Path sample(String name) {
    return scripts.resolveSibling("testdata").resolve(name);
  }

  String jobScript() {
    return scripts.resolve("run-job.sh").toString();
  }

  /** How each command would read an upload, without options. */
  public Preview preview(JobFolder folder, List<String> inputs) throws IOException {
    return inspect(folder, List.of("--preview", JobFolder.holding(inputs)), Preview.class)
        .orElse(
            new Preview("cluster", Map.of("families", UNSEEN, "cluster", UNSEEN, "mst", UNSEEN)));
  }

  /** How a command would read the inputs, given {@link Recipe#inspection}. */
  public Trial trial(JobFolder folder, List<String> arguments) throws IOException {
    return inspect(folder, arguments, Trial.class).orElse(UNSEEN);
  }

  /**
   * Asks {@code pclust inspect}, in a process of its own, so that no file can exhaust the server.
   */
  private <T> Optional<T> inspect(JobFolder folder, List<String> arguments, Class<T> answer)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher(), "inspect"));
    command.addAll(arguments);
    INSPECTING.acquireUninterruptibly();
    try {
      Output output = run(folder.path(), command);
      return output
          .text()
          .lines()
          .filter(line -> output.status() == 0 && line.startsWith("{"))
          .findFirst()
          .map(line -> new Gson().fromJson(line, answer));
    } finally {
      INSPECTING.release();
    }
  }

  /** Runs a quick program in a folder. */
  static Output run(Path folder, List<String> command) throws IOException {
    Process process = builder(folder, command).start();
    CompletableFuture<Void> watch =
        CompletableFuture.runAsync(
            process::destroyForcibly,
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS));
    try (InputStream in = process.getInputStream()) {
      String text = new String(in.readNBytes(MOST_OUTPUT), UTF_8);
      return new Output(process.waitFor(), text.strip());
    } catch (InterruptedException e) {
      throw new IOException("it was stopped", e);
    } finally {
      watch.cancel(false);
      process.destroy();
    }
  }

  /**
   * The server's secrets and its JVM's flags are not for its jobs. Defaults for squeue or scancel
   * would hide jobs.
   */
  static ProcessBuilder builder(Path folder, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name -> name.matches("PCLUST_(TOKEN|SMTP_.*|JAVA_OPTS|TERMINAL)|(SQUEUE|SCANCEL)_.*"));
    return builder.redirectInput(new File("/dev/null")).redirectErrorStream(true);
  }
}
