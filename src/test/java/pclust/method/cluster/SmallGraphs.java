package pclust.method.cluster;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pclust.core.comm.Progress;
import pclust.method.checkpoint.Checkpoints;
import pclust.method.shingle.ScalarKernel;
import pclust.testing.TestGraph;

/** Small graphs whose clusters are known, and a way to cluster them. */
final class SmallGraphs {
  private SmallGraphs() {}

  static TestGraph named(String name) {
    TestGraph graph = new TestGraph();
    switch (name) {
      case "edge" -> graph.edge("a", "b", 1);
      case "pendants" ->
          IntStream.range(0, 4).forEach(i -> graph.clique("k", 8).edge("k" + i, "p" + i, 1));
      case "bridge" -> graph.clique("a", 8).clique("b", 8).edge("x", "a0", 1).edge("x", "b0", 1);
      case "fusion" -> {
        graph.clique("a", 20).clique("b", 20);
        List.copyOf(graph.vertices()).forEach(v -> graph.edge("x", v, 1));
      }
      case "ring" ->
          IntStream.range(0, 30)
              .forEach(i -> graph.clique(i + "_", 5).edge(i + "_0", (i + 1) % 30 + "_1", 1));
      default -> throw new IllegalArgumentException(name);
    }
    return graph;
  }

  static Set<Set<String>> cluster(TestGraph graph, Parameters parameters, int ranks) {
    return graph.groups(
        ranks,
        (comm, share) ->
            new Clusterer(
                    comm,
                    new Progress(comm, Progress.Display.NONE),
                    new ScalarKernel(),
                    parameters,
                    Checkpoints.NONE)
                .cluster(share)
                .get(0)
                .labels());
  }

  /** For each of 20 seeds, the sizes of the clusters, largest first, as in "9 8" or "30x5". */
  static List<String> sizesBySeed(String name, Method method) {
    return LongStream.rangeClosed(1, 20)
        .mapToObj(
            seed -> {
              Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
              cluster(named(name), Parameters.defaults(method, seed), 1 + (int) seed % 2)
                  .forEach(cluster -> counts.merge(cluster.size(), 1, Integer::sum));
              return counts.entrySet().stream()
                  .map(e -> (e.getValue() > 1 ? e.getValue() + "x" : "") + e.getKey())
                  .collect(Collectors.joining(" "));
            })
        .toList();
  }
}
