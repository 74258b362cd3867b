package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

/** MPICH and Open MPI through their C libraries. */
class AnyMpiIT {
  private static String expected;

  @TempDir Path folder;

  @BeforeAll
  static void clusterInThisJvm() throws IOException {
    expected = Run.clusters(Run.FEW_HITS, "--threads", 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          MPICH;    3; mpiexec.mpich -n 3 "$0" cluster "$1" -o -
          MPICH;    4; gzip -dc "$1" | PCLUST_MPIRUN=mpiexec.mpich "$0" cluster - -o - --np 2 --threads 2
          MPICH;    2; mpiexec.mpich -n 2 java -cp "$("$0" classpath)" PClustMpi cluster "$1" -o -
          Open MPI; 2; PCLUST_MPI_LIBRARY=libmpi.so.40 "$0" cluster "$1" -o - --np 2
          """)
  void givesTheBytesOfOneRankAndUnpacksNothing(String mpi, int ranks, String script)
      throws Exception {
    Run run = shell(script).succeeded();
    assertThat(run.out()).isEqualTo(expected);
    assertThat(run.err())
        .containsPattern("using " + mpi + " .* through JNA and /.*/libmpi")
        .contains(ranks + " ranks");
    assertThat(folder.resolve("JNA")).doesNotExist();
  }

  /** The pipe's reader leaves before the job starts. */
  @ParameterizedTest
  @ValueSource(strings = {"mpirun", "mpiexec.mpich"})
  void aFailedStandardOutputIsAFailureAndLeavesTheOtherOutputs(String mpirun) throws Exception {
    Run run =
        shell(
            "export PCLUST_MPIRUN="
                + mpirun
                + """

                echo a b >in && echo old >summary && mkfifo pipe && exec 3<>pipe 4>pipe 3<&-
                run() { "$0" cluster in -o - -q --summary summary --np 2; }
                run >/dev/full; echo $?
                run >&4; echo $?
                cat summary
                { echo before; run; echo after $?; } >file; cat file
                """);
    assertThat(run.out()).isEqualTo("1\n141\nold\nbefore\na\t1\nb\t1\nafter 0\n");
    assertThat(run.err()).hasLineCount(1).contains("error: cannot write standard output: ");
  }

  /** As when process 0 is on another host. */
  @ParameterizedTest
  @CsvSource({"cluster -o -, >&4, 141", "evaluate, >&4, 0", "evaluate, >/dev/full, 1"})
  void soIsOneThatMpirunForwards(String command, String to, int status) throws Exception {
    Files.writeString(folder.resolve("mpirun"), "#!/bin/sh\necho result\n");
    String script =
        "chmod +x mpirun && mkfifo pipe && exec 3<>pipe 4>pipe 3<&- && PCLUST_MPIRUN=./mpirun"
            + " \"$0\" ";
    assertThat(shell(script + command + " --np 2 " + to).status()).isEqualTo(status);
  }

  @Test
  void theLibraryOfAnotherMpiIsRefused() throws Exception {
    shell("PCLUST_MPI_LIBRARY=libmpich.so.12 \"$0\" cluster \"$1\" -o out --np 2")
        .refused("2 separate jobs", "does not go with MPICH", "PCLUST_MPI_LIBRARY");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "./draft.so, '(MPICH 4.3.0) has the binary interface of neither'",
    "libm.so.6, is no library of MPI 3",
    "./absent.so, No such file"
  })
  void anUnknownLibraryIsRefused(String library, String cause) throws Exception {
    Files.writeString(
        folder.resolve("draft.c"),
        """
        #include <stdio.h>
        int MPI_Get_library_version(char *s, int *n) { *n = sprintf(s, "MPICH Version: 4.3.0"); return 0; }
        int MPI_Get_version(int *major, int *minor) { *major = 4; *minor = 1; return 0; }
        int MPI_Abi_get_version(int *major, int *minor) { *major = 1; *minor = 0; return 0; }
        """);
    shell("cc -shared -fPIC -o draft.so draft.c").succeeded();
    Run run = shell("PCLUST_MPI_LIBRARY=" + library + " mpiexec.mpich -n 1 \"$0\" --version");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("MPI did not start on", cause);
  }

  /** As under Hydra, which kills the process group of an MPI that has failed to start. */
  @Test
  void theLastWordsOfAnMpiAreHeard() throws Exception {
    Files.writeString(
        folder.resolve("dying.c"),
        """
        #include <signal.h>
        #include <stdio.h>
        void MPI_Get_library_version() { fputs("no network", stderr); kill(0, SIGKILL); }
        """);
    shell("cc -shared -fPIC -o dying.so dying.c").succeeded();
    Run run = shell("MPI_LOCALNRANKS=1 PCLUST_MPI_LIBRARY=./dying.so setsid -fw \"$0\" --version");
    assertThat(run.err()).contains("no network");
  }

  /** This mpirun is a script, as Intel's is, and its Hydra only sleeps. */
  @Test
  void aSignalReachesTheHydraBehindAScript() throws Exception {
    Files.writeString(
        folder.resolve("mpirun"),
        """
        #!/bin/sh
        [ "$1" = --version ] && exec echo 'Intel(R) MPI Library'
        kill $PPID
        ./mpiexec.hydra 20
        echo "Hydra ended with $?"
        """);
    shell("chmod +x mpirun && cp \"$(command -v sleep)\" mpiexec.hydra").succeeded();
    Run run = shell("PCLUST_MPIRUN=./mpirun \"$0\" --version --np 2");
    assertThat(run.status()).isNotZero();
    assertThat(run.out()).contains("Hydra ended with 143");
  }

  @Test
  void aStoppedRankLeavesTheFirstTimeToCleanUp() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("bin")).resolve("java"),
        """
        #!/bin/sh
        [ "$OMPI_COMM_WORLD_RANK" = 0 ] && sleep 0.5 && touch cleaned
        exit 143
        """);
    String atOnce = "OMPI_MCA_odls_base_sigkill_timeout=0";
    Run run = shell("chmod +x bin/java && JAVA_HOME=$PWD " + atOnce + " \"$0\" --version --np 2");
    assertThat(run.status()).isEqualTo(143);
    assertThat(folder.resolve("cleaned")).exists();
  }

  @Test
  void onlyTheAbortsThatPClustAskedForAreLeftOut() throws Exception {
    Files.writeString(
        folder.resolve("mpirun"),
        """
        #!/bin/sh
        echo 'Abort(1) on node 0 (rank 0 in comm 0): application called MPI_Abort(MPI_COMM_WORLD, 1)' >&2
        echo 'Abort(9) on node 0 (rank 0 in comm 0): Fatal error in MPI_Init' >&2
        """);
    Run run = shell("chmod +x mpirun && PCLUST_MPIRUN=./mpirun \"$0\" --version --np 2 2>&1 | cat");
    assertThat(run.out()).hasLineCount(1).contains("Fatal error");
  }

  /** An mpirun forwards the two streams in no fixed order. */
  @ParameterizedTest
  @CsvSource({"2, 0, no problem found", "1, 1, d\t1"})
  void doctorJudgesTheClustersWhateverMessageComesBetweenThem(int last, int status, String report)
      throws Exception {
    Files.writeString(
        folder.resolve("mpirun"),
        """
        #!/bin/sh
        [ "$1" = --version ] && exit
        cat >/dev/null
        printf 'a\\t1\\nb\\t1\\n'
        echo 'pclust: using this MPI' >&2
        sleep 0.2
        printf 'c\\t2\\nd\\t%s\\n' "$LAST"
        """);
    Run run = shell("chmod +x mpirun && LAST=" + last + " PCLUST_MPIRUN=./mpirun \"$0\" doctor");
    assertThat(run.out()).contains("this MPI", report);
    assertThat(run.status()).isEqualTo(status);
  }

  /** The launcher is $0, and the sample $1. JNA would unpack itself into the cache. */
  private Run shell(String script) throws Exception {
    Map<String, String> cache = Map.of("XDG_CACHE_HOME", folder.toString());
    return Run.process(folder, cache, "bash", "-c", script, Run.LAUNCHER, Run.FEW_HITS);
  }
}
