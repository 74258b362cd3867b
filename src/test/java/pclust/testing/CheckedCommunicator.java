package pclust.testing;

import java.util.Set;
import java.util.function.Consumer;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Receiver;
import pclust.core.comm.SpareBlocks;
import pclust.core.comm.Traffic;
import pclust.core.util.Reduction;

/**
 * Fails a job whose ranks fall out of step, which under MPI would hang or mix up data. At each step
 * all ranks must call the same collective, with the same shape, from the same method; or all end.
 */
public final class CheckedCommunicator implements Communicator {
  private static final Set<String> PLUMBING =
      Set.of(Communicator.class.getName(), CheckedCommunicator.class.getName());

  private final Communicator comm;
  private final Board board;
  private long steps;

  /**
   * The latest step, as the first rank took it. No rank passes a step before all have reached it.
   */
  private static final class Board {
    private long step;
    private int rank;
    private String action = "";

    synchronized void post(long nextStep, int nextRank, String nextAction) {
      if (nextStep > step) {
        step = nextStep;
        rank = nextRank;
        action = nextAction;
      } else if (!nextAction.equals(action)) {
        throw new AssertionError(
            "ranks are out of step: rank %d %s, but rank %d %s"
                .formatted(rank, action, nextRank, nextAction));
      }
    }
  }

  private CheckedCommunicator(Communicator comm, Board board) {
    this.comm = comm;
    this.board = board;
  }

  /** The job with checks, for one run on ranks that are threads of this JVM. */
  public static Consumer<Communicator> around(Consumer<Communicator> job) {
    Board board = new Board();
    return comm -> {
      CheckedCommunicator checked = new CheckedCommunicator(comm, board);
      try {
        job.accept(checked);
      } catch (AgreedInputException e) {
        checked.step("throws an agreed fault");
        throw e;
      }
      checked.step("ends");
    };
  }

  @Override
  public long[] allReduce(long[] values, Reduction reduction) {
    call("allReduce(" + values.length + " words, " + reduction + ")");
    return comm.allReduce(values, reduction);
  }

  @Override
  public long[] allToAll(long[] values) {
    call("allToAll(" + values.length + " words)");
    return comm.allToAll(values);
  }

  @Override
  public void allToAllv(long[][] blocks, int[] sendCounts, int[] receiveCounts, Receiver receiver) {
    call("allToAllv");
    comm.allToAllv(blocks, sendCounts, receiveCounts, receiver);
  }

  @Override
  public int rank() {
    return comm.rank();
  }

  @Override
  public int size() {
    return comm.size();
  }

  @Override
  public int ranksInProcess() {
    return comm.ranksInProcess();
  }

  @Override
  public Traffic traffic() {
    return comm.traffic();
  }

  @Override
  public SpareBlocks spareBlocks() {
    return comm.spareBlocks();
  }

  private void call(String collective) {
    if (size() > 1) {
      StackWalker.StackFrame caller =
          StackWalker.getInstance()
              .walk(frames -> frames.filter(f -> !PLUMBING.contains(f.getClassName())).findFirst())
              .orElseThrow();
      step("calls " + collective + " in " + caller.getClassName() + "." + caller.getMethodName());
    }
  }

  private void step(String action) {
    board.post(++steps, rank(), action);
  }
}
