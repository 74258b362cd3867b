package pclust.core.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.core.util.Memory;
import pclust.testing.Run;

/** A run with its edges on disk gives what one in memory gives. */
class DiskTest {
  private static final String ALLOWANCE = "pclust.pageBytes";

  @TempDir static Path data;
  @TempDir Path folder;
  @TempDir Path scratch;

  @BeforeAll
  static void makeInputs() {
    run("generate --vertices 4000 --edges 60000 -o", data.resolve("graph"));
    run("generate --vertices 4000 --features 900 --edges 30000 -o", data.resolve("table"));
  }

  @AfterEach
  void returnToMemory() {
    System.clearProperty(ALLOWANCE);
    TempFolder.choose(null);
    Memory.limit(null);
  }

  @ParameterizedTest
  @CsvSource({
    "graph, 0, --method refined",
    "graph, 200000, --granularity fine",
    "graph, 0, --granularity broad --overlap",
    "graph, 0, --method normalized",
    "graph, 200000, --method standard --overlap",
    "graph, 0, --method components",
    "table, 0, --bipartite",
    "table, 0, --bipartite --method normalized"
  })
  void eachMethodGivesTheSameBytes(String input, String allowance, String options)
      throws IOException {
    Path expected = folder.resolve("expected");
    Run inMemory = run("cluster --threads 1 " + options, data.resolve(input), "-o", expected);
    assertThat(inMemory.err()).doesNotContain("temporary");
    System.setProperty(ALLOWANCE, allowance);
    Path out = folder.resolve("out");
    Run onDisk =
        run("cluster --threads 3 " + options, data.resolve(input), "-o", out, "--tmp-dir", scratch);
    assertThat(onDisk.err()).containsOnlyOnce("temporary files in " + scratch);
    assertThat(out).hasSameBinaryContentAs(expected);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void evaluateGivesTheSameScores() {
    Path clusters = folder.resolve("clusters");
    run("cluster", data.resolve("graph"), "-o", clusters);
    String expected = run("evaluate", clusters, "--graph", data.resolve("graph")).out();
    System.setProperty(ALLOWANCE, "0");
    Run onDisk = run("evaluate", clusters, "--graph", data.resolve("graph"));
    assertThat(onDisk.err()).containsOnlyOnce("temporary files");
    assertThat(onDisk.out()).contains("modularity").isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"graph, --method=refined", "table, --bipartite"})
  void aSavedGraphResumesOntoDisk(String input, String option) throws IOException {
    Path graph = data.resolve(input);
    Path saved = folder.resolve("saved");
    Run.clusters(graph, option, "--checkpoint", saved, "--threads", 2);
    String expected = Run.clusters(graph, option, "--seed", 5);
    System.setProperty(ALLOWANCE, "0");
    Path out = folder.resolve("out");
    Run resumed =
        run("cluster --threads 3 --seed 5 " + option, graph, "--checkpoint", saved, "-o", out);
    assertThat(resumed.err()).contains("resuming", "temporary files");
    assertThat(Files.readString(out)).isEqualTo(expected);
  }

  @Test
  void theNoticeAsksForEnoughDisk() throws IOException {
    Path graph = folder.resolve("noisy");
    run("generate --vertices 30000 --edges 2500000 --noise 0.6 -o", graph);
    Path summary = folder.resolve("summary");
    String err =
        run("cluster --threads 2 --memory 256M -o /dev/null", graph, "--summary", summary).err();
    long said = Long.parseLong(err.replaceAll("(?s).*up to about (\\d+) MB.*", "$1")) * 1_000_000;
    String used = Files.readString(summary).replaceAll("(?s).*\"disk_bytes\": (\\d+).*", "$1");
    assertThat(Long.parseLong(used)).isBetween(said / 4, said);
  }

  @Test
  void aFolderThatCannotBeUsedIsRefusedAtOnce() {
    Run.pclust(
            "cluster", Run.SAMPLE, "-o", folder.resolve("out"), "--tmp-dir", folder.resolve("no"))
        .refused("--tmp-dir", "not a folder");
  }

  /** The default folder is not checked at the start, since most runs never use it. */
  @Test
  void aFolderThatIsMissingIsNotAnnounced() {
    System.setProperty(ALLOWANCE, "0");
    TempFolder.choose(folder.resolve("no"));
    try (Pages pages = new Pages(() -> fail("announced"))) {
      assertThatThrownBy(() -> pages.write(new int[Pages.INTS]))
          .hasMessageContainingAll("no such file or folder", "--tmp-dir");
    }
  }

  private static Run run(String words, Object... more) {
    return Run.pclust(Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray())
        .succeeded();
  }
}
