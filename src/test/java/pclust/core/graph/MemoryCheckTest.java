package pclust.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Memory;
import pclust.testing.Ranks;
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
  void aProcessThatIsGivenManyShortListsCountsThem() {
    assertThat(verticesBuilt(false, 1)).isEqualTo(20_000);
    assertThatThrownBy(() -> verticesBuilt(true, 1)).hasMessageContaining("does not fit");
    assertThat(verticesBuilt(true, 4)).isEqualTo(20_000);
  }

  /** Builds a graph on four ranks of 3.2 MB each, with its edges in one clique or in a ring. */
  private static long verticesBuilt(boolean clique, int ranksInProcess) {
    Memory.limit(null);
    Memory.reserve(Memory.heap() - 3_200_000L * ranksInProcess);
    return Ranks.run(
        4,
        threads -> {
          Communicator comm =
              (Communicator)
                  Proxy.newProxyInstance(
                      Communicator.class.getClassLoader(),
                      new Class<?>[] {Communicator.class},
                      (proxy, method, arguments) -> {
                        try {
                          return method.getName().equals("ranksInProcess")
                              ? Integer.valueOf(ranksInProcess)
                              : method.invoke(threads, arguments);
                        } catch (InvocationTargetException e) {
                          throw e.getTargetException();
                        }
                      });
          Consumer<EdgeSink> edges =
              sink -> {
                for (int v = comm.rank(); v < 20_000; v += comm.size()) {
                  sink.edge("v" + v, "v" + v, 1);
                  for (int step = 1; step <= (clique ? 283 - v : 2); step++) {
                    sink.edge("v" + v, "v" + (v + step) % 20_000, 1);
                  }
                }
              };
          DistributedGraph graph =
              GraphBuilder.build(comm, new Progress(comm, Progress.Display.NONE), edges);
          graph.pages().close();
          return graph.vertices();
        });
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
