package pclust.method.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Progress;
import pclust.core.graph.Partition;
import pclust.core.util.InputException;
import pclust.testing.Ranks;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class CheckpointTest {
  private static final String READ = "] read";
  private static final String SHINGLE = "] shingle";
  private static final String RESUMED = "resuming from the checkpoint ";

  @TempDir Path folder;
  private Path graph;
  private Path saved;

  @BeforeEach
  void writeGraph() throws IOException {
    graph = Files.write(folder.resolve("g.tsv"), TestGraph.random(1, 120).lines(1));
    saved = folder.resolve("saved");
  }

  @ParameterizedTest
  @CsvSource({"refined,1,5", "refined,7,2", "normalized,3,3", "standard,2,1", "components,2,4"})
  void resumesFromEachStageAtAnotherRankCount(String method, int before, int after)
      throws IOException {
    assertThat(cluster(before, "--method", method)).contains(READ).doesNotContain(RESUMED);
    assertThat(cluster(after, "--method", method))
        .contains(RESUMED + stage("graph"), RESUMED + stage("clusters"))
        .doesNotContain(READ, SHINGLE, "] refine", "] components", "notice");
    // As after a kill just before the last stage was complete.
    Path unfinished = stage("clusters");
    Files.delete(unfinished.resolve("manifest.json"));
    assertThat(cluster(after, "--method", method))
        .doesNotContain(READ, RESUMED + unfinished)
        .contains(method.equals("refined") ? RESUMED + stage("cores") : "] components");
    assertThat(unfinished).doesNotExist();
  }

  @Test
  void aPartOfManyBlocksIsSharedOut() throws IOException {
    TestGraph hub = new TestGraph();
    for (int i = 0; i < 35_000; i++) {
      hub.edge("hub", "v" + i, i % 5);
    }
    Files.write(graph, hub.lines(1));
    cluster(1, "--method", "components");
    assertThat(new StageFolder(stage("graph")).manifest().blocks()[0]).isGreaterThan(3);
    assertThat(cluster(3, "--method", "standard", "-c", 1)).doesNotContain(READ);
  }

  @Test
  void worksWithMoreRanksThanVertices() throws IOException {
    Files.writeString(graph, "a b\nc c\n");
    cluster(5);
    assertThat(cluster(6, "--granularity", 0.3)).doesNotContain(READ, SHINGLE);
  }

  @Test
  void otherOptionsReuseWhatTheyDoNotShape() throws IOException {
    cluster(2);
    assertThat(cluster(3, "--granularity", 0.9)).contains("] refine").doesNotContain(READ, SHINGLE);
    for (String option : List.of("--seed=2", "-s=1", "-c=5", "--scale=7", "--method=standard")) {
      assertThat(cluster(2, option)).as(option).contains(SHINGLE).doesNotContain(READ);
    }
    for (String option : List.of("--s2=3", "--c2=1")) {
      assertThat(cluster(2, "--method=standard", option)).as(option).contains(SHINGLE);
    }
    assertThat(cluster(2, "--encoding", "ISO-8859-2")).contains(READ, "--encoding differs");
    assertThat(cluster(2, "--format", "edges")).contains(READ, "is of other input");
  }

  @Test
  void anEditThatKeepsSizeAndDateIsSeen() throws IOException {
    Files.writeString(graph, "a b\nc d\n");
    FileTime date = Files.getLastModifiedTime(graph);
    cluster(2);
    Files.setLastModifiedTime(Files.writeString(graph, "a c\nb d\n"), date);
    assertThat(cluster(2)).contains("g.tsv as file 1 differs").doesNotContain(RESUMED);
  }

  @Test
  void aCopyOfTheInputElsewhereResumes() throws IOException {
    cluster(2);
    graph = Files.copy(graph, Files.createDirectory(folder.resolve("copy")).resolve("g.tsv"));
    assertThat(cluster(1)).doesNotContain(READ, "notice");
  }

  @Test
  void aListOfVerticesMayMoveButNotChange() throws IOException {
    Path list = Files.writeString(folder.resolve("ids"), "alone\n");
    cluster(2, "--vertices", list);
    list = Files.move(list, Files.createDirectory(folder.resolve("moved")).resolve("ids"));
    assertThat(cluster(1, "--vertices", list)).doesNotContain(READ, "not used");
    assertThat(cluster(1, "--vertices", Files.writeString(list, "other\n")))
        .contains(READ, "ids as file 2 differs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graph", "cores", "clusters"})
  void damageIsNamedAndMended(String name) throws IOException {
    cluster(2);
    for (int kind = 0; kind < 7; kind++) {
      if (name.equals("cores")) {
        new StageFolder(stage("clusters")).delete();
      }
      Path stage = stage(name);
      Path file = stage.resolve(kind < 5 ? "1.part" : "manifest.json");
      byte[] bytes = Files.readAllBytes(file);
      switch (kind) {
        case 0 -> Files.delete(file);
        case 1 -> Files.write(file, Files.readAllBytes(stage.resolve("0.part")));
        case 2 -> Files.write(file, flip(bytes, bytes.length / 2));
        case 3 -> Files.write(file, flip(bytes, bytes.length - 8));
        case 4, 5 -> Files.write(file, Arrays.copyOf(bytes, bytes.length - 9));
        default -> Files.writeString(file, Files.readString(file).replace(": 120", ": 121"));
      }
      assertThat(cluster(2)).contains("not used: " + file).doesNotContain(RESUMED + stage);
      assertThat(stage).doesNotExist();
    }
  }

  @Test
  void leavesOtherFormatsAndOtherPeoplesFiles() throws IOException {
    cluster(2);
    Path manifest = stage("graph").resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"format\": 1", "\"format\": 2"));
    Path broken = stage("clusters");
    Files.delete(broken.resolve("0.part"));
    List<Path> others =
        List.of(saved.resolve("0.part"), saved.resolve("manifest.json"), broken.resolve("notes"));
    for (Path other : others) {
      Files.writeString(other, "mine");
    }
    assertThat(cluster(2)).contains("it has format 2", READ);
    assertThat(manifest).exists();
    assertThat(broken.toFile().list()).containsExactly("notes");
    assertThat(others).allSatisfy(other -> assertThat(other).hasContent("mine"));
  }

  @Test
  void aStageThatOneRankCannotSaveIsRemovedAndTheRunGoesOn() throws IOException {
    Files.createDirectory(saved);
    List<String> notices = new ArrayList<>();
    Progress.Display display = Progress.Display.ofNotices(notices::add);
    Ranks.run(
        3,
        comm -> {
          PartFile.RowSource rows =
              (v, out) -> {
                if (comm.rank() == 2) {
                  throw new InputException("the disk is full");
                }
              };
          new Store(comm, new Progress(comm, display), saved)
              .save("clusters", Map.of(), Partition.of(comm, 9), new long[0], rows);
          return true;
        });
    assertThat(notices).singleElement().asString().contains("goes on without", "disk is full");
    assertThat(saved).isEmptyDirectory();
  }

  @Test
  void refusesAFolderThatCannotServe() throws IOException {
    Path out = folder.resolve("out");
    Run.pclust("cluster", graph, "-o", out, "--checkpoint", graph).refused("not a folder");
    Path inputs = Files.createDirectory(folder.resolve("in"));
    Run.pclust("cluster", inputs, "-o", out, "--checkpoint", inputs.resolve("a/b"))
        .refused("in the input folder");
    assertThat(inputs).isEmptyDirectory();
  }

  /** Runs with checkpoints, compares the result with a run without, and returns the messages. */
  private String cluster(int ranks, Object... options) throws IOException {
    Path out = folder.resolve("out");
    Stream<Object> command =
        Stream.of("cluster", graph, "-o", out, "--checkpoint", saved, "--threads", ranks);
    Run run = Run.pclust(Stream.concat(command, Stream.of(options)).toArray()).succeeded();
    assertThat(Files.readString(out)).isEqualTo(Run.clusters(graph, options));
    return run.err();
  }

  private Path stage(String name) throws IOException {
    List<StageFolder> stages = StageFolder.list(saved, name);
    assertThat(stages).hasSize(1);
    return stages.get(0).path();
  }

  private static byte[] flip(byte[] bytes, int at) {
    bytes[at] ^= 8;
    return bytes;
  }
}
