package pclust.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Ranks;
import pclust.testing.Run;
import pclust.testing.TestGraph;

/** Ranks that share the hubs' lists give what one rank gives, which never splits a list. */
class HubsTest {
  private static final int RANKS = 12;
  private static final List<String> HUBS = List.of("a", "t1", "t2", "zz");

  @TempDir Path folder;

  /** The hubs come first, in the middle and last by name, and hit each other. */
  private static TestGraph withHubs(int seed) {
    TestGraph graph = TestGraph.random(seed, 300, 40, seed % 2 == 0);
    Random random = new Random(seed);
    for (String hub : HUBS) {
      for (String other : new ArrayList<>(graph.vertices())) {
        double weight = seed % 2 == 0 ? 1 : 1 + random.nextInt(seed % 4 == 1 ? 600 : 30);
        graph.edge(hub, other, HUBS.contains(other) || random.nextInt(10) > 0 ? weight : 0);
      }
    }
    return graph;
  }

  @Test
  void noRankHoldsMuchOfAHubsList() {
    TestGraph graph = withHubs(1);
    List<String> names = List.copyOf(graph.vertices());
    Ranks.run(
        RANKS,
        comm -> {
          PlacedGraph share = graph.distribute(comm).placed();
          assertThat(share.hubs().count()).isEqualTo(HUBS.size());
          for (int hub = 0; hub < HUBS.size(); hub++) {
            int part = share.degree(share.hubs().slot(hub));
            assertThat(part).isLessThanOrEqualTo(share.placed() + HUBS.size());
            assertThat(comm.sum(part))
                .isEqualTo(
                    graph.neighbours(names.get((int) share.id(share.hubs().slot(hub)))).size());
          }
          return true;
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method refined",
        "--granularity fine -s 1 -c 20",
        "--granularity broad --overlap",
        "--output-format mmseqs",
        "--method normalized -s 3 -c 2 --c2 2",
        "--method standard -c 3 --c2 3 --overlap",
        "--method components",
        "--bipartite"
      })
  void eachMethodGivesTheSameBytes(String options) throws IOException {
    for (int seed = 0; seed < (options.contains("--method refined") ? 4 : 1); seed++) {
      Path graph = write(1 + seed);
      assertThat(clusters(graph, options + " --threads " + RANKS))
          .isEqualTo(clusters(graph, options + " --threads 1"));
    }
  }

  @Test
  void aSavedGraphResumesOnAnyRanks() throws IOException {
    Path graph = write(1);
    Path saved = folder.resolve("saved");
    Run.clusters(
        graph, "--checkpoint", saved, "--threads", RANKS, "--report", folder.resolve("page"));
    assertThat(Run.clusters(graph, "--checkpoint", saved, "--threads", 2, "--seed", 2))
        .isEqualTo(Run.clusters(graph, "--threads", 1, "--seed", 2));
  }

  @Test
  void evaluateGivesTheSameScores() throws IOException {
    Path graph = write(1);
    Path found = Files.writeString(folder.resolve("found"), Run.clusters(graph));
    assertThat(Run.pclust("evaluate", found, "--graph", graph, "--threads", RANKS).out())
        .contains("modularity")
        .isEqualTo(Run.pclust("evaluate", found, "--graph", graph, "--threads", 1).out());
  }

  private Path write(int seed) throws IOException {
    return Files.write(folder.resolve("graph"), withHubs(seed).lines(seed));
  }

  private static String clusters(Path graph, String options) throws IOException {
    return Run.clusters(graph, Stream.of(options.split(" ")).toArray());
  }
}
