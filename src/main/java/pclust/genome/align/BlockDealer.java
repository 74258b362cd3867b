package pclust.genome.align;

import static java.util.Objects.requireNonNullElse;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.PerProcess;
import pclust.core.comm.Progress;
import pclust.core.util.Reduction;
import pclust.core.util.Text;

/**
 * Deals blocks to the processes as they become free. One rank of each runs its block on another
 * thread, and all ranks meet several times a second to count what is done and deal what is left.
 */
final class BlockDealer {
  private static final long MEETING_MILLIS = 50;
  private static final long MILLION = 1_000_000;

  /** Progress is told in words at most so often, and not within seconds, so a log stays short. */
  private static final int REPORTS = 20;

  private static final long QUIET_NANOS = 5_000_000_000L;

  private final Communicator comm;
  private final Progress progress;
  private final List<Block> blocks;
  private final double[] shares;
  private final BlockAligner aligner;
  private final long start = System.nanoTime();
  private @Nullable Future<?> running;
  private int current;
  private @Nullable Throwable failure;
  private long finished;
  private double share;
  private long reported;
  private long reportedAt = start;

  /** Takes each block's share of the whole work. */
  BlockDealer(
      Communicator comm,
      Progress progress,
      List<Block> blocks,
      double[] shares,
      BlockAligner aligner) {
    this.comm = comm;
    this.progress = progress;
    this.blocks = blocks;
    this.shares = shares;
    this.aligner = aligner;
  }

  /** Collective. If a block fails, the others are stopped, and its rank throws why. */
  void run() {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    long failed;
    try {
      failed = deal(block -> worker.submit(() -> aligner.align(block)));
    } finally {
      stop(worker);
      aligner.close();
    }
    // No process ends the job before all have stopped their aligners.
    comm.raise(null);
    if (failed == comm.rank()) {
      throw failure instanceof UncheckedIOException known
          ? known
          : new IllegalStateException(failure);
    }
    comm.raise(null);
  }

  /** Returns the lowest rank that has failed, or the number of ranks. */
  private long deal(Function<Block, Future<?>> starter) {
    for (long next = 0; ; ) {
      boolean free = PerProcess.leads(comm) && running == null && failure == null;
      long[] all =
          comm.allReduce(
              new long[] {finished, millionths(), free ? 1 : 0, failure == null ? 0 : 1},
              Reduction.SUM);
      report(all[0], (double) all[1] / MILLION);
      if (all[0] == blocks.size() || all[3] > 0) {
        return comm.min(failure == null ? comm.size() : comm.rank());
      }
      if (all[2] > 0 && next < blocks.size()) {
        long own = next + comm.sumBelow(free ? 1 : 0);
        next += all[2];
        if (free && own < blocks.size()) {
          current = (int) own;
          running = starter.apply(blocks.get(current));
        }
      }
      await();
    }
  }

  /** This rank's part of the work that is done. */
  private long millionths() {
    return (long)
        (MILLION * (share + (running == null ? 0 : shares[current] * aligner.progress())));
  }

  private void await() {
    try {
      if (running != null) {
        running.get(MEETING_MILLIS, TimeUnit.MILLISECONDS);
        running = null;
        finished++;
        share += shares[current];
      } else if (PerProcess.leads(comm)) {
        // Or it would wait inside MPI, which keeps a core busy.
        Thread.sleep(MEETING_MILLIS);
      }
    } catch (TimeoutException stillRunning) {
      // It is asked again after the next meeting.
    } catch (ExecutionException | InterruptedException e) {
      failure = requireNonNullElse(e.getCause(), e);
    }
  }

  private void report(long done, double whole) {
    progress.advance(whole);
    long now = System.nanoTime();
    long step = (long) (REPORTS * whole);
    if (done < blocks.size() && step > reported && now - reportedAt > QUIET_NANOS) {
      reported = step;
      reportedAt = now;
      double left = (double) (now - start) / 1e9 * (1 - whole) / whole;
      progress.info(
          ("aligned " + (long) (100 * whole) + "%, with " + Text.count(done) + " of ")
              + Text.count(blocks.size(), "block", "blocks")
              + (" saved; about " + duration(left) + " left"));
    }
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    if (minutes < 2) {
      return (long) Math.ceil(seconds) + " s";
    }
    return (minutes < 60 ? "" : minutes / 60 + " h ") + minutes % 60 + " min";
  }

  private static void stop(ExecutorService worker) {
    worker.shutdownNow();
    try {
      worker.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
