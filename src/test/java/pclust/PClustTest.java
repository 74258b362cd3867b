package pclust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.PClust.Edge;
import pclust.testing.Run;

class PClustTest {
  @ParameterizedTest
  @EnumSource(PClust.Method.class)
  void aFileGivesWhatTheCommandWrites(PClust.Method method) throws IOException {
    assertThat(lines(new PClust().method(method).seed(7).threads(3).cluster(Run.SAMPLE)))
        .isEqualTo(Run.clusters(Run.SAMPLE, "--method", method, "--seed", 7, "--threads", 1));
  }

  @Test
  void granularityIsThatOfTheCommand() throws IOException {
    assertThat(lines(new PClust().granularity(0).cluster(Run.SAMPLE)))
        .isEqualTo(Run.clusters(Run.SAMPLE, "--granularity", 0))
        .isNotEqualTo(Run.clusters(Run.SAMPLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"broad", "Medium", "FINE"})
  void aLevelIsThatOfTheCommand(String level) throws IOException {
    assertThat(lines(new PClust().granularity(level).cluster(Run.SAMPLE)))
        .isEqualTo(Run.clusters(Run.SAMPLE, "--granularity", level));
  }

  @Test
  void filtersAndVerticesAreThoseOfTheCommand(@TempDir Path folder) throws IOException {
    Path ids = Files.writeString(folder.resolve("ids"), "lonely\n");
    PClust api = new PClust().vertices(ids).maxEvalue(1e-20).minIdentity(40);
    Object[] options = {
      "--vertices",
      ids,
      "--max-evalue=1e-20",
      "--min-identity=40",
      "--weight=evalue",
      "--min-weight=30"
    };
    assertThat(lines(api.weight("evalue").minWeight(30).cluster(Run.SAMPLE)))
        .isEqualTo(Run.clusters(Run.SAMPLE, options))
        .contains("lonely\t");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> api.cluster(List.of()))
        .withMessageContaining("only to files");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PClust().minCoverage(0.5).cluster(Run.SAMPLE))
        .withMessageContaining("percentage");
  }

  @Test
  void overlapIsThatOfTheCommand() throws IOException {
    assertThat(lines(new PClust().overlap(true).cluster(Run.SAMPLE)))
        .isEqualTo(Run.clusters(Run.SAMPLE, "--overlap"))
        .isNotEqualTo(Run.clusters(Run.SAMPLE));
  }

  @Test
  void itemsAreClusteredByTheirFeatures() {
    List<Edge> edges =
        List.of(new Edge("p", "kinase", 1), new Edge("q", "kinase", 1), new Edge("r", "p", 1));
    assertThat(new PClust().bipartite(true).threads(2).cluster(edges).clusters())
        .containsExactly(List.of("p", "q"), List.of("r"));
  }

  @Test
  void edgesInMemoryKeepEveryId() {
    List<Edge> edges =
        List.of(
            new Edge("é 1", "b", 2),
            new Edge("b", "é 1", 1),
            new Edge("x", "x", 1),
            new Edge("a", "b", 0));
    PClustResult result = new PClust().threads(5).cluster(edges);
    assertThat(result.clusters()).containsExactly(List.of("b", "é 1"), List.of("a"), List.of("x"));
    assertThat(result.edges()).isEqualTo(1);
    assertThat(new PClust().cluster(List.of()).clusters()).isEmpty();
  }

  @Test
  void badInputIsAnIllegalArgument() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PClust().granularity("coarse"))
        .withMessageContaining("broad, medium or fine");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PClust().weightType("score"))
        .withMessage("expected similarity, distance, evalue or ani, not score");
    assertThatIllegalArgumentException().isThrownBy(() -> new Edge("a", "b", Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> new Edge("a", "\ud800", 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PClust().cluster(Path.of("absent.tsv")))
        .withMessageContaining("absent.tsv");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new PClust().method(PClust.Method.STANDARD).granularity(1).cluster(List.of()));
  }

  @Test
  void aCodePageIsReadOnlyIfItIsNamed(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("g"), "café\tthé\t5\n", ISO_8859_1);
    assertThatIllegalArgumentException().isThrownBy(() -> new PClust().cluster(file));
    assertThat(new PClust().encoding(ISO_8859_1).cluster(file).clusters())
        .containsExactly(List.of("café", "thé"));
  }

  @Test
  void refusesAPathOfAnotherFileSystem(@TempDir Path folder) throws IOException {
    Path onDisk = Files.writeString(folder.resolve("graph"), "a b\n");
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("all.zip"), Map.of("create", "true"))) {
      Path namesake = zip.getPath(onDisk.toString());
      List<ThrowingCallable> calls =
          List.of(
              () -> new PClust().cluster(namesake),
              () -> new PClust().cluster(onDisk, namesake),
              () -> new PClust().vertices(namesake));
      for (ThrowingCallable call : calls) {
        assertThatIllegalArgumentException()
            .isThrownBy(call)
            .withMessageContainingAll("all.zip", "not in the default file system");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4097, 70000})
  void refusesTheThreadCountsThatTheCommandRefuses(int threads) {
    String fault = "threads must be from 1 to 4096, not " + threads;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PClust().threads(threads))
        .withMessage(fault);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Clump().threads(threads))
        .withMessage(fault);
    Run.pclust("cluster", Run.SAMPLE, "-o", "-", "--threads", threads).refused(fault);
  }

  @Test
  void theManualsExampleCompilesAndPrintsWhatItSays(@TempDir Path folder) throws Exception {
    String manual = Files.readString(Run.ROOT.resolve("docs/api.md"));
    Files.writeString(folder.resolve("Example.java"), block(manual, "java"));
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    String classpath = System.getProperty("java.class.path");
    Run run = Run.process(folder, Map.of(), java, "-cp", classpath, "Example.java", Run.SAMPLE);
    assertThat(run.succeeded().out()).startsWith(block(manual, "text")).contains(" families");
  }

  private static String block(String markdown, String language) {
    return markdown.split("```" + language + "\n", 2)[1].split("```", 2)[0];
  }

  private static String lines(PClustResult result) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < result.clusters().size(); i++) {
      for (String id : result.clusters().get(i)) {
        text.append(id).append('\t').append(i + 1).append('\n');
      }
    }
    return text.toString();
  }
}
