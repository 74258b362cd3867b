package pclust.result.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Ranks;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class EvaluateTest {
  private static final String TRIANGLES = "a b 1\nb c 1\na c 1\nc d 2\nd e 1\ne f 1\nd f 1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void agreesWithTheDefinitionsAtAnyRankCount(long seed) throws IOException {
    TestGraph graph = TestGraph.random(seed, 400);
    Random random = new Random(seed);
    Map<String, String> clusters = new TreeMap<>(Map.of("stranger", "c0"));
    Map<String, String> labels = new TreeMap<>(Map.of("unseen", "label 1"));
    for (String v : graph.vertices()) {
      int group = Math.floorMod(graph.neighbours(v).keySet().stream().findFirst().hashCode(), 60);
      if (random.nextInt(10) > 0) {
        clusters.put(v, "c" + group);
      }
      if (random.nextInt(4) > 0) {
        labels.put(v, "label " + (random.nextInt(5) == 0 ? random.nextInt(30) : group / 2));
      }
    }
    Path edges = Files.write(folder.resolve("graph.abc"), graph.lines(seed));
    Set<String> results = new HashSet<>();
    for (int ranks : new int[] {1, 3, 7}) {
      Path table = folder.resolve("table.tsv");
      Run run =
          evaluate(
              lines(clusters),
              "--graph",
              edges,
              "--truth",
              file("labels", lines(labels)),
              "--table",
              table,
              "--threads",
              ranks);
      results.add(run.out() + Files.readString(table));
      Map<String, Double> expected = new HashMap<>(NaiveScores.onGraph(graph, clusters));
      expected.putAll(NaiveScores.againstLabels(clusters, labels));
      Map<String, Double> found = measures(run);
      expected.forEach(
          (name, value) -> assertThat(found.get(name)).as(name).isCloseTo(value, within(1e-6)));
      assertThat(found.get("labelled_matched"))
          .isEqualTo(labels.keySet().stream().filter(clusters::containsKey).count());
      assertThat(run.err()).contains("are in no cluster", "1 clustered id is not in the graph");
    }
    assertThat(results).hasSize(1);
  }

  @Test
  void binsSizes() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int size : new int[] {2000, 1999, 49, 20, 19, 1}) {
      IntStream.range(0, size).forEach(i -> text.append(size + "." + i + "\t" + size + "\n"));
    }
    assertThat(evaluate(text.toString()).out())
        .startsWith("ids\t4088\nclusters\t6\nsingletons\t1\nlargest\t2000\n")
        .contains("clusters_of_size_20_49\t2\n", "members_of_size_20_49\t69\n")
        .contains("members_of_size_10_19\t19\n", "members_of_size_1000_1999\t1999\n")
        .contains("clusters_of_size_2_4\t0\n", "members_of_size_2000_up\t2000\n");
  }

  @Test
  void theTableKeepsNamesAsText() throws IOException {
    Path table = folder.resolve("table.tsv");
    evaluate(
            "a\t=1+1\nb\t=1+1\nc\t=1+1\nd\t-1\ne\t-1\nf\tsay \"x\"\n",
            "--graph",
            file("graph", TRIANGLES),
            "--truth",
            file("labels", "a\t@x\nb\t@x\nc\ty\nd\ty\n"),
            "--table",
            table)
        .succeeded();
    assertThat(Files.readAllLines(table))
        .containsExactly(
            "cluster\tsize\tedges\tdensity\tweight_inside\tlabelled\ttop_label\twith_top_label",
            "'=1+1\t3\t3\t1.000000\t0.750000\t3\t'@x\t2",
            "-1\t2\t1\t1.000000\t0.333333\t1\ty\t1",
            "\"say \"\"x\"\"\"\t1\t0\tNaN\t0.000000\t0\t\t0");
  }

  @Test
  void overlapKeepsDensityAndNamesWhatIsLeftOut() throws IOException {
    String clusters = "a\t1\nb\t1\nc\t1\nd\t1\nd\t2\ne\t2\nf\t2\nf\t2\n";
    Run run =
        evaluate(
            clusters,
            "--graph",
            file("graph", TRIANGLES),
            "--truth",
            file("labels", clusters),
            "--threads",
            3);
    assertThat(measures(run))
        .containsEntry("ids", 6.0)
        .containsEntry("ids_overlapping", 1.0)
        .containsEntry("largest", 4.0)
        .containsEntry("density_mean", 0.833333)
        .containsEntry("weight_inside", 1.0)
        .doesNotContainKeys("modularity", "ppv", "nmi");
    assertThat(run.err()).contains("modularity is left out", "more than one label, so ppv");
  }

  @Test
  void aScoreThatDoesNotExistIsNullInJson() throws IOException {
    Run run = evaluate("a\t1\nb\t2\n", "--graph", file("graph", "a\tb\t3\n"), "--json").succeeded();
    JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(json.get("modularity").getAsDouble()).isEqualTo(-0.5);
    assertThat(json.get("density_mean").isJsonNull()).isTrue();
  }

  @Test
  void refusesWhatCannotBeMeant() throws IOException {
    String clusters = "x\t1\ny\t1\n";
    evaluate(clusters, "--truth", file("labels", "a\tk\nb\tk\n"), "--threads", 3)
        .refused("no id of", "--truth");
    evaluate(clusters, "--graph", file("graph", TRIANGLES)).refused("no id of", "the graph");
    evaluate(clusters, "--format", "edges").refused("--format", "needs --graph");
    evaluate(clusters, "--truth-format", "mcl").refused("needs --truth");
    evaluate(clusters, "--table", folder.resolve("clusters")).refused("one of the inputs");
  }

  @Test
  void pairsOfBillionsOfIdsAreExact() {
    long size = 6_000_000_000L;
    BigInteger pairs = Ranks.run(3, comm -> PairCounts.within(comm, new long[] {size}));
    assertThat(pairs).isEqualTo(new BigInteger("53999999991000000000"));
    PairCounts same = new PairCounts(pairs, pairs, pairs, PairCounts.among(3 * size));
    assertThat(List.of(same.ppv(), same.npv(), same.adjustedRand())).containsOnly(1.0);
  }

  private Run evaluate(String clusters, Object... options) throws IOException {
    return Run.pclust(
        Stream.concat(Stream.of("evaluate", file("clusters", clusters)), Stream.of(options))
            .toArray());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String lines(Map<String, String> groups) {
    return groups.entrySet().stream()
        .map(entry -> entry.getKey() + "\t" + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  private static Map<String, Double> measures(Run run) {
    return run.succeeded()
        .out()
        .lines()
        .map(line -> line.split("\t"))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }
}
