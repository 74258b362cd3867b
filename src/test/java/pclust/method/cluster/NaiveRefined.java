package pclust.method.cluster;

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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pclust.testing.TestGraph;

/** The refined method as docs/methods.md states it, sequentially, with maps of names. */
final class NaiveRefined {
  static final double ONE = 65535;

  private final TestGraph graph;
  private final Parameters p;
  final Map<String, SortedMap<String, Double>> affinities = new HashMap<>();

  private NaiveRefined(TestGraph graph, Parameters p) {
    this.graph = graph;
    this.p = p;
  }

  static Set<Set<String>> cluster(TestGraph graph, Parameters p) {
    NaiveRefined naive = new NaiveRefined(graph, p);
    double power = p.granularities().get(0) / 0.2;
    naive.weigh(1, 1, naive::strongest);
    Map<String, String> labels = naive.sweep(naive.cores());
    Map<String, Double> voters = naive.unsettled(labels);
    naive.weigh(1, 1, graph::neighbours);
    Set<Set<String>> leaves = graph.within(naive.vote(labels, voters)::get).components();
    Set<Set<String>> medium =
        new NaiveMerges(naive)
            .cut(leaves, 1.6, 1.25).stream()
                .flatMap(family -> naive.atGaps(family).stream())
                .collect(Collectors.toSet());
    if (power > 1) {
      return naive.finer(power, graph.within(smallestNames(medium)::get));
    }
    naive.weigh(power, 1, graph::neighbours);
    return power == 1 ? medium : new NaiveMerges(naive).cut(medium, 1.6 / power, 0);
  }

  private Set<Set<String>> finer(double power, TestGraph inFamilies) {
    weigh(power, 0, v -> strongest(v, inFamilies));
    Map<String, String> labels =
        sweep(smallestNames(graph.vertices().stream().map(Set::of).toList()));
    TestGraph strong = new TestGraph();
    graph.vertices().forEach(v -> strongest(v).keySet().forEach(u -> strong.edge(v, u, 1)));
    graph.vertices().forEach(strong::vertex);
    weigh(power, 0, inFamilies::neighbours);
    return new NaiveMerges(this).cut(strong.within(labels::get).components(), 1.6, 0);
  }

  /** The edges that fewer than 16 others of the vertex outweigh. */
  private Map<String, Double> strongest(String v) {
    return strongest(v, graph);
  }

  private Map<String, Double> strongest(String v, TestGraph among) {
    Map<String, Double> kept = new TreeMap<>(among.neighbours(v));
    kept.values()
        .removeIf(w -> graph.neighbours(v).values().stream().filter(x -> x > w).count() >= 16);
    return kept;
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
          links.edge(v, best, times.get(best) >= 0.875 * p.c() ? 1 : 0);
        });
    return smallestNames(links.components());
  }

  private Map<String, Integer> copies(String v) {
    Map<String, Double> squares = new LinkedHashMap<>(Map.of(v, heaviest(v) * heaviest(v)));
    strongest(v).forEach((u, weight) -> squares.put(u, weight * weight));
    return NaiveShingling.copies(squares, Math.max(p.scale(), 2 * squares.size()));
  }

  private double heaviest(String v) {
    return Collections.max(graph.neighbours(v).values());
  }

  private void weigh(double power, double least, Function<String, Map<String, Double>> edges) {
    for (String v : graph.vertices()) {
      affinities.put(v, new TreeMap<>());
      edges
          .apply(v)
          .forEach(
              (u, w) -> {
                double squared = rounded(w / heaviest(v) * (w / heaviest(u)), 10);
                double affinity = Math.floor(ONE * StrictMath.pow(squared, power / 2));
                affinities.get(v).put(u, Math.max(least, affinity));
              });
      affinities.get(v).values().removeIf(affinity -> affinity == 0);
    }
  }

  private Map<String, String> sweep(Map<String, String> labels) {
    for (int sweep = 0; sweep < 10; sweep++) {
      Map<String, Double> volumes = volumes(labels);
      Map<String, String> moved = new HashMap<>();
      for (String v : graph.vertices()) {
        String own = labels.get(v);
        Map<String, Double> ties = ties(v, labels, 0);
        double strength = volume(Set.of(v));
        String best =
            best(
                ties.keySet(),
                c -> ties.get(c) * ties.get(c) / (volumes.get(c) + (c.equals(own) ? 0 : strength)));
        moved.put(v, sweep % 2 == 1 || best.compareTo(own) < 0 ? best : own);
      }
      labels.putAll(moved);
    }
    return labels;
  }

  private Map<String, Double> volumes(Map<String, String> labels) {
    Map<String, Double> volumes = new HashMap<>();
    labels.forEach((v, label) -> volumes.merge(label, volume(Set.of(v)), Double::sum));
    return volumes;
  }

  /** To the vertex's own group first, and then to the others in the order of their labels. */
  private Map<String, Double> ties(String v, Map<String, String> labels, double floor) {
    Map<String, Double> sorted = new TreeMap<>();
    affinities
        .get(v)
        .forEach(
            (u, affinity) ->
                sorted.merge(labels.get(u), affinity < floor ? 0 : affinity, Double::sum));
    Map<String, Double> ties = new LinkedHashMap<>(Map.of(labels.get(v), 0.0));
    ties.putAll(sorted);
    return ties;
  }

  /** With the least affinity that counts in the vote of each. */
  private Map<String, Double> unsettled(Map<String, String> labels) {
    Map<String, Double> floors = new HashMap<>();
    for (List<String> group :
        labels.keySet().stream().collect(Collectors.groupingBy(labels::get)).values()) {
      Set<String> members = Set.copyOf(group);
      if (group.stream().anyMatch(v -> strongest(v).size() < graph.neighbours(v).size())
          && exit(members) > 0.75 * volume(members)) {
        group.forEach(v -> floors.put(v, Collections.min(affinities.get(v).values()) / 2));
      }
    }
    return floors;
  }

  private Map<String, String> vote(Map<String, String> labels, Map<String, Double> voters) {
    for (int vote = 0; vote < 6; vote++) {
      Map<String, Double> volumes = volumes(labels);
      Map<String, String> before = Map.copyOf(labels);
      for (String v : voters.keySet()) {
        Map<String, Double> ties = ties(v, before, voters.get(v));
        if ((vote + (NaiveShingling.hash(v) >>> 40)) % 2 == 0) {
          labels.put(
              v,
              best(
                  ties.keySet(),
                  c -> ties.get(c) * ties.get(c) / Math.floor(Math.sqrt(volumes.get(c)))));
        }
      }
    }
    return labels;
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

  double exit(Set<String> family) {
    return family.stream()
        .flatMap(v -> affinities.get(v).entrySet().stream())
        .mapToDouble(edge -> family.contains(edge.getKey()) ? 0 : edge.getValue())
        .sum();
  }

  double volume(Set<String> vertices) {
    return vertices.stream()
        .flatMap(v -> affinities.get(v).values().stream())
        .mapToDouble(a -> a)
        .sum();
  }

  /** Rounded down to so many bits after the leading one. */
  static double rounded(double value, int bits) {
    int shift = bits - Math.getExponent(value);
    return Math.scalb(Math.floor(Math.scalb(value, shift)), -shift);
  }

  /** The first candidate with the greatest score, or null. */
  static @Nullable String best(Collection<String> candidates, ToDoubleFunction<String> score) {
    return candidates.stream()
        .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a)
        .orElse(null);
  }

  static Map<String, String> smallestNames(Collection<Set<String>> clusters) {
    Map<String, String> labels = new HashMap<>();
    clusters.forEach(cluster -> cluster.forEach(v -> labels.put(v, Collections.min(cluster))));
    return labels;
  }
}
