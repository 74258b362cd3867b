package pclust.result.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/** {@code cluster --previous}, on graphs whose components are the families. */
class SuccessionTest {
  @TempDir Path folder;

  @Test
  void anEmptyPreviousFileIsNoticed() throws IOException {
    Path hits = Files.writeString(folder.resolve("hits.tsv"), "a\tb\t5\n");
    Path empty = Files.createFile(folder.resolve("empty.tsv"));
    Run run = Run.pclust("cluster", hits, "-o", folder.resolve("out.tsv"), "--previous", empty);
    assertThat(run.succeeded().err()).containsPattern("notice.*all numbers are new");
  }

  @Test
  void theTableSaysWhatChangedAndAnEndedNumberStaysUnused() throws IOException {
    Files.writeString(
        folder.resolve("0.tsv"),
        lines(Map.of(1, "a b c d e", 2, "f g h", 3, "i j", 4, "k", 9, "l")));
    cluster(1, 2, List.of("a b c", "d e", "f g l", "h i j", "m"));
    assertThat(numbers(folder.resolve("1.tsv")))
        .containsAllEntriesOf(Map.of("a", "1", "l", "2", "h", "3", "d", "10", "m", "11"));
    assertThat(Files.readString(folder.resolve("1.changes.tsv")))
        .endsWith(
            "members\n"
                + "merged\t9\t2\t1\n"
                + "split\t1\t10\t2\n"
                + "moved\t2\t3\t1\n"
                + "new\t\t11\t1\n"
                + "removed\t4\t\t\n");
    cluster(2, 1, List.of("a b c m"));
    cluster(3, 3, List.of("a b c", "z"));
    assertThat(numbers(folder.resolve("3.tsv"))).containsEntry("a", "1").containsEntry("z", "12");
  }

  @Test
  void noPairWithMoreInCommonIsPassedOverAtAnyRankCount() throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Map<Integer, String> before = randomFamilies(random);
      List<String> now = List.copyOf(randomFamilies(random).values());
      Files.writeString(folder.resolve("0.tsv"), lines(before));
      assertThat(cluster(1, 5, now)).isEqualTo(cluster(1, 1, now));
      Map<String, String> earlier = numbers(folder.resolve("0.tsv"));
      Map<List<String>, Integer> shared = new HashMap<>();
      numbers(folder.resolve("1.tsv"))
          .forEach((id, number) -> shared.merge(List.of(earlier.get(id), number), 1, Integer::sum));
      assertThat(TestGenomes.families(folder.resolve("1.tsv"))).hasSameSizeAs(now);
      shared.forEach(
          (pair, count) ->
              assertThat(
                      pair.stream().map(number -> shared.getOrDefault(List.of(number, number), 0)))
                  .anyMatch(kept -> kept >= count));
    }
  }

  @Test
  void anEndedNumberStaysUnusedWithoutTheTablesOfChanges() throws IOException {
    Path[] outputs = {folder.resolve("x.tsv"), folder.resolve("y.tsv.gz"), folder.resolve("z.tsv")};
    Path graph = Files.writeString(folder.resolve("graph"), "a b\nb c\nk l\n");
    Run.pclust("cluster", graph, "-o", outputs[0]).succeeded();
    Files.writeString(graph, "a b\nb c\n");
    for (int i = 1; i < outputs.length; i++) {
      Run.pclust("cluster", graph, "-o", outputs[i], "--previous", outputs[i - 1], "--threads=3")
          .succeeded();
      Files.delete(folder.resolve("xyz".charAt(i) + ".changes.tsv"));
    }
    assertThat(Run.pclust("evaluate", outputs[2]).succeeded().out()).startsWith("ids\t3\n");
    Files.writeString(graph, "a b\nb c\nm n\n");
    Run.pclust("cluster", graph, "-o", outputs[0], "--previous", outputs[2]).succeeded();
    assertThat(outputs[0]).hasContent("a\t1\nb\t1\nc\t1\nm\t3\nn\t3\n");
  }

  @Test
  void freshNumbersRemoveOnlyTheirOwnTableOfChanges() throws IOException {
    Path graph = Files.writeString(folder.resolve("graph"), "a b\n");
    Path previous = Files.writeString(folder.resolve("previous.tsv"), "a\t7\n");
    Path output = folder.resolve("out.tsv");
    Path changes = folder.resolve("out.changes.tsv");
    Run.pclust("cluster", graph, "-o", output, "--previous", previous).succeeded();
    Run.pclust("cluster", graph, "-o", folder.resolve("out.txt")).succeeded();
    assertThat(changes).exists();
    Run.pclust("cluster", graph, "-o", output).succeeded();
    assertThat(changes).doesNotExist();
    Files.writeString(changes, "mine\n");
    Run.pclust("cluster", graph, "-o", output).succeeded();
    assertThat(changes).hasContent("mine");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theOutputMayBeAFileBelowDevButNoStream() throws IOException {
    Path graph = Files.writeString(folder.resolve("graph"), "a b\n");
    Path previous = Files.writeString(folder.resolve("previous.tsv"), "a\t7\n");
    for (String stream : new String[] {"-", "/dev/stdout", "/dev/null"}) {
      Run.pclust("cluster", graph, "-o", stream, "--previous", previous).refused("needs a file");
    }
    Path memory = Files.createTempDirectory(Path.of("/dev/shm"), "pclust");
    Path output = memory.resolve("out.tsv");
    try {
      Run.pclust("cluster", graph, "-o", output, "--previous", previous).succeeded();
      assertThat(output).hasContent("a\t7\nb\t7\n");
    } finally {
      Files.deleteIfExists(output);
      Files.deleteIfExists(memory.resolve("out.changes.tsv"));
      Files.delete(memory);
    }
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    Path named = Files.writeString(folder.resolve("named.tsv"), "a\tkinase\n");
    Path graph = Files.writeString(folder.resolve("graph"), "a b\n");
    Object[] command = {"cluster", graph, "-o", folder.resolve("out.tsv"), "--previous", named};
    Run.pclust(command).refused("'kinase' is not a family's number");
    Files.writeString(named, "a\t1\n");
    Path own = Files.writeString(folder.resolve("out.changes.tsv"), "mine\n");
    Run.pclust(command).refused("out.changes.tsv", "not a table of changes");
    assertThat(own).hasContent("mine");
  }

  private static Map<Integer, String> randomFamilies(SplittableRandom random) {
    Map<Integer, String> families = new TreeMap<>();
    IntStream.range(0, 80)
        .forEach(id -> families.merge(1 + random.nextInt(15), "p" + id, (a, b) -> a + " " + b));
    return families;
  }

  private static String lines(Map<Integer, String> families) {
    StringBuilder text = new StringBuilder();
    families.forEach(
        (number, ids) ->
            Stream.of(ids.split(" ", -1)).forEach(id -> text.append(id + "\t" + number + "\n")));
    return text.toString();
  }

  /** Writes STEP.tsv with the numbers of the step before, and returns it and its changes. */
  private String cluster(int step, int threads, List<String> families) throws IOException {
    StringBuilder edges = new StringBuilder();
    for (String family : families) {
      String[] ids = family.split(" ", -1);
      Stream.of(ids).forEach(id -> edges.append(ids[0] + "\t" + id + "\n"));
    }
    Path output = folder.resolve(step + ".tsv");
    Run.pclust(
            "cluster",
            Files.writeString(folder.resolve("graph"), edges),
            "--format",
            "edges",
            "-o",
            output,
            "--method",
            "components",
            "--threads",
            threads,
            "--previous",
            folder.resolve(step - 1 + ".tsv"))
        .succeeded();
    return Files.readString(output) + Files.readString(folder.resolve(step + ".changes.tsv"));
  }
}
