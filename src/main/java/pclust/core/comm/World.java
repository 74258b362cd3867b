package pclust.core.comm;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pclust.core.mpi.Launch;
import pclust.core.mpi.MpiCalls;

/** The processes of a job: those that an MPI launcher started, or else this one alone. */
public final class World {
  /** The most ranks as threads in one of several processes; keeps its MPI buffers below 2 GiB. */
  public static final int MAX_THREADS_WITH_MPI = 256;

  private final @Nullable ProcessCommunicator processes;

  /** Whether the JVM exists for this job, and so may end with it. */
  private final boolean ownsJvm;

  private final UnaryOperator<Consumer<Communicator>> wrapper;

  private World(
      @Nullable ProcessCommunicator processes,
      boolean ownsJvm,
      UnaryOperator<Consumer<Communicator>> wrapper) {
    this.processes = processes;
    this.ownsJvm = ownsJvm;
    this.wrapper = wrapper;
  }

  /**
   * Joins the MPI job that this process was started in, if there is one.
   *
   * @throws IllegalStateException with a message for the user, if MPI cannot start
   */
  public static World join(Launch launch) {
    if (launch.kind() == Launch.Kind.NONE) {
      return new World(null, true, job -> job);
    }
    try {
      return new World(new ProcessCommunicator(MpiCalls.start(launch), launch), true, job -> job);
    } catch (IllegalStateException | LinkageError e) {
      throw new IllegalStateException("MPI did not start on " + host() + ": " + e.getMessage(), e);
    }
  }

  /** A job inside another program. */
  public static World alone() {
    return alone(job -> job);
  }

  /**
   * Like the other overload, but each job is wrapped before it runs. Tests check collectives so.
   */
  public static World alone(UnaryOperator<Consumer<Communicator>> wrapper) {
    return new World(null, false, wrapper);
  }

  public boolean usesMpi() {
    return processes != null;
  }

  /** Which MPI this is, and through which binding and file it is called. */
  public String describeMpi() {
    return processes == null ? "no MPI" : processes.describe();
  }

  public int processes() {
    return processes == null ? 1 : processes.size();
  }

  /** Whether this process holds rank 0, and so speaks for the job. */
  public boolean isRoot() {
    return processes == null || processes.isRoot();
  }

  /** As in "process 3 on node17". */
  public String whoAmI() {
    return "process " + (processes == null ? 0 : processes.rank()) + " on " + host();
  }

  /** Collective over processes. The least of their values. */
  public int least(int value) {
    return processes == null ? value : (int) processes.min(value);
  }

  /** Collective over processes. How many of them meet this condition. */
  public int count(boolean condition) {
    int own = condition ? 1 : 0;
    return processes == null ? own : (int) processes.sum(own);
  }

  /**
   * Collective over processes. Checks that each process sees those of the files that process 0
   * sees. Returns a clause for an error message if one does not, and otherwise the empty string.
   */
  public String whoLacks(List<String> names) {
    if (processes == null) {
      return "";
    }
    List<String> seen = names.stream().filter(name -> new File(name).exists()).toList();
    String lacking = "";
    for (String name : processes.broadcast(String.join("\0", seen), 0).split("\0", -1)) {
      if (!name.isEmpty() && !name.startsWith("/proc/") && !new File(name).exists()) {
        lacking = "; " + whoAmI() + " cannot see " + name + ", so put it on a shared file system";
      }
    }
    int first = least(lacking.isEmpty() ? processes.size() : processes.rank());
    return first == processes.size() ? "" : processes.broadcast(lacking, first);
  }

  /**
   * Runs a job with this many ranks in each process.
   *
   * @param onFailure told at once of a failure that the other ranks do not know of; in a job of
   *     several processes it must end in {@link #abort}, since they would wait for ever
   */
  public void run(int threads, Consumer<Communicator> work, Consumer<Throwable> onFailure) {
    Consumer<Communicator> job = wrapper.apply(work);
    ThreadTeam team = new ThreadTeam(threads);
    if (processes == null) {
      team.run(thread -> job.accept(new ThreadCommunicator(team, thread)), onFailure);
    } else if (threads == 1) {
      ProcessCommunicator only = processes;
      team.run(thread -> job.accept(only), onFailure);
    } else {
      runHybrid(processes, team, job, onFailure);
    }
  }

  static void runHybrid(
      Communicator processes,
      ThreadTeam team,
      Consumer<Communicator> job,
      Consumer<Throwable> onFailure) {
    HybridCommunicator.Relay relay = new HybridCommunicator.Relay(processes.size(), team.size());
    team.run(
        thread -> job.accept(new HybridCommunicator(processes, team, relay, thread)), onFailure);
  }

  /** Collective over processes. Leaves the job in order. */
  public void leave() {
    if (processes != null) {
      processes.finish();
    }
  }

  /** Ends all processes with this status. Does nothing in a job that is {@link #alone}. */
  public void abort(int status) {
    if (processes != null) {
      processes.abort(status);
    } else if (ownsJvm) {
      // The other threads would learn of it only at their next collective.
      Runtime.getRuntime().halt(status);
    }
  }

  /** This host's name. On Linux not through InetAddress, which may wait for a name server. */
  public static String host() {
    try {
      Path file = Path.of("/proc/sys/kernel/hostname");
      return Files.exists(file)
          ? Files.readString(file).strip()
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "localhost";
    }
  }
}
