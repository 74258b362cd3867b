package pclust.genome.ortholog;

import java.util.Arrays;

/**
 * The hits between two groups, summed. A genome is <i>doubled</i> if it has a member in each group,
 * and those two hit each other. The pieces of a split gene do not.
 */
final class Link {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  /** The pairs of copies that hit each other. A member has a copy in each of its genomes. */
  float pairs;

  /** The weight of those pairs. A pair weighs the product of its genomes' weights. */
  float pairWeight;

  /** The same sum, with each pair's weight times its similarity. */
  float score;

  /** The species of the doubled genomes. */
  long doubledSpecies;

  /** The doubled genome, if there is just one. */
  private int doubled = NONE;

  /** One hit, between members of the given genomes. */
  Link(double similarity, double weight, int[] genomes, int[] otherGenomes, Species species) {
    pairs = (float) genomes.length * otherGenomes.length;
    pairWeight = (float) weight;
    score = (float) (weight * similarity);
    boolean fewer = genomes.length < otherGenomes.length;
    for (int genome : fewer ? genomes : otherGenomes) {
      if (Arrays.binarySearch(fewer ? otherGenomes : genomes, genome) >= 0) {
        doubledSpecies |= species.mask(genome);
        doubled = doubled == NONE ? genome : SEVERAL;
      }
    }
  }

  void add(Link other) {
    pairs += other.pairs;
    pairWeight += other.pairWeight;
    score += other.score;
    doubledSpecies |= other.doubledSpecies;
    if (other.doubled != NONE && other.doubled != doubled) {
      doubled = doubled == NONE ? other.doubled : SEVERAL;
    }
  }

  boolean severalDoubled() {
    return doubled == SEVERAL;
  }
}
