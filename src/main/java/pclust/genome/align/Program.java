package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.World;
import pclust.core.util.InputException;

/**
 * Runs another program, without a shell. It ends when this thread is interrupted, or the JVM ends.
 */
public final class Program {
  private static final int SHOWN_LINES = 10;
  private static final int SHOWN_BYTES = 2000;
  private static final int INTERRUPTED = 130;
  private static final int TERMINATED = 143;
  private static final int KILLED = 137;
  private static final int ATTEMPTS = 3;
  private static final int IDLE_SECONDS = 5;

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Program::end)));
  }

  private Program() {}

  /**
   * The first line that a quick command prints.
   *
   * @throws InputException if it fails, with the packages of Debian and Bioconda that have it
   */
  public static String version(List<String> command, String debian, String bioconda) {
    List<String> lines = new CopyOnWriteArrayList<>();
    try {
      run(command, null, lines::add);
    } catch (IOException e) {
      throw new InputException(
          ("cannot run " + command.get(0) + " on " + World.host() + ": " + e.getMessage())
              + (". Load its module, or install it with 'sudo apt-get install " + debian)
              + ("' or 'conda install -c bioconda " + bioconda + "'"));
    }
    return lines.stream().map(String::strip).filter(line -> !line.isEmpty()).findFirst().orElse("");
  }

  /**
   * Returns the last lines that a command printed.
   *
   * @param folder where it runs and keeps its temporary files, if not in the working folder
   * @param lines is given each line as it comes, on another thread
   * @throws IOException with those lines, if it fails
   */
  public static String run(List<String> command, @Nullable File folder, Consumer<String> lines)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      String lastLines = attempt(command, folder, lines, attempt < ATTEMPTS);
      if (lastLines != null) {
        return lastLines;
      }
    }
  }

  /** Returns null if it was watched, and hung. */
  private static @Nullable String attempt(
      List<String> command, @Nullable File folder, Consumer<String> lines, boolean watched)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    builder.command().set(0, locate(command.get(0)));
    if (folder != null) {
      builder.environment().put("TMPDIR", folder.getAbsolutePath());
    }
    Process process;
    try {
      process = builder.directory(folder).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException("it is not on the PATH, or cannot be started", e);
    }
    RUNNING.add(process);
    try {
      process.getOutputStream().close();
      FutureTask<String> tail = new FutureTask<>(() -> lastLines(process, lines));
      Thread reader = new Thread(tail, "aligner's messages");
      reader.setDaemon(true);
      reader.start();
      if (watched && hangs(process)) {
        return null;
      }
      int status = process.waitFor();
      if (status == INTERRUPTED || status == TERMINATED || !RUNNING.contains(process)) {
        // The signal is probably on its way to this process too, which then says so.
        Thread.sleep(2000);
      }
      if (status != 0) {
        throw new IOException(failure(status, tail.get()));
      }
      return tail.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IOException("it was stopped", e);
    } finally {
      end(process);
    }
  }

  /**
   * Waits until it ends or hangs. Now and then the threads of DIAMOND 2.1 all wait for each other.
   * It hangs if it has no child and has not computed for some seconds, and for a tenth of its time.
   */
  private static boolean hangs(Process process) throws InterruptedException {
    Optional<Duration> before = Optional.empty();
    for (long seconds = 1, idle = 0; !process.waitFor(1, TimeUnit.SECONDS); seconds++) {
      Optional<Duration> used = process.info().totalCpuDuration();
      idle =
          used.isPresent() && used.equals(before) && process.children().findAny().isEmpty()
              ? idle + 1
              : 0;
      before = used;
      if (idle > Math.max(IDLE_SECONDS, seconds / 10)) {
        return true;
      }
    }
    return false;
  }

  /** Folders on the PATH may be relative to the working folder, which the program leaves. */
  private static String locate(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder.isEmpty() ? "." : folder, program))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getAbsolutePath)
        .findFirst()
        .orElse(program);
  }

  private static String failure(int status, String lastLines) {
    return (status == KILLED
            ? "it was killed, usually for lack of memory"
            : "it ended with status " + status)
        + (lastLines.isEmpty()
            ? ""
            : ". Its last lines were:\n" + lastLines.indent(2).stripTrailing());
  }

  private static String lastLines(Process process, Consumer<String> lines) throws IOException {
    Deque<String> last = new ArrayDeque<>();
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      for (String line; (line = reader.readLine()) != null; ) {
        lines.accept(line);
        if (!line.isBlank()) {
          last.add(line.substring(0, Math.min(line.length(), SHOWN_BYTES)));
        }
        if (last.size() > SHOWN_LINES) {
          last.remove();
        }
      }
    }
    return String.join("\n", last);
  }

  /** MMseqs2 works through scripts of its own. */
  private static void end(Process process) {
    RUNNING.remove(process);
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
