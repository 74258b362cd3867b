package pclust.genome.fold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import pclust.core.util.ByteBuilder;
import pclust.genome.protein.PackedResidues;
import pclust.testing.TestGenomes;

class NearnessTest {
  private static final Nearness USUAL = new Nearness(0, 0, 0);

  @Test
  void agreesWithAFullTableOfEdits() {
    SplittableRandom random = new SplittableRandom(1);
    int near = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String a = TestGenomes.random(random, 25 + random.nextInt(150));
      StringBuilder changed = new StringBuilder(a.substring(random.nextInt(3) * random.nextInt(8)));
      for (int edits = random.nextInt(9); edits > 0; edits--) {
        int at = random.nextInt(changed.length());
        changed.replace(at, at + random.nextInt(2), TestGenomes.random(random, random.nextInt(2)));
      }
      String b = changed.toString();
      String shorter = a.length() <= b.length() ? a : b;
      String longer = a.length() <= b.length() ? b : a;
      int edits = edits(shorter, longer);
      int found = distance(USUAL, a, b);
      if ((edits > 1 && 20 * edits >= shorter.length())
          || shorter.length() < 0.9 * longer.length()) {
        assertThat(found).as("%s %s", a, b).isEqualTo(Nearness.FAR);
      } else if (shorter.length() < longer.length()) {
        near++;
        assertThat(found).as("%s %s", a, b).isEqualTo(edits + longer.length() - shorter.length());
      } else {
        assertThat(found).as("%s %s", a, b).isBetween(edits, Math.max(1, shorter.length() / 20));
      }
    }
    assertThat(near).isBetween(500, 2500);
  }

  @Test
  void aGiantProteinMayDifferAsMuchAsAnyOther() {
    String gene = TestGenomes.random(new SplittableRandom(3), 10_000).replace('W', 'A');
    assertThat(distance(USUAL, gene, "W".repeat(499) + gene.substring(499))).isEqualTo(499);
  }

  @Test
  void theUsersLimitsPartWhatIsOtherwiseNear() {
    String gene = TestGenomes.random(new SplittableRandom(2), 200);
    String allele = "WWWW" + gene.substring(4);
    assertThat(distance(USUAL, gene, allele)).isEqualTo(4);
    assertThat(distance(new Nearness(0.97, 0.9, 40), gene, allele)).isEqualTo(4);
    assertThat(distance(new Nearness(0.99, 0, 0), gene, allele)).isEqualTo(Nearness.FAR);
    assertThat(distance(new Nearness(0, 0.99, 0), gene, allele)).isEqualTo(Nearness.FAR);
    assertThat(distance(new Nearness(0, 0, 500), gene, allele)).isEqualTo(Nearness.FAR);
    assertThat(distance(Nearness.NONE, gene, gene.substring(1))).isEqualTo(Nearness.FAR);
  }

  private static int distance(Nearness nearness, String a, String b) {
    PackedResidues both = new PackedResidues();
    both.add(new ByteBuilder().add(a));
    both.add(new ByteBuilder().add(b));
    return nearness.distance(both.get(0), both.get(1));
  }

  /** The fewest edits that make one text a part of another. */
  static int edits(String part, String whole) {
    int[] row = new int[whole.length() + 1];
    for (int i = 1; i <= part.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= whole.length(); j++) {
        int best = diagonal + (part.charAt(i - 1) == whole.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(best, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return Arrays.stream(row).min().orElseThrow();
  }
}
