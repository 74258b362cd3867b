package pclust.method.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pclust.testing.TestGraph;

class PapersMethodsTest {
  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "NORMALIZED"})
  void agreesWithTheNaiveVersion(Method method) {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      TestGraph graph = TestGraph.random(seed, 200);
      // Few trials, so that the result is far from the connected components and every draw counts.
      Parameters p =
          new Parameters(
              method,
              1 + random.nextInt(3),
              1 + random.nextInt(seed < 12 ? 4 : 20),
              1 + random.nextInt(3),
              1 + random.nextInt(3),
              5 + random.nextInt(100),
              seed,
              List.of());
      assertThat(SmallGraphs.cluster(graph, p, 1 + seed % 5))
          .as("%s", p)
          .isEqualTo(NaiveShingling.cluster(graph, p));
    }
  }

  // Under normalized, the pendants all join for 95% of seeds, the bridge for 88%, the ring for 94%.
  @ParameterizedTest
  @CsvSource({
    "edge, NORMALIZED, 2x1, 20",
    "edge, STANDARD, 2x1, 20",
    "pendants, NORMALIZED, 12, 17",
    "pendants, STANDARD, 8 4x1, 20",
    "bridge, NORMALIZED, 17, 14",
    "bridge, STANDARD, 2x8 1, 20",
    "fusion, NORMALIZED, 41, 20",
    "fusion, STANDARD, 41, 20",
    "ring, NORMALIZED, 150, 15",
    "ring, STANDARD, 30x5, 20"
  })
  void smallGraphsGiveKnownSizes(String graph, Method method, String sizes, int leastSeeds) {
    assertThat(SmallGraphs.sizesBySeed(graph, method))
        .filteredOn(sizes::equals)
        .hasSizeGreaterThanOrEqualTo(leastSeeds);
  }
}
