package pclust.method.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.comm.Progress;
import pclust.core.graph.Partition;
import pclust.testing.Ranks;
import pclust.testing.Run;

/** Holds every release to a checkpoint that the first one wrote. Never write that one again. */
class FormatOneTest {
  private static final Path FIXTURE = Run.ROOT.resolve("testdata/checkpoint-v1");

  @TempDir Path folder;

  @BeforeEach
  void copyFixture() throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FIXTURE.relativize(file)));
      }
    }
  }

  /** If a change to the method fails this, raise {@code Clusterer.REVISION}. */
  @Test
  void resumesToTheResultOfAFreshRun() throws IOException {
    Path graph = folder.resolve("graph.tsv");
    Path out = folder.resolve("out");
    for (String granularity : new String[] {"--granularity=0.2", "--granularity=3"}) {
      Run run =
          Run.pclust(
              "cluster",
              graph,
              "-o",
              out,
              granularity,
              "--checkpoint",
              folder.resolve("saved"),
              "--threads=3");
      assertThat(run.succeeded().err()).doesNotContain("notice");
      assertThat(out).hasContent(Run.clusters(graph, granularity));
    }
  }

  /** That release recorded the folder of the list, which was {@code lists}. */
  @Test
  void resumesWithAListOfVerticesThatHasMoved() throws IOException {
    Path graph = folder.resolve("graph.tsv");
    Path out = folder.resolve("out");
    String list = "--vertices=" + folder.resolve("ids.txt");
    Run run =
        Run.pclust("cluster", graph, "-o", out, list, "--checkpoint", folder.resolve("listed"));
    assertThat(run.succeeded().err()).contains("read again").doesNotContain("not used");
    assertThat(out).hasContent(Run.clusters(graph, list));
  }

  /** Release 1.1.0 took these distances for similarities, and saved their graph and clusters. */
  @Test
  void aSavedGraphGetsNoFilePastTheReaders() throws IOException {
    Path graph = folder.resolve("distances.tsv");
    Path out = folder.resolve("out");
    String saved = "--checkpoint=" + folder.resolve("misread");
    Run.pclust("cluster", graph, "-o", out, saved).refused("--weight-type distance");
    Run.pclust("cluster", graph, "-o", out, saved, "--weight-type=similarity").succeeded();
    Run.pclust("cluster", graph, "-o", out, saved).refused("--weight-type distance");
  }

  @Test
  void theSavedLabelsCanBeRead() throws IOException {
    Path saved = folder.resolve("saved");
    Map<String, String> origin = StageFolder.list(saved, "clusters").get(0).manifest().origin();
    Ranks.run(
        1,
        comm -> {
          Store store = new Store(comm, new Progress(comm, Progress.Display.NONE), saved);
          long[] labels =
              new Stages(store, Partition.of(comm, 9), origin)
                  .labels("clusters", () -> new long[9]);
          assertThat(labels).containsExactly(0, 0, 0, 0, 4, 4, 4, 4, 8);
          return true;
        });
  }
}
