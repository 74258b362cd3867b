package pclust.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.fasta;
import static pclust.testing.TestGenomes.sequence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

class SelectTest {
  @TempDir static Path folder;
  static Path results;

  /** Gene 1 is in all and twice in a, gene 2 in a, b and c, 3 in a and b, 4 in b and d, 5 in d. */
  @BeforeAll
  static void findFamilies() throws IOException {
    Path genomes = Files.createDirectory(folder.resolve("genomes"));
    Files.writeString(genomes.resolve("a.faa"), fasta("a", 1, 1, 2, 3) + fasta("copy", 5, 1));
    Files.writeString(genomes.resolve("b.faa"), fasta("b", 2, 1, 2, 3, 4));
    Files.writeString(genomes.resolve("E c.faa"), fasta("c", 3, 1, 2));
    Files.writeString(genomes.resolve("d.faa"), fasta("d", 4, 1, 4, 5));
    results = folder.resolve("results");
    Run.pclust("families", genomes, "-o", results, "--granularity=broad", "--aligner-args=--fast")
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "--threads 2: 12345",
        "--in a,b --threads 1: 123",
        "--in a,b --not-in d --threads 3: 23",
        "--in a --in b.faa --not-in others --threads 7: 3",
        "--in a,b --not-in others --max-share 0.5: 23",
        "--in a,b,E_c --min-share 0.66: 123",
        "--in a,b,E_c --min-share 0.67: 12",
        "--in Others --not-in a,E_c: 4",
        "--not-in a,E_c: 45"
      })
  void theChosenLinesOfTheSummaryArePrinted(String options, String genes) throws IOException {
    assertThat(table((Object[]) options.split(" ", -1)).lines()).isEqualTo(summary(genes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\tcow\nb\tcow\nE_c\tdairy cow\nd\tpig\n",
        "\uFEFFMy cow study;;\r\n"
            + ";;\r\n"
            + "host;strain;pH\r\n"
            + "cow;a;6,5\r\n"
            + "Cow ;b;7\r\n"
            + ";E c;7\r\n"
            + "pig;d;7\r\n",
        "\"\",\"genome\",\"host\"\n\"1\",\"a\",\"cow\"\n\"2\",\"b\",\"cow\"\n\"3\",\"d\",\"pig\"\n",
        "cow,in/a.faa\ncow,in/b.faa.gz\n#cow,E_c\npig,in/d.faa\nhen,in/z.faa",
        "a   cow\nb cow\n\nd   pig"
      })
  void groupsComeFromATableAsItWasSaved(String text) throws IOException {
    assertThat(table("--groups", file(text), "--in=cow", "--not-in=pig").lines())
        .isEqualTo(summary("23"));
  }

  @ParameterizedTest
  @ValueSource(strings = {",x,y\n", "x,y\n", "#genome,x,y\n"})
  void aColumnIsNamedWhereItsValuesAreInOthersToo(String header) throws IOException {
    Path traits = file(header + "a,1,0\nb,1,1.0\nE_c,0,0\nd,0,1\n");
    assertThat(table("--groups", traits, "--in=y=1", "--not-in=y=0").lines())
        .isEqualTo(summary("4"));
    select("--groups", traits, "--in=1").refused("several columns");
  }

  @Test
  void aListOfNamesIsAGroup() throws IOException {
    assertThat(table("--in", file("Strain\na\nE c\n")).lines()).isEqualTo(summary("12"));
    select("--in", file("E.c\na\n")).refused("line 1: ", "the nearest names are E_c");
  }

  @Test
  void noGenomeOfAGroupIsLostInSilence() throws IOException {
    select("--in=cow", "--groups", file("a,cow\nEc,cow\n")).refused("line 2: ", "are E_c");
    select("--in=cow", "--groups", file("a\tcow\nb\tcow\nd,cow\n")).refused("line 3: ");
    select("--in=cow", "--groups", file("cow,a,b\npig,d\n")).refused("several genomes");
    select("--in=cw", "--groups", file("a,cow\nd,pig\n")).refused("which has cow, pig");
    select("--in=a,b", "--not-in=b").refused("b is in both");
  }

  @Test
  void pairsAreMarkedAndRecordsNamedByTheirGenomes() throws IOException {
    Path fasta = folder.resolve("fasta");
    assertThat(table("--in=E_c,a", "--pairs", "--fasta-dir", fasta, "--threads=3"))
        .isEqualTo(
            "family\tE_c\ta\trelation\n1\tc_1\ta_1\tone-to-many\n1\tc_1\tcopy_1\tone-to-many\n"
                + "2\tc_2\ta_2\tone-to-one\n");
    assertThat(Files.readAllLines(fasta.resolve("1.fasta")))
        .containsSequence(">a|1 a_1", sequence(1, 1), ">a|2 copy_1", sequence(1, 5), ">b b_1");
    assertThat(fasta.resolve("3.fasta")).doesNotExist();
    select("--in=a", "--pairs").refused("two genomes");
  }

  @Test
  void noResultAndNoListIsReplaced() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), results.resolve("summary.tsv"));
    select("-o", link).refused("would replace a file of PClust's results");
    select("--fasta-dir", results.resolve("fasta")).refused("must be outside");
    Path list = file("a\n");
    select("--in", list, "-o", list).refused("one of the inputs");
    for (int run = 0; run < 2; run++) {
      select("--in=d", "-o", results.resolve("mine.tsv")).succeeded();
    }
    assertThat(Files.readAllLines(results.resolve("mine.tsv"))).isEqualTo(summary("145"));
  }

  private static Run select(Object... options) {
    return Run.pclust(Stream.concat(Stream.of("select", results), Stream.of(options)).toArray());
  }

  private static String table(Object... options) throws IOException {
    Path file = folder.resolve("table.tsv");
    select(Stream.concat(Stream.of("-o", file), Stream.of(options)).toArray()).succeeded();
    return Files.readString(file);
  }

  /** The header, and the lines of these genes. */
  private static List<String> summary(String genes) throws IOException {
    return Files.readAllLines(results.resolve("summary.tsv")).stream()
        .filter(line -> line.matches("family\t.*|.*\tenzyme [" + genes + "]\t.*"))
        .toList();
  }

  private static Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("groups.txt"), text);
  }
}
