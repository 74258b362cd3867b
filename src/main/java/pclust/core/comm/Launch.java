package pclust.core.comm;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How this process was started, as its environment tells. The launcher's mpi.sh reads it alike. */
public record Launch(Map<String, String> environment) {
  /** What started the process, or what it offers MPI. */
  public enum Kind {
    /** Open MPI's mpirun. */
    OPEN_MPI,
    /** The mpiexec of MPICH, Intel MPI and MVAPICH, and MVAPICH's mpirun_rsh. */
    HYDRA,
    /** As {@code srun --mpi=pmix}. */
    PMIX,
    /** As {@code srun --mpi=pmi2}, and Cray's launchers. */
    PMI,
    NONE
  }

  public Kind kind() {
    // An mpirun comes first: under it, Slurm's step is that of its daemons.
    if (has("OMPI_COMM_WORLD_SIZE")) {
      return Kind.OPEN_MPI;
    }
    if (has("MPI_LOCALNRANKS") || has("MPISPAWN_LOCAL_NPROCS")) {
      return Kind.HYDRA;
    }
    if (has("PMIX_RANK") && !has("PALS_RANKID")) {
      return Kind.PMIX;
    }
    boolean single = number("PMI_SIZE", number("SLURM_STEP_NUM_TASKS", 0)) == 1;
    return (has("PMI_RANK") || has("PALS_RANKID")) && !single ? Kind.PMI : Kind.NONE;
  }

  public boolean byMpirun() {
    return kind() == Kind.OPEN_MPI || kind() == Kind.HYDRA;
  }

  /** This process's number among those that were started together, joined by MPI or not. */
  public int task() {
    int otherwise = number("PALS_RANKID", number("SLURM_PROCID", 0));
    return kind() == Kind.HYDRA
        ? number("PMI_RANK", number("PMI_ID", 0))
        : number("PMIX_RANK", number("PMI_RANK", otherwise));
  }

  /** How many processes were started together, at least. */
  public int tasks() {
    return switch (kind()) {
      case OPEN_MPI -> number("OMPI_COMM_WORLD_SIZE", 1);
      case HYDRA -> number("PMI_SIZE", number("MPIRUN_NPROCS", tasksOnNode()));
      default ->
          Math.max(
              number("SLURM_STEP_NUM_TASKS", 1), number("PMI_SIZE", number("PALS_LOCAL_SIZE", 1)));
    };
  }

  /** How many of them are on this node. */
  public int tasksOnNode() {
    return switch (kind()) {
      case OPEN_MPI -> number("OMPI_COMM_WORLD_LOCAL_SIZE", 1);
      case HYDRA -> number("MPI_LOCALNRANKS", number("MPISPAWN_LOCAL_NPROCS", 1));
      default -> number("PALS_LOCAL_SIZE", slurmTasksOnNode());
    };
  }

  /** Whether an mpirun started no other process on this node before this one. */
  public boolean isFirstOnNode() {
    return number("OMPI_COMM_WORLD_LOCAL_RANK", number("MPI_LOCALRANKID", 0)) == 0;
  }

  public boolean has(String name) {
    return environment.containsKey(name);
  }

  public int number(String name, int otherwise) {
    String value = environment.get(name);
    return value != null && value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
  }

  boolean prefersOpenMpi() {
    return kind() == Kind.OPEN_MPI || kind() == Kind.PMIX;
  }

  /** The MPI library that the user has named. */
  @Nullable String library() {
    String name = environment.getOrDefault("PCLUST_MPI_LIBRARY", "");
    return name.isEmpty() ? null : name;
  }

  /** The folders in a variable such as PATH. */
  List<File> folders(String name) {
    return Stream.of(environment.getOrDefault(name, "").split(":", -1))
        .filter(folder -> !folder.isEmpty())
        .map(File::new)
        .toList();
  }

  /** srun gives the tasks of all nodes, as in "4(x2),3". */
  private int slurmTasksOnNode() {
    int node = number("SLURM_NODEID", 0);
    for (String run : environment.getOrDefault("SLURM_STEP_TASKS_PER_NODE", "").split(",", -1)) {
      if (run.matches("[1-9]\\d{0,8}(\\(x\\d{1,9}\\))?")) {
        String[] numbers = run.split("\\D+", 0);
        node -= numbers.length > 1 ? Integer.parseInt(numbers[1]) : 1;
        if (node < 0) {
          return Integer.parseInt(numbers[0]);
        }
      }
    }
    return 1;
  }
}
