package pclust.method.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pclust.method.cluster.Clusterings.groups;
import static pclust.method.cluster.Clusterings.names;
import static pclust.method.cluster.Clusterings.onRanks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

class BipartiteTest {
  private final Map<String, Set<String>> table = new TreeMap<>();
  private final Set<Set<String>> planted = new HashSet<>();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plantedBicliquesAreRecoveredUnderNoiseAndAPromiscuousDomain(int seed) throws IOException {
    Random random = new Random(seed);
    for (int family = 0; family < 20; family++) {
      for (String item : plant("p" + family + "_", 10 + random.nextInt(40))) {
        for (int feature = 0; feature < 10; feature++) {
          add(item, "d" + family + "_" + feature, random.nextDouble() < 0.85);
        }
        add(item, "d" + random.nextInt(20) + "_" + random.nextInt(10), random.nextBoolean());
        add(item, "everywhere", random.nextBoolean());
      }
    }
    assertThat(groups(onRanks(2 + 2 * seed, write(seed), "--bipartite"))).isEqualTo(planted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"standard", "normalized"})
  void thePapersMethodsRecoverBicliquesUnderNoise(String method) throws IOException {
    for (int family = 0; family < 6; family++) {
      plant("p" + family + "_", 12, names("d" + family + "_", 5).toArray(String[]::new));
      add("p" + family + "_0", "d" + (family + 1) % 6 + "_0", true);
    }
    Object[] options = {"--bipartite", "--method", method};
    assertThat(groups(onRanks(3, write(1), options))).isEqualTo(planted);
    assertThat(groups(onRanks(4, write(1), Clusterings.with(options, "--overlap"))))
        .isEqualTo(planted);
  }

  @Test
  void oneDomainChainsNoFamiliesEvenIfSomeProteinsHaveNoOther() throws IOException {
    plant("alone", 200, "everywhere");
    for (int family = 0; family < 30; family++) {
      plant("p" + family + "_", 1 + family % 7, "everywhere", "d" + family);
    }
    assertThat(groups(onRanks(3, write(1), "--bipartite"))).isEqualTo(planted);
    assertThat(groups(Run.clusters(write(1), "--bipartite", "--method=components")))
        .containsExactly(table.keySet());
    assertThat(groups(Run.clusters(write(1), "--bipartite", "--granularity=0")))
        .containsExactly(table.keySet());
  }

  @Test
  void aFusionJoinsOneFamilyOrWithOverlapBoth() throws IOException {
    plant("a", 20, "A1", "A2");
    plant("b", 20, "B1", "B2");
    plant("f", 1, "A1", "A2", "B1", "B2");
    assertThat(groups(Run.clusters(write(1), "--bipartite")).stream().map(Set::size))
        .containsExactlyInAnyOrder(20, 21);
    assertThat(groups(onRanks(4, write(1), "--bipartite", "--overlap")))
        .containsExactlyInAnyOrder(names("a", 20, "f0"), names("b", 20, "f0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=1", "--overlap", "--granularity=100"})
  void equalSetsStayTogetherAndFeaturesAreCountedRight(String option) throws IOException {
    Random random = new Random(5);
    for (int item = 0; item < 400; item++) {
      // Items and features have the same names, and some are long.
      for (int i = random.nextInt(3); i >= 0; i--) {
        int feature = random.nextInt(1 + random.nextInt(25));
        add(Integer.toString(item), (feature % 3 == 0 ? "a long name " : "") + feature, true);
      }
    }
    Path features = folder.resolve("features");
    Object[] options = {"--bipartite", option, "--features", features};
    String output =
        onRanks(5, write(1), Clusterings.with(options, "--checkpoint", folder.resolve("saved")));
    String shares = Files.readString(features);
    assertThat(Run.clusters(write(2), Clusterings.with(options, "--threads=3"))).isEqualTo(output);
    assertThat(features).hasContent(shares);
    Map<String, Double> expected = new HashMap<>();
    Set<String> listed = new HashSet<>();
    Clusterings.byNumber(output)
        .forEach(
            (number, items) -> {
              listed.addAll(items);
              for (String item : items) {
                table
                    .get(item)
                    .forEach(
                        f -> expected.merge(number + "\t" + f, 1.0 / items.size(), Double::sum));
                table.forEach(
                    (other, set) ->
                        assertThat(!set.equals(table.get(item)) || items.contains(other)).isTrue());
              }
            });
    assertThat(listed).isEqualTo(table.keySet());
    assertThat(shares.lines()).hasSize(expected.size());
    for (String line : shares.lines().toList()) {
      int tab = line.lastIndexOf('\t');
      assertThat(Double.valueOf(line.substring(tab + 1)))
          .isCloseTo(expected.get(line.substring(0, tab)), within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void levelsAreNestedAndTheSameAloneOrInAList(int seed) throws IOException {
    Random random = new Random(seed);
    for (int item = 0; item < 1500; item++) {
      int first = random.nextInt(100);
      for (int feature = first; feature < first + 12; feature++) {
        add("p" + item, "d" + feature, random.nextInt(8) > 0);
      }
    }
    Path file = write(seed);
    Path levels = folder.resolve("levels");
    Run.pclust(
            "cluster",
            file,
            "--bipartite",
            "--granularity=fine,0.3,broad,medium",
            "--output=" + folder.resolve("out"),
            "--levels=" + levels,
            "--threads=4")
        .succeeded();
    List<String[]> rows =
        Files.readAllLines(levels).stream().skip(1).map(line -> line.split("\t")).toList();
    for (String level : Level.names()) {
      String alone = Run.clusters(file, "--bipartite", "--granularity", level, "--threads=1");
      assertThat(folder.resolve("out." + level)).hasContent(alone);
      int column = 1 + Level.names().indexOf(level);
      assertThat(rows.stream().map(row -> row[0] + "\t" + row[column]).sorted())
          .isEqualTo(alone.lines().sorted().toList());
    }
    assertSubdivides("out.medium", "out.broad");
    assertSubdivides("out.fine", "out.medium");
    assertSubdivides("out.g0.3", "out.medium");
  }

  @Test
  void overlapsAreTheSameAloneOrInAList() throws IOException {
    plant("a", 20, "A1", "A2");
    plant("b", 20, "B1", "B2");
    plant("f", 1, "A1", "A2", "B1", "B2");
    Path out = folder.resolve("out");
    Run.pclust(
            "cluster",
            write(1),
            "--bipartite",
            "--overlap",
            "--granularity=broad,fine,medium",
            "-o",
            out)
        .succeeded();
    for (String level : Level.names()) {
      assertThat(folder.resolve("out." + level))
          .hasContent(onRanks(3, write(2), "--bipartite", "--overlap", "--granularity", level));
    }
  }

  @Test
  void refusesOptionsThatDoNotFit() {
    Object[] command = {"cluster", Run.SAMPLE, "-o", folder.resolve("out")};
    Run.pclust(Clusterings.with(command, "--features", folder.resolve("f")))
        .refused("needs --bipartite");
    Run.pclust(Clusterings.with(command, "--bipartite", "-c", 5)).refused("do not apply");
    assertThat(folder).isEmptyDirectory();
  }

  private void assertSubdivides(String finer, String broader) throws IOException {
    Set<Set<String>> parts = groups(Files.readString(folder.resolve(finer)));
    Set<Set<String>> wholes = groups(Files.readString(folder.resolve(broader)));
    assertThat(parts)
        .hasSizeGreaterThan(wholes.size())
        .allMatch(part -> wholes.stream().anyMatch(whole -> whole.containsAll(part)));
  }

  private Set<String> plant(String prefix, int size, String... features) {
    Set<String> items = names(prefix, size);
    items.forEach(item -> List.of(features).forEach(feature -> add(item, feature, true)));
    planted.add(items);
    return items;
  }

  private void add(String item, String feature, boolean present) {
    if (present) {
      table.computeIfAbsent(item, key -> new TreeSet<>()).add(feature);
    }
  }

  private Path write(long seed) throws IOException {
    List<String> lines = new ArrayList<>();
    table.forEach((item, features) -> features.forEach(f -> lines.add(item + "\t" + f)));
    Collections.shuffle(lines, new Random(seed));
    return Files.write(folder.resolve("table.tsv"), lines);
  }
}
