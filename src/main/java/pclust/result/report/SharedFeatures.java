package pclust.result.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.graph.Bipartite;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.PackedStrings;

/**
 * The commonest features of a drawing's items, commonest first.
 *
 * @param masks for each item, a bit for each of those features that it has
 */
record SharedFeatures(List<String> names, List<Integer> masks) {
  /** The most features that are drawn, and the most that are taken of one item. */
  static final int MOST = 16;

  private static final int NAME_CHARS = 40;

  /**
   * Collective. For each of some owned items, the names of its first features, with tabs between
   * them.
   */
  static List<String> describe(Communicator comm, Bipartite bipartite, int[] items) {
    DistributedGraph graph = bipartite.graph();
    long[] features =
        Arrays.stream(items)
            .flatMap(v -> Arrays.stream(graph.neighbours(v)).limit(MOST))
            .mapToLong(graph::id)
            .toArray();
    PackedStrings names = graph.partition().ask(comm, features).pullStrings(graph.names());
    List<String> texts = new ArrayList<>();
    int at = 0;
    for (int item : items) {
      int count = Math.min(MOST, graph.degree(item));
      // A name starts with the mark of its side.
      texts.add(
          IntStream.range(at, at + count)
              .mapToObj(i -> Excerpt.of(names.get(i).substring(1), NAME_CHARS))
              .collect(joining("\t")));
      at += count;
    }
    return texts;
  }

  /** Takes what {@link #describe} gave for each item. */
  static SharedFeatures of(List<String> texts) {
    List<List<String>> lists =
        texts.stream()
            .map(text -> text.isEmpty() ? List.<String>of() : List.of(text.split("\t", -1)))
            .toList();
    Map<String, Integer> counts = new TreeMap<>();
    lists.forEach(list -> list.forEach(name -> counts.merge(name, 1, Integer::sum)));
    List<String> names =
        counts.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
            .limit(MOST)
            .map(Map.Entry::getKey)
            .toList();
    return new SharedFeatures(
        names,
        lists.stream()
            .map(
                list ->
                    IntStream.range(0, names.size())
                        .map(i -> list.contains(names.get(i)) ? 1 << i : 0)
                        .sum())
            .toList());
  }
}
