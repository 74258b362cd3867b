package pclust.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.LongIndex;
import pclust.testing.Ranks;
import pclust.testing.TestGraph;

class GraphBuilderTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 16})
  void rowsIdsAndGhostsMatchThePlainGraph(int ranks) {
    TestGraph plain = TestGraph.random(ranks, ranks == 1 ? 30_000 : 2000);
    List<String> names = List.copyOf(plain.vertices());
    Ranks.run(
        ranks,
        comm -> {
          DistributedGraph graph = plain.distribute(comm).joined();
          assertThat(graph.vertices()).isEqualTo(names.size());
          assertThat(graph.edges())
              .isEqualTo(names.stream().mapToLong(name -> plain.neighbours(name).size()).sum() / 2);
          long[] ids = graph.withGhosts(graph.partition().ownedIds());
          for (int v = 0; v < graph.owned(); v++) {
            String name = graph.names().get(v);
            assertThat(name).isEqualTo(names.get((int) graph.id(v)));
            assertThat(
                    Arrays.stream(graph.neighbours(v))
                        .mapToObj(u -> names.get((int) ids[u]))
                        .toList())
                .isEqualTo(List.copyOf(plain.neighbours(name).keySet()));
            assertThat(Arrays.stream(graph.weights(v)).mapToObj(Weights::unpack).toList())
                .isEqualTo(List.copyOf(plain.neighbours(name).values()));
          }
          return true;
        });
  }

  @Test
  void idsAndOwnersWorkPastTwoToTheThirtyTwo() {
    long vertices = (1L << 39) + 5;
    Partition partition = new Partition(vertices, 4096, 4);
    assertThat(partition.id(partition.owned() - 1)).isEqualTo(vertices - 1);
    assertThat(partition.owner(vertices - 1)).isEqualTo(4);
    assertThat(partition.index(vertices - 1)).isEqualTo(1 << 27);
    LongIndex index = partition.newIndex(0);
    assertThat(List.of(index.add(7), index.add(7 + (1L << 32)), index.add(7)))
        .containsExactly(0, 1, 0);
  }

  @Test
  void repeatsCollapseAndKeepTheLargestWeight() {
    Communicator comm = ThreadCommunicator.alone();
    DistributedGraph graph =
        GraphBuilder.build(
                comm,
                new Progress(comm, Progress.Display.NONE),
                sink -> {
                  for (int i = 0; i < 200_000; i++) {
                    sink.edge("hub", "v" + (10_000 + i % 5000), i == 100_003 ? 9 : 1);
                  }
                })
            .joined();
    assertThat(graph.edges()).isEqualTo(5000);
    assertThat(Arrays.stream(graph.weights(0)).limit(5).mapToDouble(Weights::unpack))
        .containsExactly(1.0, 1.0, 1.0, 9.0, 1.0);
  }

  @Test
  void familiesShareARankAndRanksShareTheEdges() {
    TestGraph plain = TestGraph.random(1, 4000, 0, false);
    Ranks.run(
        8,
        comm -> {
          DistributedGraph graph = plain.distribute(comm);
          PlacedGraph placed = graph.placed();
          long arcs = IntStream.range(0, placed.rows()).mapToLong(placed::degree).sum();
          assertThat(comm.max(arcs)).isLessThan(2 * graph.edges() / 8 * 11 / 10);
          long dealt = graph.joined().slots() - graph.owned();
          assertThat(comm.sum(graph.ghosts())).isLessThan(comm.sum(dealt) / 4);
          return true;
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-9, 1, 1e9, 1e300})
  void theFixedPointScaleFollowsTheData(double unit) {
    int largest = Weights.pack(8 * unit);
    assertThat(Weights.unpack(largest) / unit).isBetween(7.99999, 8.00001);
    assertThat(Weights.fixed(largest, largest, 31))
        .isBetween(1L << 30, 1L << 31)
        .isEqualTo(8 * Weights.fixed(Weights.pack(unit), largest, 31));
  }
}
