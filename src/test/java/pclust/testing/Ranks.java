package pclust.testing;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import pclust.core.comm.Communicator;
import pclust.core.comm.World;

/** Ranks as threads of this JVM, each with a {@link CheckedCommunicator}. */
public final class Ranks {
  public static final World WORLD = World.alone(CheckedCommunicator::around);

  private Ranks() {}

  /** Runs a job on so many ranks and returns the result of rank 0, or throws the first failure. */
  public static <T> T run(int ranks, Function<Communicator, T> job) {
    AtomicReference<T> first = new AtomicReference<>();
    WORLD.run(
        ranks,
        comm -> {
          T result = job.apply(comm);
          if (comm.isRoot()) {
            first.set(result);
          }
        },
        failure -> {});
    return first.get();
  }
}
