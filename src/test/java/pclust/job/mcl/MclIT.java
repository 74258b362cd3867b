package pclust.job.mcl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;

/** The program named mcl, called as pipelines call it. */
class MclIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mcl 2>&1 >/dev/null;                                   (?s)\\[mcl] usage.*PClust.*
          mcl -h;                                                (?s)Usage.*PClust, not MCL.*
          mcl --version | head -n 1;                             PClust .* \\d+-\\d+\\n
          printf "b a 1\\nc c 2\\n" | mcl - --abc -V all -o -;   b\\ta\\nc\\n
          echo a b > g && mcl g --abc -V all && cat out.g.I20;   a\\tb\\n
          ln -s "$(command -v mcl)" link && ./link --version;    PClust .*\\n
          """)
  void answersOnStandardOutputAloneEvenInsideAnMpiJob(String script, String expected)
      throws Exception {
    Map<String, String> job =
        Map.of("PMIX_RANK", "1", "SLURM_STEP_NUM_TASKS", "2", "MPISPAWN_LOCAL_NPROCS", "2");
    Run run =
        Run.process(
            folder, job, "bash", "-c", "PATH=$(\"$0\" mcl --path):$PATH; " + script, Run.LAUNCHER);
    assertThat(run.succeeded().out()).matches(expected);
    assertThat(run.err()).isEmpty();
  }

  /** OrthoFinder refuses an mcl that writes to standard error. */
  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -Dx=1, UseG1GC",
    "JDK_JAVA_OPTIONS, -XX:+UseParallelGC, UseParallelGC",
    "_JAVA_OPTIONS, -Dx=1, UseG1GC"
  })
  void javasVariablesTakeEffectInSilence(String name, String option, String collector)
      throws Exception {
    String printFlags = "\n-XX:+DisplayVMOutputToStdout -XX:+PrintCommandLineFlags";
    Map<String, String> variables =
        Map.of(name, option + printFlags, "PCLUST_JAVA_OPTS", "-XX:-DisplayVMOutputToStderr");
    // The pipe waits for the launcher's filter too.
    String script = "\"$0\" mcl -h 2>&1 >out | cat >&2; cat out";
    Run run = Run.process(folder, variables, "bash", "-c", script, Run.LAUNCHER);
    assertThat(run.out()).contains("-XX:+" + collector, "PClust, not MCL");
    assertThat(run.err()).isEmpty();
  }
}
