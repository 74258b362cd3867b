package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.families;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.util.Hashing;
import pclust.testing.Run;

/** A folder that release 1.1.0 wrote keeps its numbers and its hits. */
class FormatOneFolderTest extends FamiliesCase {
  private static final Path RECORDED = Run.ROOT.resolve("testdata/release-1.1.0-families");

  private Path hits;

  /** The folder of hits is named after the aligner's version, so it gets this machine's. */
  @BeforeEach
  void copyTheFolder() throws Exception {
    Run.process(folder, Map.of(), "cp", "-R", RECORDED, "old").succeeded();
    genomes = folder.resolve("old/genomes");
    Files.move(genomes.resolve("c.faa"), folder.resolve("c.faa"));
    String version = Run.process(folder, Map.of(), "diamond", "version").succeeded().out().strip();
    byte[] key =
        read("old/results/run.json")
            .replaceFirst("(?s).*\"aligner\": \"diamond version 2.1.3([^\"]*)\".*", version + "$1")
            .getBytes(UTF_8);
    Path recorded = folder.resolve("old/results/saved/hits-1cf3ba10d27d");
    hits =
        Files.move(
            recorded,
            recorded.resolveSibling("hits-" + Hashing.digest(key, key.length).substring(0, 12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"old/results", "elsewhere"})
  void itGoesOnWithNothingToAlign(String output) throws IOException {
    Object[] options = {
      "--granularity", "fine", "--threads", 3, "--previous", folder.resolve("old/results")
    };
    assertThat(run(output, options).succeeded().err())
        .contains(NOTHING_TO_ALIGN)
        .doesNotContain("notice");
    for (String name :
        List.of("families.tsv", "levels.tsv", "presence.tsv", "gene_presence_absence.csv")) {
      assertThat(folder.resolve(output).resolve(name))
          .hasSameBinaryContentAs(RECORDED.resolve("results/" + name));
    }
    assertThat(hits.resolve("hits.0-9.0-9.tsv.gz")).exists();

    // Number 6 has ended.
    Files.move(folder.resolve("c.faa"), genomes.resolve("c.faa"));
    assertThat(run(output, options).succeeded().err()).contains("of the pairs were aligned before");
    assertThat(read(output + "/families.tsv")).contains("c_5\t3\n", "c_7\t9\n");
    assertThat(Files.exists(folder.resolve("old/results/fasta/9.fasta")))
        .isEqualTo(output.equals("old/results"));
  }

  @Test
  void anotherLevelAndAStricterEvalueUseItToo() throws IOException {
    assertThat(run("old/results", "--max-evalue", "1e-10").succeeded().err())
        .contains(NOTHING_TO_ALIGN);
    assertThat(read("old/results/levels.tsv"))
        .isEqualTo(Files.readString(RECORDED.resolve("results/levels.tsv")));
    assertThat(read("old/results/families.tsv")).contains("a_3\t3\n");
  }

  /** Two runs at once left either both their blocks, or one's table and the other's hits. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void hitsThatTwoRunsHaveMixedAreAlignedAgain(boolean bothBlocks) throws IOException {
    if (bothBlocks) {
      Files.copy(hits.resolve("hits.0-9.0-9.tsv.gz"), hits.resolve("hits.0-10.0-10.tsv.gz"));
    } else {
      rotateDigests(hits.resolve("sequences.tsv.gz"));
    }
    assertThat(run("old/results", "--granularity", "fine").succeeded().err())
        .contains("hits of two runs", "aligning 1 block");
    assertThat(families(folder.resolve("old/results/families.tsv")))
        .isEqualTo(families(RECORDED.resolve("results/families.tsv")));
  }

  private static void rotateDigests(Path table) throws IOException {
    List<String> lines;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(table))) {
      lines = new ArrayList<>(new String(in.readAllBytes(), UTF_8).lines().toList());
    }
    Collections.rotate(lines.subList(10, lines.size()), 1);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(table))) {
      out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
  }
}
