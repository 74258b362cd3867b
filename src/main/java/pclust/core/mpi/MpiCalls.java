package pclust.core.mpi;

import java.lang.reflect.InvocationTargetException;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Reduction;

/**
 * What PClust needs of an MPI that has started: calls on {@code MPI_COMM_WORLD}, with 64-bit words.
 * Buffers are direct and at position 0. A failure is an {@link IllegalStateException}; MPI's own
 * default would end the job inside the call, before unfinished files are deleted.
 */
public interface MpiCalls {
  int rank();

  int size();

  void allReduce(LongBuffer sent, LongBuffer received, int words, Reduction reduction);

  void allToAll(LongBuffer sent, LongBuffer received, int wordsForEach);

  void allToAllv(
      LongBuffer sent,
      int[] sendCounts,
      int[] sentAt,
      LongBuffer received,
      int[] receiveCounts,
      int[] receivedAt);

  void finish();

  void abort(int status);

  /** As in "MPICH 4.0.2 through JNA and /usr/lib/libmpich.so.12". */
  String describe();

  /** Starts MPI through mpi.jar if that is there and suits the launcher, and else through JNA. */
  static MpiCalls start(Launch launch) {
    MpiCalls jar = launch.library() == null && launch.prefersOpenMpi() ? throughJar() : null;
    return jar != null ? jar : new JnaCalls(MpiLibrary.load(launch));
  }

  /** The name and number at the start of what {@code MPI_Get_library_version} gives. */
  static String title(String version) {
    return version.split("[,\n]", 2)[0].replaceAll("(?i)(\\s*version\\s*:)?\\s+", " ").strip();
  }

  private static @Nullable MpiCalls throughJar() {
    try {
      // Loads Open MPI's JNI library, and does not yet start MPI.
      Class.forName("mpi.MPI");
      return Class.forName("pclust.core.mpi.MpiJarCalls")
          .asSubclass(MpiCalls.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("mpi.jar failed with " + e.getCause(), e);
    } catch (ReflectiveOperationException | LinkageError absent) {
      return null;
    }
  }
}
