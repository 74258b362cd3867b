package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Event;
import pclust.core.comm.Progress;
import pclust.core.comm.World;
import pclust.core.mpi.Launch;
import pclust.core.store.TempFolder;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.io.file.ClosedPipe;
import pclust.io.file.Outputs;
import pclust.job.Caller;
import pclust.job.Job;

/** One process's run of a command: its ranks, its messages and its exit status. */
final class Session implements Caller {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** What a shell shows for a program that SIGPIPE ended. */
  static final int CLOSED_PIPE = 141;

  private final World world;
  private final OutputStream out;
  private final Console console;
  private final List<String> arguments;
  private final Allocation allocation = new Allocation(new Launch(System.getenv()));
  private final int defaultThreads;
  private volatile boolean running;

  /** Collective over processes. */
  Session(World world, OutputStream out, PrintStream err, List<String> arguments) {
    this.world = world;
    this.out = out;
    this.console = new Console(err);
    this.arguments = arguments;
    int cores = Runtime.getRuntime().availableProcessors();
    int allotted = allocation.threads(world, cores);
    defaultThreads = allotted > 0 ? allotted : world.usesMpi() ? 1 : cores;
  }

  World world() {
    return world;
  }

  @Override
  public String version() {
    return requireNonNullElse(Session.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public int processes() {
    return world.processes();
  }

  @Override
  public List<String> arguments() {
    return arguments;
  }

  @Override
  public double seconds() {
    return console.seconds();
  }

  /** Prints to standard output, once for the job. A reader that has left is no failure. */
  @Override
  public void print(String text) {
    try {
      if (world.isRoot()) {
        out.write(text.getBytes(UTF_8));
        out.flush();
      }
    } catch (IOException e) {
      if (!ClosedPipe.caused(e)) {
        throw new UncheckedIOException(
            "cannot write standard output: " + InputException.reason(e), e);
      }
    }
  }

  /** Reports a failure to {@link #print} outside a job. */
  int failed(UncheckedIOException failure) {
    console.error(String.valueOf(failure.getMessage()));
    return FAILED;
  }

  /** Reports bad input that all processes know of, once for the job. */
  int refuse(String message) {
    if (world.isRoot()) {
      console.error(message);
    }
    return BAD_INPUT;
  }

  /** The ranks that each process runs unless {@code --threads} is given. */
  int defaultThreads() {
    return defaultThreads;
  }

  void notice(String text) {
    console.print(new Event(Event.Kind.ADVICE, text));
  }

  /** Runs a job on all ranks, and returns the exit status. */
  int run(RunOptions options, Job job) {
    int threads = options.threads(world, defaultThreads);

    Memory.limit(options.memory);
    TempFolder.choose(options.tempFolder);
    console.setQuiet(options.quiet);
    List<String> waste = allocation.waste(world, threads);
    if (world.isRoot() && world.usesMpi()) {
      console.show(new Event(Event.Kind.INFO, "using " + world.describeMpi()));
    }
    running = true;
    try {
      world.run(
          threads,
          comm -> {
            Progress progress = new Progress(comm, console);
            waste.forEach(progress::advise);
            comm.raise(TempFolder.fault());
            job.run(comm, progress, this);
          },
          this::fail);
      return OK;
    } catch (AgreedInputException e) {
      String message = String.valueOf(e.getMessage());
      return refuse(
          message + world.whoLacks(arguments.stream().filter(message::contains).toList()));
    } catch (RuntimeException | Error e) {
      return statusOf(e);
    } finally {
      running = false;
    }
  }

  /** Cleans up as the JVM ends. If a job is still running, the cause is a signal. */
  void stop() {
    if (running && world.isRoot()) {
      console.print(
          new Event(
              Event.Kind.INFO,
              "stopped"
                  + (console.phase().isEmpty() ? "" : " in the phase " + console.phase())
                  + " by a signal"
                  + (world.usesMpi() ? ", or because another process failed" : "")));
    }
    Outputs.discardUnfinished();
  }

  /** Reports what one rank met alone, and ends the job. */
  private void fail(Throwable failure) {
    running = false;
    try {
      String where = world.usesMpi() ? " in " + world.whoAmI() : "";
      if (statusOf(failure) == CLOSED_PIPE) {
        console.erase();
      } else if (statusOf(failure) == BAD_INPUT || failure instanceof UncheckedIOException) {
        console.error(String.valueOf(failure.getMessage()));
      } else if (failure instanceof OutOfMemoryError) {
        console.error(
            "out of memory"
                + where
                + " with "
                + Memory.size()
                + " for this process; give it more with --memory, or use more processes (--np) on"
                + " more nodes");
      } else {
        console.crash(where, failure);
      }
      Outputs.discardUnfinished();
    } finally {
      world.abort(statusOf(failure));
    }
  }

  private static int statusOf(Throwable failure) {
    if (failure instanceof UncheckedIOException && ClosedPipe.caused(failure.getCause())) {
      return CLOSED_PIPE;
    }
    return failure instanceof InputException || failure instanceof InvalidPathException
        ? BAD_INPUT
        : FAILED;
  }
}
