package pclust.method.cluster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pclust.testing.TestGraph;

/** The refined method as docs/methods.md states it, sequentially, with maps of names. */
final class NaiveRefined {
  private static final double ONE = 65535;

  private final TestGraph graph;
  private final Parameters p;
  private final Map<String, SortedMap<String, Double>> affinities = new HashMap<>();

  /** A cluster of the tree, and those that merged into it. */
  private record Node(Set<String> members, List<Node> parts) {}

  private NaiveRefined(TestGraph graph, Parameters p) {
    this.graph = graph;
    this.p = p;
  }

  static Set<Set<String>> cluster(TestGraph graph, Parameters p) {
    NaiveRefined naive = new NaiveRefined(graph, p);
    double power = p.granularities().get(0) / 0.2;
    naive.weigh(1, 1, graph);
    Set<Set<String>> medium =
        naive.cutTree(naive.sweep(naive.cores()), 1.6, 1.25).stream()
            .flatMap(family -> naive.atGaps(family).stream())
            .collect(Collectors.toSet());
    if (power > 1) {
      Map<String, String> families = smallestNames(medium);
      naive.weigh(power, 0, graph.within(families::get));
      Map<String, String> alone = new HashMap<>();
      graph.vertices().forEach(v -> alone.put(v, v));
      return naive.cutTree(naive.sweep(alone), 1.6, 0);
    }
    naive.weigh(power, 1, graph);
    return power == 1 ? medium : naive.cutTree(medium, 1.6 / power, 0);
  }

  private Map<String, String> cores() {
    Map<String, SortedMap<String, Integer>> met = new HashMap<>();
    List<String> byTag =
        graph.vertices().stream()
            .filter(v -> !graph.neighbours(v).isEmpty())
            .sorted(Comparator.comparing(NaiveShingling::tag))
            .toList();
    for (int trial = 0; trial < p.c(); trial++) {
      Map<Set<String>, String> representatives = new HashMap<>();
      for (String v : byTag) {
        String other =
            representatives.putIfAbsent(
                NaiveShingling.shingle(copies(v), NaiveShingling::hash, p.seed(), trial, p.s()), v);
        if (other != null) {
          met.computeIfAbsent(v, key -> new TreeMap<>()).merge(other, 1, Integer::sum);
        }
      }
    }
    TestGraph links = new TestGraph();
    graph.vertices().forEach(links::vertex);
    met.forEach(
        (v, times) -> {
          String best = best(times.keySet(), times::get);
          links.edge(v, best, times.get(best) >= 0.75 * p.c() ? 1 : 0);
        });
    return smallestNames(links.components());
  }

  private Map<String, Integer> copies(String v) {
    Map<String, Double> squares = new LinkedHashMap<>(Map.of(v, heaviest(v) * heaviest(v)));
    graph.neighbours(v).forEach((u, weight) -> squares.put(u, weight * weight));
    return NaiveShingling.copies(squares, Math.max(p.scale(), 2 * squares.size()));
  }

  private double heaviest(String v) {
    return Collections.max(graph.neighbours(v).values());
  }

  private void weigh(double power, double least, TestGraph edges) {
    for (String v : graph.vertices()) {
      affinities.put(v, new TreeMap<>());
      edges
          .neighbours(v)
          .forEach(
              (u, w) -> {
                double squared = rounded(w / heaviest(v) * (w / heaviest(u)), 10);
                double affinity = Math.floor(ONE * StrictMath.pow(squared, power / 2));
                affinities.get(v).put(u, Math.max(least, affinity));
              });
      affinities.get(v).values().removeIf(affinity -> affinity == 0);
    }
  }

  private Set<Set<String>> sweep(Map<String, String> labels) {
    for (int sweep = 0; sweep < 10; sweep++) {
      Map<String, Double> volumes = new HashMap<>();
      labels.forEach((v, label) -> volumes.merge(label, volume(Set.of(v)), Double::sum));
      Map<String, String> moved = new HashMap<>();
      for (String v : graph.vertices()) {
        String own = labels.get(v);
        Map<String, Double> ties = new LinkedHashMap<>(Map.of(own, 0.0));
        affinities
            .get(v)
            .forEach((u, affinity) -> ties.merge(labels.get(u), affinity, Double::sum));
        double strength = volume(Set.of(v));
        String best =
            best(
                ties.keySet(),
                c -> ties.get(c) * ties.get(c) / (volumes.get(c) + (c.equals(own) ? 0 : strength)));
        moved.put(v, sweep % 2 == 1 || best.compareTo(own) < 0 ? best : own);
      }
      labels.putAll(moved);
    }
    return graph.within(labels::get).components();
  }

  private Set<Set<String>> cutTree(Set<Set<String>> leaves, double time, double nullModelFactor) {
    List<Node> nodes = leaves.stream().map(leaf -> new Node(leaf, List.of())).toList();
    for (int before = -1; nodes.size() != before; nodes = merge(nodes)) {
      before = nodes.size();
    }
    return nodes.stream()
        .flatMap(root -> unlessNullModel(root, time, nullModelFactor).stream())
        .collect(Collectors.toSet());
  }

  private List<Set<String>> unlessNullModel(Node root, double time, double nullModelFactor) {
    List<Set<String>> cut = bestCut(root, time, volume(root.members()));
    double inside = cut.stream().mapToDouble(family -> volume(family) - exit(family)).sum();
    double norms = 0;
    for (String v : root.members()) {
      norms +=
          Math.floor(Math.sqrt(affinities.get(v).values().stream().mapToDouble(a -> a * a).sum()));
    }
    return inside <= nullModelFactor * norms ? List.of(root.members()) : cut;
  }

  private Set<Set<String>> atGaps(Set<String> family) {
    TestGraph held = new TestGraph();
    Map<List<String>, Double> hits = new HashMap<>();
    for (String v : family) {
      held.vertex(v);
      Map<String, Double> inside = new HashMap<>(affinities.get(v));
      inside.keySet().retainAll(family);
      inside.forEach(
          (u, affinity) -> {
            hits.put(List.of(v, u), affinity);
            boolean holds = affinity >= ONE / 3 || affinity >= Collections.max(inside.values());
            held.edge(v, u, holds ? 1 : 0);
          });
    }
    Map<String, String> pieces = smallestNames(held.components());
    Map<Boolean, DoubleSummaryStatistics> within =
        hits.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    ends -> pieces.get(ends.get(0)).equals(pieces.get(ends.get(1))),
                    Collectors.summarizingDouble(hits::get)));
    return 2.5 * within.get(false).getMax() < within.get(true).getAverage()
        ? held.components()
        : Set.of(family);
  }

  private double jitteredVolume(Node node) {
    double volume = volume(node.members());
    long hash = NaiveShingling.hash(Collections.min(node.members()));
    return volume + Math.floor(volume / 8192) * (hash >>> 56);
  }

  private List<Node> merge(List<Node> nodes) {
    Map<String, String> labels = smallestNames(nodes.stream().map(Node::members).toList());
    Map<String, Node> byLabel = new HashMap<>();
    nodes.forEach(node -> byLabel.put(Collections.min(node.members()), node));
    Map<String, SortedMap<String, Double>> closeness = new HashMap<>();
    byLabel.forEach(
        (a, node) -> {
          SortedMap<String, Double> ties = new TreeMap<>();
          for (String v : node.members()) {
            affinities.get(v).forEach((u, tie) -> ties.merge(labels.get(u), tie, Double::sum));
          }
          ties.remove(a);
          double own = jitteredVolume(node);
          ties.replaceAll(
              (b, tie) -> rounded(tie / Math.sqrt(own * jitteredVolume(byLabel.get(b))), 17));
          closeness.put(a, ties);
        });
    TestGraph joins = new TestGraph();
    closeness.forEach(
        (a, to) -> {
          joins.vertex(a);
          String b = best(to.keySet(), to::get);
          if (b != null && to.get(b) >= Collections.max(closeness.get(b).values()) / 2) {
            joins.edge(a, b, 1);
          }
        });
    List<Node> merged = new ArrayList<>();
    for (Set<String> joined : joins.components()) {
      List<Node> parts = joined.stream().map(byLabel::get).toList();
      merged.add(
          new Node(
              parts.stream().flatMap(part -> part.members().stream()).collect(Collectors.toSet()),
              parts));
    }
    return merged;
  }

  private List<Set<String>> bestCut(Node node, double time, double component) {
    List<Set<String>> parts =
        node.parts().stream().flatMap(part -> bestCut(part, time, component).stream()).toList();
    long apart = parts.stream().mapToLong(part -> cost(part, time, component)).sum();
    return parts.isEmpty() || cost(node.members(), time, component) <= apart
        ? List.of(node.members())
        : parts;
  }

  private double exit(Set<String> family) {
    return family.stream()
        .flatMap(v -> affinities.get(v).entrySet().stream())
        .mapToDouble(edge -> family.contains(edge.getKey()) ? 0 : edge.getValue())
        .sum();
  }

  private long cost(Set<String> family, double time, double component) {
    double volume = volume(family);
    double x = time * exit(family);
    if (x == 0) {
      return Math.round(volume * Math.log(volume));
    }
    double entries = Math.max(x, time * 0.15 * (component + 1000 * ONE));
    return Math.round(
        x * Math.log(entries) + (volume + x) * Math.log(volume + x) - 2 * x * Math.log(x));
  }

  private double volume(Set<String> vertices) {
    return vertices.stream()
        .flatMap(v -> affinities.get(v).values().stream())
        .mapToDouble(a -> a)
        .sum();
  }

  /** Rounded down to so many bits after the leading one. */
  private static double rounded(double value, int bits) {
    int shift = bits - Math.getExponent(value);
    return Math.scalb(Math.floor(Math.scalb(value, shift)), -shift);
  }

  /** The first candidate with the greatest score, or null. */
  private static @Nullable String best(
      Collection<String> candidates, ToDoubleFunction<String> score) {
    return candidates.stream()
        .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a)
        .orElse(null);
  }

  private static Map<String, String> smallestNames(Collection<Set<String>> clusters) {
    Map<String, String> labels = new HashMap<>();
    clusters.forEach(cluster -> cluster.forEach(v -> labels.put(v, Collections.min(cluster))));
    return labels;
  }
}
