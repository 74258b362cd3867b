package pclust.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Reduction;

@Timeout(60)
class CheckedCommunicatorTest {
  @Test
  void failsOnAnotherCollectiveReductionLengthOrCaller() {
    assertFails(comm -> comm.sumBelow(1), "allToAll(3 words)");
    assertFails(comm -> comm.max(1), "MAX");
    assertFails(comm -> comm.allReduce(new long[2], Reduction.SUM), "2 words");
    assertFails(comm -> comm.sum(1), "lambda$");
    assertFails(comm -> new Exchange(comm, (source, words, from, to) -> {}).finish(), "Outbox");
  }

  @Test
  void failsWhenARankLeavesAlone() {
    assertFails(comm -> {}, "rank 1 ends");
    assertFails(
        comm -> {
          throw new AgreedInputException("only here");
        },
        "rank 1 throws");
  }

  /** After a step together, rank 1 strays while the others count. */
  private static void assertFails(Consumer<Communicator> stray, String message) {
    Consumer<Communicator> job =
        comm -> {
          count(comm);
          if (comm.rank() == 1) {
            stray.accept(comm);
          } else {
            count(comm);
          }
        };
    assertThatThrownBy(() -> Ranks.WORLD.run(3, job, failure -> {}))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("out of step", "CheckedCommunicatorTest.count", message);
  }

  private static void count(Communicator comm) {
    comm.sum(1);
  }
}
