package pclust.method.components;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.graph.Partition;
import pclust.testing.Ranks;
import pclust.testing.TestGraph;

class ConnectedComponentsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void agreesWithBreadthFirstSearch(int ranks) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      TestGraph graph = new TestGraph();
      for (int i = 0; i < 150 + 30 * seed; i++) {
        graph.edge("v" + random.nextInt(500), "v" + random.nextInt(500), 1);
      }
      assertThat(
              graph.groups(
                  ranks,
                  (comm, share) ->
                      share.placed().toOwners(ConnectedComponents.compute(comm, share.placed()))))
          .isEqualTo(graph.components());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPathOfAMillionTakesLogarithmicallyManyRounds(boolean shuffled) {
    int[] path = IntStream.range(0, 1_000_000).toArray();
    if (shuffled) {
      IntArrays.shuffle(path, new Random(1));
    }
    Ranks.run(
        4,
        comm -> {
          Links links = new Links();
          for (int i = 1 + comm.rank(); i < path.length; i += comm.size()) {
            links.link(path[i - 1], path[i]);
          }
          ConnectedComponents components =
              new ConnectedComponents(comm, Partition.of(comm, path.length));
          assertThat(Arrays.stream(components.add(links)).max()).hasValue(0);
          assertThat(components.rounds()).isBetween(1, 3 * 20);
          return true;
        });
  }
}
