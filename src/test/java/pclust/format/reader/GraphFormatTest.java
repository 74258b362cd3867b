package pclust.format.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.AgreedInputException;
import pclust.core.graph.EdgeSink;

/** In the tables, / is a line end, ~ a tab, and HIT and HMM the idle numbers of a hit. */
class GraphFormatTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        text.replace("HIT", "9~0~0~1~9~1~9")
            .replace("HMM", "0.1 1e-9 50 0.1 1.0 1 0 0 1 1 1 1 some text")
            .replace("MTX", "%%MatrixMarket matrix coordinate")
            .replace("MCI", "(mclheader/mcltype matrix/dimensions 4x4/)")
            .replace('/', '\n')
            .replace('~', '\t'));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "readable.txt", delimiterString = " | ", quoteCharacter = '`')
  void readsAtAnyRankCount(String options, String text, String graph, String message)
      throws IOException {
    for (int ranks : new int[] {1, 3, 7}) {
      Parsed parsed = Parsed.read(ranks, options, write("g", text));
      assertThat(parsed.graph()).as("%d ranks", ranks).isEqualTo(graph);
      assertThat(parsed.messages()).contains(message);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "refused.txt", delimiterString = " | ", quoteCharacter = '`')
  void namesTheLineAndTheCause(String options, String text, int line, String cause)
      throws IOException {
    Path file = write("g", text);
    for (int ranks : new int[] {1, 3}) {
      assertThatThrownBy(() -> Parsed.read(ranks, options, file))
          .isInstanceOf(AgreedInputException.class)
          .hasMessageStartingWith(file + (line == 0 ? ": " : ", line " + line + ": "))
          .hasMessageContaining(cause);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "advice.txt", delimiterString = " | ", quoteCharacter = '`')
  void aRefusalsAdviceLeadsToTheRightReading(
      String options, String text, String advice, String graph) throws IOException {
    Path file = write("g", text);
    assertThatThrownBy(() -> Parsed.read(2, options, file))
        .isInstanceOf(AgreedInputException.class)
        .hasMessageContaining(advice.replaceFirst("(--source-column|--columns).*", "$1"));
    assertThat(Parsed.read(2, advice, file).graph()).isEqualTo(graph);
  }

  @ParameterizedTest
  @CsvSource({
    "'s%d s%<d 0/', a b 0.01, --weight-type distance",
    "'%d 900%<d 9000/', 300 9001 9002, --source-column"
  })
  void aLongStartCanRaiseADoubt(String row, String last, String advice) throws IOException {
    String rows = IntStream.range(0, 300).mapToObj(row::formatted).collect(Collectors.joining());
    Path file = write("g", rows + last);
    assertThatThrownBy(() -> Parsed.read(2, "", file)).hasMessageContaining(advice);
  }

  @Test
  void readsMashsDistances() throws IOException {
    Path file =
        Files.writeString(folder.resolve("g"), "a\tb\t0.01\t0\t660/1000\na\tc\t0.03\t1e-9\t9/1000");
    assertThat(Parsed.read(2, "", file).graph()).isEqualTo("a-b=0.25 a-c=0.0625");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 3 4 5/2 1 3 4/3 1 2/6 5 | 4 1 2/5 1 6",
        "query~target~evalue/a~b~1e-9 | c~d~0.5"
      })
  void refusesPartsOfAFileThatReadDifferently(String first, String second) throws IOException {
    Path one = write("1", first);
    Path two = write("2", second);
    assertThatThrownBy(() -> Parsed.read(2, "", one, two))
        .hasMessageContaining("settle it for all files");
  }

  @Test
  void refusesALineBeyondTheHeadThatDisagreesWithIt() throws IOException {
    String lists =
        IntStream.range(0, 9000)
            .mapToObj(i -> "a" + i + " b" + i + " a" + (i + 1) + "/")
            .collect(Collectors.joining());
    Path weighted = write("g", lists + "x y:0.5");
    assertThatThrownBy(() -> Parsed.read(3, "", weighted))
        .hasMessageContainingAll("line 9001", "weighted-adjacency");
    Path edges = write("g", "a b 1/".repeat(20_000) + "x y z w");
    assertThatThrownBy(() -> Parsed.read(3, "", edges))
        .hasMessageContainingAll("line 20001", "3 fields");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void namesAMatrixFromItsTabFile(int ranks) throws IOException {
    Path matrix = write("g.mci", "MCI/(mclmatrix/begin/0 1:2/ 2:3 $/)");
    Path tab = write("g.tab", "# names/2~c c/0~a/1~b/3~d");
    assertThat(Parsed.read(ranks, "", folder).graph()).isEqualTo("a-b=2 a-c c=3 d");
    assertThat(Parsed.read(ranks, "--tab none", matrix).graph()).isEqualTo("0-1=2 0-2=3 3");
    write("g.tab", "0~a/1~b/3~d");
    assertThatThrownBy(() -> Parsed.read(ranks, "", matrix))
        .hasMessageContaining("no name for the matrix's index 2");
    write("g.tab", "0~a/1~b/1~d");
    assertThatThrownBy(() -> Parsed.read(ranks, "", matrix)).hasMessageContaining("index 1 twice");
    Path edges = write("e", "a b");
    assertThatThrownBy(() -> Parsed.read(ranks, "--tab " + tab, edges))
        .hasMessageContaining("no input is one");
  }

  @Test
  void addsTheVerticesOfListsAndFastas() throws IOException {
    String options =
        "--vertices "
            + write("f", ">a first/MK/>x~second/MK/LV")
            + " --vertices "
            + write("l", "# ids/y z~note//#w");
    assertThat(Parsed.read(3, options, write("g", "a b")).graph()).isEqualTo("#w a-b x y z");
  }

  @Test
  void keepsLongIdsAndRefusesLongerOnes() throws IOException {
    String id = "é".repeat(EdgeSink.MAX_NAME_BYTES / 2);
    assertThat(Parsed.read(3, "", write("g", "a~" + id)).graph()).isEqualTo("a-" + id);
    Path file = write("g", "a~b/a~x" + id);
    assertThatThrownBy(() -> Parsed.read(3, "", file)).hasMessageContainingAll("line 2", "limit");
  }
}
