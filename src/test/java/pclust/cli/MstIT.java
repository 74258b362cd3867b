package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Browser;
import pclust.testing.Run;

/** {@code mst} on real MPI ranks, and its page in a browser. */
class MstIT {
  @TempDir Path folder;

  @Test
  void realRanksWithNarrowVectorsGiveTheSameTreeOfPoints() throws Exception {
    Path points = Files.writeString(folder.resolve("points.tsv"), MstCommandTest.groups());
    assertThat(treeOnRealRanks(points, "--kernel", "vector"))
        .isEqualTo(treeInThisJvm(points, "--kernel", "scalar"));
  }

  @Test
  void realRanksGiveTheSameForestOfASimilarityGraph() throws Exception {
    assertThat(treeOnRealRanks(Run.SAMPLE, "--input", "similarities"))
        .isEqualTo(treeInThisJvm(Run.SAMPLE, "--input", "similarities"));
  }

  @Test
  void thePageMarksTheValleysAndShowsIdsAsText() throws Exception {
    String table = MstCommandTest.groups().replace("\na", "\n</script><b>a");
    Path points = Files.writeString(folder.resolve("points.tsv"), table);
    Path page = folder.resolve("page.html");
    Run.pclust(
            "mst",
            points,
            "-o",
            folder.resolve("out"),
            "--max-rho",
            0.3,
            "--min-size",
            30,
            "--report",
            page)
        .succeeded();
    try (Browser browser = new Browser()) {
      browser.open(page);
      browser.await("td.text", "a0");
      assertThat(browser.texts("path.marked title"))
          .hasSize(3)
          .allMatch(t -> t.contains("40 points"));
      assertThat(browser.texts("td.text").get(0)).startsWith("</script><b>a0, ");
      browser.find("tbody tr").click();
      assertThat(browser.texts("#caption").get(0)).startsWith("Valley 1: 40 points");
      assertThat(browser.texts("path.marked")).hasSize(1);
      assertThat(browser.errors()).isEmpty();
    }
  }

  private String treeOnRealRanks(Object... arguments) throws Exception {
    Stream<Object> command = Stream.of(Run.LAUNCHER, "mst", "--np", 3, "-o", "out", "--tree", "-");
    return Run.process(
            folder,
            Map.of("PCLUST_JAVA_OPTS", "-XX:MaxVectorSize=16 -Dpclust.roundWords=5000"),
            Stream.concat(command, Stream.of(arguments)).toArray())
        .succeeded()
        .out();
  }

  private String treeInThisJvm(Object... arguments) throws Exception {
    Path tree = folder.resolve("tree");
    Stream<Object> command =
        Stream.of("mst", "--threads", 1, "-o", folder.resolve("out"), "--tree", tree);
    Run.pclust(Stream.concat(command, Stream.of(arguments)).toArray()).succeeded();
    return Files.readString(tree);
  }
}
