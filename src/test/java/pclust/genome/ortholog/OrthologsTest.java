package pclust.genome.ortholog;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.genome.ortholog.Scene.groups;
import static pclust.genome.ortholog.Scene.range;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.genome.ortholog.Scene.Levels;

/** Small cases whose answers are known. The family under test is called f. */
class OrthologsTest {
  private static final String F = "f\\..*";

  private static int[][] oneGenomeEach(int species) {
    return IntStream.range(0, species).mapToObj(s -> new int[] {s}).toArray(int[][]::new);
  }

  private static void assertBothLevels(Scene scene, String expected) {
    Set<Set<String>> groups = groups("f.", expected);
    assertThat(scene.divide().only(F)).isEqualTo(new Levels(groups, groups));
  }

  /** Human, mouse and fly, with the genes A and B, of which the mammals have A twice. */
  private static Scene exampleOfTheManual() {
    Scene scene = new Scene().core((s, t) -> s == 2 ? 0.4 : 0.85, oneGenomeEach(3));
    for (String name : "hA1 mA1 hA2 mA2 fA hB mB fB".split(" ")) {
      scene.gene("f." + name, 300, "hmf".indexOf(name.charAt(0)));
    }
    scene.hits(
        scene.family("f"),
        (a, b) -> {
          if (a.charAt(3) != b.charAt(3)) {
            return 0.2;
          }
          if (a.charAt(2) == 'f' || b.charAt(2) == 'f') {
            return (a + b).contains("1") ? 0.42 : 0.38;
          }
          return a.substring(3).equals(b.substring(3)) ? 0.85 : 0.6;
        });
    return scene;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oldParalogsAreApartAndYoungOnesOnlyAtFine(boolean selfScores) {
    Scene scene = exampleOfTheManual().gene("twin.a", 300, 0).gene("twin.b", 300, 1);
    Levels levels = scene.hit("twin.a", "twin.b", 1).divide(2, selfScores, g -> g).only(F);
    assertThat(levels.medium()).isEqualTo(groups("f.", "hA1 mA1 hA2 mA2 fA | hB mB fB"));
    assertThat(levels.fine()).isEqualTo(groups("f.", "hA1 mA1 fA | hA2 mA2 | hB mB fB"));
  }

  @Test
  void aFamilyWithOneCopyInEachGenomeIsNotDivided() {
    Random random = new Random(1);
    Scene scene = new Scene();
    for (int f = 0; f < 40; f++) {
      for (int genome = 0; genome < 12; genome += 2) {
        scene.gene(f + "." + genome, 30 + random.nextInt(900), genome, genome + random.nextInt(2));
      }
      scene.hits(scene.family("" + f), (a, b) -> random.nextInt(4) == 0 ? random.nextDouble() : 0);
    }
    Levels levels = scene.divide();
    assertThat(levels.fine()).hasSize(40).isEqualTo(levels.medium());
  }

  @Test
  void aCopyInOneGenomeStaysUnlessItIsFarOlderThanTheGenomes() {
    Scene scene = new Scene().core((s, t) -> 0.8, oneGenomeEach(2));
    scene.gene("f.a", 300, 0).gene("f.b", 300, 1).gene("f.near", 300, 0).gene("f.far", 300, 1);
    scene.hits(
        scene.family("f"),
        (a, b) -> (a + b).contains("far") ? 0.2 : (a + b).contains("near") ? 0.7 : 0.8);
    assertBothLevels(scene, "a b near | far");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.8, 0.94, 0.97})
  void paralogsOfStrainsAreApartDownToNearCopies(double similarity) {
    Scene scene = new Scene().core((s, t) -> 1, range(0, 6));
    scene.gene("f.a", 300, range(0, 6)).gene("f.b", 300, 1, 4).hit("f.a", "f.b", similarity);
    assertBothLevels(scene, similarity > 0.95 ? "a b" : "a | b");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 20, 1000})
  void oneFusedStrainDoesNotJoinTwoGenes(int strains) {
    Scene scene = new Scene().core((s, t) -> 1, range(0, strains)).gene("f.fused", 410, 0);
    scene.gene("f.a", 210, range(1, strains)).gene("f.b", 200, range(1, strains));
    assertBothLevels(scene.hit("f.a", "f.fused", 1).hit("f.b", "f.fused", 1), "a fused | b");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 31})
  void aGeneFusedInOneSpeciesDoesNotJoinTheOthers(int strains) {
    int[] fusedIn = range(3, 3 + strains);
    Scene scene = new Scene().core((s, t) -> 0.6, range(0, 1), range(1, 2), range(2, 3), fusedIn);
    for (int s = 0; s < 3; s++) {
      scene.gene("f.a" + s, 250, s).gene("f.b" + s, 200, s);
    }
    scene.gene("f.fused", 450, fusedIn);
    scene.hits(
        scene.family("f"),
        (a, b) -> a.charAt(2) == b.charAt(2) || (a + b).contains("fused") ? 0.6 : 0);
    assertBothLevels(scene, "a0 a1 a2 fused | b0 b1 b2");
  }

  @Test
  void aGeneFusedInAnotherSpeciesDoesNotJoinThoseOfStrains() {
    Scene scene = new Scene().core((s, t) -> 0.6, range(0, 30), range(30, 31));
    scene.gene("f.a", 250, range(0, 30)).gene("f.b", 200, range(0, 30)).gene("f.fused", 450, 30);
    assertBothLevels(scene.hit("f.a", "f.fused", 0.6).hit("f.b", "f.fused", 0.6), "a fused | b");
  }

  @Test
  void fragmentsAndPiecesStayWithTheirGeneBesideAParalog() {
    Scene scene = new Scene().core((s, t) -> 1, range(0, 10));
    scene.gene("f.a", 400, range(0, 6)).gene("f.b", 400, range(0, 9)).hit("f.a", "f.b", 0.9);
    scene.gene("f.start", 150, 6, 7).gene("f.end", 230, 6, 7).gene("f.stub", 60, 8, 9);
    for (String piece : List.of("f.start", "f.end", "f.stub")) {
      scene.hit(piece, "f.a", 1).hit(piece, "f.b", 0.9);
    }
    scene.hit("f.stub", "f.start", 1).gene("f.stubOfB", 90, 9);
    scene.hit("f.stubOfB", "f.b", 1).hit("f.stubOfB", "f.a", 0.9);
    assertBothLevels(scene, "a start end stub | b stubOfB");
  }

  /** Species 3 has the gene twice, and the other species are a little nearer to either copy. */
  @ParameterizedTest
  @ValueSource(ints = {1, 31})
  void aPairThatTheStrainsOfOneSpeciesShareDoesNotDivideTheOthers(int strains) {
    int[] pairIn = range(3, 3 + strains);
    Scene scene = new Scene().core((s, t) -> 0.5, range(0, 1), range(1, 2), range(2, 3), pairIn);
    scene.gene("f.0", 300, 0).gene("f.1", 300, 1).gene("f.2", 300, 2);
    scene.gene("f.x", 300, pairIn).gene("f.y", 300, pairIn).hits(scene.family("f"), (a, b) -> 0.5);
    scene.hit("f.x", "f.y", 0.8).hit("f.0", "f.x", 0.55).hit("f.1", "f.y", 0.54);
    Levels levels = scene.divide().only(F);
    assertThat(levels.medium()).isEqualTo(groups("f.", "0 1 2 x y"));
    assertThat(levels.fine()).isEqualTo(groups("f.", strains == 1 ? "0 1 2 x y" : "0 1 2 x | y"));
  }

  @Test
  void aGenomeThatSharesNothingAndAProteinOfNoGenomeChangeNothing() {
    Scene scene = exampleOfTheManual().gene("alone.a", 100, 7).gene("f.stray", 300);
    scene.hit("f.stray", "f.hB", 0.9).hit("f.stray", "f.mB", 0.8);
    assertThat(scene.divide().only(F).medium())
        .isEqualTo(groups("f.", "hA1 mA1 hA2 mA2 fA | hB mB fB stray"));
  }

  @Test
  void aPhageWithOneWeakHitDoesNotMakeOldParalogsYoung() {
    Scene scene = exampleOfTheManual().gene("core0.phage", 300, 3);
    for (int gene = 0; gene < 100; gene++) {
      scene.gene("own" + gene + ".a", 300, gene % 3);
    }
    scene.hit("core0.phage", "core0.0", 0.06);
    assertThat(scene.divide().only(F)).isEqualTo(exampleOfTheManual().divide().only(F));
  }

  @Test
  void noGenesGiveNoGroups() {
    assertThat(new Scene().divide()).isEqualTo(new Levels(Set.of(), Set.of()));
  }
}
