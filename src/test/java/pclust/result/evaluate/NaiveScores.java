package pclust.result.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import pclust.testing.TestGraph;

/** The scores by their definitions: pair by pair and id by id. */
final class NaiveScores {
  private NaiveScores() {}

  static Map<String, Double> onGraph(TestGraph graph, Map<String, String> clusters) {
    Map<String, Double> degrees = new HashMap<>();
    for (String v : graph.vertices()) {
      degrees.put(v, graph.neighbours(v).values().stream().mapToDouble(w -> w).sum());
    }
    double total = degrees.values().stream().mapToDouble(w -> w).sum();
    double inside = 0;
    double expected = 0;
    Map<String, Integer> arcs = new HashMap<>();
    for (String a : graph.vertices()) {
      for (String b : graph.vertices()) {
        if (cluster(clusters, a).equals(cluster(clusters, b))) {
          inside += graph.neighbours(a).getOrDefault(b, 0.0) / total;
          expected += degrees.get(a) * degrees.get(b) / total / total;
          arcs.merge(
              cluster(clusters, a), graph.neighbours(a).containsKey(b) ? 1 : 0, Integer::sum);
        }
      }
    }
    double[] densities =
        clusters.values().stream()
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(size -> size.getValue() > 1)
            .mapToDouble(
                size ->
                    arcs.getOrDefault(size.getKey(), 0) / (size.getValue() - 1.0) / size.getValue())
            .toArray();
    double mean = Arrays.stream(densities).average().orElseThrow();
    double variance =
        Arrays.stream(densities).map(d -> (d - mean) * (d - mean)).average().orElseThrow();
    return Map.of(
        "modularity",
        inside - expected,
        "weight_inside",
        inside,
        "density_mean",
        mean,
        "density_sd",
        Math.sqrt(variance));
  }

  static Map<String, Double> againstLabels(
      Map<String, String> clusters, Map<String, String> labels) {
    double ids = labels.size();
    // Ordered pairs, by whether they share a cluster and whether they share a label.
    double[][] pairs = new double[2][2];
    double precision = 0;
    double recall = 0;
    double information = 0;
    double entropies = 0;
    for (String a : labels.keySet()) {
      double[][] with = new double[2][2];
      for (String b : labels.keySet()) {
        int sameCluster = cluster(clusters, a).equals(cluster(clusters, b)) ? 1 : 0;
        int sameLabel = labels.get(a).equals(labels.get(b)) ? 1 : 0;
        with[sameCluster][sameLabel]++;
        pairs[sameCluster][sameLabel] += a.equals(b) ? 0 : 1;
      }
      double inCluster = with[1][0] + with[1][1];
      double inLabel = with[0][1] + with[1][1];
      precision += with[1][1] / inCluster / ids;
      recall += with[1][1] / inLabel / ids;
      information += Math.log(ids * with[1][1] / inCluster / inLabel);
      entropies += Math.log(ids / inCluster) + Math.log(ids / inLabel);
    }
    double tp = pairs[1][1];
    double fp = pairs[1][0];
    double fn = pairs[0][1];
    double tn = pairs[0][0];
    return Map.of(
        "ppv", tp / (tp + fp),
        "npv", tn / (tn + fn),
        "specificity", tn / (tn + fp),
        "sensitivity", tp / (tp + fn),
        "pair_f", 2 * tp / (2 * tp + fp + fn),
        "ari", 2 * (tp * tn - fn * fp) / ((tp + fn) * (fn + tn) + (tp + fp) * (fp + tn)),
        "bcubed_precision", precision,
        "bcubed_recall", recall,
        "bcubed_f", 2 * precision * recall / (precision + recall),
        "nmi", 2 * information / entropies);
  }

  private static String cluster(Map<String, String> clusters, String id) {
    return clusters.getOrDefault(id, "alone " + id);
  }
}
