package pclust.format.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

/** Whole commands on files that other programs wrote or rewrote. */
class StrangersFilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private Run run(String command, Object... arguments) {
    Stream<Object> start = Stream.of(command, "-o", folder.resolve("out"));
    return Run.pclust(Stream.concat(start, Stream.of(arguments)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads=1", "--threads=5"})
  void shortenedIdsAreJoinedUnderTheFullOnes(String ranks) throws IOException {
    String families = "sp|P1|A_X\t1\nsp|P2|B_X\t1\ntr|Q3|C_X\t2\n";
    Path oneColumn = write("one", "sp|P1|A_X P2 5/sp|P2|B_X P1 5/tr|Q3|C_X Q3 9");
    assertThat(Run.clusters(oneColumn, ranks)).isEqualTo(families);
    assertThat(run("cluster", oneColumn, ranks).err()).contains("shortened 3 ids");
    Path fasta = write("f", ">sp|P1|A_X a/MK/>sp|P2|B_X/MK/>tr|Q3|C_X/MV");
    assertThat(Run.clusters(write("both", "P1 P2 5"), "--vertices", fasta, ranks))
        .isEqualTo(families);
  }

  @Test
  void blastsFormOfAPatentIsJoined() throws IOException {
    assertThat(Run.clusters(write("g", "pat|US|123|4 US123_4 5"))).isEqualTo("pat|US|123|4\t1\n");
  }

  @Test
  void aShortIdWithTwoFullFormsIsRefused() throws IOException {
    run("cluster", write("g", "sp|P1|A_X P1 5/tr|P1|B_X P1 5"))
        .refused("'sp|P1|A_X'", "'tr|P1|B_X'", "'P1'");
  }

  @Test
  void anIdThatTheListsLackGetsANotice() throws IOException {
    Run run = run("cluster", write("g", "a b/b c"), "--vertices", write("l", "a/b")).succeeded();
    assertThat(run.err().lines()).anyMatch(line -> line.contains("notice") && line.contains("'c'"));
  }

  @Test
  void verticesTakesTheFilesOfAWildcard() throws IOException {
    assertThat(
            Run.clusters(
                write("g", "a b"),
                "--vertices",
                write("1.faa", ">a/M/>b/M"),
                write("2.faa", ">c/M")))
        .isEqualTo("a\t1\nb\t1\nc\t2\n");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 6be33e6d47530e3c, diamond view",
    "0, 6d18ee15a4f84a02, diamond blastp",
    "0, e84dc21b, mcx convert",
    "0, 5041523115, Parquet",
    "0, 04224d18, lz4 -d",
    "0, 02214c18, lz4 -d",
    "0, 934e554d5059, savetxt",
    "0, 580a000000, write.csv",
    "257, 7573746172202000, tar -xf"
  })
  void aBinaryFileIsNamedWithoutItsBytes(int offset, String magic, String advice)
      throws IOException {
    byte[] bytes = HexFormat.of().parseHex("00".repeat(offset) + magic + "01ff".repeat(300));
    Run run = run("cluster", Files.write(folder.resolve("g"), bytes));
    run.refused(advice);
    assertThat(run.err()).matches("[ -~\n]*");
  }

  @Test
  void anEmptyFileInAFolderGetsANotice() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    write("parts/full", "a b");
    write("parts/hollow", "");
    assertThat(run("cluster", parts).succeeded().err().lines())
        .anyMatch(line -> line.contains("notice") && line.contains("hollow"));
  }

  @ParameterizedTest
  @CsvSource({
    "distances, from to similarity/a b 0.9/b c 0.1",
    "distances, a a 1/a b 0.9/b b 1/b c 0.1",
    "points, a b 90 9 0 0 1 9 1 9 1e-9 55/b c 90 9 0 0 1 9 1 9 1e-5 40/a c 80 9 0 0 1 9 1 9 1e-3 30"
  })
  void mstSendsSimilaritiesToTheirOption(String input, String text) throws IOException {
    Path file = write("g", text);
    run("mst", file, "--input", input).refused("--input similarities");
    run("mst", file, "--input", "similarities").succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,5;2,5/3,5;4,5", "1,5 2,5/3,5 4,5", "a 1,5/b 3,5", "\"1,5\",2/\"3,5\",4"})
  void aDecimalCommaIsNoSeparator(String points) throws IOException {
    assertThat(
            Run.pclust("inspect", "--points", "--decimal-comma", write("p", points))
                .succeeded()
                .out())
        .contains("2 points. The first starts with [1.5");
  }

  @Test
  void mstSendsATriangleToDistances() throws IOException {
    Path file = write("g", "\t4/a/b\t0.1/c\t0.2\t0.3/d\t0.4\t0.5\t0.6");
    run("mst", file).refused("--input distances");
    run("mst", file, "--input", "distances").succeeded();
  }

  @Test
  void aDatabaseOfMmseqsIsNamed() throws IOException {
    run("cluster", write("g", "0\t115\t1.00/\0" + "1\t569\t1.00/\0")).refused("convertalis");
  }

  @Test
  void inspectShowsTheReadingAndACommand() throws IOException {
    Path file = write("my hits", "0 a b 1e-50/1 b c 1e-9");
    Run.pclust("inspect", file).refused("--weight evalue");
    assertThat(Run.pclust("inspect", file, "--weight", "evalue").succeeded().out())
        .contains("row numbers", "column 4: e-values", "a\tb\t50\n", "b\tc\t9\n")
        .containsPattern("pclust cluster .*'.*my hits' --weight evalue");
  }

  @Test
  void inspectRefusesAMatrixWithMoreRowsThanColumns() throws IOException {
    Path file = write("m", "a b c/1 .5 .2/.5 1 .3/.2 .3 1/.1 .1 .1");
    Run.pclust("inspect", file, "--format", "matrix").refused("more rows than its 3 columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"points", "matrix"})
  void matrixMarketIsNoTableOfValues(String kind) throws IOException {
    Path file = write("m", "%%MatrixMarket matrix coordinate real general/3 3 2/1 2 .5/2 3 .5");
    run("mst", file, "--input", kind).refused("Matrix Market", "--input similarities");
    run("mst", file, "--input", "similarities").succeeded();
  }

  @Test
  void aSavedTreeHasDistancesForEveryCommand() throws IOException {
    Path tree = folder.resolve("tree");
    run("mst", write("points", "a 0 0/b 0 .01/c 0 .1"), "--tree", tree).succeeded();
    assertThat(Run.pclust("inspect", tree).succeeded().out())
        .contains("a\tb\t0.25\n", "b\tc\t0.01\n");
    assertThat(run("cluster", tree).succeeded().err()).contains("for distances");
    run("mst", tree, "--input", "distances").succeeded();
  }

  @Test
  void pointsWithASecondNameOrATotalAreExplained() throws IOException {
    run("mst", write("p", "id,symbol,x/g1,rho,1/g2,tig,2")).refused("line 2 has 'g1' and 'rho'");
    Run.pclust("inspect", "--points", write("p", "a,1,2/b,3,4/Total,4,6"))
        .refused("the last row, 'Total'");
  }

  @Test
  void inspectTakesATabFileForNames() throws IOException {
    write("g.mci", "(mclheader/mcltype matrix/dimensions 2x2/)/(mclmatrix/begin/0 1:1 $/)");
    write("g.tab", "0\ta/1\tb");
    assertThat(Run.pclust("inspect", folder).succeeded().out())
        .contains("g.tab\n  It has the names")
        .doesNotContain("edge list");
  }

  @Test
  void inspectJudgesGenomesByAllTheirFiles() throws IOException {
    for (int i = 0; i < 12; i++) {
      write("notes" + i + ".txt", "no sequence");
    }
    write("strain.txt", ">p/MKLV");
    assertThat(Run.pclust("inspect", "--genomes", folder).succeeded().out())
        .contains("genome strain.txt, with 1 protein", "notes0.txt", "notes11.txt");
    write("z.faa", ">p/MKLV");
    write("z.fasta", ">q/MKLV");
    Run.pclust("inspect", "--genomes", folder).refused("would both be the genome 'z'");
  }

  @Test
  void helpTakesACommand() {
    assertThat(Run.pclust("help", "cluster").succeeded().out())
        .isEqualTo(Run.pclust("cluster", "--help").out())
        .contains("--weight-type");
  }
}
