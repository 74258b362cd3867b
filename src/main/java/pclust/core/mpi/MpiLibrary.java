package pclust.core.mpi;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pclust.core.util.NativeLibraries;
import pclust.core.util.StandardError;

/** Finds and loads the MPI library that goes with a launcher. */
final class MpiLibrary {
  private static final List<String> OPEN_MPI = List.of("libmpi.so.40");

  /** The last is MVAPICH 4's. */
  private static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.so.0");

  private static final List<String> STANDARD = List.of("libmpi_abi.so.1");

  /** For an MPI whose number is not among those above. */
  private static final List<String> ANY = List.of(System.mapLibraryName("mpi"));

  /** Set unless the user has. The launcher sets those that mpi.jar needs too. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          // UCX, PSM and PSM2 would take over SIGSEGV, which the JVM relies on.
          "UCX_ERROR_SIGNALS", "",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1",
          // MVAPICH would bind all threads to one core.
          "MV2_ENABLE_AFFINITY", "0",
          "MVP_ENABLE_AFFINITY", "0");

  private MpiLibrary() {}

  static NativeLibrary load(Launch launch) {
    SETTINGS.forEach(NativeLibraries::setDefault);
    // An MPI that cannot start has the launcher's filter killed before that passes on the reason.
    NativeLibraries.sendErrorsTo(StandardError.descriptor());
    String named = launch.library();
    if (named != null) {
      return open(named.contains("/") ? new File(named).getAbsolutePath() : named);
    }
    List<String> names = names(launch);
    for (File folder : folders(launch)) {
      for (String name : names) {
        File file = new File(folder, name);
        if (file.isFile()) {
          return open(file.getAbsolutePath());
        }
      }
    }
    for (String name : names) {
      if (NativeLibraries.loads(name)) {
        return open(name);
      }
    }
    throw new IllegalStateException(
        "found none of "
            + String.join(", ", names)
            + ". Load the MPI's module, or name its library in PCLUST_MPI_LIBRARY");
  }

  /** An mpirun starts only its own kind of MPI. srun can start either. */
  private static List<String> names(Launch launch) {
    Stream<List<String>> kinds =
        switch (launch.kind()) {
          case OPEN_MPI -> Stream.of(OPEN_MPI, ANY, STANDARD);
          case HYDRA -> Stream.of(MPICH, STANDARD);
          case PMIX -> Stream.of(OPEN_MPI, MPICH, STANDARD, ANY);
          case PMI, NONE -> Stream.of(MPICH, OPEN_MPI, STANDARD, ANY);
        };
    return kinds.flatMap(List::stream).toList();
  }

  /** Where a module puts an MPI: on the library path, or only beside the mpirun on the PATH. */
  private static List<File> folders(Launch launch) {
    List<File> folders = new ArrayList<>(launch.folders("LD_LIBRARY_PATH"));
    String mpirun = launch.environment().getOrDefault("PCLUST_MPIRUN", "mpirun");
    Stream<File> candidates =
        mpirun.contains("/")
            ? Stream.of(new File(mpirun))
            : launch.folders("PATH").stream().map(folder -> new File(folder, mpirun));
    File found = candidates.filter(File::canExecute).findFirst().orElse(null);
    if (found != null) {
      File prefix = resolved(new File(resolved(found).getParent(), ".."));
      Stream.of("lib", "lib64", "lib/release").forEach(name -> folders.add(new File(prefix, name)));
    }
    return folders;
  }

  private static File resolved(File file) {
    try {
      return file.getCanonicalFile();
    } catch (IOException e) {
      return file.getAbsoluteFile();
    }
  }

  private static NativeLibrary open(String name) {
    try {
      return NativeLibraries.load(name);
    } catch (UnsatisfiedLinkError e) {
      // JNA gives a heading, and then the linker's reason for each attempt.
      String reason = String.valueOf(e.getMessage()).lines().limit(2).reduce("", (a, b) -> b);
      throw new IllegalStateException("cannot load " + name + " (" + reason + ")", e);
    }
  }
}
