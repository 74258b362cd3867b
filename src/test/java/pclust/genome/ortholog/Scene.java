package pclust.genome.ortholog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.testing.Ranks;
import pclust.testing.TestGraph;

/** Made-up genes and their hits. The family of a gene is its name up to the first dot. */
final class Scene {
  private static final int BITS_PER_RESIDUE = 2;

  private final TestGraph graph = new TestGraph();
  private final Map<String, Integer> lengths = new TreeMap<>();
  private final Map<String, int[]> genomes = new HashMap<>();

  /** The groups of names at each level. */
  record Levels(Set<Set<String>> medium, Set<Set<String>> fine) {
    /** Without the names that do not match. */
    Levels only(String regex) {
      return new Levels(filter(medium, regex), filter(fine, regex));
    }

    private static Set<Set<String>> filter(Set<Set<String>> groups, String regex) {
      Set<Set<String>> kept = new HashSet<>();
      groups.forEach(g -> kept.add(Set.copyOf(g.stream().filter(n -> n.matches(regex)).toList())));
      kept.remove(Set.of());
      return kept;
    }
  }

  /** Groups from words such as "a b | c", each with a prefix. */
  static Set<Set<String>> groups(String prefix, String text) {
    Set<Set<String>> groups = new HashSet<>();
    for (String group : text.split(" \\| ", -1)) {
      groups.add(Set.copyOf(Arrays.stream(group.split(" ", -1)).map(n -> prefix + n).toList()));
    }
    return groups;
  }

  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  Scene gene(String name, int length, int... in) {
    graph.vertex(name);
    lengths.put(name, length);
    genomes.put(name, in);
    return this;
  }

  /** A hit over all of the shorter gene, with this share of the score of identical residues. */
  Scene hit(String a, String b, double share) {
    graph.edge(a, b, share * BITS_PER_RESIDUE * Math.min(lengths.get(a), lengths.get(b)));
    return this;
  }

  /** A hit for each pair of these genes whose share is above 0. */
  Scene hits(Collection<String> names, ToDoubleBiFunction<String, String> share) {
    names.forEach(a -> names.forEach(b -> hit(a, b, share.applyAsDouble(a, b))));
    return this;
  }

  List<String> family(String name) {
    return lengths.keySet().stream().filter(n -> n.startsWith(name + ".")).toList();
  }

  /** Adds single-copy families, which set the distances of the species. Each is some genomes. */
  Scene core(ToDoubleBiFunction<Integer, Integer> similarity, int[]... species) {
    for (int f = 0; f < 30; f++) {
      for (int s = 0; s < species.length; s++) {
        gene("core" + f + "." + s, 300, species[s]);
        for (int t = 0; t < s; t++) {
          hit("core" + f + "." + s, "core" + f + "." + t, similarity.applyAsDouble(s, t));
        }
      }
    }
    return this;
  }

  Levels divide() {
    return divide(2, true, genome -> genome);
  }

  Levels divide(int ranks, boolean selfScores, IntUnaryOperator renumber) {
    Map<String, Long> families = new HashMap<>();
    List<String> names = new ArrayList<>(lengths.keySet());
    for (int id = 0; id < names.size(); id++) {
      families.putIfAbsent(familyOf(names.get(id)), (long) id);
    }
    long[][] labels = new long[2][names.size()];
    Ranks.run(
        ranks,
        (Communicator comm) -> {
          DistributedGraph share = graph.distribute(comm);
          int owned = share.owned();
          Genes genes = new Genes(new double[owned], new int[owned], new int[owned][]);
          long[] broad = new long[owned];
          for (int v = 0; v < owned; v++) {
            String name = share.names().get(v);
            broad[v] = families.get(familyOf(name));
            genes.lengths()[v] = lengths.get(name);
            genes.selfScores()[v] = selfScores ? BITS_PER_RESIDUE * lengths.get(name) : 0;
            genes.genomes()[v] = Arrays.stream(genomes.get(name)).map(renumber).sorted().toArray();
          }
          Orthologs found = Orthologs.divide(comm, share, broad, broad, genes);
          for (int v = 0; v < owned; v++) {
            labels[0][(int) share.id(v)] = found.medium()[v];
            labels[1][(int) share.id(v)] = found.fine()[v];
          }
          return true;
        });
    return new Levels(grouped(names, labels[0]), grouped(names, labels[1]));
  }

  private static String familyOf(String name) {
    return name.substring(0, name.indexOf('.'));
  }

  private static Set<Set<String>> grouped(List<String> names, long[] labels) {
    Map<Long, Set<String>> groups = new HashMap<>();
    for (int id = 0; id < labels.length; id++) {
      if (!groups.containsKey(labels[id]) && labels[id] != id) {
        throw new AssertionError("a label is not the smallest id of its group");
      }
      groups.computeIfAbsent(labels[id], label -> new TreeSet<>()).add(names.get(id));
    }
    return new HashSet<>(groups.values());
  }
}
