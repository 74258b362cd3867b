package pclust.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.GraphBuilder;

/** A small graph in plain collections: the input of tests, and of the naive algorithms. */
public final class TestGraph {
  /** Names are ASCII, so their order here is their byte order. */
  private final SortedMap<String, SortedMap<String, Double>> rows = new TreeMap<>();

  public TestGraph vertex(String name) {
    rows.computeIfAbsent(name, key -> new TreeMap<>());
    return this;
  }

  public TestGraph edge(String a, String b, double weight) {
    vertex(a).vertex(b);
    if (!a.equals(b) && weight > 0) {
      rows.get(a).merge(b, weight, Math::max);
      rows.get(b).merge(a, weight, Math::max);
    }
    return this;
  }

  /** Adds a clique of the vertices prefix0, prefix1, and so on. */
  public TestGraph clique(String prefix, int size) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        edge(prefix + i, prefix + j, 1);
      }
    }
    return this;
  }

  /** Planted groups of varied size and density with a little noise. Weights are whole numbers. */
  public static TestGraph random(long seed, int vertices) {
    return random(seed, vertices, vertices / 4, false);
  }

  /** As the other form, with so many noise edges, and perhaps with every weight 1. */
  public static TestGraph random(long seed, int vertices, int noise, boolean unweighted) {
    Random random = new Random(seed);
    TestGraph graph = new TestGraph();
    for (int first = 0; first < vertices; ) {
      int end = Math.min(vertices, first + 1 + random.nextInt(25));
      double density = 0.1 + 0.8 * random.nextDouble();
      for (int a = first; a < end; a++) {
        graph.vertex(name(a));
        for (int b = first; b < a; b++) {
          graph.edge(
              name(a), name(b), random.nextDouble() < density ? 20 + random.nextInt(500) : 0);
        }
      }
      first = end;
    }
    for (int i = 0; i < noise; i++) {
      graph.edge(
          name(random.nextInt(vertices)), name(random.nextInt(vertices)), 1 + random.nextInt(100));
    }
    if (unweighted) {
      graph.rows.values().forEach(row -> row.replaceAll((name, weight) -> 1.0));
    }
    return graph;
  }

  /** Names of varied length, some with a long common start. */
  private static String name(int index) {
    return (index % 3 == 0 ? "sp|a_long_common_start|" : "v") + index * 7919L % 1_000_003;
  }

  public Set<String> vertices() {
    return rows.keySet();
  }

  public SortedMap<String, Double> neighbours(String name) {
    return rows.get(name);
  }

  /** An edge list, shuffled, with edges turned at random and some repeated at a lower weight. */
  public List<String> lines(long seed) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    rows.forEach(
        (a, row) -> {
          if (row.isEmpty()) {
            lines.add(a + "\t" + a + "\t1");
          }
          row.headMap(a)
              .forEach(
                  (b, weight) -> {
                    lines.add((random.nextBoolean() ? a + "\t" + b : b + "\t" + a) + "\t" + weight);
                    if (random.nextInt(4) == 0) {
                      lines.add(b + "\t" + a + "\t" + weight / 2);
                    }
                  });
        });
    Collections.shuffle(lines, random);
    return lines;
  }

  /** Collective. Builds the graph from a share of its edges on each rank. */
  public DistributedGraph distribute(Communicator comm) {
    return GraphBuilder.build(
        comm,
        new Progress(comm, Progress.Display.NONE),
        sink ->
            rows.forEach(
                (a, row) -> {
                  if (Math.floorMod(a.hashCode(), comm.size()) == comm.rank()) {
                    sink.edge(a, a, 0);
                    row.forEach((b, weight) -> sink.edge(a, b, weight));
                  }
                }));
  }

  /** Labels the vertices on so many ranks, and returns the groups of equal labels. */
  public Set<Set<String>> groups(
      int ranks, java.util.function.BiFunction<Communicator, DistributedGraph, long[]> method) {
    Map<Long, Set<String>> groups = new HashMap<>();
    Ranks.run(
        ranks,
        comm -> {
          DistributedGraph graph = distribute(comm);
          long[] labels = method.apply(comm, graph);
          synchronized (groups) {
            for (int v = 0; v < graph.owned(); v++) {
              groups.computeIfAbsent(labels[v], key -> new TreeSet<>()).add(graph.names().get(v));
            }
          }
          return true;
        });
    return new HashSet<>(groups.values());
  }

  /** All vertices, with only the edges whose ends are in one group. */
  public TestGraph within(Function<String, Object> group) {
    TestGraph kept = new TestGraph();
    rows.forEach(
        (a, row) -> {
          kept.vertex(a);
          row.forEach(
              (b, weight) -> kept.edge(a, b, group.apply(a).equals(group.apply(b)) ? weight : 0));
        });
    return kept;
  }

  /** The connected components, by breadth-first search. */
  public Set<Set<String>> components() {
    Set<Set<String>> components = new HashSet<>();
    Set<String> seen = new HashSet<>();
    for (String start : vertices()) {
      if (seen.add(start)) {
        List<String> queue = new ArrayList<>(List.of(start));
        for (int i = 0; i < queue.size(); i++) {
          neighbours(queue.get(i)).keySet().stream().filter(seen::add).forEach(queue::add);
        }
        components.add(new TreeSet<>(queue));
      }
    }
    return components;
  }
}
