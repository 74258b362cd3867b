package pclust.core.mpi;

import java.net.URI;
import java.nio.LongBuffer;
import mpi.MPI;
import mpi.MPIException;
import pclust.core.util.Reduction;

/**
 * Open MPI through its own Java bindings. The only class that uses {@code mpi.*}; a build without
 * mpi.jar leaves it out.
 */
final class MpiJarCalls implements MpiCalls {
  private final int rank;
  private final int size;

  @FunctionalInterface
  private interface Call {
    void run() throws MPIException;
  }

  MpiJarCalls() throws MPIException {
    // No arguments: MPI must not see or edit the user's.
    if (MPI.InitThread(new String[0], MPI.THREAD_FUNNELED) < MPI.THREAD_FUNNELED) {
      throw new IllegalStateException("this Open MPI does not allow threads");
    }
    MPI.COMM_WORLD.setErrhandler(MPI.ERRORS_RETURN);
    rank = MPI.COMM_WORLD.getRank();
    size = MPI.COMM_WORLD.getSize();
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void allReduce(LongBuffer sent, LongBuffer received, int words, Reduction reduction) {
    mpi.Op op =
        switch (reduction) {
          case SUM -> MPI.SUM;
          case MIN -> MPI.MIN;
          case MAX -> MPI.MAX;
        };
    call(() -> MPI.COMM_WORLD.allReduce(sent, received, words, MPI.LONG, op));
  }

  @Override
  public void allToAll(LongBuffer sent, LongBuffer received, int wordsForEach) {
    call(
        () ->
            MPI.COMM_WORLD.allToAll(
                sent, wordsForEach, MPI.LONG, received, wordsForEach, MPI.LONG));
  }

  @Override
  public void allToAllv(
      LongBuffer sent,
      int[] sendCounts,
      int[] sentAt,
      LongBuffer received,
      int[] receiveCounts,
      int[] receivedAt) {
    call(
        () ->
            MPI.COMM_WORLD.allToAllv(
                sent, sendCounts, sentAt, MPI.LONG, received, receiveCounts, receivedAt, MPI.LONG));
  }

  @Override
  public void finish() {
    call(MPI::Finalize);
  }

  @Override
  public void abort(int status) {
    call(() -> MPI.COMM_WORLD.abort(status));
  }

  @Override
  public String describe() {
    URI jar = URI.create(MPI.class.getProtectionDomain().getCodeSource().getLocation().toString());
    return MpiCalls.title(MPI.getLibVersion()) + " through its Java bindings in " + jar.getPath();
  }

  private static void call(Call call) {
    try {
      call.run();
    } catch (MPIException e) {
      throw new IllegalStateException("MPI failed: " + e.getMessage(), e);
    }
  }
}
