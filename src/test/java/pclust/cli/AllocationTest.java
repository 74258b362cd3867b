package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import pclust.core.comm.World;
import pclust.core.mpi.Launch;

class AllocationTest {
  private static Allocation allocation(Map<String, String> environment) {
    return new Allocation(new Launch(environment));
  }

  @Test
  void oneProcessTakesNoMoreCpusThanSlurmOrTheMachineGives() {
    Allocation allocation = allocation(Map.of("SLURM_CPUS_ON_NODE", "8"));
    assertThat(allocation.threads(World.alone(), 64)).isEqualTo(8);
    assertThat(allocation.threads(World.alone(), 4)).isEqualTo(4);
  }

  @Test
  void aBatchScriptMayRunOneProcessButIsToldOfIdleNodes() {
    Allocation batch = allocation(Map.of("SLURM_NTASKS", "8", "SLURM_JOB_NUM_NODES", "2"));
    assertThat(batch.mismatch(World.alone())).isNull();
    assertThat(batch.waste(World.alone(), 1))
        .singleElement()
        .asString()
        .contains("1 of the job's 2 nodes");
  }

  @Test
  void anUnknownLauncherIsRefused() {
    assertThat(allocation(Map.of("PMI_SIZE", "2")).mismatch(World.alone()))
        .contains("2 separate jobs");
  }
}
