package pclust.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.World;
import pclust.core.mpi.Launch;
import pclust.core.util.Memory;
import pclust.core.util.Text;

/** What Slurm, or another launcher, has given this job, beside what the job uses. */
record Allocation(Launch launch) {
  /** Why the processes that were started together are not one job, or null if they are. */
  @Nullable String mismatch(World world) {
    int tasks = launch.tasks();
    if (tasks <= world.processes()) {
      return null;
    }
    String started = " started " + tasks + " separate jobs, which would all write the same output";
    if (world.usesMpi()) {
      return "the launcher"
          + started
          + ", since it does not go with "
          + world.describeMpi()
          + ". Load the launcher's MPI, or name its library in PCLUST_MPI_LIBRARY";
    }
    if (!launch.has("SLURM_STEP_NUM_TASKS")) {
      return "an unknown launcher" + started + ". Use mpirun, mpiexec or srun";
    }
    return "srun"
        + started
        + ". Use 'srun --mpi=pmix pclust ...' with Open MPI, --mpi=pmi2 with MPICH, or 'pclust ..."
        + " --np "
        + tasks
        + "' without srun. If each task has files of its own, unset SLURM_STEP_NUM_TASKS in it";
  }

  /** Collective over processes. The CPUs that Slurm gives each of them, or 0 if it does not say. */
  int threads(World world, int cores) {
    int onNode = launch.number("SLURM_CPUS_ON_NODE", 0);
    if (!world.usesMpi()) {
      return Math.min(cores, onNode);
    }
    // mpirun may have started more processes than Slurm has tasks.
    int share = Math.min(onNode, Math.max(1, onNode / launch.tasksOnNode()));
    int threads = Math.min(launch.number("SLURM_CPUS_PER_TASK", share), Math.min(cores, share));
    return world.least(Math.min(threads, World.MAX_THREADS_WITH_MPI));
  }

  /** Collective over processes. A notice for each thing that the job has but will not use. */
  List<String> waste(World world, int threads) {
    List<String> notices = new ArrayList<>();
    int nodes = launch.number("SLURM_JOB_NUM_NODES", 1);
    int used = world.count(launch.isFirstOnNode());
    // A step of srun has the nodes that the user asked for.
    if (used < nodes && (launch.byMpirun() || !launch.has("SLURM_STEP_ID"))) {
      notices.add(
          "this runs on "
              + used
              + " of the job's "
              + nodes
              + " nodes; give pclust --np "
              + nodes
              + " to use them all");
    }
    int cores = Runtime.getRuntime().availableProcessors();
    boolean pinned = world.usesMpi() && cores < threads && machineHasMoreThan(cores);
    int fewest = world.least(pinned ? cores : threads);
    if (fewest < threads) {
      notices.add(
          "the "
              + threads
              + " threads of a process are bound to "
              + Text.count(fewest, "core", "cores")
              + "; give mpirun --bind-to none, or srun --cpus-per-task;"
              + " with Intel MPI, set I_MPI_PIN=0");
    }
    // The launcher sets this.
    if (Boolean.getBoolean("pclust.addressLimit")) {
      notices.add(
          "ulimit -v leaves a heap of only "
              + Text.count(Memory.heap() >> 20)
              + " MiB; for more, raise it, or submit the job with --propagate=NONE");
    }
    return notices;
  }

  private static boolean machineHasMoreThan(int cores) {
    return new File("/sys/devices/system/cpu/cpu" + cores).exists();
  }
}
