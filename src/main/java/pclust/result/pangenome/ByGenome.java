package pclust.result.pangenome;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** The members of one family at a time, by genome. Loading takes no time for absent genomes. */
public final class ByGenome {
  /** Pieces of one gene may overlap, or run on into other residues, by this much in all. */
  private static final double MOST_OF_A_GENE = 1.2;

  private final Pangenome all;
  private final int[] firsts;
  private final int[] counts;
  private final IntArrayList present = new IntArrayList();
  private int[] nexts = IntArrays.EMPTY_ARRAY;
  private int from;

  public ByGenome(Pangenome all) {
    this.all = all;
    firsts = new int[all.genomes().size()];
    counts = new int[firsts.length];
    Arrays.fill(firsts, -1);
  }

  /** Loads the members in {@code [first, to)}, and returns their genomes. */
  public IntList load(int first, int to) {
    for (int genome : present) {
      firsts[genome] = -1;
      counts[genome] = 0;
    }
    present.clear();
    from = first;
    nexts = IntArrays.grow(nexts, to - from, 0);
    for (int member = to - 1; member >= from; member--) {
      int genome = all.genome(member);
      nexts[member - from] = firsts[genome];
      firsts[genome] = member;
      if (counts[genome]++ == 0) {
        present.add(genome);
      }
    }
    return present;
  }

  int count(int genome) {
    return counts[genome];
  }

  /** A genome's first member, or -1. */
  int first(int genome) {
    return firsts[genome];
  }

  /** The next member of the same genome, or -1. */
  int next(int member) {
    return nexts[member - from];
  }

  /**
   * Whether a genome has several members that together are too long to be the pieces of one gene. A
   * gene's length is the median in the genomes that have one member.
   */
  boolean isDuplicated() {
    if (present.intStream().allMatch(genome -> counts[genome] == 1)) {
      return false;
    }
    long[] single =
        present
            .intStream()
            .filter(genome -> counts[genome] == 1)
            .mapToLong(this::residues)
            .sorted()
            .toArray();
    return single.length == 0
        || present
            .intStream()
            .anyMatch(
                g -> counts[g] > 1 && residues(g) > MOST_OF_A_GENE * single[single.length / 2]);
  }

  private long residues(int genome) {
    long sum = 0;
    for (int member = first(genome); member >= 0; member = next(member)) {
      sum += all.length(member);
    }
    return sum;
  }
}
