package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import pclust.testing.Sandbox;

/** Ranks on three hosts, which are network namespaces, with only TCP between them. */
class HostsIT {
  private static final String GRAPH = "a b 1\n".repeat(100);

  @TempDir static Path folder;
  private static Sandbox hosts;

  @BeforeAll
  static void makeHosts() throws Exception {
    for (String disk : List.of("local", "disk1", "disk2", "disk3")) {
      Files.createDirectory(folder.resolve(disk));
    }
    Files.copy(Sandbox.SCRIPTS.resolve("enter-host.sh"), folder.resolve("enter-host"));
    Map<String, String> environment =
        Map.of(
            "OMPI_MCA_orte_default_hostfile", folder.resolve("hostfile").toString(),
            "OMPI_MCA_plm_rsh_agent", folder.resolve("enter-host").toString(),
            "OMPI_MCA_plm_rsh_no_tree_spawn", "1",
            "OMPI_MCA_pml", "ob1",
            "OMPI_MCA_btl", "tcp,self");
    hosts = new Sandbox(folder, environment, Sandbox.SCRIPTS.resolve("hosts.sh").toString());
  }

  @AfterAll
  static void removeHosts() throws Exception {
    hosts.close();
  }

  @Test
  void threeHostsGiveTheBytesOfOneRank() throws Exception {
    hosts.run(Run.LAUNCHER, "cluster", Run.SAMPLE, "-o", "local/out", "--np=3").succeeded();
    assertThat(folder.resolve("disk1/out")).hasContent(Run.clusters(Run.SAMPLE, "--threads", 1));
  }

  @Test
  void threeHostsWritePartsAndCutThemAgain() throws Exception {
    Run.pclust(
            "generate", "--vertices=3000", "--edges=40000", "-o", folder.resolve("g.gz"), "--parts")
        .succeeded();
    hosts.run(Run.LAUNCHER, "cluster", "g.gz", "-o", "parts", "--parts", "--np=3").succeeded();
    assertThat(hosts.run("sh", "-c", "cat parts/*").succeeded().out())
        .isEqualTo(Run.clusters(folder.resolve("g.gz"), "--threads", 1));
  }

  @Test
  void partsOnADiskOfOneHostAreRefused() throws Exception {
    hosts
        .run(Run.LAUNCHER, "cluster", Run.FEW_HITS, "-o", "local/parts", "--parts", "--np=3")
        .refused("cannot write local/parts in parts: process 1 on host2", "shared file system");
    assertThat(folder.resolve("disk1").toFile().list())
        .noneMatch(name -> name.matches("parts|\\..*"));
  }

  @Test
  void anInputThatOneHostLacksNamesTheHost() throws Exception {
    Files.writeString(folder.resolve("disk1/lacking"), GRAPH);
    Files.writeString(folder.resolve("disk2/lacking"), GRAPH);
    hosts
        .run(Run.LAUNCHER, "cluster", "local/lacking", "-o", "out", "--np=3")
        .refused("process 2 on host3 cannot see local/lacking", "shared file system");
  }

  @Test
  void anInputOfAnotherSizeIsRefused() throws Exception {
    Files.writeString(folder.resolve("disk1/stale"), GRAPH);
    Files.writeString(folder.resolve("disk2/stale"), GRAPH + "b c 1\n");
    Files.writeString(folder.resolve("disk3/stale"), GRAPH);
    hosts
        .run(Run.LAUNCHER, "cluster", "local/stale", "-o", "out", "--np=3")
        .refused("local/stale", "606 bytes here but had 600");
  }
}
