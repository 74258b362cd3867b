package pclust.result.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Weights;
import pclust.core.util.Reduction;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/**
 * How well clusters fit a graph. A vertex that the clustering lacks is a singleton, and a member
 * that the graph lacks has no edges.
 */
public final class GraphScores {
  private final DistributedGraph graph;
  private final Grouping clusters;
  private final GroupLists lists;
  private final long matched;

  // For each owned cluster. An edge inside counts from both ends, and weights are in fixed point.
  private final long[] arcsInside;
  private final long[] weightInside;
  private final long[] volumes;

  /** The members of each owned cluster that could have an edge. */
  private final long[] linkable;

  /** The weight of all arcs, and of those whose ends share a cluster. */
  private long totalWeight;

  private long sharedWeight;

  /** The squared volumes of the vertices in no cluster. */
  private final ExactSum squaredVolumes = new ExactSum();

  private final Map<String, Number> measures = new LinkedHashMap<>();

  /** Collective. */
  GraphScores(Communicator comm, DistributedGraph graph, Grouping clusters) {
    this.graph = graph;
    this.clusters = clusters;
    lists = clusters.lookUp(comm, graph.names()).withGhosts(comm, graph);
    matched = comm.sum(lists.rowsWith(1, graph.owned()));
    long[] memberships = lists.groups(graph.owned());
    long[] arcs = new long[memberships.length];
    long[] weights = new long[memberships.length];
    long[] degrees = new long[memberships.length];
    scanEdges(comm, arcs, weights, degrees);
    Labels byCluster = new Labels(comm, clusters.partition(), memberships);
    arcsInside = byCluster.reduce(arcs, Reduction.SUM);
    weightInside = byCluster.reduce(weights, Reduction.SUM);
    volumes = byCluster.reduce(degrees, Reduction.SUM);
    linkable = clusters.unlisted() == 0 ? clusters.sizes() : byCluster.counts();
    measures.put("vertices", graph.vertices());
    measures.put("edges", graph.edges());
    measures.put("vertices_matched", matched);
    measureWeights(comm);
    measureDensity(comm);
  }

  public DistributedGraph graph() {
    return graph;
  }

  /** The clusters of the vertex in each slot. */
  public GroupLists lists() {
    return lists;
  }

  /** How many vertices are in a cluster. */
  public long matched() {
    return matched;
  }

  /** The edges inside an owned cluster. */
  public long edges(int index) {
    return arcsInside[index] / 2;
  }

  /** The share of an owned cluster's pairs that have an edge; NaN for a singleton. */
  public double density(int index) {
    double size = (double) linkable[index];
    return size == 1 && clusters.sizes()[index] > 1
        ? 1
        : (double) arcsInside[index] / (size * (size - 1));
  }

  /** The share of the weight at an owned cluster's members that stays inside; NaN if none. */
  public double weightInside(int index) {
    return (double) weightInside[index] / (double) volumes[index];
  }

  Map<String, Number> measures() {
    return measures;
  }

  /** Fills in, for each membership of an owned vertex, its arcs and weight inside, and degree. */
  private void scanEdges(Communicator comm, long[] arcs, long[] weights, long[] degrees) {
    int local = 0;
    for (int v = 0; v < graph.owned(); v++) {
      local = Math.max(local, Weights.largest(graph.weights(v)));
    }
    int largest = (int) comm.max(local);
    // As many bits as let the weights of all arcs add up in a long.
    int bits = Math.min(52, Long.numberOfLeadingZeros(2 * graph.edges()) - 2);
    for (int v = 0; v < graph.owned(); v++) {
      int[] neighbours = graph.neighbours(v);
      int[] packed = graph.weights(v);
      long degree = 0;
      for (int i = 0; i < neighbours.length; i++) {
        long weight = Weights.fixed(packed[i], largest, bits);
        degree += weight;
        sharedWeight += credit(v, neighbours[i], weight, arcs, weights) ? weight : 0;
      }
      totalWeight += degree;
      Arrays.fill(degrees, lists.from(v), lists.to(v), degree);
      if (lists.count(v) == 0) {
        squaredVolumes.addProduct(degree, degree);
      }
    }
  }

  /** Credits an arc to each cluster that its ends share, and tells whether there is one. */
  private boolean credit(int v, int u, long weight, long[] arcs, long[] weights) {
    boolean shared = false;
    int shorter = lists.count(v) <= lists.count(u) ? v : u;
    for (int at = lists.from(shorter); at < lists.to(shorter); at++) {
      int other = lists.find(shorter == v ? u : v, lists.group(at));
      if (other >= 0) {
        int membership = shorter == v ? at : other;
        arcs[membership]++;
        weights[membership] += weight;
        shared = true;
      }
    }
    return shared;
  }

  private void measureWeights(Communicator comm) {
    double total = (double) comm.sum(totalWeight);
    double inside = (double) comm.sum(sharedWeight) / total;
    if (clusters.overlapping() == 0) {
      for (long volume : volumes) {
        squaredVolumes.addProduct(volume, volume);
      }
      measures.put("modularity", inside - squaredVolumes.total(comm) / (total * total));
    }
    measures.put("weight_inside", inside);
  }

  private void measureDensity(Communicator comm) {
    ExactSum sum = new ExactSum();
    ExactSum squares = new ExactSum();
    long counted = 0;
    for (int index = 0; index < volumes.length; index++) {
      if (clusters.sizes()[index] > 1) {
        sum.add(density(index));
        squares.add(density(index) * density(index));
        counted++;
      }
    }
    double count = (double) comm.sum(counted);
    double mean = sum.total(comm) / count;
    measures.put("density_mean", mean);
    measures.put("density_sd", Math.sqrt(Math.max(0, squares.total(comm) / count - mean * mean)));
  }
}
