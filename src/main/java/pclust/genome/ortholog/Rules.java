package pclust.genome.ortholog;

import it.unimi.dsi.fastutil.ints.IntIterator;
import java.util.Arrays;

/** Says which groups of a family are different genes. docs/orthologs.md explains the rules. */
final class Rules implements Linkage.Judge {
  /** Copies that are more similar than this, at about 95% identity, are never parted. */
  private static final double NEAR_COPIES = 0.95;

  /** The share of the distance between two copies that counts towards their duplication's age. */
  private static final double CLOCK = 0.3;

  /** A group takes in nothing that has less than this share of its similarity to a paralog. */
  private static final double OUTGROUP = 0.85;

  /** Each genome with a whole gene, after the first, outweighs so many that have it in pieces. */
  private static final double WHOLE = 5;

  private final Species species;
  private final Group[] groups;
  private final boolean fine;

  /** The rules for orthogroups, or the stricter ones for the genes of a pangenome. */
  Rules(Member[] family, Species species, boolean fine) {
    this.species = species;
    this.fine = fine;
    groups = new Group[family.length];
    Arrays.setAll(groups, m -> new Group(family[m], species));
  }

  boolean hasSharedCopies(int group) {
    return groups[group].hasSharedCopies;
  }

  @Override
  public double weight(int group) {
    return groups[group].weight;
  }

  @Override
  public boolean allows(int a, int b, Link link, double similarity) {
    return similarity > NEAR_COPIES
        || !((fine && link.severalDoubled())
            || isOutgroup(groups[a], groups[b], link, similarity)
            || isOld(link, similarity)
            || isFusion(groups[a], groups[b], link));
  }

  @Override
  public void merged(int kept, int gone, Link link) {
    groups[kept].absorb(groups[gone], species);
    groups[kept].hasSharedCopies |= link.severalDoubled();
  }

  /**
   * What lies outside an old duplication belongs to neither side. Within an orthogroup, it belongs
   * to the side that has more genomes and is nearer to it.
   */
  @Override
  public void refused(int a, int b, Link link, double similarity, Linkage linkage) {
    if (link.doubledSpecies == 0) {
      return;
    }
    if (fine) {
      boolean first =
          groups[a].breadth * linkage.nearestSimilarity(a)
              < groups[b].breadth * linkage.nearestSimilarity(b);
      close(groups[first ? a : b], similarity);
    } else {
      close(groups[a], similarity);
      close(groups[b], similarity);
    }
  }

  private static void close(Group group, double similarity) {
    group.paralog = Math.max(group.paralog, similarity);
  }

  /**
   * Whether one group is much farther from the other than a paralog is. If it may be a fragment,
   * its shortness is not held against it, nor are the other pieces that it does not hit.
   */
  private static boolean isOutgroup(Group a, Group b, Link link, double similarity) {
    double asFragment = link.score / link.pairWeight / Similarity.discount(a.length, b.length);
    return (link.doubledSpecies == 0 ? asFragment : similarity)
        < OUTGROUP * Math.max(a.paralog, b.paralog);
  }

  /** Whether two groups stem from a duplication that the last common ancestor already had. */
  private boolean isOld(Link link, double similarity) {
    if (link.doubledSpecies == 0) {
      return false;
    }
    double age = species.span(link.doubledSpecies) + CLOCK * Species.distance(similarity);
    return age > Math.max(Species.RADIUS, species.ancestor())
        || (species.ancestor() == 0 && link.severalDoubled());
  }

  /**
   * Whether two groups are separate genes that a few genomes have fused, and not the pieces of one.
   * Only a whole gene hits both pieces, so the share of pairs that hit tells how many are whole.
   * Genomes are counted one by one, and then with the strains of a species as one.
   */
  private boolean isFusion(Group a, Group b, Link link) {
    boolean fewer = a.genomes.size() < b.genomes.size();
    int both = 0;
    double bothWeight = 0;
    for (IntIterator genomes = (fewer ? a : b).genomes.iterator(); genomes.hasNext(); ) {
      int genome = genomes.nextInt();
      if ((fewer ? b : a).genomes.contains(genome)) {
        both++;
        bothWeight += species.weight(genome);
      }
    }
    double share = link.pairs / ((double) a.copies * b.copies);
    double weightedShare = link.pairWeight / (a.weight * b.weight);
    return outweigh(both, share * (fewer ? b : a).genomes.size())
        || outweigh(bothWeight, weightedShare * Math.max(a.breadth, b.breadth));
  }

  private static boolean outweigh(double inPieces, double whole) {
    return inPieces > 1.5 && inPieces - 1 > WHOLE * (whole - 1);
  }
}
