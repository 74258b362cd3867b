package pclust.genome.ortholog;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/** What the rules need to know of some members that have been merged. */
final class Group {
  /** A member has a copy in each of its genomes. */
  long copies;

  /** The sum of the weights of its copies' genomes. */
  double weight;

  /** Its members' mean length. */
  double length;

  IntOpenHashSet genomes;

  /** The sum of the weights of its genomes, each counted once. */
  double breadth;

  /** Its similarity to the nearest paralog that keeps it from distant members, or 0. */
  double paralog;

  /** Whether it holds copies that several genomes share. */
  boolean hasSharedCopies;

  Group(Member member, Species species) {
    genomes = new IntOpenHashSet(member.genomes());
    for (int genome : member.genomes()) {
      breadth += species.weight(genome);
    }
    copies = member.genomes().length;
    weight = copies == 0 ? 1 : breadth;
    length = Math.max(1, member.length());
  }

  /** Takes in another group, which is of no use afterwards. */
  void absorb(Group other, Species species) {
    length = (length * weight + other.length * other.weight) / (weight + other.weight);
    copies += other.copies;
    weight += other.weight;
    paralog = Math.max(paralog, other.paralog);
    hasSharedCopies |= other.hasSharedCopies;
    IntOpenHashSet fewer = other.genomes;
    if (fewer.size() > genomes.size()) {
      fewer = genomes;
      genomes = other.genomes;
      breadth = other.breadth;
    }
    fewer.forEach(genome -> breadth += genomes.add(genome) ? species.weight(genome) : 0);
  }
}
