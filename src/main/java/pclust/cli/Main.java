package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import pclust.core.comm.World;
import pclust.core.mpi.Launch;
import pclust.core.util.StandardError;

/** Starts a process: joins its job, runs a command, and ends with the job's status. */
public final class Main {
  /** How long a process that cannot start waits for the first one to say why. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(3);

  private Main() {}

  public static void main(String[] args) {
    // Or picocli would search every jar for Groovy, and load types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    runProcess(args, Commands::run);
  }

  /** Runs a command line in a job, and returns the exit status. */
  public static int run(World world, OutputStream out, PrintStream err, String... args) {
    return Commands.run(new Session(world, out, err, List.of(args)));
  }

  /** Does not return. */
  static void runProcess(String[] args, ToIntFunction<Session> command) {
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    PrintStream err = new PrintStream(StandardError.open(), true, UTF_8);
    System.setErr(err);
    Launch launch = new Launch(System.getenv());
    World world;
    try {
      world = World.join(launch);
    } catch (IllegalStateException e) {
      // If the first process fails too, the launcher ends this one before it repeats the message.
      LockSupport.parkNanos(launch.task() == 0 ? 0 : PATIENCE);
      err.println("pclust: error: " + e.getMessage());
      System.exit(Session.FAILED);
      return;
    }
    String mismatch = new Allocation(launch).mismatch(world);
    if (mismatch != null) {
      if (launch.task() == 0) {
        err.println("pclust: error: " + mismatch);
      } else {
        LockSupport.parkNanos(PATIENCE);
      }
      world.leave();
      System.exit(Session.BAD_INPUT);
    }
    String[] arguments =
        world.usesMpi() ? MpirunArguments.restore(args, System.getProperty("user.dir")) : args;
    Session session = new Session(world, out, err, List.of(arguments));
    Runtime.getRuntime().addShutdownHook(new Thread(session::stop));
    int status = command.applyAsInt(session);
    world.leave();
    System.exit(status);
  }
}
