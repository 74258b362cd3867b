package pclust.method.refine;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.store.Pages;
import pclust.core.store.Tape;
import pclust.core.util.LongIndex;
import pclust.core.util.RadixSort;
import pclust.core.util.Reduction;
import pclust.method.components.ConnectedComponents;
import pclust.method.components.Links;

/**
 * The graph contracted to one node for each cluster. A cluster's label is its smallest id, and
 * values of clusters are kept by the owners of their labels, in arrays like those of the vertices.
 *
 * <p>Each pair of neighbouring clusters is held once, by the rank that the pair hashes to. So a
 * cluster with very many neighbours burdens no one rank.
 */
final class ClusterGraph {
  private final Communicator comm;
  private final Partition partition;
  private final Pages pages;

  /** The records of {@link ClusterPairs#write}. */
  private final Tape pairs;

  private final long allPairs;

  /** The labels of the pairs' ends, by their local numbers. */
  private final long[] labels;

  private final Questions owners;

  /** Collective. Sums the affinities that the source gives for each pair of clusters. */
  private ClusterGraph(
      Communicator comm,
      Partition partition,
      Pages pages,
      long expected,
      Consumer<PairSender> source) {
    this.comm = comm;
    this.partition = partition;
    this.pages = pages;
    LongIndex numbers = partition.newIndex(0);
    ClusterPairs parts = new ClusterPairs(pages, expected / comm.size());
    Exchange exchange =
        Exchange.ofTriples(
            comm, (a, b, affinity) -> parts.add(numbers.add(a), numbers.add(b), affinity));
    PairSender sender = new PairSender(exchange, comm.size(), expected / comm.size());
    source.accept(sender);
    sender.finish();
    pairs = new Tape(pages);
    parts.drain((first, second, affinity) -> ClusterPairs.write(pairs, first, second, affinity));
    allPairs = comm.sum(pairs.size() / 4);
    labels = numbers.keys();
    owners = partition.ask(comm, labels);
  }

  /**
   * Collective. Contracts the graph, given the cluster of each slot, and the owners of their
   * labels.
   */
  static ClusterGraph of(
      Communicator comm,
      PlacedGraph graph,
      Affinities affinities,
      Labels clusters,
      Partition labels) {
    Ties ties = new Ties(affinities, clusters);
    return new ClusterGraph(
        comm,
        labels,
        graph.pages(),
        graph.edges() / 4,
        sender -> {
          // Rows are grouped by cluster within a window.
          int window = graph.pages().window();
          RadixSort sorter = new RadixSort();
          for (int from = 0, to = 0; from < graph.rows(); from = to) {
            for (long arcs = 0; to < graph.rows() && arcs < window; to++) {
              arcs += 1 + graph.degree(to);
            }
            sendTies(sender, IntStream.range(from, to).toArray(), sorter, ties, clusters);
          }
        });
  }

  /**
   * Collective. The graph in which each cluster is merged into its parent. This graph cannot be
   * used afterwards.
   */
  ClusterGraph contract(long[] parents) {
    long[] renamed = owners.pull(parents);
    return new ClusterGraph(
        comm,
        partition,
        pages,
        allPairs,
        sender -> pairs.drain((records, count) -> relabel(records, count, renamed, sender)));
  }

  /**
   * Collective. Moves all pairs to one rank, as a graph on a communicator of that rank alone. This
   * graph cannot be used afterwards.
   *
   * @param ids on that rank, the sorted labels of the pairs' ends; their positions label the result
   */
  ClusterGraph moveTo(int host, Communicator alone, long[] ids) {
    return new ClusterGraph(
        alone,
        Partition.of(alone, ids.length),
        pages,
        comm.rank() == host ? allPairs : 0,
        sender -> {
          Exchange exchange =
              Exchange.ofTriples(
                  comm,
                  (a, b, affinity) ->
                      sender.add(
                          Arrays.binarySearch(ids, a), Arrays.binarySearch(ids, b), affinity));
          pairs.drain(
              (records, count) -> {
                for (int at = 0; at < count; at += 4) {
                  exchange.send(
                      host,
                      labels[records[at]],
                      labels[records[at + 1]],
                      Tape.joined(records, at + 2));
                }
              });
          exchange.finish();
        });
  }

  /** How many pairs of clusters are neighbours. */
  long pairs() {
    return allPairs;
  }

  /** Collective. The smallest label in each cluster's connected component. */
  long[] components() {
    Links links = new Links(partition);
    int[] nodes = Arrays.stream(labels).mapToInt(links::node).toArray();
    pairs.forEach(
        (records, count) -> {
          for (int at = 0; at < count; at += 4) {
            links.union(nodes[records[at]], nodes[records[at + 1]]);
          }
        });
    return ConnectedComponents.compute(comm, partition, links);
  }

  /** Collective. Each cluster's affinity to all others. */
  long[] exits() {
    long[] parts = new long[labels.length];
    pairs.forEach(
        (records, count) -> {
          for (int at = 0; at < count; at += 4) {
            parts[records[at]] += Tape.joined(records, at + 2);
            parts[records[at + 1]] += Tape.joined(records, at + 2);
          }
        });
    long[] exits = new long[partition.owned()];
    owners.push(parts, exits, Reduction.SUM);
    return exits;
  }

  /** Collective. Each cluster's closest neighbour as a {@link Pick}, or 0 if it has none. */
  long[] closest(long[] ownedVolumes) {
    long[] volumes = owners.pull(ownedVolumes);
    long[] here = new long[labels.length];
    pairs.forEach((records, count) -> pick(records, count, volumes, here));
    long[] picks = new long[partition.owned()];
    owners.push(here, picks, Reduction.MAX);
    return picks;
  }

  private void pick(int[] records, int count, long[] volumes, long[] picks) {
    for (int at = 0; at < count; at += 4) {
      int a = records[at];
      int b = records[at + 1];
      double closeness =
          (double) Tape.joined(records, at + 2)
              / Math.sqrt((double) volumes[a] * (double) volumes[b]);
      picks[a] = Math.max(picks[a], Pick.of(closeness, labels[b]));
      picks[b] = Math.max(picks[b], Pick.of(closeness, labels[a]));
    }
  }

  private static void relabel(int[] records, int count, long[] renamed, PairSender sender) {
    for (int at = 0; at < count; at += 4) {
      long a = renamed[records[at]];
      long b = renamed[records[at + 1]];
      if (a != b) {
        sender.add(a, b, Tape.joined(records, at + 2));
      }
    }
  }

  /** Adds up the ties of some vertices cluster by cluster. */
  private static void sendTies(
      PairSender sender, int[] members, RadixSort sorter, Ties ties, Labels clusters) {
    long[] clusterOf = new long[members.length];
    Arrays.setAll(clusterOf, i -> clusters.numbers()[members[i]]);
    sorter.sort(clusterOf, members, 0, members.length);
    for (int i = 0; i < members.length; i++) {
      ties.add(members[i]);
      if (i + 1 == members.length || clusterOf[i + 1] != clusterOf[i]) {
        sendTies(sender, clusters.distinct()[(int) clusterOf[i]], ties, clusters.distinct());
        ties.clear();
      }
    }
  }

  /** Both ends see an edge; the one with the smaller label reports it. */
  private static void sendTies(PairSender sender, long label, Ties ties, long[] labels) {
    for (int i = 0; i < ties.count(); i++) {
      int other = ties.cluster(i);
      if (label < labels[other]) {
        sender.add(label, labels[other], ties.to(other));
      }
    }
  }
}
