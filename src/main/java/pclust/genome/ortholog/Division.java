package pclust.genome.ortholog;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/** For each member of a family, the place of the first member of its orthogroup and of its gene. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Division(int[] medium, int[] fine) {
  private interface Pairs {
    boolean has(int member, int other);
  }

  /**
   * A family with one copy in each genome stays whole. In any other, each subfamily is divided into
   * orthogroups, and then each orthogroup with copies that several genomes share into genes.
   */
  static Division of(Member[] family, Species species) {
    if (isSingleCopy(family)) {
      int[] whole = new int[family.length];
      return new Division(whole, whole);
    }
    Rules rules = new Rules(family, species, false);
    int[] medium =
        link(family, species, rules, (a, b) -> family[a].subfamily() == family[b].subfamily());
    int[] fine = medium.clone();
    if (Arrays.stream(medium).anyMatch(rules::hasSharedCopies)) {
      Pairs within = (a, b) -> medium[a] == medium[b] && rules.hasSharedCopies(medium[a]);
      int[] genes = link(family, species, new Rules(family, species, true), within);
      Arrays.setAll(fine, m -> rules.hasSharedCopies(medium[m]) ? genes[m] : medium[m]);
    }
    return new Division(firstMembers(medium), firstMembers(fine));
  }

  /** Whether no genome is in two members. */
  private static boolean isSingleCopy(Member[] family) {
    IntOpenHashSet seen = new IntOpenHashSet();
    for (int m = 0; family.length > 1 && m < family.length; m++) {
      for (int genome : family[m].genomes()) {
        if (!seen.add(genome)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Merges along the hits of some pairs, and returns a member of each member's group. */
  private static int[] link(Member[] family, Species species, Rules rules, Pairs pairs) {
    Linkage linkage = new Linkage(family.length, count(family, pairs), rules);
    for (int a = 0; a < family.length; a++) {
      for (long hit : family[a].hits()) {
        int b = (int) Member.target(hit);
        if (pairs.has(a, b)) {
          double similarity = (double) Member.similarity(hit) / Member.ONE;
          double weight = rules.weight(a) * rules.weight(b);
          linkage.add(
              a,
              b,
              new Link(similarity, weight, family[a].genomes(), family[b].genomes(), species));
        }
      }
    }
    return linkage.run();
  }

  private static int count(Member[] family, Pairs pairs) {
    int count = 0;
    for (int a = 0; a < family.length; a++) {
      for (long hit : family[a].hits()) {
        count += pairs.has(a, (int) Member.target(hit)) ? 1 : 0;
      }
    }
    return count;
  }

  private static int[] firstMembers(int[] groups) {
    int[] first = new int[groups.length];
    for (int m = groups.length - 1; m >= 0; m--) {
      first[groups[m]] = m;
    }
    return Arrays.stream(groups).map(group -> first[group]).toArray();
  }
}
