package pclust.method.mst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pclust.core.util.KernelChoice;
import pclust.core.util.PackedStrings;
import pclust.method.mst.NaiveTree.Edge;

class DenseTreeTest {
  private final Random random = new Random(9);

  @ParameterizedTest
  @CsvSource({"1,1", "2,3", "3,7", "5,1", "40,2", "150,1", "150,3", "150,16"})
  void tiesAndDuplicatesBreakByName(int points, int ranks) {
    List<double[]> rows = rows(points, 3, () -> random.nextInt(5));
    for (Metric metric : List.of(Metric.EUCLIDEAN, Metric.MANHATTAN)) {
      for (KernelChoice kernel : List.of(KernelChoice.SCALAR, KernelChoice.VECTOR)) {
        assertThat(tree(rows, metric, kernel, ranks)).isEqualTo(naive(rows, metric));
      }
    }
  }

  @Test
  void pearsonIsOneLessTheCorrelation() {
    List<double[]> rows = rows(80, 7, () -> 3 + random.nextGaussian());
    List<Edge> expected = naive(rows, Metric.PEARSON);
    List<Edge> found = tree(rows, Metric.PEARSON, KernelChoice.VECTOR, 3);
    assertThat(found)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("distance")
        .isEqualTo(expected);
    for (int e = 0; e < expected.size(); e++) {
      assertThat(found.get(e).distance()).isCloseTo(expected.get(e).distance(), within(1e-14));
    }
  }

  /** Clumps that are far apart, and whose inner distances a float cannot tell apart. */
  @ParameterizedTest
  @EnumSource(Metric.class)
  void theVectorScreenLosesNoEdgeToRounding(Metric metric) {
    for (double detail : new double[] {1e-5, 1e-7, 1e-9}) {
      List<double[]> rows = rows(400, 4, () -> random.nextInt(2) + detail * random.nextDouble());
      assertThat(tree(rows, metric, KernelChoice.VECTOR, 1))
          .isEqualTo(tree(rows, metric, KernelChoice.SCALAR, 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-200", "1e200"})
  void valuesNeedNotSquareWithinADouble(double unit) {
    List<double[]> rows = List.of(new double[] {0, 0}, new double[] {3 * unit, 4 * unit});
    assertThat(tree(rows, Metric.EUCLIDEAN, KernelChoice.VECTOR, 1).get(0).distance() / unit)
        .isCloseTo(5, within(1e-14));
  }

  @Test
  void eachPairOfPartsHasOneRankAndARankNeedsFewParts() {
    List<Long> tasks = new ArrayList<>();
    for (int rank = 0; rank < 256; rank++) {
      Parts parts = new Parts(200_000, 1000, 256, rank);
      tasks.addAll(parts.tasks());
      assertThat(parts.tasks().size()).isBetween(70, 95);
      assertThat(Stream.iterate(0, p -> p < 200, p -> p + 1).filter(parts::needs))
          .hasSizeLessThan(50);
    }
    assertThat(tasks).hasSize(200 * 201 / 2);
    assertThat(tasks.stream().distinct().count()).isEqualTo(tasks.size());
  }

  private static List<double[]> rows(int points, int dimensions, DoubleSupplier values) {
    return Stream.generate(() -> DoubleStream.generate(values).limit(dimensions).toArray())
        .limit(points)
        .toList();
  }

  private static List<Edge> tree(
      List<double[]> rows, Metric metric, KernelChoice kernel, int ranks) {
    return NaiveTree.edgesOf(
        NaiveTree.onRanks(
            ranks,
            (comm, progress) -> {
              PackedStrings names = new PackedStrings();
              List<double[]> copies = new ArrayList<>();
              for (int i = 0; i < rows.size() && comm.isRoot(); i++) {
                names.add("" + i);
                copies.add(rows.get(i).clone());
              }
              return new Points(names, copies).tree(comm, progress, metric, kernel);
            }));
  }

  private static List<Edge> naive(List<double[]> rows, Metric metric) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < i; j++) {
        edges.add(Edge.of(i, j, distance(rows.get(i), rows.get(j), metric)));
      }
    }
    return NaiveTree.forest(edges);
  }

  private static double distance(double[] a, double[] b, Metric metric) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, d -> Math.abs(a[d] - b[d]));
    return switch (metric) {
      case EUCLIDEAN -> Math.sqrt(Arrays.stream(difference).map(x -> x * x).sum());
      case MANHATTAN -> Arrays.stream(difference).sum();
      case PEARSON -> 1 - covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    };
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).sum() / a.length;
    double meanB = Arrays.stream(b).sum() / b.length;
    double sum = 0;
    for (int d = 0; d < a.length; d++) {
      sum += (a[d] - meanA) * (b[d] - meanB);
    }
    return sum;
  }
}
