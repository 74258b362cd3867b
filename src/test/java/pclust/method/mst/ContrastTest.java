package pclust.method.mst;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.Clump;
import pclust.ClumpResult;

/** The default selection, on points whose groups are known. */
class ContrastTest {
  @ParameterizedTest
  @CsvSource({
    "EUCLIDEAN, 1",
    "EUCLIDEAN, 2",
    "EUCLIDEAN, 5",
    "EUCLIDEAN, 100",
    "MANHATTAN, 3",
    "PEARSON, 3",
    "PEARSON, 16"
  })
  void uniformNoiseHasNoClusterInNineteenOfTwentySeeds(Metric metric, int dimensions) {
    Random random = new Random(dimensions);
    for (int points : new int[] {20, 100, 400}) {
      assertThat(
              IntStream.range(0, 20)
                  .mapToObj(seed -> cluster(uniform(random, points, dimensions), metric))
                  .filter(result -> !result.valleys().isEmpty()))
          .hasSizeLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.001, 3, 60",
    "2, 0.015, 3, 60",
    "2, 0.02, 1, 500",
    "10, 0.05, 4, 20",
    "100, 0.1, 3, 60",
    "100, 0.1, 1, 500"
  })
  void groupsAreFoundInABackgroundOfNoise(int dimensions, double spread, int groups, int size) {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int group = 1; group <= groups; group++) {
      double[] centre = new double[dimensions];
      Arrays.fill(centre, group / (groups + 1.0));
      rows.addAll(normal(random, size, centre, spread));
    }
    rows.addAll(uniform(random, 300, dimensions));
    assertFound(cluster(rows, Metric.EUCLIDEAN), groups, size);
  }

  @Test
  void groupsThatTouchAreNotJoined() {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (double x : new double[] {0, 7.5, 20, 27.5, 40, 47.5}) {
      rows.addAll(normal(random, 200, new double[] {x, 0}, 1));
    }
    assertFound(cluster(rows, Metric.EUCLIDEAN), 6, 200);
  }

  /** Each cluster is one of the groups, which are the first rows, and the noise that fell in it. */
  private static void assertFound(ClumpResult result, int groups, int size) {
    List<List<String>> clusters = result.clusters().stream().filter(c -> c.size() > 1).toList();
    assertThat(clusters.stream().map(List::size)).hasSize(groups).allMatch(n -> n <= 1.3 * size);
    for (int group = 0; group < groups; group++) {
      int wanted = group;
      assertThat(clusters)
          .anyMatch(
              ids ->
                  ids.stream().filter(id -> Integer.parseInt(id) / size == wanted).count()
                      >= 0.8 * size);
    }
  }

  private static ClumpResult cluster(List<double[]> rows, Metric metric) {
    double unit = metric.prepare(rows.toArray(double[][]::new));
    Map<String, double[]> items =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.toMap(String::valueOf, rows::get));
    return new Clump().threads(1).cluster(items, (a, b) -> metric.distance(metric.sum(a, b), unit));
  }

  private static List<double[]> uniform(Random random, int points, int dimensions) {
    return IntStream.range(0, points).mapToObj(i -> random.doubles(dimensions).toArray()).toList();
  }

  private static List<double[]> normal(Random random, int points, double[] centre, double spread) {
    return IntStream.range(0, points)
        .mapToObj(i -> Arrays.stream(centre).map(x -> x + spread * random.nextGaussian()).toArray())
        .toList();
  }
}
