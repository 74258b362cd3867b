package pclust.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.portal.TestPortal.TOKEN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.portal.TestPortal.Upload;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/**
 * Jobs while the server dies. A script in front of DIAMOND keeps them running until it is let go.
 */
class PortalRestartIT {
  private static final Upload GENOME = new Upload("Штамм 1.faa", TestGenomes.fasta("g", 1, 1));

  @TempDir Path folder;

  @Test
  void aRunningJobIsFoundAgainAndAKilledOneResumes() throws Exception {
    holdTheAligner();
    Path data = folder.resolve("data");
    List<String> jobs = new ArrayList<>();
    try (TestPortal portal = new TestPortal(data, "--jobs=3", "--max-queued=4")) {
      for (int i = 0; i < 4; i++) {
        jobs.add(portal.submit(TOKEN, "command=families", GENOME));
      }
      portal.call(TOKEN, "POST", "/api/jobs").refused(429, "4 jobs waiting or running");
      Run.until("three aligners", () -> aligners(data, jobs).equals(List.of(1, 1, 1, 0)));
      Run.until(
          "the phase", () -> portal.call(TOKEN, "GET", jobs.get(0)).get("phase").equals("align"));
      assertThat(portal.call(TOKEN, "GET", jobs.get(3)).get("state")).isEqualTo("queued");
      portal.call(TOKEN, "DELETE", jobs.get(0)).refused(409, "cancel the job");
      for (ProcessHandle script : portal.process.children().toList()) {
        if (script.info().commandLine().orElse("").endsWith(idOf(jobs.get(1)))) {
          portal.close();
          Stream.concat(Stream.of(script), script.descendants())
              .toList()
              .forEach(ProcessHandle::destroyForcibly);
        }
      }
    }
    try (TestPortal portal = new TestPortal(data, "--jobs=3")) {
      ProcessHandle cancelled =
          ProcessHandle.of(
                  Long.parseLong(
                      Files.readString(pids(data, jobs.get(2))).strip().split(" ", 2)[1]))
              .orElseThrow();
      assertThat(portal.call(TOKEN, "POST", jobs.get(2) + "/cancel").get("state"))
          .isEqualTo("cancelled");
      Run.until("the aligner's end", () -> cancelled.info().command().isEmpty());
      Files.createFile(folder.resolve("go"));
      for (int i : new int[] {0, 1, 3}) {
        portal.awaitEnd(TOKEN, jobs.get(i), "done");
        assertThat(portal.call(TOKEN, "GET", jobs.get(i) + "/files/families.tsv").body())
            .isEqualTo("g_1\t1\n");
      }
      assertThat(portal.call(TOKEN, "GET", jobs.get(0) + "/files/presence.tsv").body())
          .startsWith("family\tШтамм_1\n");
      assertThat(aligners(data, jobs)).containsExactly(1, 2, 1, 1);
    }
    // As if all had failed after aligning, long ago. They are tried again in a new lab.
    change(data, "UPDATE jobs SET state = 'FAILED', changed = 0");
    try (TestPortal portal = new TestPortal(data, "--lab")) {
      String again = portal.submit(TOKEN, "from=" + idOf(jobs.get(0)));
      portal.awaitEnd(TOKEN, again, "done");
      assertThat(aligners(data, List.of(again))).containsExactly(0);
      assertThat(portal.call(TOKEN, "GET", jobs.get(1)).get("state")).isEqualTo("failed");
    }
    change(data, "PRAGMA user_version = 2");
    Run.process(folder, Map.of(), Run.LAUNCHER, "serve", "--port=0", "--data=data")
        .refused("later version");
  }

  private static void change(Path data, String sql) throws Exception {
    try (Connection database =
        DriverManager.getConnection("jdbc:sqlite:" + data.resolve("portal.db"))) {
      database.createStatement().execute(sql);
    }
  }

  private void holdTheAligner() throws Exception {
    String real = Run.process(folder, Map.of(), "sh", "-c", "command -v diamond").out().strip();
    Path script = Files.createDirectory(folder.resolve("bin")).resolve("diamond");
    Files.writeString(
        script,
        """
        #!/bin/sh
        if [ "$1" = blastp ]; then
          job=$(readlink /proc/$PPID/cwd)
          echo $PPID $$ >> "$job/aligners"
          while [ -e "$0" ] && [ ! -e "$job/../../../go" ]; do sleep 0.1; done
        fi
        exec '%s' "$@"
        """
            .formatted(real));
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  /** How many runs of each job have started an aligner. One run restarts a DIAMOND that hangs. */
  private static List<Integer> aligners(Path data, List<String> jobs) throws IOException {
    List<Integer> counts = new ArrayList<>();
    for (String job : jobs) {
      Path file = pids(data, job);
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
      counts.add((int) lines.stream().map(line -> line.split(" ", 2)[0]).distinct().count());
    }
    return counts;
  }

  private static Path pids(Path data, String job) {
    return data.resolve("jobs/" + idOf(job) + "/aligners");
  }

  private static String idOf(String job) {
    return job.substring(job.lastIndexOf('/') + 1);
  }
}
