package pclust.core.mpi;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.LaunchTable;

/** How this process was started, as its environment tells. */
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
    if (listed("by_open_mpi") >= 0) {
      return Kind.OPEN_MPI;
    }
    if (listed("by_hydra") >= 0) {
      return Kind.HYDRA;
    }
    boolean pals = listed("by_pals") >= 0;
    if (listed("by_pmix") >= 0 && !pals) {
      return Kind.PMIX;
    }
    boolean single = number("PMI_SIZE", number("SLURM_STEP_NUM_TASKS", 0)) == 1;
    return (pals || listed("by_pmi") >= 0) && !single ? Kind.PMI : Kind.NONE;
  }

  public boolean byMpirun() {
    return kind() == Kind.OPEN_MPI || kind() == Kind.HYDRA;
  }

  /** This process's number among those that were started together, joined by MPI or not. */
  public int task() {
    return Math.max(0, listed("task_number"));
  }

  /** How many processes were started together, at least. */
  public int tasks() {
    return switch (kind()) {
      case OPEN_MPI -> listed("by_open_mpi");
      case HYDRA -> number("PMI_SIZE", number("MPIRUN_NPROCS", tasksOnNode()));
      default ->
          Math.max(number("SLURM_STEP_NUM_TASKS", 1), number("PMI_SIZE", listed("tasks_on_node")));
    };
  }

  /** How many of them are on this node. */
  public int tasksOnNode() {
    int tasks = listed("tasks_on_node");
    return tasks > 0 ? tasks : slurmTasksOnNode();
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

  /** The number in the first variable of a list in {@link LaunchTable} that has one, or -1. */
  private int listed(String list) {
    for (String name : LaunchTable.get(list).split(",", -1)) {
      if (number(name, -1) >= 0) {
        return number(name, -1);
      }
    }
    return -1;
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
