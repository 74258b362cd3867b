package pclust.method.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pclust.testing.TestGraph;

class RefinedMethodTest {
  private static final Parameters DEFAULTS = Parameters.defaults(Method.REFINED, 1);

  @Test
  void agreesWithTheNaiveVersionAndEveryClusterIsConnected() {
    for (int seed = 0; seed < 14; seed++) {
      Random random = new Random(seed);
      // From one crowded component to many small ones; with all weights equal, many gains tie.
      // In the last ones, most vertices have more edges than the sweeps look at.
      int noise = seed < 10 ? new int[] {8, 60, 600}[seed % 3] : 2500;
      TestGraph graph =
          seed == 10 ? mixed(3, 60, 30) : TestGraph.random(seed, 250, noise, seed % 4 == 3);
      Parameters p =
          new Parameters(
              Method.REFINED,
              1 + seed % 4,
              seed == 0 ? 40 : 1 + random.nextInt(12),
              2,
              1,
              5 + random.nextInt(40),
              seed,
              List.of(new double[] {0.2, 0.1, 1.25, 0.2, 0.4}[seed % 5]));
      Set<Set<String>> clusters = SmallGraphs.cluster(graph, p, 1 + seed % 5);
      assertThat(clusters).as("%s", p).isEqualTo(NaiveRefined.cluster(graph, p));
      assertThat(
              graph
                  .within(v -> clusters.stream().filter(cluster -> cluster.contains(v)).findAny())
                  .components())
          .isEqualTo(clusters);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "edge, 2, 20",
    "pendants, 12, 20",
    "bridge, 9 8, 20",
    "fusion, 21 20, 19",
    "ring, 30x5, 20"
  })
  void smallGraphsGiveKnownSizes(String graph, String sizes, int leastSeeds) {
    assertThat(SmallGraphs.sizesBySeed(graph, Method.REFINED))
        .filteredOn(sizes::equals)
        .hasSizeGreaterThanOrEqualTo(leastSeeds);
  }

  @ParameterizedTest
  @CsvSource({"10, 6", "30, 6", "100, 10", "300, 10", "300, 100", "3000, 10", "20000, 12"})
  void aRandomGraphIsOneFamily(int vertices, int degree) {
    for (boolean weighted : new boolean[] {false, true}) {
      TestGraph graph = addRandom(new TestGraph(), "v", vertices, degree, weighted);
      assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2)).isEqualTo(graph.components());
    }
  }

  @ParameterizedTest
  @CsvSource({"300, 4, 0", "3000, 3, 0", "3000, 8, 0.5", "3000, 8, 1", "3000, 16, 1"})
  void soIsASparseOneOrOneWithWidelySpreadWeights(int vertices, int degree, double sigma) {
    Random random = new Random(degree);
    TestGraph graph = new TestGraph();
    for (int i = 0; i < vertices * degree / 2; i++) {
      double weight = Math.round(1000 * Math.exp(sigma * random.nextGaussian()));
      graph.edge("v" + random.nextInt(vertices), "v" + random.nextInt(vertices), weight);
    }
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2)).isEqualTo(graph.components());
  }

  @Test
  void aChainWhoseNamesFollowItIsCutIntoShortPieces() {
    TestGraph chain = new TestGraph();
    IntStream.range(1000, 2000).forEach(i -> chain.edge("p" + i, "p" + (i + 1), 1));
    assertThat(SmallGraphs.cluster(chain, DEFAULTS, 2)).allMatch(family -> family.size() < 50);
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aComponentHasTheSameFamiliesAloneAndBesideOthers(Level level) {
    Parameters p = DEFAULTS.withGranularities(List.of(level.granularity()));
    for (int seed = 0; seed < 4; seed++) {
      TestGraph graph = TestGraph.random(seed, 300, 20, false);
      Set<Set<String>> alone = SmallGraphs.cluster(graph, p, 1);
      // Names on both sides of the graph's own, and far heavier edges.
      addRandom(graph, "!", 1000, 20, true).edge("!0", "~", 1e9);
      IntStream.range(0, 100).forEach(i -> graph.clique("~" + i + "_", 10));
      assertThat(SmallGraphs.cluster(graph, p, 3)).containsAll(alone);
    }
  }

  @Test
  void aFewWeakEdgesToOtherFamiliesDoNotSplitAFamily() {
    Random random = new Random(1);
    TestGraph graph = new TestGraph();
    for (int a = 0; a < 270; a++) {
      for (int b = 0; b < a; b++) {
        double weight = (a < 85 == b < 85 ? 150 : 100) * (0.5 + random.nextDouble());
        graph.edge("a" + a, "a" + b, random.nextDouble() < 0.96 ? weight : 0);
      }
    }
    Set<String> family = Set.copyOf(graph.vertices());
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2)).containsExactly(family);
    for (int other = 0; other < 4; other++) {
      addRandom(graph, "other" + other + "_", 500, 100, true);
      graph.edge("a" + 60 * other, "other" + other + "_0", 30);
    }
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2)).contains(family).hasSize(5);
  }

  @Test
  void theScaleRunsFromComponentsToBestHits() {
    TestGraph graph = TestGraph.random(1, 600, 8, false);
    List<Set<Set<String>>> results =
        Stream.of(0.0, 0.2, 1.0, 2.0, 10.0, 100.0)
            .map(g -> SmallGraphs.cluster(graph, DEFAULTS.withGranularities(List.of(g)), 2))
            .toList();
    assertThat(results.get(0)).isEqualTo(graph.components());
    assertThat(results.stream().map(Set::size).toList()).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 1, 2", "2, 3, 8, 2", "4, 5, 27, 4", "2, 5, 45, 1"})
  void smallGroupsThatAllHitEachOtherArePartedAtAClearGap(
      int groups, int size, double between, int families) {
    TestGraph graph = new TestGraph();
    for (int a = 0; a < groups * size; a++) {
      for (int b = 0; b < a; b++) {
        graph.edge(
            a % groups + "_" + a, b % groups + "_" + b, (a - b) % groups == 0 ? 100 : between);
      }
    }
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2))
        .isEqualTo(graph.within(v -> v.charAt(0) % families).components())
        .hasSize(families);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "4, 1"})
  void weightsAloneTellSubfamiliesApartAndOneFamilyStaysWhole(int families, double density) {
    Random random = new Random(families);
    TestGraph graph = new TestGraph();
    for (int a = 0; a < 200; a++) {
      for (int b = 0; b < a; b++) {
        double weight = (a % families == b % families ? 300 : 50) * (0.5 + random.nextDouble());
        graph.edge(
            a % families + "_" + a,
            b % families + "_" + b,
            random.nextDouble() < density ? weight : 0);
      }
    }
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2))
        .isEqualTo(graph.within(v -> v.charAt(0)).components())
        .hasSize(families);
  }

  @Test
  void familiesAreFoundWhereTheWeightsSayNothingAboutThem() {
    TestGraph graph = mixed(10, 150, 100);
    assertThat(SmallGraphs.cluster(graph, DEFAULTS, 2))
        .isEqualTo(graph.within(v -> v.charAt(0)).components());
  }

  @Test
  void smallCliquesWithAFewLinksStayApartInALargeComponent() {
    TestGraph graph =
        addRandom(new TestGraph(), "x", 3000, 20, false).clique("a", 6).clique("b", 6);
    IntStream.range(0, 5).forEach(i -> graph.edge("a" + i, "b" + i, 1));
    assertThat(SmallGraphs.cluster(graph.edge("a5", "x0", 1).edge("b5", "x1", 1), DEFAULTS, 2))
        .contains(new TestGraph().clique("b", 6).vertices());
  }

  /** Families with random weights, whose members send a fifth of their edges anywhere. */
  private static TestGraph mixed(int families, int size, int degree) {
    Random random = new Random(size);
    TestGraph graph = new TestGraph();
    for (int i = 0; i < families * size * degree / 2; i++) {
      int family = random.nextInt(families);
      int other = random.nextInt(5) == 0 ? random.nextInt(families) : family;
      graph.edge(
          family + "_" + random.nextInt(size),
          other + "_" + random.nextInt(size),
          100 + random.nextInt(400));
    }
    return graph;
  }

  private static TestGraph addRandom(
      TestGraph graph, String prefix, int vertices, int degree, boolean weighted) {
    Random random = new Random(vertices + degree);
    for (int i = 0; i < vertices * degree / 2; i++) {
      double weight = weighted ? 100 + random.nextInt(200) : 200;
      graph.edge(prefix + random.nextInt(vertices), prefix + random.nextInt(vertices), weight);
    }
    return graph;
  }
}
