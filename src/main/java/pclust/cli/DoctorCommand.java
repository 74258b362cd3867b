package pclust.cli;

import java.util.ArrayList;
import java.util.List;
import pclust.core.util.KernelChoice;
import pclust.core.util.Memory;
import pclust.core.util.Text;
import pclust.method.opencl.OpenClDevices;
import pclust.method.shingle.MinHashKernel;
import picocli.CommandLine.Command;

/** {@code pclust doctor}: what the JVM sees. The launcher's doctor.sh adds the checks around it. */
@Command(
    name = "doctor",
    mixinStandardHelpOptions = true,
    description =
        "Show the JDK, kernel, devices, aligner and MPI, try two ranks, and say what to mend.",
    footer = {
      "",
      "Where PClust's folder is writable, it also saves the classes that shorten each start.",
      "",
      "Examples:",
      "  pclust doctor",
      "  pclust doctor --np 16             # try 16 ranks",
      "  srun --mpi=pmix pclust doctor     # see what a job gets"
    })
final class DoctorCommand implements Subcommand {
  private static final int NAME_WIDTH = 11;

  @Override
  public int run(Session session) {
    show(session, "PClust", session.version());
    show(session, "JDK", Runtime.version() + ", " + System.getProperty("java.home"));
    List<String> kernel = new ArrayList<>();
    kernel.add(0, MinHashKernel.onCpu(KernelChoice.AUTO, Long.MAX_VALUE, kernel::add).name());
    show(session, "kernel", String.join(": ", kernel));
    OpenClDevices.describe().forEach(device -> show(session, "OpenCL", device));
    if (session.world().usesMpi()) {
      show(session, "MPI", session.world().describeMpi());
    }
    show(
        session,
        "processes",
        session.world().processes()
            + ", with "
            + Text.count(session.defaultThreads(), "thread", "threads")
            + " and a heap of "
            + Text.count(Memory.heap() >> 20)
            + " MiB each");
    return Session.OK;
  }

  private static void show(Session session, String name, String value) {
    session.print(name + " ".repeat(NAME_WIDTH - name.length()) + value + "\n");
  }
}
