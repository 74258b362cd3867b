package pclust.core.mpi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.LongBuffer;
import pclust.core.util.NativeLibraries;
import pclust.core.util.Reduction;

/** The C library of any MPI whose {@link MpiAbi} is known, through JNA. */
final class JnaCalls implements MpiCalls {
  /** MPI_MAX_ERROR_STRING is at most this in every ABI. */
  private static final int LONGEST_ERROR = 1024;

  private final NativeLibrary library;
  private final MpiAbi abi;

  JnaCalls(NativeLibrary library) {
    this.library = library;
    abi = MpiAbi.of(library);
    int[] provided = new int[1];
    // No arguments: MPI must not see or edit the user's.
    call("MPI_Init_thread", Pointer.NULL, Pointer.NULL, abi.threadFunneled(), provided);
    if (provided[0] < abi.threadFunneled()) {
      throw new IllegalStateException(describe() + " does not allow threads");
    }
    call("MPI_Comm_set_errhandler", abi.world(), abi.errorsReturn());
  }

  @Override
  public int rank() {
    return ask("MPI_Comm_rank");
  }

  @Override
  public int size() {
    return ask("MPI_Comm_size");
  }

  @Override
  public void allReduce(LongBuffer sent, LongBuffer received, int words, Reduction reduction) {
    call("MPI_Allreduce", sent, received, words, abi.int64(), abi.op(reduction), abi.world());
  }

  @Override
  public void allToAll(LongBuffer sent, LongBuffer received, int wordsForEach) {
    Object word = abi.int64();
    call("MPI_Alltoall", sent, wordsForEach, word, received, wordsForEach, word, abi.world());
  }

  @Override
  public void allToAllv(
      LongBuffer sent,
      int[] sendCounts,
      int[] sentAt,
      LongBuffer received,
      int[] receiveCounts,
      int[] receivedAt) {
    Object word = abi.int64();
    call(
        "MPI_Alltoallv",
        sent,
        sendCounts,
        sentAt,
        word,
        received,
        receiveCounts,
        receivedAt,
        word,
        abi.world());
  }

  @Override
  public void finish() {
    call("MPI_Finalize");
  }

  @Override
  public void abort(int status) {
    call("MPI_Abort", abi.world(), status);
  }

  @Override
  public String describe() {
    return MpiCalls.title(MpiAbi.version(library))
        + " through JNA and "
        + NativeLibraries.fileOf(library.getFunction("MPI_Init_thread"));
  }

  private int ask(String function) {
    int[] answer = new int[1];
    call(function, abi.world(), answer);
    return answer[0];
  }

  private void call(String function, Object... arguments) {
    int error = library.getFunction(function).invokeInt(arguments);
    if (error != 0) {
      byte[] text = new byte[LONGEST_ERROR];
      library.getFunction("MPI_Error_string").invokeInt(new Object[] {error, text, new int[1]});
      throw new IllegalStateException(function + " failed: " + Native.toString(text));
    }
  }
}
