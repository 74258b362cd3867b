package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;

/** {@code mst} on real MPI ranks. */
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
