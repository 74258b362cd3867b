package pclust.method.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.method.shingle.MinHashKernel;
import pclust.method.shingle.ScalarKernel;
import pclust.testing.TestGraph;

/** The papers' methods, sequentially, with sets of names. Shares only the hash functions. */
final class NaiveShingling {
  private NaiveShingling() {}

  private record Copy(String name, int key) {}

  static long hash(String name) {
    PackedStrings strings = new PackedStrings();
    return strings.hash(strings.add(name));
  }

  /** The 23 bits of a name's hash that order vertices at random. */
  static long tag(String name) {
    return hash(name) >>> 41;
  }

  /** The distinct names behind the s smallest hashes of a list with so many copies of each. */
  static Set<String> shingle(
      Map<String, Integer> copies, Function<String, Long> hashes, long seed, int trial, int s) {
    int salt = new ScalarKernel().salts(seed, trial, 1)[0];
    List<Copy> list = new ArrayList<>();
    copies.forEach(
        (name, count) -> {
          long hash = hashes.apply(name);
          IntStream.range(0, count)
              .forEach(copy -> list.add(new Copy(name, (int) Hashing.draw(hash, copy))));
        });
    return list.stream()
        .sorted(Comparator.comparingInt(copy -> MinHashKernel.hash(copy.key(), salt)))
        .limit(s)
        .map(Copy::name)
        .collect(Collectors.toSet());
  }

  static Map<String, Integer> copies(Map<String, ? extends Number> weights, int scale) {
    double total = weights.values().stream().mapToDouble(Number::doubleValue).sum();
    Map<String, Integer> copies = new LinkedHashMap<>();
    weights.forEach(
        (name, weight) ->
            copies.put(name, Math.max(1, (int) (scale * weight.doubleValue() / total))));
    return copies;
  }

  static Set<Set<String>> cluster(TestGraph graph, Parameters p) {
    TestGraph united = new TestGraph();
    graph.vertices().forEach(united::vertex);
    for (int trial = 0; trial < p.c(); trial++) {
      generators(graph, p, trial)
          .forEach(
              (shingle, generators) -> {
                if (generators.size() >= p.s2()) {
                  Set<String> together = new HashSet<>(shingle);
                  for (int second = 0; second < p.c2(); second++) {
                    together.addAll(
                        shingle(
                            generators,
                            NaiveShingling::tag,
                            Hashing.draw(p.seed(), 1),
                            second,
                            p.s2()));
                  }
                  together.forEach(name -> united.edge(name, together.iterator().next(), 1));
                }
              });
    }
    return united.components();
  }

  /** The maximal ones among the components of the graph of first- and second-level shingles. */
  static Set<Set<String>> overlapping(TestGraph graph, Parameters p) {
    TestGraph shingles = new TestGraph();
    Map<String, Set<String>> vertices = new HashMap<>();
    for (int trial = 0; trial < p.c(); trial++) {
      for (var entry : generators(graph, p, trial).entrySet()) {
        String first = "first " + trial + new TreeSet<>(entry.getKey());
        vertices.put(first, entry.getKey());
        for (int j = 0; j < p.c2() && entry.getValue().size() >= p.s2(); j++) {
          Set<String> drawn =
              shingle(entry.getValue(), NaiveShingling::tag, Hashing.draw(p.seed(), 1), j, p.s2());
          String second = "second " + j + new TreeSet<>(drawn);
          vertices.put(second, drawn);
          shingles.edge(first, second, 1);
        }
      }
    }
    Set<Set<String>> clusters = new HashSet<>();
    graph.vertices().forEach(vertex -> clusters.add(Set.of(vertex)));
    for (Set<String> component : shingles.components()) {
      clusters.add(
          component.stream().flatMap(s -> vertices.get(s).stream()).collect(Collectors.toSet()));
    }
    return clusters.stream()
        .filter(a -> clusters.stream().noneMatch(b -> b.size() > a.size() && b.containsAll(a)))
        .collect(Collectors.toSet());
  }

  private static Map<Set<String>, Map<String, Integer>> generators(
      TestGraph graph, Parameters p, int trial) {
    boolean standard = p.method() == Method.STANDARD;
    Map<Set<String>, Map<String, Integer>> generators = new HashMap<>();
    for (String v : graph.vertices()) {
      if (graph.neighbours(v).size() >= (standard ? p.s() : 1)) {
        Set<String> shingle =
            shingle(
                copies(graph.neighbours(v), standard ? 0 : p.scale()),
                NaiveShingling::hash,
                p.seed(),
                trial,
                p.s());
        generators.computeIfAbsent(shingle, key -> new TreeMap<>()).put(v, 1);
      }
    }
    return generators;
  }
}
