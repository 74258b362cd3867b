package pclust.job.mcl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

/** {@code pclust mcl} beside the real mcl, mcxload and mcxdump. */
class MclTest {
  /** Any method finds these clusters. Labels have blanks, look like a header, or have no edge. */
  private static final String PLAIN =
      "source\ttarget\t1\n"
          + "# a comment\n"
          + "z z\tz z\t5\n"
          + "m\tb\t2\tmore\n"
          + "b k\n"
          + "k\tm\t2\n"
          + "q r 0\n"
          + "d\tc\t1e-3\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, "2 1 0.001\n1 0 0.002\n", ""})
  void labelsComeAsMclWritesThem(String text) throws Exception {
    Path graph = Files.writeString(folder.resolve("g.abc"), text);
    assertThat(ours(graph, "--abc", "-I", 1.5, "-te", 2, "-scheme", 7, "--show-log=y"))
        .isEqualTo(real("mcl g.abc --abc -I 1.5 -o -"));
  }

  @Test
  void mclsHelpersWriteOurInputAndReadOurOutput() throws Exception {
    Files.writeString(folder.resolve("g.abc"), PLAIN);
    real("mcxload -abc g.abc --stream-mirror -write-tab g.tab -o g.mci");
    String labelled = real("mcl g.mci -use-tab g.tab -o -");
    assertThat(labelled).startsWith("m\tb\tk\n");
    assertThat(ours(folder.resolve("g.mci"), "-use-tab", folder.resolve("g.tab")))
        .isEqualTo(labelled);
    List<String> lines = ours(folder.resolve("g.mci")).lines().toList();
    assertThat(lines.get(0)).contains("PClust");
    assertThat(lines.indexOf("begin")).isEqualTo(6);
    assertThat(lines.stream().skip(1))
        .isEqualTo(real("mcl g.mci -o - | tail -n +2 | tr -s ' '").lines().toList());
    assertThat(real("mcxdump -icl out -tabr g.tab")).isEqualTo(labelled);
  }

  @Test
  void aMatrixMayListItsIndicesOrBeEmpty() throws Exception {
    String matrix =
        "(mclheader\n"
            + "mcltype matrix\n"
            + "dimensions 3x3\n"
            + ")\n"
            + "(mcldoms\n"
            + "5 100 7 $\n"
            + ")\n"
            + "(mclmatrix\n"
            + "begin\n"
            + "5 100:1 $\n"
            + ")\n";
    ours(Files.writeString(folder.resolve("g"), matrix));
    assertThat(real("mcxdump -icl out")).isEqualTo("5\t100\n7\n");
    assertThat(ours(Files.writeString(folder.resolve("g"), "")))
        .contains("dimensions 0x0\n")
        .endsWith("begin\n)\n");
  }

  @Test
  void theFamiliesAreThoseOfClusterWhetherWeightsOrEvaluesAreGiven() throws Exception {
    real("gzip -dc '" + Run.SAMPLE + "' | cut -f 1,2,11 > g.abc");
    Path graph = folder.resolve("g.abc");
    String expected =
        Run.clusters(
            graph,
            "--weight-type",
            "evalue",
            "--output-format",
            "mcl",
            "--granularity",
            Inflation.granularity(3));
    assertThat(
            sets(
                ours(graph, "--abc", "--abc-neg-log10", "-abc-tf", "ceil(200)", "-I", 3, "-te", 2)))
        .isEqualTo(sets(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-I 1.25", "-I 1.45", "-I 1.55", "-I 10", "-odir d", "-odir d -o x"})
  void theOutputsNameIsMcls(String options) throws Exception {
    Object[] command = ("mcl ./g.abc --abc -az " + options).split(" ", -1);
    assertThat(Run.pclust(command).out()).isEqualTo(real("mcl ./g.abc --abc -az " + options));
  }

  @Test
  void anUnnamedOutputReplacesOnlyItsLike() throws Exception {
    Object[] command = {
      "mcl", Files.writeString(folder.resolve("g"), "a b\n"), "--abc", "-odir", folder
    };
    Run.pclust(command).succeeded();
    Run.pclust(command).succeeded();
    Path other = Files.writeString(folder.resolve("out.g.I20"), "a\nb\n");
    Run.pclust(command).refused("out.g.I20", "name it with -o");
    assertThat(other).hasContent("a\nb\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a b;    -pi 2;          support -pi
          a b;    -overlap keep;  support -overlap keep
          a b;    -abc-tf gq(3);  support -abc-tf
          a b;    -I many;        -I takes a number
          a b;    -I;             -I needs a value
          a,b,1;  -I 2;           line 1: expected two labels
          a b -1; -I 2;           line 1:
          """)
  void whatWouldChangeTheMeaningIsRefused(String line, String options, String cause)
      throws IOException {
    Stream<Object> start =
        Stream.of(
            "mcl",
            Files.writeString(folder.resolve("g"), line),
            "--abc",
            "-o",
            folder.resolve("out"));
    Run.pclust(Stream.concat(start, Stream.of(options.split(" ", -1))).toArray()).refused(cause);
  }

  private static Set<Set<String>> sets(String clusters) {
    return clusters.lines().map(line -> Set.of(line.split("\t", -1))).collect(Collectors.toSet());
  }

  private String ours(Path graph, Object... options) throws IOException {
    Stream<Object> start = Stream.of("mcl", graph, "-o", folder.resolve("out"));
    Run.pclust(Stream.concat(start, Stream.of(options)).toArray()).succeeded();
    return Files.readString(folder.resolve("out"));
  }

  private String real(String command) throws Exception {
    return Run.process(folder, Map.of(), "sh", "-c", command).succeeded().out();
  }
}
