package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;
import pclust.testing.Sandbox;

/** The job scripts and srun, on a real Slurm with two nodes of four CPUs. */
class SlurmIT {
  /** Each JVM is told that it has the CPUs that Slurm believes in, whatever this machine has. */
  private static final String CPUS = "-XX:ActiveProcessorCount=4 -XX:TieredStopAtLevel=1";

  @TempDir static Path folder;
  private static Sandbox slurm;

  @BeforeAll
  static void startSlurm() throws Exception {
    Map<String, String> environment =
        Map.of(
            "SLURM_CONF",
            folder.resolve("slurm.conf").toString(),
            "PCLUST",
            Run.LAUNCHER.toString(),
            "PCLUST_JAVA_OPTS",
            CPUS,
            "OMPI_MCA_pml",
            "ob1",
            "OMPI_MCA_btl",
            "tcp,self",
            "OMPI_MCA_oob_tcp_if_include",
            "lo",
            "OMPI_MCA_btl_tcp_if_include",
            "lo");
    slurm = new Sandbox(folder, environment, Sandbox.SCRIPTS.resolve("slurm.sh").toString());
  }

  @AfterAll
  static void stopSlurm() throws Exception {
    slurm.close();
  }

  @ParameterizedTest
  @CsvSource({
    "one-node, 1, 1, 3, mpirun",
    "many-nodes, 2, 2, 2, mpirun",
    "many-nodes, 2, 1, 2, mpiexec.mpich",
    "4096-ranks, 2, 1, 3, mpirun"
  })
  void aJobScriptRunsARankOnEachCpu(String script, int nodes, int tasks, int cpus, String mpirun)
      throws Exception {
    String output = script + "-" + mpirun + ".tsv";
    String log =
        sbatch(
            "--nodes=" + nodes,
            "--ntasks-per-node=" + tasks,
            "--cpus-per-task=" + cpus,
            "--mem=1G",
            "--export=ALL,PCLUST_MPIRUN=" + mpirun,
            Run.ROOT.resolve("mpirun-scripts/slurm/" + script + ".sbatch"),
            Run.FEW_HITS,
            output);
    assertThat(log)
        .contains(nodes * tasks * cpus + " ranks", " clusters, ")
        .doesNotContain("notice");
    assertThat(folder.resolve(output)).hasContent(Run.clusters(Run.FEW_HITS));
  }

  /** Were both processes on one node, each would have two threads. */
  @Test
  void aProcessForEachExclusiveNodeTakesAllItsCpus() throws Exception {
    String script =
        """
        echo a b > edge; $PCLUST cluster edge -o np --np 2
        srun --mpi=pmi2 --ntasks-per-node=1 $PCLUST doctor
        """;
    assertThat(sbatch("-N2", "--exclusive", "--wrap", script))
        .contains("8 ranks", "MPICH", "2, with 4 threads")
        .doesNotContain("notice");
  }

  @Test
  void tasksShareTheMemoryOfTheirStep() throws Exception {
    String step = "srun --mpi=pmix -n2 -c2 --mem=1024 $PCLUST doctor";
    // 512 MiB, less the JVM's own and one survivor space.
    assertThat(sbatch("-N1", "-n2", "-c2", "--mem=3000", "--wrap", step))
        .containsPattern("2, with 2 threads and a heap of 33\\d MiB");
  }

  @Test
  void thePortalFindsItsJobsAgainAfterARestart() throws Exception {
    Run run = slurm.run(Sandbox.SCRIPTS.resolve("portal-slurm.sh"), Run.FEW_HITS).succeeded();
    assertThat(run.out()).isEqualTo(Run.clusters(Run.FEW_HITS));
  }

  @Test
  void aPlainSrunStopsWithAdvice() throws Exception {
    slurm
        .run("srun", "-n2", Run.LAUNCHER, "cluster", Run.FEW_HITS, "-o", "plain.tsv")
        .refused("2 separate jobs", "srun --mpi=pmix");
    assertThat(folder.resolve("plain.tsv")).doesNotExist();
  }

  @Test
  void aFailureOnOneTaskEndsTheStep() throws Exception {
    Run run =
        slurm.run(
            "srun", "--mpi=pmix", "-N2", Run.LAUNCHER, "cluster", Run.FEW_HITS, "-o", "/dev/full");
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("cannot write /dev/full: No space left on device");
  }

  /** The second task's JVM cannot start. The first would wait for ever, and may miss a signal. */
  @ParameterizedTest
  @ValueSource(
      strings = {"exec $PCLUST --version", "trap 'trap - TERM' TERM; while :; do sleep 0.1; done"})
  void aTaskThatDiesEndsAStepOfMpich(String first) throws Exception {
    String task =
        "[ $SLURM_PROCID = 0 ] || PCLUST_JAVA_OPTS=-Xmx1k exec $PCLUST --version; " + first;
    Run run = slurm.run("srun", "--mpi=pmi2", "-N2", "sh", "-c", task);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("Error occurred during initialization of VM");
  }

  /** Runs a batch job, and returns what it printed. */
  private static String sbatch(Object... arguments) throws Exception {
    Path log = Files.createTempFile(folder, "job", ".log");
    // Not sbatch --wait, which polls ever more slowly.
    String submit = "sbatch \"$@\" && while [ -n \"$(squeue --noheader)\" ]; do sleep 0.2; done";
    Stream<Object> command = Stream.of("sh", "-c", submit, "sh", "--output=" + log);
    slurm.run(Stream.concat(command, Stream.of(arguments)).toArray()).succeeded();
    return Files.readString(log);
  }
}
