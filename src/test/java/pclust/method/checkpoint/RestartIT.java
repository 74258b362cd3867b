package pclust.method.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;

/** Restarts of the packaged program. */
@Timeout(120)
class RestartIT {
  @TempDir Path folder;

  @Test
  void aJobWithAKilledRankResumesOnMoreRanks() throws Exception {
    // Nobody reads this pipe, so the job cannot finish before the kill.
    Run.process(folder, Map.of(), "mkfifo", "pipe").succeeded();
    Process job =
        new ProcessBuilder(command("pipe", 2))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (!isSaved("graph")) {
        assertThat(job.isAlive()).as(Files.readString(folder.resolve("log"))).isTrue();
        Thread.sleep(5);
      }
      job.descendants()
          .filter(process -> process.info().command().orElse("").endsWith("/java"))
          .findFirst()
          .orElseThrow()
          .destroyForcibly();
      assertThat(job.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(job.exitValue()).isNotZero();
    } finally {
      job.descendants().forEach(ProcessHandle::destroyForcibly);
      job.destroyForcibly();
    }
    Run resumed = Run.process(folder, Map.of(), command("-", 3).toArray()).succeeded();
    assertThat(resumed.err()).contains("resuming from the checkpoint saved/graph-");
    assertThat(resumed.err()).doesNotContain("] read");
    assertThat(resumed.out()).isEqualTo(Run.clusters(Run.FEW_HITS));
  }

  @Test
  void aPipeIsReadAgainAndResumesOnlyIfItHoldsTheSameGraph() throws Exception {
    assertThat(fromPipe("a b\nc d\n").err()).contains("a pipe").doesNotContain("resuming");
    assertThat(fromPipe("d c\na b\n").err()).contains("resuming").doesNotContain("] shingle");
    assertThat(fromPipe("a c\nb d\n").out()).isEqualTo("a\t1\nc\t1\nb\t2\nd\t2\n");
    assertThat(isSaved("graph")).isFalse();
  }

  private Run fromPipe(String text) throws Exception {
    String script = "printf %s \"$1\" | \"$0\" cluster - -o - --checkpoint saved";
    return Run.process(folder, Map.of(), "sh", "-c", script, Run.LAUNCHER, text).succeeded();
  }

  private static List<String> command(String output, int processes) {
    return List.of(
        Run.LAUNCHER.toString(),
        "cluster",
        Run.FEW_HITS.toString(),
        "--output=" + output,
        "--checkpoint=saved",
        "--np=" + processes);
  }

  private boolean isSaved(String stage) throws IOException {
    Path saved = folder.resolve("saved");
    return Files.exists(saved)
        && StageFolder.list(saved, stage).stream().anyMatch(StageFolder::isComplete);
  }
}
