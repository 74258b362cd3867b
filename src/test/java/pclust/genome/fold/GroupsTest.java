package pclust.genome.fold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.mutated;
import static pclust.testing.TestGenomes.random;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.comm.Progress;
import pclust.genome.protein.Proteomes;
import pclust.testing.Ranks;

class GroupsTest {
  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<String, StringBuilder> files = new HashMap<>();
  private final Map<String, String> sequences = new HashMap<>();

  /** Each id's group, and each group's representative sequence. */
  private record Folded(Map<String, Long> groups, Map<Long, String> representatives) {}

  @Test
  void strainsFoldIntoTheirGenesAtAnyRankCount() throws IOException {
    for (int gene = 0; gene < 40; gene++) {
      String ancestor = random(random, 100 + 10 * gene);
      for (int strain = 0; strain < 30; strain++) {
        String allele = strain < 5 ? ancestor : mutated(random, ancestor, random.nextInt(3));
        add("s" + strain, gene + "_" + strain, allele.substring(strain % 10 == 9 ? 7 : 0));
      }
    }
    Folded folded = fold(1);
    assertThat(folded.representatives()).hasSize(40);
    folded
        .groups()
        .forEach(
            (id, group) ->
                assertThat(folded.representatives().get(group))
                    .isEqualTo(sequences.get(id.replaceFirst("_.*", "_0"))));
    assertThat(fold(7)).isEqualTo(folded);
  }

  @Test
  void noChainDrifts() throws IOException {
    String link = random(random, 300);
    for (int strain = 0; strain < 100; strain++) {
      link = mutated(random, link, 3);
      add("s" + strain, "p" + strain, link);
    }
    Folded folded = fold(3);
    assertThat(folded.representatives()).hasSizeBetween(10, 35);
    folded
        .groups()
        .forEach(
            (id, group) ->
                assertThat(
                        NearnessTest.edits(sequences.get(id), folded.representatives().get(group)))
                    .isLessThan(15));
    assertThat(fold(2)).isEqualTo(folded);
  }

  @Test
  void nearCopiesThatGenomesHaveSideBySideStayApart() throws IOException {
    String first = random(random, 400);
    String second = mutated(random, first, 12);
    for (int strain = 0; strain < 20; strain++) {
      if (strain < 17) {
        add("s" + strain, "a" + strain, strain < 6 ? first : mutated(random, first, 2));
      }
      add("s" + strain, "b" + strain, strain < 3 ? second : mutated(random, second, 2));
    }
    Folded folded = fold(1);
    assertThat(folded.representatives().values()).containsExactlyInAnyOrder(first, second);
    folded
        .groups()
        .forEach(
            (id, group) ->
                assertThat(folded.representatives().get(group))
                    .isEqualTo(id.startsWith("a") ? first : second));
    assertThat(fold(13)).isEqualTo(folded);
  }

  /** Aligners find no hit between these, as they are too short or are masked. */
  @Test
  void peptidesAndRepeatsWithOneSubstitutionFold() throws IOException {
    for (int length = 10; length <= 60; length++) {
      String gene = length == 60 ? "M" + "GGAGGN".repeat(20) : random(random, length);
      int at = random.nextInt(length);
      add("a", "a" + length, gene);
      add(
          "b",
          "b" + length,
          gene.substring(0, at) + (gene.charAt(at) == 'W' ? 'Y' : 'W') + gene.substring(at + 1));
    }
    assertThat(fold(3).representatives()).hasSize(51);
  }

  /** Comparing all pairs of these would not end. */
  @Test
  void manyCopiesOfOneGeneInOneFileAreOneGroup() throws IOException {
    String gene = random(random, 150);
    IntStream.range(0, 50_000).forEach(copy -> add("all", "p" + copy, mutated(random, gene, 3)));
    assertThat(fold(3).representatives()).hasSizeLessThan(4);
  }

  private void add(String genome, String id, String sequence) {
    files
        .computeIfAbsent(genome, name -> new StringBuilder())
        .append(">" + id + "\n" + sequence + "\n");
    sequences.put(id, sequence);
  }

  private Folded fold(int ranks) throws IOException {
    for (Map.Entry<String, StringBuilder> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey() + ".faa"), file.getValue());
    }
    Folded folded = new Folded(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
    return Ranks.run(
        ranks,
        comm -> {
          Progress silent = new Progress(comm, Progress.Display.NONE);
          Proteomes read = Proteomes.read(comm, silent, List.of(folder.toString()), UTF_8, null);
          Groups groups = Groups.of(comm, read, new Nearness(0, 0, 0));
          for (int protein = 0; protein < read.size(); protein++) {
            long group = groups.ofOwn(read.sequence(protein));
            folded.groups().put(read.ids().get(protein), group);
            if (groups.represents(read.sequence(protein))) {
              folded.representatives().put(group, sequences.get(read.ids().get(protein)));
            }
          }
          return folded;
        });
  }
}
