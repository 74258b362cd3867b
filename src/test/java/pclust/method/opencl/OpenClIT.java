package pclust.method.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.comm.World;
import pclust.testing.Run;

/** The packaged program on two MPI processes, with two devices and with none. */
class OpenClIT {
  @TempDir Path folder;

  @Test
  void processesAndThreadsOnTwoDevicesGiveTheBytesOfTheCpu() throws Exception {
    Run run = cluster(Run.FEW_HITS, Map.of("POCL_DEVICES", "pthread pthread")).succeeded();
    assertThat(run.err()).contains("OpenCL (", "4 ranks");
    assertThat(folder.resolve("out")).hasContent(Run.clusters(Run.FEW_HITS));
  }

  @Test
  void withoutADriverTheJobEndsBeforeItReads() throws Exception {
    Path unreadable = Files.writeString(folder.resolve("g"), "a b 1\nc d e f g\n");
    Path vendors = Files.createDirectory(folder.resolve("vendors"));
    cluster(unreadable, Map.of("OCL_ICD_VENDORS", vendors.toString()))
        .refused("cannot use OpenCL on " + World.host(), "no OpenCL driver");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void doctorListsTheDevicesAndNeedsNone() throws Exception {
    Run two = doctor(Map.of("POCL_DEVICES", "pthread pthread"));
    assertThat(two.out().lines().filter(line -> line.contains("compute units"))).hasSize(2);
    assertThat(doctor(Map.of("OCL_ICD_VENDORS", folder.toString())).out())
        .contains("no OpenCL driver", "no problem found");
  }

  @Test
  void aLibraryThatDoesNotLoadGivesOnlyPClustsMessage() throws Exception {
    Files.writeString(folder.resolve("libOpenCL.so"), "no library");
    Run run =
        Run.process(
            folder,
            Map.of("LD_LIBRARY_PATH", folder.toString()),
            Run.LAUNCHER,
            "cluster",
            Run.FEW_HITS,
            "-oout",
            "--device=opencl",
            "-q");
    run.refused("libOpenCL.so did not load");
    assertThat(run.out() + run.err()).hasLineCount(1);
  }

  private Run doctor(Map<String, String> environment) throws Exception {
    return Run.process(folder, environment, Run.LAUNCHER, "doctor", "--np=1").succeeded();
  }

  private Run cluster(Path graph, Map<String, String> environment) throws Exception {
    return Run.process(
        folder,
        environment,
        Run.LAUNCHER,
        "cluster",
        graph,
        "-oout",
        "--device=opencl",
        "--np=2",
        "--threads=2");
  }
}
