package pclust.core.comm;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one JVM that act as ranks: their barrier, and the arrays that they share. */
final class ThreadTeam {
  private final Phaser barrier;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable AgreedInputException agreed;

  /** Each member's array for the collective under way. */
  final long[][] values;

  /** Each member's outgoing blocks. */
  final long[][][] blocks;

  /** Unwinds a member because another has failed. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  ThreadTeam(int size) {
    barrier = new Phaser(size);
    values = new long[size][];
    blocks = new long[size][][];
  }

  int size() {
    return values.length;
  }

  /** Waits for all members. What they wrote before is visible afterwards. */
  void await() {
    if (barrier.arriveAndAwaitAdvance() < 0) {
      throw new Abandoned();
    }
  }

  /**
   * Runs all members, member 0 on this thread, and throws the first failure as it is. An input
   * error that all ranks agreed on is thrown only if nothing else failed.
   *
   * @param onFailure told of that failure at once, on the thread that met it, unless all ranks
   *     agreed on it
   */
  void run(IntConsumer member, Consumer<Throwable> onFailure) {
    List<Thread> threads = new ArrayList<>();
    guard(
        () -> {
          for (int i = 1; i < size(); i++) {
            int index = i;
            Thread thread =
                new Thread(() -> guard(() -> member.accept(index), onFailure), "rank-" + i);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
          }
          member.accept(0);
        },
        onFailure);
    join(threads);
    failure.compareAndSet(null, agreed);
    Throwable first = failure.get();
    if (first != null) {
      ThreadTeam.<RuntimeException>rethrow(first);
    }
  }

  /** Code of other languages, or a generic method, can throw a checked exception undeclared. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }

  private void guard(Runnable work, Consumer<Throwable> onFailure) {
    try {
      work.run();
    } catch (AgreedInputException e) {
      agreed = e;
    } catch (Throwable e) {
      try {
        if (failure.compareAndSet(null, e)) {
          onFailure.accept(e);
        }
      } finally {
        barrier.forceTermination();
      }
    }
  }

  private void join(List<Thread> threads) {
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      barrier.forceTermination();
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
