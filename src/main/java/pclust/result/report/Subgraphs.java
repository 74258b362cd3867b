package pclust.result.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Weights;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.GraphScores;
import pclust.result.evaluate.Smallest;

/**
 * Gathers on rank 0 a bounded part of each of some clusters, to be drawn.
 *
 * <p>Of a large cluster it takes the ends of random edges, and then all edges among them. Random
 * vertices of a sparse cluster would have hardly any. Choices follow the hashes of names.
 */
final class Subgraphs {
  /** The most members that are drawn of one cluster. */
  static final int MAX_MEMBERS = 150;

  private final Communicator comm;
  private final DistributedGraph graph;
  private final GroupLists lists;

  /** The ids of each cluster's chosen members, sorted. */
  private final long[][] chosen;

  private final List<Member> ownedChosen = new ArrayList<>();

  /**
   * One drawing.
   *
   * @param labels the label of each member, as a position in {@code legend} or -1; empty if none
   *     has one
   * @param edges Base64 of two bits for each pair (a, b) with b below a, in order of a and then b,
   *     lowest bits first: 0 for no edge, else 1 to 3 by weight
   * @param lineages the distinct {@linkplain Background#lineages families at the three levels}
   * @param lineage that of each member, as a position in {@code lineages}
   * @param features null unless the graph is bipartite
   */
  record Subgraph(
      List<String> members,
      List<String> legend,
      List<Integer> labels,
      String edges,
      List<List<Long>> lineages,
      List<Integer> lineage,
      @Nullable SharedFeatures features) {}

  /** An owned vertex, and its place among the chosen members of a cluster. */
  private record Member(int cluster, int place, int vertex) {
    long key() {
      return (long) cluster * MAX_MEMBERS + place;
    }
  }

  private Subgraphs(Communicator comm, GraphScores scores, long[] clusters) {
    this.comm = comm;
    graph = scores.graph();
    lists = scores.lists();
    LongIndex wanted = new LongIndex();
    Arrays.stream(clusters).forEach(wanted::add);
    Smallest sample = new Smallest(clusters.length, MAX_MEMBERS);
    for (int v = 0; v < graph.owned(); v++) {
      for (int at = lists.from(v); at < lists.to(v); at++) {
        int cluster = wanted.find(lists.group(at));
        if (cluster >= 0) {
          sample.offer(cluster, firstEdge(v, lists.group(at)), graph.id(v));
        }
      }
    }
    chosen = sample.select(comm);
    for (int cluster = 0; cluster < chosen.length; cluster++) {
      Arrays.sort(chosen[cluster]);
      for (int place = 0; place < chosen[cluster].length; place++) {
        long id = chosen[cluster][place];
        if (graph.partition().owner(id) == comm.rank()) {
          ownedChosen.add(new Member(cluster, place, graph.partition().index(id)));
        }
      }
    }
  }

  /** Collective. A drawing for each cluster on rank 0, and nothing on the others. */
  static List<Subgraph> of(
      Communicator comm,
      @Nullable Bipartite bipartite,
      IntFunction<long[]> lineages,
      GraphScores scores,
      @Nullable Grouping truth,
      long[] clusters) {
    return new Subgraphs(comm, scores, clusters).gather(bipartite, lineages, truth);
  }

  /** The least hash of a vertex's edges inside a cluster. Both ends of an edge give it one hash. */
  private long firstEdge(int v, long cluster) {
    // Members without an edge come last, and in a random order too.
    long least = Long.MAX_VALUE - (graph.hash(v) >>> 32);
    for (int u : graph.neighbours(v)) {
      if (lists.find(u, cluster) >= 0) {
        least = Math.min(least, Hashing.mix(graph.hash(v) + graph.hash(u)));
      }
    }
    return least;
  }

  private List<Subgraph> gather(
      @Nullable Bipartite bipartite, IntFunction<long[]> lineageOf, @Nullable Grouping truth) {
    int[] vertices = ownedChosen.stream().mapToInt(Member::vertex).toArray();
    PackedStrings names = graph.names().select(vertices);
    String[] features =
        bipartite == null
            ? null
            : gatherText(SharedFeatures.describe(comm, bipartite, vertices)::get);
    List<List<Long>> lineages = gatherNumbers(lineageOf);
    String[] members = gatherText(i -> Excerpt.of(names.get(i)));
    String[] labels = gatherText(truth == null ? i -> "" : labels(truth, names)::get);
    int[][] weights = gatherWeights();
    List<Subgraph> subgraphs = new ArrayList<>();
    for (int cluster = 0; cluster < chosen.length && comm.isRoot(); cluster++) {
      int from = cluster * MAX_MEMBERS;
      int to = from + chosen[cluster].length;
      List<String> named = Arrays.asList(labels).subList(from, to);
      List<String> legend = named.stream().filter(label -> !label.isEmpty()).distinct().toList();
      List<List<Long>> distinct =
          lineages.subList(from, to).stream()
              .filter(lineage -> !lineage.isEmpty())
              .distinct()
              .toList();
      subgraphs.add(
          new Subgraph(
              Arrays.asList(members).subList(from, to),
              legend,
              legend.isEmpty() ? List.of() : named.stream().map(legend::indexOf).toList(),
              bipartite == null ? encode(weights[cluster]) : "",
              distinct,
              distinct.isEmpty()
                  ? List.of()
                  : lineages.subList(from, to).stream().map(distinct::indexOf).toList(),
              features == null
                  ? null
                  : SharedFeatures.of(Arrays.asList(features).subList(from, to))));
    }
    return subgraphs;
  }

  private List<String> labels(Grouping truth, PackedStrings names) {
    GroupLists found = truth.lookUp(comm, names);
    return truth
        .names(comm, IntStream.range(0, names.size()).mapToLong(found::first).toArray())
        .stream()
        .map(Excerpt::of)
        .toList();
  }

  /** Gathers a text for each of {@link #ownedChosen}, by its key. */
  private String[] gatherText(IntFunction<String> text) {
    String[] all = new String[comm.isRoot() ? chosen.length * MAX_MEMBERS : 0];
    Exchange exchange = Exchange.ofTexts(comm, (source, key, arrived) -> all[(int) key] = arrived);
    for (int i = 0; i < ownedChosen.size(); i++) {
      exchange.sendText(0, ownedChosen.get(i).key(), text.apply(i));
    }
    exchange.finish();
    return all;
  }

  /** Gathers the numbers of each one's vertex, likewise. */
  private List<List<Long>> gatherNumbers(IntFunction<long[]> ofVertex) {
    List<List<Long>> all =
        new ArrayList<>(
            Collections.nCopies(comm.isRoot() ? chosen.length * MAX_MEMBERS : 0, List.of()));
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (key, words, from, to) ->
                all.set(key, Arrays.stream(words, from, to).boxed().toList()));
    for (Member member : ownedChosen) {
      long[] numbers = ofVertex.apply(member.vertex());
      exchange.sendList(0, (int) member.key(), numbers, 0, numbers.length);
    }
    exchange.finish();
    return all;
  }

  /** For each cluster, the packed weight of each pair, or 0. */
  private int[][] gatherWeights() {
    int[][] weights = new int[comm.isRoot() ? chosen.length : 0][];
    Arrays.setAll(weights, cluster -> new int[pair(chosen[cluster].length, 0)]);
    Exchange exchange =
        Exchange.ofTriples(
            comm, (cluster, pair, weight) -> weights[(int) cluster][(int) pair] = (int) weight);
    for (Member member : ownedChosen) {
      int[] neighbours = graph.neighbours(member.vertex());
      int[] packed = graph.weights(member.vertex());
      for (int i = 0; i < neighbours.length; i++) {
        int other =
            Arrays.binarySearch(
                chosen[member.cluster()], 0, member.place(), graph.id(neighbours[i]));
        if (other >= 0) {
          exchange.send(0, member.cluster(), pair(member.place(), other), packed[i]);
        }
      }
    }
    exchange.finish();
    return weights;
  }

  private static int pair(int higher, int lower) {
    return higher * (higher - 1) / 2 + lower;
  }

  /** An edge with half the heaviest's weight is of class 3, and one with a fifth of class 2. */
  private static String encode(int[] weights) {
    double heaviest = Weights.unpack(Weights.largest(weights));
    byte[] bits = new byte[(weights.length + 3) / 4];
    for (int pair = 0; pair < weights.length; pair++) {
      if (weights[pair] != 0) {
        double share = Weights.unpack(weights[pair]) / heaviest;
        int level = 1 + (share >= 0.2 ? 1 : 0) + (share >= 0.5 ? 1 : 0);
        bits[pair / 4] |= (byte) (level << (2 * (pair % 4)));
      }
    }
    return Base64.getEncoder().withoutPadding().encodeToString(bits);
  }
}
