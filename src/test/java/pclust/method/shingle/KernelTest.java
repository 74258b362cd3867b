package pclust.method.shingle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Progress;
import pclust.testing.RandomLists;
import pclust.testing.Ranks;
import pclust.testing.TestGraph;

class KernelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void theCpusKernelsAgreeWithSorting(int s) {
    KeyLists lists = RandomLists.of(s, 100, 40);
    int[] salts = new ScalarKernel().salts(s, 0, 48);
    int[] expected = new int[lists.lists() * s * salts.length];
    for (int list = 0; list < lists.lists(); list++) {
      for (int trial = 0; trial < salts.length; trial++) {
        int salt = salts[trial];
        List<Integer> order =
            IntStream.range(lists.start(list), lists.start(list + 1))
                .boxed()
                .sorted(Comparator.comparingInt(i -> MinHashKernel.hash(lists.keys()[i], salt)))
                .toList();
        for (int k = 0; k < s; k++) {
          expected[(list * s + k) * salts.length + trial] = k < order.size() ? order.get(k) : -1;
        }
      }
    }
    for (MinHashKernel kernel : List.of(new ScalarKernel(), new VectorKernel())) {
      int[] out = new int[expected.length];
      kernel.select(lists, salts, s, out);
      assertThat(out).as(kernel.name()).isEqualTo(expected);
    }
  }

  @Test
  void aNeighbourIsDrawnInProportionToItsCopies() {
    TestGraph star =
        new TestGraph()
            .edge("a", "b", 600)
            .edge("a", "c", 300)
            .edge("a", "d", 99)
            .edge("a", "e", 1);
    int[] copies = {0, 60, 30, 9, 1};
    int trials = 40_000;
    int[] drawn = new int[copies.length];
    Ranks.run(
        1,
        comm -> {
          new Shingler(new ScalarKernel(), 1, trials, 1)
              .generate(
                  star.distribute(comm).joined().placed(),
                  Sampling.normalized(100),
                  new Progress(comm, Progress.Display.NONE),
                  batch -> batch.forEach(trial -> drawn[trial.member(0, 0)]++));
          return true;
        });
    for (int slot = 0; slot < copies.length; slot++) {
      double expected = trials * copies[slot] / 100.0;
      assertThat((double) drawn[slot])
          .isBetween(expected - 4 * Math.sqrt(expected), expected + 4 * Math.sqrt(expected));
    }
  }
}
