package pclust.cli;

import java.util.ArrayList;
import java.util.List;
import pclust.io.file.Outputs;
import picocli.CommandLine;

/** A program whose last rank fails, by "exception" or "memory", while rank 0 is writing "out". */
final class FailingRank {
  private FailingRank() {}

  public static void main(String[] args) {
    RunOptions options = CommandLine.populateCommand(new RunOptions(), "--threads", args[1]);
    Main.runProcess(
        args,
        session ->
            session.run(
                options,
                (comm, progress, caller) -> {
                  try (Outputs outputs = new Outputs(comm, List.of("out"), List.of())) {
                    outputs.append("out", "half a result");
                    if (comm.rank() == comm.size() - 1) {
                      fail(args[0]);
                    }
                    outputs.commit();
                  }
                }));
  }

  private static void fail(String how) {
    List<long[]> hoard = new ArrayList<>();
    while (how.equals("memory")) {
      hoard.add(new long[1 << 16]);
    }
    throw new IllegalStateException("a bug");
  }
}
