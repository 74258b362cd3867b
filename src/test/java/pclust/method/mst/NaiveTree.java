package pclust.method.mst;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.testing.Ranks;

/** Kruskal's algorithm on named edges, and a way to get the real tree in the same form. */
final class NaiveTree {
  private NaiveTree() {}

  record Edge(String lower, String higher, double distance) {
    static Edge of(Object a, Object b, double distance) {
      boolean inOrder = a.toString().compareTo(b.toString()) < 0;
      return new Edge((inOrder ? a : b).toString(), (inOrder ? b : a).toString(), distance);
    }
  }

  static List<Edge> forest(List<Edge> edges) {
    List<Edge> sorted = new ArrayList<>(edges);
    sorted.sort(
        Comparator.comparingDouble(Edge::distance)
            .thenComparing(Edge::lower)
            .thenComparing(Edge::higher));
    Map<String, String> components = new HashMap<>();
    List<Edge> forest = new ArrayList<>();
    for (Edge edge : sorted) {
      String a = components.computeIfAbsent(edge.lower, name -> name);
      String b = components.computeIfAbsent(edge.higher, name -> name);
      if (!a.equals(b)) {
        components.replaceAll((name, component) -> component.equals(a) ? b : component);
        forest.add(edge);
      }
    }
    return forest;
  }

  static List<Edge> edgesOf(Tree tree) {
    return IntStream.range(0, tree.edges())
        .mapToObj(
            e ->
                new Edge(
                    tree.names().get(tree.lower(e)),
                    tree.names().get(tree.higher(e)),
                    tree.distance(e)))
        .toList();
  }

  static Tree onRanks(int ranks, BiFunction<Communicator, Progress, Tree> job) {
    AtomicReference<Tree> result = new AtomicReference<>();
    Ranks.WORLD.run(
        ranks,
        comm -> {
          Tree tree = job.apply(comm, new Progress(comm, Progress.Display.NONE));
          if (comm.isRoot()) {
            result.set(tree);
          }
        },
        failure -> {});
    return result.get();
  }
}
