package pclust.core.mpi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.stream.Stream;
import pclust.core.util.Reduction;

/**
 * The constants of an MPI's {@code mpi.h}. A handle is an {@link Integer} or a {@link Pointer}, as
 * the library expects it. A wrong one would crash the process, so an unknown library is refused.
 */
record MpiAbi(
    Object world,
    Object int64,
    Object sum,
    Object min,
    Object max,
    Object errorsReturn,
    int threadFunneled) {
  /** MPI_MAX_LIBRARY_VERSION_STRING is at most this in every ABI. */
  private static final int LONGEST_VERSION = 8192;

  /** Calls only what MPI allows before it has started. */
  static MpiAbi of(NativeLibrary library) {
    if (!has(library, "MPI_Get_library_version")) {
      throw new IllegalStateException(library.getFile() + " is no library of MPI 3 or later");
    }
    String title = MpiCalls.title(version(library));
    // An MPI's ordinary library may have this function too, and then answers -1.
    int standard = has(library, "MPI_Abi_get_version") ? major(library, "MPI_Abi_get_version") : -1;
    if (standard == 1 && major(library, "MPI_Get_version") >= 5) {
      return standard();
    }
    if (standard < 0 && has(library, "ompi_mpi_comm_world")) {
      return openMpi(library);
    }
    // MPICH 4's draft of the standard ABI has the same title, but not this part of MPICH's own.
    if (has(library, "MPIR_Dup_fn")
        && Stream.of("MPICH", "MVAPICH", "Intel(R) MPI").anyMatch(title::contains)) {
      return mpich();
    }
    throw new IllegalStateException(
        library.getFile()
            + " ("
            + title
            + ") has the binary interface of neither MPICH, Open MPI nor MPI 5");
  }

  static String version(NativeLibrary library) {
    byte[] text = new byte[LONGEST_VERSION];
    library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
    return Native.toString(text);
  }

  Object op(Reduction reduction) {
    return switch (reduction) {
      case SUM -> sum;
      case MIN -> min;
      case MAX -> max;
    };
  }

  /** Shared by Cray MPICH, Intel MPI and MVAPICH. */
  private static MpiAbi mpich() {
    return new MpiAbi(0x44000000, 0x4c00083a, 0x58000003, 0x58000002, 0x58000001, 0x54000001, 1);
  }

  private static MpiAbi openMpi(NativeLibrary library) {
    return new MpiAbi(
        library.getGlobalVariableAddress("ompi_mpi_comm_world"),
        library.getGlobalVariableAddress("ompi_mpi_int64_t"),
        library.getGlobalVariableAddress("ompi_mpi_op_sum"),
        library.getGlobalVariableAddress("ompi_mpi_op_min"),
        library.getGlobalVariableAddress("ompi_mpi_op_max"),
        library.getGlobalVariableAddress("ompi_mpi_errors_return"),
        1);
  }

  private static MpiAbi standard() {
    return new MpiAbi(
        new Pointer(0x101),
        new Pointer(0x258),
        new Pointer(0x21),
        new Pointer(0x22),
        new Pointer(0x23),
        new Pointer(0x143),
        1024);
  }

  private static int major(NativeLibrary library, String function) {
    int[] major = {-1};
    library.getFunction(function).invokeInt(new Object[] {major, new int[1]});
    return major[0];
  }

  private static boolean has(NativeLibrary library, String symbol) {
    try {
      library.getGlobalVariableAddress(symbol);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }
}
