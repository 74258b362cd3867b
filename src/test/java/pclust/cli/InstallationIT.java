package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;
import pclust.testing.Sandbox;

/** The archive, unpacked outside the checkout, read-only, and run by a user who is not root. */
class InstallationIT {
  @TempDir static Path folder;
  private static Path home;
  private static Path launcher;
  private static Path work;
  private static String ownersReport;

  @BeforeAll
  static void install() throws Exception {
    Path release = Run.ROOT.resolve("mpirun-scripts/release.sh");
    String archive = Run.process(folder, Map.of(), release, ".").succeeded().out().strip();
    home = Files.createDirectory(folder.resolve("my tools"));
    launcher = home.resolve("bin/pclust");
    work = Files.createDirectory(folder.resolve("work"));
    Run.process(home, Map.of(), "tar", "--strip-components=1", "-xf", archive).succeeded();
    ownersReport = Run.process(work, Map.of(), launcher, "doctor").succeeded().out();
    String protect = "chmod -R a+rX,a-w 'my tools' && chmod a+rx . && chmod a+rwx work";
    Run.process(folder, Map.of(), "sh", "-c", protect).succeeded();
  }

  @AfterAll
  static void allowDeleting() throws Exception {
    Run.process(folder, Map.of(), "chmod", "-R", "u+w", home).succeeded();
  }

  /** The JDK of this test, and each other one from 17 on that Debian's folder holds. */
  static Set<Path> jdks() throws IOException {
    Set<Path> jdks = new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
    try (Stream<Path> installed = Files.list(Path.of("/usr/lib/jvm"))) {
      for (Path jdk : installed.toList()) {
        Path release = jdk.resolve("release");
        if (Files.exists(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          jdks.add(jdk.toRealPath());
        }
      }
    }
    return jdks;
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void clustersWithAndWithoutMpiAndWithNoWarning(Path jdk) throws Exception {
    for (String ranks : List.of("--threads=2", "--np=2")) {
      Path sample = home.resolve("testdata/uniprot.m8.gz");
      // Zstandard is a native library, of which newer JDKs warn.
      Run run =
          asUser(
              Map.of("JAVA_HOME", jdk.toString()),
              "cluster",
              sample,
              "-o",
              "-",
              "--summary=run.json.zst",
              "-q",
              ranks);
      assertThat(run.succeeded().err()).isEmpty();
      assertThat(run.out()).isEqualTo(Run.clusters(Run.SAMPLE));
    }
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void clustersASmallGraphWithNoWarning(Path jdk) throws Exception {
    Files.writeString(work.resolve("pair"), "a b\n");
    for (String summary : List.of("--summary=small.json", "--summary=small.json.zst")) {
      Map<String, String> environment = Map.of("JAVA_HOME", jdk.toString());
      Run run = asUser(environment, "cluster", "pair", "-o", "-", "-q", summary);
      assertThat(run.succeeded().err()).isEmpty();
      assertThat(run.out()).isEqualTo(Run.clusters(work.resolve("pair")));
    }
  }

  @Test
  void holdsTheJobScripts() {
    assertThat(home.resolve("slurm").toFile().list())
        .containsExactlyInAnyOrder("one-node.sbatch", "many-nodes.sbatch", "4096-ranks.sbatch");
  }

  @Test
  void holdsOnlyWhatAUserNeeds() {
    assertThat(home.resolve("bin").toFile().list()).containsExactly("pclust");
    assertThat(home.resolve("testdata").toFile().list())
        .containsExactlyInAnyOrder(
            "README.md", "uniprot.m8.gz", "genomes", "Brassica_oleracea.faa.gz");
    assertThat(home.resolve("CITATION.cff")).isNotEmptyFile();
  }

  @Test
  void holdsWhatPipelinesNeed() {
    assertThat(home.resolve("libexec/as-mcl/mcl")).isExecutable();
    assertThat(home.resolve("workflows")).isNotEmptyDirectory();
  }

  /** As a conda recipe installs it. With -L, the copy has a file in place of each link. */
  @ParameterizedTest
  @ValueSource(strings = {"-R", "-RL"})
  void runsThroughALinkFromAnotherPrefix(String copy, @TempDir Path prefix) throws Exception {
    String recipe =
        """
        mkdir -p bin share/pclust && cp $1 "$0"/* share/pclust && chmod -R u+w share &&
        ln -s ../share/pclust/bin/pclust bin/pclust
        """;
    Run.process(prefix, Map.of(), "sh", "-c", recipe, home, copy).succeeded();
    Map<String, String> path = Map.of("PATH", prefix + "/bin:" + System.getenv("PATH"));
    String job = "pclust classpath && echo a b | pclust cluster - -o - $0";
    String ranks = copy.equals("-R") ? "--np=2" : "--threads=1";
    assertThat(Run.process(work, path, "sh", "-c", job, ranks).succeeded().out())
        .startsWith(prefix.toRealPath() + "/share/pclust/pclust.jar")
        .endsWith("\na\t1\nb\t1\n");
  }

  static Stream<Path> bundledJars() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files
          .filter(file -> file.toString().endsWith(".jar") && !file.endsWith("pclust.jar"))
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("bundledJars")
  void eachBundledJarHasItsLicenceAndItsNotices(Path jar) throws IOException {
    String name = jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", "");
    Path licences = home.resolve("licenses");
    StringBuilder texts = new StringBuilder();
    for (String row : Files.readAllLines(licences.resolve("README.md"))) {
      Matcher link = Pattern.compile("]\\((.+?)\\)").matcher(row);
      while (row.startsWith("| `" + name + "` |") && link.find()) {
        texts.append(Files.readString(licences.resolve(link.group(1))));
      }
    }
    assertThat(texts).as("the texts that licenses/README.md links for %s", name).isNotBlank();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches("(.*/)?NOTICE(\\.\\w+)?")) {
          String notice = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
          assertThat(texts).as("%s of %s", entry, name).containsIgnoringWhitespaces(notice);
        }
      }
    }
  }

  @Test
  void doctorShowsWhatItFound() {
    assertThat(ownersReport)
        .contains(
            "JDK ",
            "kernel ",
            "Open MPI",
            "through its Java bindings in ",
            "2 MPI ranks",
            "no problem found");
  }

  @Test
  void doctorSaysWhatToMend() throws Exception {
    Run run = asUser(Map.of("JAVA_HOME", "/no/jdk", "PCLUST_MPI_JAR", "/no/mpi.jar"), "doctor");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("found no /no/jdk/bin/java", "set JAVA_HOME", "names no file: /no/mpi.jar");
  }

  @Test
  void aSitesOwnJarIsUsedTogetherWithTheSavedClasses() throws Exception {
    // The JDK saves no classes from a folder with a space in its name.
    Run.process(folder, Map.of(), "cp", "-R", home, "plain").succeeded();
    Run.process(folder, Map.of(), "chmod", "-R", "u+w", "plain").succeeded();
    Run.process(folder, Map.of(), "rm", "-rf", "plain/saved-classes").succeeded();
    Path plain = folder.resolve("plain/bin/pclust");
    Run.process(work, Map.of(), plain, "doctor", "--np=1").succeeded();
    Path jar = Files.copy(home.resolve(".mpi/mpi.jar"), work.resolve("site.jar"));
    Map<String, String> site =
        Map.of(
            "PCLUST_MPI_JAR", jar.toString(), "PCLUST_JAVA_OPTS", "-Xlog:class+load:file=loaded");
    assertThat(Run.process(work, site, plain, "--version", "--np=1").succeeded().out())
        .matches("pclust \\d.*\n");
    assertThat(Files.readString(work.resolve("loaded")))
        .contains("mpi.MPI source: file:" + jar, "pclust.cli.Main source: shared objects file")
        .doesNotContain("com.sun.jna");

    Files.writeString(work.resolve("edge"), "a b\n");
    Run.process(work, site, plain, "cluster", "edge", "-o", "-").succeeded();
    assertThat(Files.readString(work.resolve("loaded")))
        .contains("picocli.CommandLine source: shared objects file")
        .doesNotContain("com.sun.jna");
  }

  @Test
  void doctorKeepsValidArchivesAndNamesMpich() throws Exception {
    String list = "ls -i --full-time target/saved-classes/*/*.jsa";
    Path save = Run.ROOT.resolve("mpirun-scripts/save-classes.sh");
    Run.process(Run.ROOT, Map.of(), save, "target/pclust.jar").succeeded();
    String before = Run.process(Run.ROOT, Map.of(), "sh", "-c", list).succeeded().out();
    Map<String, String> mpich = Map.of("PCLUST_MPIRUN", "mpiexec.mpich");
    assertThat(Run.process(work, mpich, Run.LAUNCHER, "doctor").succeeded().out())
        .containsPattern("MPI +MPICH .* through JNA and /.*/libmpich.so.12")
        .containsPattern("aligner +diamond version \\d.*\nMAFFT +v\\d.*\ntree +FastTree \\d");
    assertThat(Run.process(Run.ROOT, Map.of(), "sh", "-c", list).out()).isEqualTo(before);
  }

  @Test
  void bashCompletesAnOption() throws Exception {
    Files.writeString(work.resolve("completion"), Run.pclust("completion").succeeded().out());
    String press =
        "source completion; COMP_WORDS=(pclust cluster --gran); COMP_CWORD=2;"
            + " COMP_LINE=${COMP_WORDS[*]}; _complete_pclust; echo ${COMPREPLY[*]}";
    assertThat(Run.process(work, Map.of(), "bash", "-c", press).out()).isEqualTo("--granularity\n");
  }

  private static Run asUser(Map<String, String> environment, Object... arguments) throws Exception {
    List<Object> command = new ArrayList<>();
    if (Sandbox.isRoot()) {
      command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    command.addAll(List.of("env", "HOME=" + work, launcher));
    command.addAll(List.of(arguments));
    return Run.process(work, environment, command.toArray());
  }
}
