package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;
import pclust.testing.Sandbox;

/**
 * Each failure of a real job ends all its processes, names the cause, and spares earlier output.
 */
@Timeout(120)
class FailureIT {
  private static final String EARLIER = "the earlier result";

  /** Or mpirun would give the other ranks two seconds to clean up. */
  private static final String AT_ONCE = "OMPI_MCA_odls_base_sigkill_timeout=0";

  @TempDir static Path shared;
  @TempDir Path folder;

  private Process job;
  private List<ProcessHandle> family = List.of();

  @BeforeAll
  static void makeInputs() throws Exception {
    Run.pclust("generate", "--vertices", 3000, "--edges", 30_000, "-o", shared.resolve("graph"))
        .succeeded();
    Run.process(shared, Map.of(), "mkfifo", "pipe").succeeded();
  }

  @BeforeEach
  void writeEarlierResult() throws IOException {
    Files.writeString(folder.resolve("out"), EARLIER);
  }

  @AfterEach
  void endWhatAFailedTestLeft() {
    if (job != null) {
      job.descendants().forEach(ProcessHandle::destroyForcibly);
      job.destroyForcibly();
    }
    family.forEach(ProcessHandle::destroyForcibly);
  }

  @ParameterizedTest
  @CsvSource({
    "read,0",
    "names,1",
    "adjacency,0",
    "shingle,1",
    "shuffle,0",
    "components,1",
    "refine,1"
  })
  void aKilledRankEndsTheJob(String phase, int rank) throws Exception {
    start("--np=2", AT_ONCE);
    await(() -> log().contains("] read\n"));
    ProcessHandle victim = jvmOf(rank);
    await(() -> log().contains("] " + phase + "\n"));
    victim.destroyForcibly();
    assertEnded("process " + rank + " on ", "was killed (SIGKILL)");
    assertThat(job.exitValue()).isEqualTo(137);
    runAnother();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "other");
  }

  @Test
  void theNextRunClearsTheFilesOfAWriterOnlyOnceItIsKilled() throws Exception {
    start("--np=2", AT_ONCE);
    await(this::isWriting);
    List<String> unfinished = hidden();
    runAnother();
    assertThat(hidden()).isEqualTo(unfinished);
    jvmOf(0).destroyForcibly();
    assertEnded("was killed (SIGKILL)");
    assertThat(hidden()).isEqualTo(unfinished);
    runAnother();
    assertThat(hidden()).isEmpty();
  }

  /** Ctrl-C signals the whole process group. */
  @ParameterizedTest
  @CsvSource({
    "TERM,'',--np=2,mpirun",
    "INT,-,--np=2,mpirun",
    "INT,-,--np=2,mpiexec.mpich",
    "TERM,'',--threads=2,mpirun",
    "INT,-,--threads=2,mpirun"
  })
  void aSignalEndsTheJobAndLeavesNoFile(String signal, String group, String ranks, String mpirun)
      throws Exception {
    start(ranks, "PCLUST_MPIRUN=" + mpirun);
    await(this::isWriting);
    family = job.descendants().toList();
    Run.process(folder, Map.of(), "bash", "-c", "kill -" + signal + " -- " + group + job.pid())
        .succeeded();
    assertEnded("stopped in the phase write by a signal");
    assertThat(hidden()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "openmpi, exception, 1, internal failure in process 1 on",
    "openmpi, exception, 2, IllegalStateException: a bug",
    "openmpi, memory, 1, out of memory in process 1 on",
    "mpich, exception, 1, internal failure in process 1 on",
    "mpich, exception, 2, IllegalStateException: a bug"
  })
  void aFailureOnOneRankEndsTheJob(String mpi, String how, int threads, String cause)
      throws Exception {
    String classpath = Run.process(folder, Map.of(), Run.LAUNCHER, "classpath").out().strip();
    String mpirun =
        mpi.equals("mpich") ? "mpiexec.mpich" : "mpirun --allow-run-as-root --oversubscribe";
    String command = mpirun + " -np 2 java -Xmx64m -XX:TieredStopAtLevel=1 -cp \"$0\" \"$@\"";
    launch(
        AT_ONCE,
        "sh",
        "-c",
        command,
        classpath + ":" + Run.ROOT.resolve("target/test-classes"),
        FailingRank.class.getName(),
        how,
        threads);
    await(
        () -> {
          family = Stream.concat(family.stream(), job.descendants()).distinct().toList();
          return log().contains(cause);
        });
    assertEnded(cause);
    assertThat(job.exitValue()).isEqualTo(1);
    runAnother();
    assertThat(hidden()).isEmpty();
  }

  @Test
  void aFullDiskIsNoBadInput() throws Exception {
    Files.createDirectory(folder.resolve("disk"));
    String mount =
        "ip link set lo up && mount -t tmpfs -o size=8k tmpfs \"$0/disk\""
            + " && echo ready && read -r line";
    try (Sandbox sandbox = new Sandbox(folder, Map.of(), "sh", "-c", mount)) {
      sandbox.run("cp", "out", "disk").succeeded();
      Run run =
          sandbox.run(
              Run.LAUNCHER,
              "cluster",
              shared.resolve("graph"),
              "-o",
              "disk/out",
              "--np=2",
              "-q",
              "--method=components");
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err())
          .isEqualTo("pclust: error: cannot write disk/out: No space left on device\n");
      assertThat(sandbox.run("ls", "-A", "disk").out()).isEqualTo("out\n");
      assertThat(sandbox.run("cat", "disk/out").out()).isEqualTo(EARLIER);
    }
  }

  /** Nobody reads the summary's pipe, so the job goes no further than an unfinished "out". */
  private void start(String ranks, String variable) throws IOException {
    launch(
        variable,
        Run.LAUNCHER,
        "cluster",
        shared.resolve("graph"),
        "--output=out",
        "--kernel=scalar",
        "--summary=" + shared.resolve("pipe"),
        ranks);
  }

  private void launch(Object... command) throws IOException {
    List<String> words = new ArrayList<>(List.of("setsid", "env", "--default-signal=INT"));
    Stream.of(command).map(String::valueOf).forEach(words::add);
    job =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(shared.resolve("log").toFile())
            .start();
  }

  private void await(Callable<Boolean> condition) throws Exception {
    for (boolean alive = true; !condition.call(); alive = job.isAlive()) {
      assertThat(alive).as(log()).isTrue();
      Thread.sleep(2);
    }
  }

  private ProcessHandle jvmOf(int rank) throws IOException {
    family = job.descendants().toList();
    for (ProcessHandle process : family) {
      if (process.info().command().orElse("").endsWith("/java")
          && new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/environ")))
              .contains("OMPI_COMM_WORLD_RANK=" + rank + "\0")) {
        return process;
      }
    }
    throw new AssertionError("no rank " + rank + ": " + log());
  }

  private void assertEnded(String... cause) throws Exception {
    assertThat(job.waitFor()).isNotZero();
    assertThat(family).isNotEmpty();
    while (!family.stream().allMatch(FailureIT::hasEnded)) {
      Thread.sleep(5);
    }
    assertThat(log()).contains(cause);
    assertThat(folder.resolve("out")).hasContent(EARLIER);
  }

  /** Whether it is gone or a zombie. A dying process loses its command before that. */
  private static boolean hasEnded(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/status")).contains("State:\tZ");
    } catch (IOException gone) {
      return true;
    }
  }

  private void runAnother() {
    Run.pclust("generate", "--vertices", 10, "--edges", 10, "-o", folder.resolve("other"))
        .succeeded();
  }

  private boolean isWriting() throws IOException {
    return log().contains("] write\n") && hidden().stream().anyMatch(name -> name.endsWith(".tmp"));
  }

  private List<String> hidden() {
    return Stream.of(folder.toFile().list()).filter(name -> name.startsWith(".")).sorted().toList();
  }

  private static String log() throws IOException {
    return Files.readString(shared.resolve("log"));
  }
}
