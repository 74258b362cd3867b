package pclust.method.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.method.cluster.Clusterings.groups;
import static pclust.method.cluster.Clusterings.names;
import static pclust.method.cluster.Clusterings.onRanks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class OverlapTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"refined", "standard"})
  void theFusionProteinIsInBothFamiliesAndNobodyElseIs(String method) throws IOException {
    Path graph = write(fusion());
    for (int seed = 0; seed < 5; seed++) {
      assertThat(groups(Run.clusters(graph, "--overlap", "--method", method, "--seed", seed)))
          .containsExactlyInAnyOrder(names("a", 20, "f"), names("b", 20, "f"), Set.of("z"));
    }
  }

  @Test
  void plantedOverlapsAreRecoveredUnderNoise() throws IOException {
    Random random = new Random(1);
    TestGraph graph = new TestGraph();
    Set<Set<String>> planted = new HashSet<>();
    for (int family = 0; family < 10; family++) {
      Set<String> members = names("f" + family + "_", 30, "x" + family, "x" + (family + 1) % 10);
      planted.add(members);
      for (String a : members) {
        for (String b : members) {
          boolean linked = a.compareTo(b) < 0 && random.nextDouble() < 0.95;
          graph.edge(a, b, linked ? 90 + random.nextInt(20) : 0);
        }
        graph.edge(a, "f" + random.nextInt(10) + "_" + random.nextInt(30), 30);
      }
    }
    assertThat(groups(onRanks(5, write(graph), "--overlap"))).isEqualTo(planted);
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "NORMALIZED"})
  void thePapersMethodsAgreeWithTheNaiveVersion(Method method) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      TestGraph graph = TestGraph.random(seed, 120);
      Parameters p =
          new Parameters(method, 1 + seed % 3, 6, 2 + seed % 2, 3 + 6 * seed, 100, seed, List.of());
      String output =
          onRanks(
              2 + seed,
              write(graph),
              "--overlap",
              "--method",
              method,
              "-s",
              p.s(),
              "-c",
              p.c(),
              "--s2",
              p.s2(),
              "--c2",
              p.c2(),
              "--seed",
              seed);
      assertThat(groups(output)).as("%s", p).isEqualTo(NaiveShingling.overlapping(graph, p));
      assertThat(output.lines().count()).isGreaterThan(graph.vertices().size());
      List<Integer> sizes = new ArrayList<>();
      Clusterings.byNumber(output).values().forEach(cluster -> sizes.add(cluster.size()));
      assertThat(sizes).isSortedAccordingTo(Collections.reverseOrder());
    }
  }

  @Test
  void overlapsReachTheOtherOutputsAndACheckpoint() throws IOException {
    Path graph = write(fusion());
    Path fasta = folder.resolve("all.fasta");
    Files.writeString(
        fasta,
        fusion().vertices().stream().map(id -> ">" + id + "\nMK\n").collect(Collectors.joining()));
    Object[] options = {"--overlap", "--method=standard", "--checkpoint", folder.resolve("saved")};
    String lines = onRanks(3, graph, Clusterings.with(options, "--output-format=mcl"));
    assertThat(lines.lines().map(line -> Set.of(line.split("\t", -1))))
        .containsExactly(names("a", 20, "f"), names("b", 20, "f"), Set.of("z"));
    Run.clusters(
        graph, "--overlap", "--vertices", fasta, "--fasta-dir", folder.resolve("families"));
    assertThat(folder.resolve("families/1.fasta")).content().contains(">a0\n", ">f\n");
    assertThat(folder.resolve("families/2.fasta")).content().contains(">b0\n", ">f\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--method=components", "--output-format=mmseqs"})
  void refusesWhatCannotOverlap(String option) {
    Run.pclust("cluster", Run.SAMPLE, "-o", folder.resolve("out"), "--overlap", option)
        .refused("--overlap");
  }

  private static TestGraph fusion() {
    TestGraph graph = new TestGraph().clique("a", 20).clique("b", 20);
    List.copyOf(graph.vertices()).forEach(vertex -> graph.edge("f", vertex, 1));
    return graph.vertex("z");
  }

  private Path write(TestGraph graph) throws IOException {
    return Files.write(folder.resolve("g.tsv"), graph.lines(1));
  }
}
