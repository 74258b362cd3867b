package pclust.core.graph;

import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.util.Memory;
import pclust.testing.Run;

class MemoryCheckTest {
  @TempDir Path folder;

  @org.junit.jupiter.api.AfterEach
  void liftTheLimit() {
    Memory.limit(null);
  }

  @ParameterizedTest
  @ValueSource(ints = {400_000, 900_000})
  void aGraphThatCannotFitIsRefusedWithASizeThatDoes(int vertices) {
    Path graph = folder.resolve("g");
    Run.pclust("generate", "--vertices", vertices, "--edges", vertices, "-o", graph).succeeded();
    Function<String, Run> cluster =
        memory ->
            Run.pclust(
                "cluster",
                graph,
                "-o",
                folder.resolve("out"),
                "--method",
                "components",
                "--threads",
                2,
                "--memory",
                memory);
    Run refused = cluster.apply("256m");
    refused.refused("does not fit", "processes (--np)", "fewer --threads");
    cluster.apply(refused.err().replaceAll("(?s).*--memory (\\w+).*", "$1")).succeeded();
  }

  @Test
  void featureSetsThatCannotFitAreRefusedWithASizeThatDoes() {
    Path table = folder.resolve("table");
    Run.pclust(
            "generate", "--vertices", 30_000, "--features", 8000, "--edges", 1_800_000, "-o", table)
        .succeeded();
    Function<String, Run> cluster =
        memory ->
            Run.pclust(
                "cluster",
                table,
                "-o",
                "/dev/null",
                "--bipartite",
                "--threads",
                2,
                "--memory",
                memory);
    Run refused = cluster.apply("256M");
    refused.refused("does not fit");
    cluster.apply(refused.err().replaceAll("(?s).*--memory (\\w+).*", "$1")).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"8, with a unit", "lots, with a unit", "0.1G, at least 256M"})
  void refusesBadSizes(String size, String cause) {
    Run.pclust("cluster", Run.SAMPLE, "-o", folder.resolve("out"), "--memory", size).refused(cause);
  }
}
