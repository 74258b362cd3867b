package pclust.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import pclust.testing.Sandbox;

/** Runs the launcher on a graph whose edges do not fit in the least memory that it can be given. */
@Timeout(120)
class DiskIT {
  @TempDir static Path data;
  @TempDir Path folder;

  private static Path graph;

  @BeforeAll
  static void makeInput() {
    graph = data.resolve("graph");
    Run.pclust("generate", "--vertices", 40_000, "--edges", 6_000_000, "-o", graph).succeeded();
  }

  @Test
  void ranksUseTmpdirUnaskedAndGiveTheSameBytes() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Run run =
        Run.process(
                folder,
                Map.of("TMPDIR", scratch.toString(), "PCLUST_JAVA_OPTS", ""),
                Run.LAUNCHER,
                "cluster",
                graph,
                "-o",
                "out",
                "--memory=256M",
                "--np=2")
            .succeeded();
    assertThat(run.err()).containsOnlyOnce("temporary files in " + scratch);
    assertThat(Files.readString(folder.resolve("out"))).isEqualTo(Run.clusters(graph));
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aFullDiskIsOneError() throws Exception {
    Files.createDirectory(folder.resolve("disk"));
    String mount = "mount -t tmpfs -o size=1m tmpfs \"$0/disk\" && echo ready && read -r line";
    try (Sandbox sandbox = new Sandbox(folder, Map.of(), "sh", "-c", mount)) {
      for (int threads = 1; threads <= 2; threads++) {
        Run run =
            sandbox.run(
                Run.LAUNCHER,
                "cluster",
                graph,
                "-o",
                "out",
                "--memory=256M",
                "--tmp-dir=disk",
                "-q",
                "--threads=" + threads);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err().lines().filter(line -> !line.contains("they need up to")))
            .singleElement()
            .asString()
            .contains("error", "No space left on device", "--tmp-dir");
        assertThat(sandbox.run("ls", "-A", "disk").out()).isEmpty();
        // The notice is rank 0's, and another rank may fill so small a disk before it is given.
        if (threads == 1) {
          assertThat(run.err()).contains("they need up to", "is itself in memory");
        }
      }
    }
  }

  /** The run waits for the end of its input, so its file is open when it is killed. */
  @Test
  void theFileIsPrivateAndAKillLeavesNothing() throws Exception {
    String launcher = Run.LAUNCHER.toString();
    Process job =
        new ProcessBuilder(launcher, "cluster", "-", "-o", "-", "--memory=256M", "--tmp-dir=.")
            .directory(folder.toFile())
            .start();
    try {
      Files.copy(graph, job.getOutputStream());
      List<Path> open;
      try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + job.pid() + "/fd"))) {
        open = descriptors.filter(this::isInFolder).toList();
      }
      assertThat(open).isNotEmpty();
      for (Path file : open) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .isEqualTo("rw-------");
      }
    } finally {
      job.destroyForcibly().waitFor();
    }
    assertThat(folder).isEmptyDirectory();
  }

  private boolean isInFolder(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(folder);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
