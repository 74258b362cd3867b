package pclust.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import pclust.cli.Main;

/** A finished run of a command: in this JVM, or as a process. */
public record Run(int status, String out, String err) {
  public static final Path ROOT = Path.of("").toAbsolutePath();
  public static final Path LAUNCHER = ROOT.resolve("mpirun-scripts/pclust");
  public static final Path SAMPLE = ROOT.resolve("testdata/uniprot.m8.gz");

  /** The sample's first hits, for a test that is about how a job starts or ends. */
  public static final Path FEW_HITS = ROOT.resolve("testdata/few-hits.m8.gz");

  /** For a process with much work. The pom turns the optimizing compiler off in the others. */
  public static final Map<String, String> OPTIMIZED = Map.of("PCLUST_JAVA_OPTS", "");

  /** Runs PClust in this JVM. What a command writes to "-" is not caught; name a file. */
  public static Run pclust(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Ranks.WORLD,
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            strings(args));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Clusters a file in this JVM, which must succeed, and returns the output. */
  public static String clusters(Path graph, Object... options) throws IOException {
    Path output = Files.createTempFile("pclust-test", ".tsv");
    try {
      pclust(Stream.concat(Stream.of("cluster", graph, "-o", output), Stream.of(options)).toArray())
          .succeeded();
      return Files.readString(output);
    } finally {
      Files.delete(output);
    }
  }

  /** Runs a program in a folder, for at most two minutes. */
  public static Run process(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("pclust-test", ".out");
    Path err = Files.createTempFile("pclust-test", ".err");
    ProcessBuilder builder = new ProcessBuilder(strings(command)).directory(folder.toFile());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroy();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Waits for a condition, for at most two minutes. */
  public static void until(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(end - System.nanoTime()).as("the wait for %s", what).isPositive();
      Thread.sleep(50);
    }
  }

  public Run succeeded() {
    // Some commands, such as doctor, give the cause on standard output.
    String end = out.substring(Math.max(0, out.length() - 4000));
    assertThat(status).as("%s%s", err, end).isZero();
    return this;
  }

  /** Asserts status 2 and one message, without a stack trace, that holds all these parts. */
  public void refused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).doesNotContain("\tat ");
    assertThat(err.lines().filter(line -> line.startsWith("pclust: error: ")))
        .singleElement()
        .asString()
        .contains(parts);
  }

  private static String[] strings(Object... args) {
    return Stream.of(args).map(String::valueOf).toArray(String[]::new);
  }
}
