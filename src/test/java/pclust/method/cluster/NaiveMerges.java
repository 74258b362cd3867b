package pclust.method.cluster;

import static pclust.method.cluster.NaiveRefined.ONE;
import static pclust.method.cluster.NaiveRefined.best;
import static pclust.method.cluster.NaiveRefined.rounded;
import static pclust.method.cluster.NaiveRefined.smallestNames;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pclust.testing.TestGraph;

/** The tree of merges and its best cut, under the present affinities of a {@link NaiveRefined}. */
record NaiveMerges(NaiveRefined naive) {
  /** A cluster of the tree, and those that merged into it. */
  private record Node(Set<String> members, List<Node> parts) {}

  Set<Set<String>> cut(Set<Set<String>> leaves, double time, double nullModelFactor) {
    List<Node> nodes = leaves.stream().map(leaf -> new Node(leaf, List.of())).toList();
    for (int before = -1; nodes.size() != before; nodes = merge(nodes)) {
      before = nodes.size();
    }
    return nodes.stream()
        .flatMap(root -> unlessNullModel(root, time, nullModelFactor).stream())
        .collect(Collectors.toSet());
  }

  private List<Set<String>> unlessNullModel(Node root, double time, double nullModelFactor) {
    List<Set<String>> cut = bestCut(root, time, naive.volume(root.members()), nullModelFactor > 0);
    double inside =
        cut.stream().mapToDouble(family -> naive.volume(family) - naive.exit(family)).sum();
    double norms = 0;
    for (String v : root.members()) {
      norms +=
          Math.floor(
              Math.sqrt(naive.affinities.get(v).values().stream().mapToDouble(a -> a * a).sum()));
    }
    return inside <= nullModelFactor * norms ? List.of(root.members()) : cut;
  }

  private double jitteredVolume(Node node) {
    double volume = naive.volume(node.members());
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
            naive
                .affinities
                .get(v)
                .forEach((u, tie) -> ties.merge(labels.get(u), tie, Double::sum));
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

  private List<Set<String>> bestCut(Node node, double time, double component, boolean medium) {
    List<Set<String>> parts =
        node.parts().stream()
            .flatMap(part -> bestCut(part, time, component, medium).stream())
            .toList();
    long apart = parts.stream().mapToLong(part -> cost(part, time, component)).sum();
    boolean cheaper = cost(node.members(), time, component) <= apart;
    return parts.isEmpty() || (cheaper && !(medium && areTight(node.members(), parts)))
        ? List.of(node.members())
        : parts;
  }

  private boolean areTight(Set<String> all, List<Set<String>> parts) {
    Map<String, String> labels = smallestNames(parts);
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    DoubleSummaryStatistics between = new DoubleSummaryStatistics();
    for (String v : all) {
      for (String u : all.stream().filter(other -> !other.equals(v)).toList()) {
        (labels.get(u).equals(labels.get(v)) ? within : between)
            .accept(naive.affinities.get(v).getOrDefault(u, 0.0));
      }
    }
    return parts.size() > 1
        && within.getAverage() >= ONE / 2
        && within.getAverage() >= 6 * between.getAverage();
  }

  private long cost(Set<String> family, double time, double component) {
    double volume = naive.volume(family);
    double x = time * naive.exit(family);
    if (x == 0) {
      return Math.round(volume * Math.log(volume));
    }
    double entries = Math.max(x, time * 0.15 * (component + 1000 * ONE));
    return Math.round(
        x * Math.log(entries) + (volume + x) * Math.log(volume + x) - 2 * x * Math.log(x));
  }
}
