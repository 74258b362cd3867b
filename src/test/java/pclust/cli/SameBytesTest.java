package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.method.cluster.Method;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class SameBytesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Method.class)
  void atAnyRankCountLineOrderDirectionSplitAndKernel(Method method) throws IOException {
    TestGraph graph = TestGraph.random(1, 600);
    String expected =
        Run.clusters(
            Files.write(folder.resolve("g"), graph.lines(0)), "--method", method, "--threads", 1);
    assertThat(expected.lines().map(line -> line.split("\t")[0]))
        .containsExactlyInAnyOrderElementsOf(graph.vertices());
    for (int ranks : new int[] {2, 3, 7, 64}) {
      List<String> lines = graph.lines(ranks);
      String kernel = ranks % 2 == 0 ? "scalar" : "vector";
      Path first = Files.write(folder.resolve("first"), lines.subList(0, 500));
      Path rest = Files.write(folder.resolve("rest"), lines.subList(500, lines.size()));
      assertThat(
              Run.clusters(
                  first,
                  rest,
                  "--method",
                  method,
                  "--threads",
                  ranks,
                  method == Method.COMPONENTS ? "--device=cpu" : "--kernel=" + kernel))
          .as("%d ranks", ranks)
          .isEqualTo(expected);
    }
  }

  @Test
  void aKernelIsRefusedWhereNoneRuns() {
    Run.pclust(
            "cluster",
            Run.SAMPLE,
            "-o",
            folder.resolve("out"),
            "--method=components",
            "--kernel=scalar")
        .refused("--kernel does not apply to --method components");
  }

  @ParameterizedTest
  @ValueSource(ints = {-30, 30})
  void atAnyScaleOfWeights(int exponent) throws IOException {
    List<String> lines = TestGraph.random(2, 300).lines(0);
    List<String> scaled =
        lines.stream()
            .map(line -> line.split("\t"))
            .map(f -> f[0] + "\t" + f[1] + "\t" + Math.scalb(Double.parseDouble(f[2]), exponent))
            .toList();
    Path file = Files.write(folder.resolve("scaled"), scaled);
    assertThat(Run.clusters(file, "-c", 4, "--weight-type=similarity"))
        .isEqualTo(Run.clusters(Files.write(folder.resolve("g"), lines), "-c", 4));
  }
}
