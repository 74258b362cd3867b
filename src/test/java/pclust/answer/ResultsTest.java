package pclust.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Progress;
import pclust.testing.Ranks;
import pclust.testing.Run;

class ResultsTest {
  private static final String RELEASED = "testdata/release-1.1.0-families/results";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aFolderOfTheFirstReleaseOpens(int ranks) {
    assertThat(members(RELEASED, ranks)).isEqualTo("1 a_1 d_1;4 a_3;5 a_4;7 d_6;3 a_5;8 d_8;");
  }

  @Test
  void theDenseTablesAreNotNeeded() throws IOException {
    Files.writeString(folder.resolve("genomes.tsv"), "genome\tfile\nx\t\ny\t\nz\t\n");
    Files.writeString(
        folder.resolve("summary.tsv"),
        "family\tproteins\tgenomes\tclass\t\n9\t3\t2\taccessory\t\n1\t1\t1\taccessory\t\n");
    String proteins = "protein\tgenome\tfamily\tgene\np\tz\t9\t\nq\tx\t9\t\nr\tx\t9\t\n";
    Files.writeString(folder.resolve("proteins.tsv"), proteins + "s\ty\t1\t\n");
    assertThat(members(folder.toString(), 2)).isEqualTo("9 q r p;1;");
    Files.writeString(folder.resolve("proteins.tsv"), proteins);
    assertThatThrownBy(() -> members(folder.toString(), 2)).hasMessageContaining("do not agree");
  }

  /** The summary lists the largest first, and those are seldom the ones that core aligns. */
  @Test
  void scatteredFamiliesOfEachSizeReachEveryRank() {
    Ranks.run(
        2,
        comm ->
            assertThat(
                    new Results(comm, new Progress(comm, Progress.Display.NONE), RELEASED)
                        .scattered(family -> family.number <= 4))
                .extracting(family -> family.number)
                .isEqualTo(comm.isRoot() ? List.of(2L, 4L) : List.of(1L, 3L)));
  }

  @Test
  void wrongNamesAreExplained() throws IOException {
    assertThatThrownBy(() -> members(folder.toString(), 2))
        .hasMessageContaining("is not the folder of a finished 'pclust families' run");
    Files.writeString(folder.resolve("summary.tsv"), "");
    Files.writeString(
        folder.resolve("Orthogroups.tsv"),
        "Orthogroup\tB_subtilis\tE_coli_K12\tE_coli\tS_aureus\n");
    Run.pclust("select", folder, "--in", "e.coli k12")
        .refused("no genome 'e.coli k12'; the nearest names are E_coli_K12, E_coli,");
  }

  /** The families but number 2, without the members in the second genome. */
  private static String members(String folder, int ranks) {
    String[] runs = new String[ranks];
    Ranks.run(
        ranks,
        comm ->
            runs[comm.rank()] =
                new Results(comm, new Progress(comm, Progress.Display.NONE), folder)
                    .families(family -> family.number != 2, genome -> genome != 1).stream()
                        .map(ResultsTest::describe)
                        .collect(Collectors.joining()));
    return String.join("", Arrays.asList(runs));
  }

  private static String describe(SavedFamily family) {
    return family.members().stream()
        .map(member -> " " + member.name())
        .collect(Collectors.joining("", Long.toString(family.number), ";"));
  }
}
