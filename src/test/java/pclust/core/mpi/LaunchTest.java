package pclust.core.mpi;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Environments that the tests' real launchers do not give. */
class LaunchTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PMI   | 9 | 11 | 3 | PALS_RANKID=9 SLURM_STEP_NUM_TASKS=11 SLURM_STEP_TASKS_PER_NODE=4(x2),3 SLURM_NODEID=2
          PMIX  | 5 | 11 | 4 | PMIX_RANK=5 SLURM_STEP_NUM_TASKS=11 SLURM_STEP_TASKS_PER_NODE=4(x2),3 SLURM_NODEID=1
          PMI   | 7 | 4  | 4 | PALS_RANKID=7 PMIX_RANK=7 PALS_LOCAL_SIZE=4
          HYDRA | 3 | 8  | 2 | MPI_LOCALNRANKS=2 PMI_RANK=3 PMI_SIZE=8 PMIX_RANK=1 SLURM_STEP_NUM_TASKS=4
          HYDRA | 5 | 8  | 4 | MPISPAWN_LOCAL_NPROCS=4 PMI_ID=5 MPIRUN_NPROCS=8
          NONE  | 0 | 1  | 1 | PMI_RANK=0 PMI_SIZE=1 SLURM_STEP_NUM_TASKS=1
          """)
  void readsTheLaunchersVariables(
      Launch.Kind kind, int task, int tasks, int onNode, String variables) {
    Launch launch =
        new Launch(
            Stream.of(variables.split(" "))
                .map(variable -> variable.split("="))
                .collect(toMap(parts -> parts[0], parts -> parts[1])));
    assertThat(launch.kind()).isEqualTo(kind);
    assertThat(new int[] {launch.task(), launch.tasks(), launch.tasksOnNode()})
        .containsExactly(task, tasks, onNode);
  }
}
