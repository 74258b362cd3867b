package pclust.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;

/** A line of millions of fields takes memory in proportion to its bytes. */
class LongLineTest {
  private static final int FIELDS = 10_000_000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "evaluate, 'a\t', in doubt",
    "evaluate, '1,', in doubt",
    "evaluate, 'a ', in doubt",
    "mst, '1\t', longer than the limit",
    "cluster, '1\t', columns"
  })
  void twentyMegabytesAreJudgedInASmallHeap(String command, String field, String verdict)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("in"), field.repeat(FIELDS) + field.charAt(0) + "\n");
    Run.process(
            folder,
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx320m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            "PClustMpi",
            command,
            "in",
            "--threads=1",
            command.equals("evaluate") ? "--json" : "--output=out")
        .refused(verdict);
  }

  @Test
  void aLongListIsReadWholeThoughItsRepresentativeComesLast() throws IOException {
    String members =
        IntStream.range(0, 100_000).mapToObj(i -> "p" + i).collect(Collectors.joining(","));
    Path file = Files.writeString(folder.resolve("in"), "r\t" + members + ",r\ns\ts,t\n");
    assertThat(Run.pclust("evaluate", file).succeeded().err())
        .contains("format representatives", "100,003 ids, 2 clusters");
  }
}
