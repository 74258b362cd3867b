package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.method.cluster.Level;
import pclust.testing.Run;

class LevelsTest {
  private static final String HEADER = "#id\tbroad\tmedium\tfine\n";
  private static final String TABLE =
      HEADER + "x\t1\t1\t1\ny\t1\t1\t1\nz\t1\t1\t1\na long name\t2\t2\t2\né\t2\t2\t2\nq\t3\t3\t3\n";

  @TempDir Path folder;
  private Path graph;
  private Path levels;

  @BeforeEach
  void writeGraph() throws IOException {
    graph =
        Files.writeString(
            folder.resolve("g.tsv"), "z\ty\t1\nx\ty\t1\nx\tz\t1\nq\tq\t1\né\ta long name\t1\n");
    levels = folder.resolve("levels.tsv");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void listsEveryIdUnderAHeader(int ranks) throws IOException {
    assertThat(table(graph, "--threads", ranks)).isEqualTo(TABLE);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g.tsv", "levels.tsv");
  }

  @Test
  void eachColumnIsItsLevelAloneAndTheyNest() throws IOException {
    String table = table(Run.SAMPLE, "--threads=1");
    assertThat(table(Run.SAMPLE, "--threads=5")).isEqualTo(table);
    List<String[]> rows = table.lines().skip(1).map(line -> line.split("\t")).toList();
    for (String level : Level.names()) {
      int column = 1 + Level.names().indexOf(level);
      assertThat(rows.stream().map(row -> row[0] + "\t" + row[column]).sorted())
          .isEqualTo(Run.clusters(Run.SAMPLE, "--granularity", level).lines().sorted().toList());
    }
    for (int finer : new int[] {2, 3}) {
      long families = rows.stream().map(row -> row[finer]).distinct().count();
      assertThat(rows.stream().map(row -> row[finer - 1] + " " + row[finer]).distinct().count())
          .isEqualTo(families);
      assertThat(rows.stream().map(row -> row[finer - 1]).distinct().count()).isLessThan(families);
    }
    assertThat(rows)
        .isSortedAccordingTo(
            Comparator.<String[]>comparingLong(row -> Long.parseLong(row[1]))
                .thenComparingLong(row -> Long.parseLong(row[2]))
                .thenComparingLong(row -> Long.parseLong(row[3]))
                .thenComparing(row -> row[0]));
  }

  @Test
  void theTableAndTheOtherOutputsLeaveEachOtherAlone() throws IOException {
    String alone = table(Run.SAMPLE);
    Path out = folder.resolve("out");
    Object[] options = {"-o", out, "--granularity=fine,7", "--min-size=3", "--output-format=mcl"};
    assertThat(table(Run.SAMPLE, options)).isEqualTo(alone);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("g.tsv", "levels.tsv", "out.fine", "out.g7");
    assertThat(folder.resolve("out.fine"))
        .hasContent(Run.clusters(Run.SAMPLE, "--granularity=fine", options[3], options[4]));
  }

  @Test
  void theSummaryCountsEachLevel() throws IOException {
    Path file = folder.resolve("run.json");
    table(graph, "--summary", file);
    JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    assertThat(summary.get("levels")).hasToString("{\"broad\":3,\"medium\":3,\"fine\":3}");
    assertThat(summary.get("clusters").getAsInt()).isEqualTo(3);
    assertThat(summary.getAsJsonObject("options").get("level").getAsString()).isEqualTo("medium");
  }

  /** The worked example of docs/methods.md, by the entropies of the index and the two codebooks. */
  @Test
  void theSummaryHasTheCodelengthAlsoWhenResumed() throws IOException {
    StringBuilder edges = new StringBuilder("a0 b0\n");
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < i; j++) {
        edges.append("a%d a%d\nb%1$d b%2$d\n".formatted(i, j));
      }
    }
    Files.writeString(graph, edges);
    double codebook = 49 * Math.log(58.6 / 7) + 8 * Math.log(58.6 / 8) + 1.6 * Math.log(58.6 / 1.6);
    double bits = 2 * (1.6 * Math.log(0.15 * 1114) + codebook) / 114 / Math.log(2);
    Path file = folder.resolve("run.json");
    for (int run = 0; run < 2; run++) {
      table(graph, "--summary", file, "--checkpoint", folder.resolve("saved"));
      JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      assertThat(summary.get("codelength").getAsDouble()).isCloseTo(bits, within(1e-5));
    }
  }

  @Test
  void canBeCompressedOrPiped() throws Exception {
    Path packed = folder.resolve("levels.gz");
    Run.pclust("cluster", graph, "--levels", packed).succeeded();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo(TABLE);
    }
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    String classpath = System.getProperty("java.class.path");
    Run run =
        Run.process(
            folder, Map.of(), java, "-cp", classpath, "PClustMpi", "cluster", graph, "--levels=-");
    assertThat(run.succeeded().out()).isEqualTo(TABLE);
  }

  @Test
  void anEmptyInputGivesTheHeader() throws IOException {
    assertThat(table(Files.writeString(graph, ""), "--threads=3")).isEqualTo(HEADER);
  }

  @Test
  void aFailedRunLeavesTheEarlierTable() throws IOException {
    Files.writeString(levels, "earlier");
    run(Files.writeString(graph, "a b 1\nb c -1\n")).refused("line 2");
    assertThat(levels).hasContent("earlier");
  }

  @Test
  void refusesWhatHasNoLevels() {
    run(graph, "--method=standard").refused("--levels does not apply to --method standard");
    run(graph, "--overlap").refused("--overlap does not go with --levels");
    run(graph, "-o", levels).refused("two outputs");
    assertThat(levels).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--granularity=fine", "--min-size=2", "--output-format=mcl"})
  void anOptionOfTheMainOutputNeedsIt(String option) {
    run(graph, option).refused(option.split("=")[0] + " needs --output");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--fasta-dir", "--features", "--report"})
  void aFileAboutTheMainOutputNeedsIt(String option) {
    run(graph, option, folder.resolve("more")).refused(option + " needs --output");
  }

  private String table(Path input, Object... options) throws IOException {
    run(input, options).succeeded();
    return Files.readString(levels);
  }

  private Run run(Path input, Object... options) {
    Stream<Object> command = Stream.of("cluster", input, "--levels", levels);
    return Run.pclust(Stream.concat(command, Stream.of(options)).toArray());
  }
}
