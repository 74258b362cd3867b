package pclust.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

/** Runs the launcher, since only there does {@code --memory} bound the heap. */
class MemoryCheckIT {
  @TempDir Path folder;

  @BeforeEach
  void makeGraph() {
    Run.pclust("generate", "--vertices", 30_000, "--edges", 300_000, "-o", folder.resolve("g"))
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c 200", "-s 32 -c 32"})
  void manyOrLargeShinglesGoToDisk(String options) throws Exception {
    assertThat(cluster(options + " --threads 4", "256M").succeeded().err()).contains("temporary");
  }

  @ParameterizedTest
  @CsvSource({"-s 64 -c 16 --threads 16, shingle", "--method normalized --overlap, second shuffle"})
  void optionsThatCannotFitAreRefusedEarlyWithASizeThatDoes(String options, String phase)
      throws Exception {
    Run refused = cluster(options, "256M");
    refused.refused("does not fit");
    assertThat(refused.err()).doesNotContain("] " + phase);
    cluster(options, refused.err().replaceAll("(?s).*--memory (\\w+).*", "$1")).succeeded();
  }

  private Run cluster(String options, String memory) throws Exception {
    String arguments = "cluster g -o out --memory " + memory + " " + options;
    return Run.process(
        folder,
        Run.OPTIMIZED,
        Stream.concat(Stream.of(Run.LAUNCHER), Stream.of(arguments.split(" "))).toArray());
  }
}
