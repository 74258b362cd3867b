package pclust.method.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;

class GenerateTest {
  @TempDir Path folder;

  private List<String> generate(long vertices, long edges, Object... options) throws IOException {
    Path graph = folder.resolve("graph");
    Run.pclust(
            Stream.concat(
                    Stream.of("generate", "--vertices", vertices, "--edges", edges, "-o", graph),
                    Stream.of(options))
                .toArray())
        .succeeded();
    return Files.readAllLines(graph);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,1", "30,100", "30,435", "500,20", "1000,999", "1000,300000", "4000,150000"})
  void hasExactlyTheVerticesAndEdgesAskedFor(int vertices, int edges) throws IOException {
    List<String[]> lines =
        generate(vertices, edges).stream().map(line -> line.split("\t")).toList();
    assertThat(lines.stream().flatMap(f -> Stream.of(f[0], f[1])).distinct().count())
        .isEqualTo(vertices);
    List<String> pairs =
        lines.stream()
            .filter(f -> !f[0].equals(f[1]))
            .map(f -> f[0].compareTo(f[1]) < 0 ? f[0] + f[1] : f[1] + f[0])
            .toList();
    assertThat(pairs.size()).isEqualTo(edges).isEqualTo(new HashSet<>(pairs).size());
  }

  @Test
  void dependsOnTheSeedButNotOnTheRanks() throws IOException {
    List<String> one = generate(9000, 200_000, "--threads", 1);
    assertThat(generate(9000, 200_000, "--threads", 3)).isEqualTo(one);
    assertThat(generate(9000, 200_000, "--seed", 2).equals(one)).isFalse();
  }

  @Test
  void plantsFamiliesNoiseAndHubs() throws IOException {
    Path truth = folder.resolve("truth");
    List<String[]> lines =
        generate(5000, 60_000, "--truth", truth, "--noise", 0.1, "--hubs", 1, "--hub-degree", 2000)
            .stream()
            .map(line -> line.split("\t"))
            .toList();
    Map<String, String> families =
        Files.readAllLines(truth).stream()
            .map(line -> line.split("\t"))
            .collect(Collectors.toMap(f -> f[0], f -> f[1]));
    assertThat(families).hasSize(5000);
    assertThat(lines.stream().filter(f -> !families.get(f[0]).equals(families.get(f[1]))))
        .hasSize(6000);
    assertThat(lines.stream().filter(f -> families.get(f[0]).equals("1") && !f[0].equals(f[1])))
        .hasSize(2000);
  }

  @Test
  void aBipartiteGraphHasDistinctMemberships() throws IOException {
    assertThat(new HashSet<>(generate(2000, 9000, "--features", 700)))
        .hasSize(9000)
        .allMatch(line -> line.matches("p\\d+\td\\d+"));
  }

  @Test
  void refusesMoreEdgesThanPairs() {
    Run.pclust("generate", "--vertices", 4, "--edges", 7, "-o", folder.resolve("g"))
        .refused("--edges must be from 0 to 6");
  }
}
