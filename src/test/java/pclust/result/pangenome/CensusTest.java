package pclust.result.pangenome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CensusTest {
  @Test
  void theCurvesAreTheMeansOverAllChoicesOfGenomes() {
    int genomes = 6;
    int[] families = new SplittableRandom(1).ints(200, 1, 1 << genomes).toArray();
    long[] byGenomes = new long[genomes + 1];
    IntStream.of(families).forEach(family -> byGenomes[Integer.bitCount(family)]++);
    List<CurvePoint> curve = CurvePoint.curve(byGenomes);
    assertThat(curve).hasSize(genomes);
    for (CurvePoint point : curve) {
      int[] choices =
          IntStream.range(0, 1 << genomes)
              .filter(choice -> Integer.bitCount(choice) == point.genomes())
              .toArray();
      double core = 0;
      double pan = 0;
      for (int choice : choices) {
        core += IntStream.of(families).filter(family -> (family & choice) == choice).count();
        pan += IntStream.of(families).filter(family -> (family & choice) != 0).count();
      }
      assertThat(point.core()).isCloseTo(core / choices.length, within(1e-9));
      assertThat(point.pan()).isCloseTo(pan / choices.length, within(1e-9));
    }
  }

  /** The exponents are from numpy's polyfit, on curves from exact binomial coefficients. */
  @Test
  void heapsLawIsFittedToTheLogarithms() {
    List<CurvePoint> curve = CurvePoint.curve(new long[] {0, 40, 12, 5, 3, 100});
    assertThat(curve.get(4).added()).isCloseTo(8, within(1e-9));
    assertThat(curve.get(4).gamma()).isCloseTo(0.187521, within(1e-6));
    assertThat(curve.get(4).alpha()).isCloseTo(0.585539, within(1e-6));
    assertThat(curve.get(1).alpha()).isNull();
    assertThat(CurvePoint.curve(new long[] {0, 0, 0, 0, 9}).get(3).alpha()).isNull();
  }

  @Test
  void theCategoriesAreRoarys() {
    Thresholds roary = Thresholds.parse(Thresholds.DEFAULT);
    for (int all = 1; all <= 400; all++) {
      for (int having = 1; having <= all; having++) {
        String expected =
            having < 0.15 * all
                ? "cloud"
                : having < 0.95 * all ? "shell" : having < 0.99 * all ? "soft-core" : "core";
        assertThat(roary.of(having, all).word()).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.99,0.95,0.15", "15,95,99", "99,95", "101,95,15", "99,x,15", "99,95,"})
  void thresholdsMustBeFallingPercentages(String typed) {
    assertThatThrownBy(() -> Thresholds.parse(typed)).hasMessageContaining("such as 99,95,15");
  }
}
