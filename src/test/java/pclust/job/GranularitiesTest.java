package pclust.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.job.option.Granularities;
import pclust.method.cluster.Level;
import pclust.testing.Run;

class GranularitiesTest {
  @TempDir Path folder;

  @Test
  void aListWritesWhatEachValueAloneWouldAndHigherIsFiner() throws IOException {
    Run.pclust(
            "cluster", Run.SAMPLE, "-o", folder.resolve("out.tsv"), "--granularity", "0.05,0.2,1")
        .succeeded();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("out.g0.05.tsv", "out.g0.2.tsv", "out.g1.tsv");
    List<Long> clusters = new ArrayList<>();
    for (String value : List.of("0.05", "0.2", "1")) {
      String alone = Run.clusters(Run.SAMPLE, "--granularity", value);
      assertThat(folder.resolve("out.g" + value + ".tsv")).hasContent(alone);
      clusters.add(alone.lines().map(line -> line.split("\t")[1]).distinct().count());
    }
    assertThat(clusters).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aNameIsItsNumber(Level level) throws IOException {
    assertThat(Run.clusters(Run.SAMPLE, "--granularity", level))
        .isEqualTo(Run.clusters(Run.SAMPLE, "--granularity", level.granularity()));
    Run.pclust(
            "cluster",
            Run.SAMPLE,
            "-o",
            folder.resolve("out"),
            "--granularity",
            level + "," + level.granularity())
        .refused("repeats", level.granularity() + " is the same as " + level);
  }

  @Test
  void namesAndNumbersMixInFilesAndInTheSummary() throws IOException {
    Path table = Files.writeString(folder.resolve("in"), "a\tx\nb\tx\n");
    Path fasta = Files.writeString(folder.resolve("fa"), ">a\nMK\n>b\nMR\n");
    Path json = folder.resolve("json");
    Run.pclust(
            "cluster",
            table,
            "--bipartite",
            "--granularity=Broad, 77",
            "--output=" + folder.resolve("out.tsv"),
            "--features=" + folder.resolve("f.tsv"),
            "--vertices=" + fasta,
            "--fasta-dir=" + folder.resolve("dir"),
            "--summary=" + json)
        .succeeded();
    assertThat(folder.toFile().list())
        .contains(
            "out.broad.tsv", "out.g77.tsv", "f.broad.tsv", "f.g77.tsv", "dir.broad", "dir.g77");
    JsonObject summary = JsonParser.parseString(Files.readString(json)).getAsJsonObject();
    JsonObject named = summary.getAsJsonArray("results").get(0).getAsJsonObject();
    assertThat(named.get("granularity").getAsDouble()).isEqualTo(Level.BROAD.granularity());
    assertThat(named.get("level").getAsString()).isEqualTo("broad");
    assertThat(summary.getAsJsonArray("results").get(1).getAsJsonObject().has("level")).isFalse();
  }

  @Test
  void theShellOffersTheNames() {
    assertThat(Run.pclust("completion").succeeded().out())
        .containsPattern("broad\\W+medium\\W+fine");
  }

  @ParameterizedTest
  @CsvSource({
    "out.tsv.gz, out.g2.tsv.gz",
    "out.tsv.zst, out.g2.tsv.zst",
    "out.tsv.XZ, out.g2.tsv.XZ",
    "a.b/out, a.b/out.g2",
    "out.gz, out.g2.gz",
    ".out, .out.g2"
  })
  void theValueGoesBeforeTheExtension(String name, String expected) {
    assertThat(Granularities.parse("1,2").file(name, 1)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN", "0.1,", "0.2,0.20", "1e9", "coarse", "fine,FINE", "fine,"})
  void refusesBadValues(String value) {
    Run.pclust("cluster", Run.SAMPLE, "-o", folder.resolve("out"), "--granularity=" + value)
        .refused("--granularity");
  }

  @Test
  void aFolderGivesNoNames() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Run.pclust("cluster", Run.SAMPLE, "-o", inner, "--granularity=1,2").refused("folder");
    for (String end : List.of("/.", "/../")) {
      Run.pclust(
              "cluster",
              Run.SAMPLE,
              "-o",
              inner.resolve("out"),
              "--granularity=1,2",
              "--vertices=any",
              "--fasta-dir=" + inner + end)
          .refused("need a name for --fasta-dir");
    }
    assertThat(folder.toFile().list()).containsExactly("inner");
    assertThat(inner).isEmptyDirectory();
  }

  @Test
  void refusesWhatCannotTakeIt() {
    Run.pclust("cluster", Run.SAMPLE, "-o", "-", "--granularity", "1,2").refused("standard output");
    Run.pclust("cluster", Run.SAMPLE, "-o", "-", "--granularity", 1, "--method", "standard")
        .refused("does not apply");
  }
}
