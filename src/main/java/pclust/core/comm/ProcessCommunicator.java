package pclust.core.comm;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import pclust.core.mpi.Launch;
import pclust.core.mpi.MpiCalls;
import pclust.core.util.Reduction;

/** Ranks as MPI processes, through either binding. */
final class ProcessCommunicator implements Communicator {
  /** The wait before an abort, which lets the error message leave the process first. */
  private static final long ABORT_DELAY = TimeUnit.MILLISECONDS.toNanos(300);

  private final MpiCalls mpi;
  private final Launch.Kind launcher;
  private final int rank;
  private final int size;
  private final Thread mainThread = Thread.currentThread();
  private final Traffic traffic = new Traffic();
  private final SpareBlocks spareBlocks = new SpareBlocks();
  private LongBuffer outgoing = allocate(1024);
  private LongBuffer incoming = allocate(1024);
  private long[] block = new long[0];

  ProcessCommunicator(MpiCalls mpi, Launch launch) {
    this.mpi = mpi;
    launcher = launch.kind();
    rank = mpi.rank();
    size = mpi.size();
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
  public int ranksInProcess() {
    return 1;
  }

  @Override
  public SpareBlocks spareBlocks() {
    return spareBlocks;
  }

  @Override
  public Traffic traffic() {
    return traffic;
  }

  @Override
  public long[] allReduce(long[] values, Reduction reduction) {
    return transfer(values, () -> mpi.allReduce(outgoing, incoming, values.length, reduction));
  }

  @Override
  public long[] allToAll(long[] values) {
    return transfer(values, () -> mpi.allToAll(outgoing, incoming, values.length / size));
  }

  @Override
  public void allToAllv(long[][] blocks, int[] sendCounts, int[] receiveCounts, Receiver receiver) {
    traffic.collectives++;
    int[] sent = withoutSelf(sendCounts);
    int[] received = withoutSelf(receiveCounts);
    int[] sentAt = offsets(sent);
    int[] receivedAt = offsets(received);
    outgoing = atLeast(outgoing, sentAt[size]);
    incoming = atLeast(incoming, receivedAt[size]);
    for (int target = 0; target < size; target++) {
      if (sent[target] > 0) {
        outgoing.put(sentAt[target], blocks[target], 0, sent[target]);
      }
    }
    mpi.allToAllv(outgoing, sent, sentAt, incoming, received, receivedAt);
    if (sendCounts[rank] > 0) {
      receiver.receive(rank, blocks[rank], 0, sendCounts[rank]);
    }
    for (int source = 0; source < size; source++) {
      if (received[source] > 0) {
        block = LongArrays.grow(block, received[source], 0);
        incoming.get(receivedAt[source], block, 0, received[source]);
        receiver.receive(source, block, 0, received[source]);
      }
    }
  }

  /** Collective. Leaves the job in order. */
  void finish() {
    mpi.finish();
  }

  /** Ends every process of the job with this status. Any thread may call it. */
  void abort(int status) {
    try {
      if (abortsByCall()) {
        LockSupport.parkNanos(ABORT_DELAY);
        mpi.abort(status);
      }
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  String describe() {
    return mpi.describe();
  }

  private boolean abortsByCall() {
    return switch (launcher) {
      // It ends a job when one process dies. MPI_Abort would also send it a help text, which Open
      // MPI 4.1 may garble into an ORTE_ERROR_LOG line.
      case OPEN_MPI -> false;
      case PMIX -> Thread.currentThread().equals(mainThread);
      // MPICH only writes to the launcher, which any thread can do.
      case HYDRA, PMI, NONE -> true;
    };
  }

  /** Runs a collective that returns as many words as it is given. */
  private long[] transfer(long[] values, Runnable collective) {
    traffic.collectives++;
    outgoing = atLeast(outgoing, values.length);
    incoming = atLeast(incoming, values.length);
    outgoing.put(0, values);
    collective.run();
    long[] result = new long[values.length];
    incoming.get(0, result);
    return result;
  }

  private int[] withoutSelf(int[] counts) {
    int[] others = counts.clone();
    others[rank] = 0;
    return others;
  }

  private static int[] offsets(int[] counts) {
    int[] offsets = new int[counts.length + 1];
    for (int i = 0; i < counts.length; i++) {
      offsets[i + 1] = Math.addExact(offsets[i], counts[i]);
    }
    return offsets;
  }

  private static LongBuffer atLeast(LongBuffer buffer, int words) {
    return words <= buffer.capacity() ? buffer : allocate(words);
  }

  private static LongBuffer allocate(int words) {
    int bytes = Math.toIntExact(Long.BYTES * (words + words / 4L));
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
  }
}
