package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.util.Memory;
import pclust.testing.Run;

/** The packaged program, through the launcher and real MPI ranks. */
class LauncherIT {
  private static final Map<String, String> ALLOW_ROOT =
      Map.of("OMPI_ALLOW_RUN_AS_ROOT", "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
  private static String expected;
  private static String ofSample;

  @TempDir Path folder;

  @BeforeAll
  static void clusterInThisJvm() throws IOException {
    expected = Run.clusters(Run.FEW_HITS, "--threads", 1);
    ofSample = Run.clusters(Run.SAMPLE, "--threads", 1);
  }

  @ParameterizedTest
  @CsvSource({"1,1,vector", "2,1,scalar", "3,1,vector", "4,1,scalar", "2,3,vector"})
  void realRanksGiveTheSameBytesFromShuffledAndReversedLines(int np, int threads, String kernel)
      throws Exception {
    List<String> lines;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Run.SAMPLE))) {
      lines =
          new ArrayList<>(
              new String(in.readAllBytes(), UTF_8)
                  .replaceAll("(?m)^(\\S+)\t(\\S+)", "$2\t$1")
                  .lines()
                  .toList());
    }
    Collections.shuffle(lines, new Random(np));
    Files.write(folder.resolve("scp_hits.tsv"), lines);
    Run run =
        Run.process(
                folder,
                Map.of("PCLUST_JAVA_OPTS", "-Dpclust.roundWords=20000"),
                Run.LAUNCHER,
                "cluster",
                "scp_hits.tsv",
                "-o",
                "-",
                "--np",
                np,
                "--threads",
                threads,
                "--kernel",
                kernel)
            .succeeded();
    assertThat(run.out()).isEqualTo(ofSample);
    assertThat(run.err())
        .contains(kernel, np * threads + " rank")
        .doesNotContain("WARNING", "bound to");
  }

  @ParameterizedTest
  @CsvSource({
    "small, scalar",
    "small --kernel vector, vector",
    "small -c 32, vector",
    "half small --vertices=ids, scalar",
    "small.gz, scalar",
    "small --summary huge, vector",
    "- <small, vector",
    "<(cat small), vector"
  })
  void onlyFilesOfKnownSmallSizeGoWithoutTheVectorKernel(String arguments, String kernel)
      throws Exception {
    String script =
        """
        seq 3000 | sed 's/.*/a& b&/' >small && gzip -c small >small.gz &&
        for i in {1..20}; do cat small; done >half && cut -d ' ' -f 1 half half >ids &&
        truncate -s 60M huge &&
        "$0" cluster -o - \
        """;
    Run run = Run.process(folder, Map.of(), "bash", "-c", script + arguments, Run.LAUNCHER);
    assertThat(run.succeeded().err())
        .contains(", " + kernel)
        .doesNotContain("WARNING", "warning", "--add-modules");
    assertThat(run.out()).isEqualTo(Run.clusters(folder.resolve("small")));
  }

  @ParameterizedTest
  @CsvSource({"few --tmp-dir many, true", "few/a.faa, true", "many, false", "list.txt, false"})
  void onlyFewGenomesGoWithoutTheOptimizingCompiler(String genomes, boolean quick)
      throws Exception {
    String script =
        """
        mkdir few many && echo '>a' >few/a.faa && echo few/a.faa >list.txt &&
        head -c 101M /dev/urandom >many/a.faa && "$0" families -o out \
        """;
    Map<String, String> flags = Map.of("PCLUST_JAVA_OPTS", "-XX:+PrintVMOptions --dry-run");
    Run run = Run.process(folder, flags, "bash", "-c", script + genomes, Run.LAUNCHER).succeeded();
    assertThat((run.out() + run.err()).contains("TieredStopAtLevel=1")).isEqualTo(quick);
  }

  @Test
  void worksThroughALinkWithSpacesInPaths() throws Exception {
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("my bin")).resolve("p c"), Run.LAUNCHER);
    Files.copy(Run.FEW_HITS, folder.resolve("my hits.gz"));
    Run.process(folder, Map.of(), link, "cluster", "my hits.gz", "-o", "my out", "--np", 2)
        .succeeded();
    assertThat(folder.resolve("my out")).hasContent(expected);
  }

  @Test
  void ranksGetDescriptorsAColonAndNamesThatTheCLocaleLacks() throws Exception {
    String script =
        """
        name=$'\\303\\251' && echo 'a b' >: && echo 'c d' >"$name" &&
        echo 'g h' | "$0" cluster : "$name" <(echo 'e f') - -o /dev/fd/7 --np 2 7>&1 | cut -f1 | xargs
        """;
    Run run =
        Run.process(folder, Map.of("LC_ALL", "C"), "bash", "-c", script + "rm ./*", Run.LAUNCHER);
    assertThat(run.out()).as(run.err()).isEqualTo("a b c d e f g h\n");
  }

  @Test
  void theUsersOwnMpirunMayStartItAndIsToldOfBoundThreads() throws Exception {
    Run run =
        Run.process(
            folder,
            ALLOW_ROOT,
            "mpirun",
            "--oversubscribe",
            "--bind-to",
            "hwthread:overload-allowed",
            "-np",
            2,
            Run.LAUNCHER,
            "cluster",
            Run.FEW_HITS,
            "-o",
            "-",
            "--threads=2");
    assertThat(run.succeeded().out()).isEqualTo(expected);
    assertThat(run.err()).contains("4 ranks").containsOnlyOnce("are bound to 1 core");
  }

  @Test
  void theHeapFitsALimitOnAddresses() throws Exception {
    String script = "ulimit -v 2000000 && \"$0\" cluster \"$1\" -o - --np 2";
    Run run = Run.process(folder, Map.of(), "bash", "-c", script, Run.LAUNCHER, Run.FEW_HITS);
    assertThat(run.succeeded().out()).isEqualTo(expected);
    assertThat(run.err()).containsOnlyOnce("ulimit -v leaves a heap of only");
  }

  @Test
  void aJvmThatCannotStartIsNotBlamedOnTheJdk() throws Exception {
    String script = "ulimit -v 400000 && \"$0\" doctor";
    assertThat(Run.process(folder, Map.of(), "bash", "-c", script, Run.LAUNCHER).out())
        .contains("raise ulimit -v")
        .doesNotContain("install JDK");
    Run run = Run.process(folder, Map.of("PCLUST_JAVA_OPTS", "-Xms2g -Xmx1g"), Run.LAUNCHER, "-V");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("heap size");
  }

  @Test
  void theSizeThatJavaAdvisesGivesTheHeapThatItWants() throws Exception {
    Map<String, String> flags = Map.of("PCLUST_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    Run run = Run.process(folder, flags, Run.LAUNCHER, "cluster", "--memory", "2G", "--help");
    String printed = run.out() + run.err();
    double heap = Long.parseLong(printed.replaceAll("(?s).*MaxHeapSize=(\\d+).*", "$1"));
    Memory.limit(null);
    assertThat(List.of(Memory.sizeFor(heap), Memory.sizeFor(heap + 1)))
        .containsExactly("2048M", "2112M");
  }

  @Test
  void mpirunsOwnComplaintIsShown() throws Exception {
    Map<String, String> hosts = Map.of("OMPI_MCA_orte_default_hostfile", "absent-hostfile");
    String script = "\"$0\" --version --np 2 2>&1 | cat";
    assertThat(Run.process(folder, hosts, "sh", "-c", script, Run.LAUNCHER).out())
        .contains("absent-hostfile");
  }

  @Test
  void readsStandardInputWithoutMpi() throws Exception {
    Run run =
        Run.process(
            folder,
            Map.of(),
            "sh",
            "-c",
            "cat \"$1\" | \"$0\" cluster - -o -",
            Run.LAUNCHER,
            Run.FEW_HITS);
    assertThat(run.succeeded().out()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRawCommandWorksAndNamesTheVectorFlag(boolean byOption) throws Exception {
    String classpath =
        Run.process(folder, Map.of(), Run.LAUNCHER, "classpath").succeeded().out().strip();
    Files.copy(Run.SAMPLE, folder.resolve("scp_hits.gz"));
    // With no -cp to find, mpirun rewrites the argument after the file's name.
    String java =
        "java -XX:TieredStopAtLevel=1 " + (byOption ? "-cp " : "--class-path=") + "\"$0\"";
    Run run =
        Run.process(
                folder,
                ALLOW_ROOT,
                "sh",
                "-c",
                "mpirun --oversubscribe -np 2 " + java + " PClustMpi cluster scp_hits.gz -o out",
                classpath)
            .succeeded();
    assertThat(folder.resolve("out")).hasContent(ofSample);
    assertThat(run.err()).containsOnlyOnce("--add-modules jdk.incubator.vector");
  }

  /** The launcher's filter of the JVM's warnings ends in cat, which here is held up. */
  @Test
  void theMessageIsWrittenByTheTimeThatTheCommandEnds() throws Exception {
    Files.writeString(folder.resolve("cat"), "#!/bin/sh\nsleep 3\nexec /bin/cat\n");
    String script = "chmod +x cat && PATH=$PWD:$PATH exec \"$0\" generate";
    Run.process(folder, Map.of(), "sh", "-c", script, Run.LAUNCHER).refused("--edges");
  }

  @Test
  void badInputOnTheLastRankGivesOneMessage() throws Exception {
    Files.writeString(folder.resolve("g"), "a b 1\n".repeat(5000) + "a b -1\n");
    Run run =
        Run.process(
            folder, Map.of(), Run.LAUNCHER, "cluster", "g", "-o", "out", "--np", 3, "--quiet");
    run.refused("g, line 5001", "negative");
    assertThat(run.err().lines()).hasSize(1);
    assertThat(folder.toFile().list()).containsExactly("g");
  }
}
