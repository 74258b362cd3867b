package pclust.method.mst;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.method.mst.NaiveTree.Edge;

class SparseTreeTest {
  @ParameterizedTest
  @CsvSource({"1,200,150", "2,200,900", "3,300,330", "7,40,600", "7,3,4"})
  void givenDistancesKeepZerosAllDigitsAndTheSmallestOfARepeat(int ranks, int points, int lines) {
    Random random = new Random(lines);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < lines; i++) {
      double distance = random.nextInt(4) + 1e-12 * random.nextInt(2);
      edges.add(Edge.of(random.nextInt(points), random.nextInt(points), distance));
    }
    Tree tree =
        NaiveTree.onRanks(
            ranks,
            (comm, progress) -> {
              GivenDistances distances = new GivenDistances(false);
              deal(comm, edges, distances);
              return distances.tree(comm, progress, names -> names);
            });
    assertThat(NaiveTree.edgesOf(tree)).isEqualTo(NaiveTree.forest(edges));
  }

  @ParameterizedTest
  @CsvSource({"1,10,0.6,0.5", "3,10,0.6,0.5", "4,2,3,0.3", "5,1,0,0.03"})
  void similaritiesBecomeThePapersDistance(int ranks, int r, double support, double density) {
    Random random = new Random(ranks);
    double[][] f = new double[70][70];
    List<Edge> similarities = new ArrayList<>();
    for (int u = 0; u < f.length; u++) {
      for (int v = 0; v < u; v++) {
        if (random.nextDouble() < density) {
          f[u][v] = 1 + random.nextInt(9);
          f[v][u] = f[u][v];
          similarities.add(Edge.of(u, v, f[u][v]));
        }
      }
    }
    List<Edge> distances = new ArrayList<>();
    for (Edge edge : similarities) {
      double[] a = f[Integer.parseInt(edge.lower())];
      double[] b = f[Integer.parseInt(edge.higher())];
      double shared =
          IntStream.range(0, f.length)
              .mapToObj(x -> a[x] * b[x])
              .sorted(Comparator.reverseOrder())
              .limit(r)
              .reduce(0.0, Double::sum);
      double distance = 1 / (edge.distance() * edge.distance() + support / r * shared);
      distances.add(new Edge(edge.lower(), edge.higher(), distance));
    }
    Tree tree =
        NaiveTree.onRanks(
            ranks,
            (comm, progress) -> {
              DistributedGraph graph =
                  GraphBuilder.build(comm, progress, sink -> deal(comm, similarities, sink))
                      .joined();
              return SharedNeighbours.tree(comm, progress, graph, r, support);
            });
    assertThat(NaiveTree.edgesOf(tree)).isEqualTo(NaiveTree.forest(distances));
  }

  private static void deal(Communicator comm, List<Edge> edges, EdgeSink sink) {
    for (int i = comm.rank(); i < edges.size(); i += comm.size()) {
      sink.edge(edges.get(i).higher(), edges.get(i).lower(), edges.get(i).distance());
    }
  }
}
