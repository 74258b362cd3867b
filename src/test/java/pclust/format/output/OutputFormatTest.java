package pclust.format.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

class OutputFormatTest {
  @TempDir Path folder;
  private Path graph;
  private Path fasta;
  private Path output;
  private Path families;

  /** c has the most neighbours, d the most weight; x and y tie. */
  @BeforeEach
  void writeInputs() throws IOException {
    graph = Files.writeString(folder.resolve("g"), "a c 1\nb c 1\nc d 2\nd e 3\ny x 1e-9\n");
    String records =
        Stream.of("z", "y", "x", "e", "d", "c", "b", "a")
            .map(OutputFormatTest::sequence)
            .collect(Collectors.joining());
    fasta = Files.writeString(folder.resolve("f"), records.replace("\n", "\r\n"));
    output = folder.resolve("out");
    families = folder.resolve("families");
  }

  private static String sequence(String id) {
    return ">" + id + " protein\nMK" + id + "\nLV\n";
  }

  private Run cluster(int ranks, Object... options) {
    Stream<Object> common =
        Stream.of(
            "cluster",
            graph,
            "-o",
            output,
            "--method",
            "components",
            "--threads",
            ranks,
            "--vertices",
            fasta);
    return Run.pclust(Stream.concat(common, Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "tsv, a~1/b~1/c~1/d~1/e~1/x~2/y~2/, z~3/",
    "mcl, a~b~c~d~e/x~y/, z/",
    "mmseqs, d~d/d~a/d~b/d~c/d~e/x~x/x~y/, z~z/",
    "pclust, C0/Ma/Mb/Mc/Md/Me/C1/Mx/My/, C2/Mz/"
  })
  void writesEachFormatAtAnyRankCount(String format, String large, String singleton)
      throws IOException {
    for (int ranks : new int[] {1, 3, 11}) {
      cluster(ranks, "--output-format", format).succeeded();
      assertThat(Files.readString(output)).isEqualTo(expand(large + singleton));
      assertThat(cluster(ranks, "--output-format", format, "--min-size", 2).succeeded().err())
          .contains("left out 1 cluster with 1 vertex");
      assertThat(Files.readString(output)).isEqualTo(expand(large));
    }
  }

  private static String expand(String text) {
    return text.replace("M", "{Member#}  ")
        .replace("C", "{Cluster#}   ")
        .replace('~', '\t')
        .replace('/', '\n');
  }

  @Test
  void compressesByName() throws IOException {
    output = folder.resolve("out.gz");
    cluster(3, "--output-format", "mcl").succeeded();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(output))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("a\tb\tc\td\te\nx\ty\nz\n");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 11})
  void writesEachFamilysSequencesAndReplacesAnEarlierResult(int ranks) throws IOException {
    cluster(ranks, "--fasta-dir", families).succeeded();
    assertThat(Files.readString(families.resolve("3.fasta"))).isEqualTo(sequence("z"));
    cluster(ranks, "--fasta-dir", families + "/", "--min-size", 2).succeeded();
    assertThat(families.toFile().list())
        .containsExactlyInAnyOrder("1.fasta", "2.fasta", ".pclust-files");
    assertThat(Files.readString(families.resolve("1.fasta")))
        .isEqualTo(sequence("a") + sequence("b") + sequence("c") + sequence("d") + sequence("e"));
    assertThat(Files.readString(families.resolve("2.fasta")))
        .isEqualTo(sequence("x") + sequence("y"));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g", "f", "out", "families");
  }

  @Test
  void refusesSequencesThatAreMissing() throws IOException {
    Files.writeString(fasta, sequence("a"));
    cluster(3, "--fasta-dir", families).refused("6 ids have no sequence", "'b'");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g", "f");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 11})
  void anIdMayRepeatOnlyWithItsSequence(int ranks) throws IOException {
    Files.writeString(fasta, Files.readString(fasta) + ">z again\nM\nKzLV\n\n>z same\nMKzLV\n");
    cluster(ranks, "--fasta-dir", families).succeeded();
    assertThat(Files.readString(families.resolve("3.fasta"))).isEqualTo(">z again\nM\nKzLV\n");
    Files.writeString(fasta, Files.readString(fasta) + ">y\nOTHER\n>new\nMK\n");
    cluster(ranks, "--fasta-dir", families)
        .refused(fasta + ": different sequences have the id 'y'");
  }

  @Test
  void aNameIsOnlyAName() throws IOException {
    cluster(1, "--fasta-dir", families).succeeded();
    String listing = Files.readString(output);
    output = families.resolve("*.fasta");
    cluster(3).succeeded();
    assertThat(output).hasContent(listing);
    assertThat(families.resolve("3.fasta")).hasContent(sequence("z"));
  }

  @ParameterizedTest
  @CsvSource({
    "4.fasta, holds 4.fasta",
    "562.fasta, holds 562.fasta",
    ".notes, holds .notes",
    "3.fasta, 3.fasta was changed",
    ".pclust-files, later version"
  })
  void keepsWhatAUserPutInAMarkedFolder(String name, String cause) throws IOException {
    cluster(1, "--fasta-dir", families).succeeded();
    Path mine = Files.writeString(families.resolve(name), sequence("q"));
    cluster(3, "--fasta-dir", families).refused(cause, "name a new folder");
    assertThat(mine).hasContent(sequence("q"));
    Files.delete(mine);
    if (Files.exists(families.resolve(".pclust-files"))) {
      cluster(3, "--fasta-dir", families).succeeded();
    }
  }

  @Test
  void keepsAFolderWithoutAMark() throws IOException {
    cluster(1, "--fasta-dir", families).succeeded();
    Files.delete(families.resolve(".pclust-files"));
    Run run = cluster(3, "--fasta-dir", families);
    run.refused("to show that PClust wrote it", "name a new folder");
    assertThat(run.err()).doesNotContain("] read");
    assertThat(families.toFile().list()).hasSize(3);
  }

  @Test
  void severalGranularitiesRefuseAPipe() throws Exception {
    Run.process(folder, Map.of(), "mkfifo", output).succeeded();
    Run.pclust("cluster", graph, "-o", output, "--granularity=1,2").refused("is a pipe");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g", "f", "out");
  }

  @Test
  void leavesAFolderWithOtherFilesAlone() throws IOException {
    Files.writeString(Files.createDirectory(families).resolve("notes.txt"), "mine");
    cluster(1, "--fasta-dir", families).refused("holds notes.txt");
    Run.pclust("cluster", graph, "-o", output, "--fasta-dir", families).refused("--vertices");
    Run.pclust("cluster", folder, "-o", output).refused("input folder");
  }
}
