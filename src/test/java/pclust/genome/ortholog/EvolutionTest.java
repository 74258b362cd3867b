package pclust.genome.ortholog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import pclust.genome.ortholog.Scene.Levels;

/** Families that evolve by duplication and loss along a tree of eight species. */
class EvolutionTest {
  private static final int SPECIES = 8;
  private static final int SPLITS = 3;
  private static final int FAMILIES = 60;

  /** The distance that a gene of the mean rate moves between two splits of the species. */
  private static final double STEP = 0.15;

  /**
   * A gene's history has a letter for its gene in the last common ancestor, and then in turn a
   * digit for the side of a split of the species, and a letter for the copy after any duplication.
   */
  private record Gene(String history, int species) {}

  private static void descend(String history, int species, Random random, List<Gene> genes) {
    if (history.length() == 1 + 2 * SPLITS) {
      genes.add(new Gene(history, species));
      return;
    }
    for (int side = 0; side < 2; side++) {
      double fate = random.nextDouble();
      for (int copy = 0; copy < (fate < 0.04 ? 0 : fate > 0.92 ? 2 : 1); copy++) {
        descend(history + side + (char) ('a' + copy), 2 * species + side, random, genes);
      }
    }
  }

  /** A duplication lies halfway between two splits, or two steps before the first. */
  private static double distance(String a, String b) {
    int same = 0;
    while (same < a.length() && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    return STEP * (same == 0 ? 2 * SPLITS + 4 : a.length() - same);
  }

  /** Strains after the first belong to species 0, and one in ten has an allele of its own. */
  private static Scene evolve(int moreStrains) {
    Scene scene = new Scene();
    for (int f = 0; f < FAMILIES; f++) {
      Random random = new Random(f * 7919L);
      List<Gene> genes = new ArrayList<>();
      for (int ancestor = random.nextInt(2) * random.nextInt(4); ancestor >= 0; ancestor--) {
        descend("" + (char) ('A' + ancestor), 0, random, genes);
      }
      for (Gene gene : genes) {
        String name = f + "." + gene.history;
        scene.gene(name, 300, gene.species);
        for (int s = SPECIES; gene.species == 0 && s < SPECIES + moreStrains; s += 10) {
          scene.gene(name + "-" + s, 300, Scene.range(s, s + 10));
        }
      }
      double rate = 0.6 + 0.8 * random.nextDouble();
      scene.hits(scene.family("" + f), (a, b) -> similarity(history(a), history(b), rate));
    }
    return scene;
  }

  private static String history(String name) {
    return name.substring(name.indexOf('.') + 1, name.indexOf('.') + 2 + 2 * SPLITS);
  }

  /** With up to 10% of noise in the distance. */
  private static double similarity(String a, String b, double rate) {
    double noise = 0.9 + 0.2 * new Random(7919L * a.hashCode() * b.hashCode()).nextDouble();
    return 0.99 * Math.exp(-rate * noise * distance(a, b));
  }

  private static Set<Set<String>> trueOrthogroups(Levels levels) {
    return new HashSet<>(
        levels.medium().stream()
            .flatMap(Set::stream)
            .collect(
                Collectors.groupingBy(n -> n.substring(0, n.indexOf('.') + 2), Collectors.toSet()))
            .values());
  }

  private static double shareFound(Set<Set<String>> wanted, Set<Set<String>> found) {
    return (double) wanted.stream().filter(found::contains).count() / wanted.size();
  }

  @Test
  void orthogroupsAreTheDescendantsOfTheAncestorsGenes() {
    Levels levels = evolve(0).divide();
    assertThat(shareFound(trueOrthogroups(levels), levels.medium())).isGreaterThan(0.9);
  }

  @Test
  void genesLieWithinOrthogroups() {
    Levels levels = evolve(30).divide();
    Map<String, Set<String>> orthogroups = new HashMap<>();
    levels.medium().forEach(group -> group.forEach(name -> orthogroups.put(name, group)));
    assertThat(levels.fine())
        .hasSizeGreaterThan(levels.medium().size())
        .allMatch(gene -> orthogroups.get(gene.iterator().next()).containsAll(gene));
  }

  @Test
  void thirtyMoreStrainsLeaveTheOtherSpeciesAsTheyWere() {
    String others = "\\d+\\.[A-Z](?!0.0.0).*";
    Levels before = evolve(0).divide().only(others);
    Levels after = evolve(30).divide().only(others);
    assertThat(shareFound(before.medium(), after.medium())).isGreaterThan(0.98);
    assertThat(shareFound(before.fine(), after.fine())).isGreaterThan(0.95);
  }

  @Test
  void neitherTheRanksNorTheNumbersOfTheGenomesMatter() {
    Scene scene = evolve(30);
    for (boolean selfScores : new boolean[] {true, false}) {
      Levels expected = scene.divide(1, selfScores, genome -> genome);
      assertThat(scene.divide(3, selfScores, genome -> genome)).isEqualTo(expected);
      assertThat(scene.divide(7, selfScores, genome -> genome * 5 % 41)).isEqualTo(expected);
    }
  }
}
