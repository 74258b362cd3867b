package pclust.result.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PangenomeChartsTest {
  @Test
  void theCurvesAreTheMeansOverAllChoicesOfGenomes() {
    int genomes = 6;
    int[] families = new SplittableRandom(1).ints(200, 1, 1 << genomes).toArray();
    long[] byGenomes = new long[genomes + 1];
    IntStream.of(families).forEach(family -> byGenomes[Integer.bitCount(family)]++);
    List<PangenomeCharts.Point> curve = PangenomeCharts.curve(byGenomes);
    assertThat(curve).hasSize(genomes);
    for (PangenomeCharts.Point point : curve) {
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
}
