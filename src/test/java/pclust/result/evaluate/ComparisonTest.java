package pclust.result.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

/** {@code evaluate} with several files. */
class ComparisonTest {
  @TempDir Path folder;

  /** With its missing ids written out as singletons, each file can be scored alone. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theTableIsThatOfTheCompletedFiles(int ranks) throws IOException {
    Random random = new Random(ranks);
    List<StringBuilder> texts =
        Stream.generate(() -> new StringBuilder("id\tcluster\n")).limit(6).toList();
    for (int id = 0; id < 300; id++) {
      int surely = random.nextInt(3);
      for (int file = 0; file < 3; file++) {
        String line = "p" + id + "\t" + (id / 30 + random.nextInt(1 + file)) + "\n";
        boolean present = file == surely || random.nextInt(4) > 0;
        texts.get(file).append(present ? line : "");
        texts.get(3 + file).append(present ? line : "p" + id + "\t" + (1000 + id) + "\n");
      }
    }
    List<Path> files = new ArrayList<>();
    for (StringBuilder text : texts) {
      files.add(Files.writeString(folder.resolve("f" + files.size()), text));
    }
    Map<String, List<String>> table =
        evaluate(files.get(0), files.get(1), files.get(2), "--threads", ranks);
    assertThat(table.get("measure"))
        .isEqualTo(files.stream().limit(3).map(Path::toString).toList());
    for (int file = 1; file < 3; file++) {
      Map<String, List<String>> alone = evaluate(files.get(3 + file), "--truth", files.get(3));
      for (String name :
          List.of(
              "ids", "clusters", "singletons", "largest", "members_of_size_1", "bcubed_f", "ari")) {
        assertThat(table.getOrDefault(name, table.get(name + "_with_first")).get(file))
            .as(name)
            .isEqualTo(alone.get(name).get(0));
      }
    }
  }

  @Test
  void overlapsLeaveScoresOutAndJsonIsAnArray() throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "a\t1\nb\t1\nc\t2\n");
    Path overlapping = Files.writeString(folder.resolve("overlapping"), "a\t1\nb\t1\nb\t2\nc\t2\n");
    assertThat(evaluate(plain, overlapping).get("ari_with_first")).containsExactly("NaN", "NaN");
    JsonArray objects =
        JsonParser.parseString(Run.pclust("evaluate", plain, plain, "--json").out())
            .getAsJsonArray();
    assertThat(objects.get(1).getAsJsonObject().get("ari_with_first").getAsDouble()).isOne();
    Run.pclust("evaluate", plain, plain, "--table", folder.resolve("table")).refused("one file");
  }

  @Test
  void filesThatSpellTheirIdsDifferentlyAreRefused() throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "a\t1\nb\t1\nc\t2\n");
    Path other = Files.writeString(folder.resolve("other"), "xa\t1\nxb\t1\nc\t2\n");
    Run.pclust("evaluate", plain, other).refused("share only 1 id", "'xa'", "--min-match 0");
    assertThat(evaluate(plain, other, "--min-match=0").get("ids")).containsOnly("5");
  }

  @Test
  void aGraphOfItemsAndFeaturesGetsAHint() throws IOException {
    Path clusters = Files.writeString(folder.resolve("clusters"), "a\t1\nb\t1\nc\t2\n");
    Path graph = Files.writeString(folder.resolve("graph"), "a\tSH2\nb\tSH2\nc\tPH\n");
    assertThat(Run.pclust("evaluate", clusters, "--graph", graph).succeeded().err())
        .contains("no edge lies inside a cluster", "--bipartite");
  }

  private static Map<String, List<String>> evaluate(Object... arguments) {
    return Run.pclust(Stream.concat(Stream.of("evaluate"), Stream.of(arguments)).toArray())
        .succeeded()
        .out()
        .lines()
        .map(line -> List.of(line.split("\t")))
        .collect(
            Collectors.toMap(fields -> fields.get(0), fields -> fields.subList(1, fields.size())));
  }
}
