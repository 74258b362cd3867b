package pclust.cli;

import static pclust.core.util.InputException.require;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pclust.PClust;
import pclust.core.comm.World;
import picocli.CommandLine.Option;

/** How a command runs. None of these changes its result. */
final class RunOptions {
  // The launcher takes --np away. It is declared for the help, and to say so when it gets here.
  @Option(
      names = "--np",
      paramLabel = "N",
      description =
          "Start N MPI processes with mpirun. Without it, one process runs and needs no MPI.")
  private @Nullable Integer processes;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description =
          "Ranks as threads in each process. Default: the CPUs that Slurm gives a process; outside"
              + " Slurm, all cores, or 1 under MPI.")
  private @Nullable Integer threads;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "The most that one process may use, such as 8G. Default: its share of what the machine,"
              + " the cgroup and Slurm allow.")
  @Nullable String memory;

  @Option(
      names = "--tmp-dir",
      paramLabel = "DIR",
      description =
          "Where temporary files go, such as edges that do not fit in memory. Default: TMPDIR, or"
              + " else /tmp.")
  @Nullable Path tempFolder;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show only notices and errors.")
  boolean quiet;

  static RunOptions of(int threads, boolean quiet) {
    RunOptions options = new RunOptions();
    options.threads = threads;
    options.quiet = quiet;
    return options;
  }

  /** The ranks that each process runs. */
  int threads(World world, int otherwise) {
    require(
        processes == null,
        "--np belongs to the pclust launcher; with java, give the count to mpirun -np");
    int most = world.usesMpi() ? World.MAX_THREADS_WITH_MPI : PClust.MAX_THREADS;
    if (threads == null) {
      return otherwise;
    }
    require(
        threads >= 1 && threads <= most,
        "--threads must be from 1 to " + most + ", not " + threads);
    return threads;
  }
}
