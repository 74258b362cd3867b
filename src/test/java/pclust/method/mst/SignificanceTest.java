package pclust.method.mst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignificanceTest {
  /** Spacings of uniform observations are in proportion to independent exponentials. */
  @ParameterizedTest
  @CsvSource({"3,1,0.100", "10,3,0.184", "1,0.5,0.2"})
  void pAgreesWithSimulation(int k, double rho, double expected) {
    SplittableRandom random = new SplittableRandom(k);
    int trials = 200_000;
    int hits = 0;
    for (int trial = 0; trial < trials; trial++) {
      double inner = 0;
      for (int i = 0; i < k; i++) {
        inner = Math.max(inner, random.nextExponential());
      }
      hits += inner <= rho * Math.min(random.nextExponential(), random.nextExponential()) ? 1 : 0;
    }
    assertThat(Math.exp(Significance.logP(k, rho)))
        .isCloseTo(expected, within(5e-4))
        .isCloseTo((double) hits / trials, within(4e-3));
  }

  @Test
  void theSeriesIsTheProduct() {
    for (int k : new int[] {1, 16, 17, 18, 500, 100_000}) {
      for (double rho : new double[] {1, 0.37, 1e-3, 1e-12, 1e-250}) {
        double sum =
            IntStream.rangeClosed(1, k).mapToDouble(i -> Math.log(i / (i + 2 / rho))).sum();
        assertThat(Significance.logP(k, rho)).isCloseTo(sum, withinPercentage(1e-7));
      }
    }
  }

  @Test
  void aProbabilityIsWrittenEvenWhereADoubleUnderflows() {
    assertThat(HierarchyFormat.probability(Math.log10(0.25))).isEqualTo("0.25");
    assertThat(HierarchyFormat.probability(Math.log10(4) - 1000)).isEqualTo("4e-1000");
    assertThat(HierarchyFormat.probability(Double.NEGATIVE_INFINITY)).isEqualTo("0");
  }
}
