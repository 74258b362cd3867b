package pclust.core.comm;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that one rank of each process computes, and that all ranks of the process read. The ranks
 * of a process must share one instance.
 */
public final class PerProcess<T> {
  private volatile @Nullable T value;

  /**
   * Whether this is the first rank of its process, which does the work that is done once a process.
   */
  public static boolean leads(Communicator comm) {
    return comm.rank() % comm.ranksInProcess() == 0;
  }

  /**
   * Collective. Computes the value. The maker may throw for bad input, but must call no collective.
   */
  public T make(Communicator comm, Supplier<T> maker) {
    comm.check(leads(comm) ? () -> value = maker.get() : () -> {});
    return requireNonNull(value);
  }
}
