package pclust.result.pangenome;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The members of one family at a time, by genome. Loading takes no time for absent genomes. */
public final class ByGenome {
  /** Pieces of one gene may overlap, or run on into other residues, by this much in all. */
  public static final double MOST_OF_A_GENE = 1.2;

  private static final double MOST_OF_A_PIECE = 0.8;

  private final Pangenome all;
  private final int[] firsts;
  private final int[] counts;
  private final IntArrayList present = new IntArrayList();
  private int[] nexts = IntArrays.EMPTY_ARRAY;
  private int from;

  /** Why a protein seems not to be a whole gene. */
  enum Flaw {
    STOP("pseudogene\ta stop codon inside"),
    SPLIT("fragment\ta piece of a split gene"),
    SHORT("fragment\tless than half of the usual length");

    /** Its kind and reason in the table. */
    final String cells;

    Flaw(String cells) {
      this.cells = cells;
    }
  }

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

  /** The gene's length: the median in the genomes that have one member, or 0 if none has. */
  int usualLength() {
    int[] single =
        present
            .intStream()
            .filter(genome -> counts[genome] == 1)
            .map(genome -> all.length(firsts[genome]))
            .sorted()
            .toArray();
    return single.length == 0 ? 0 : single[single.length / 2];
  }

  /** Whether a genome has several members that are not the pieces of one gene. */
  boolean isDuplicated(int usualLength) {
    return present.intStream().anyMatch(g -> counts[g] > 1 && !isSplit(g, usualLength));
  }

  @Nullable Flaw flaw(int member, int usualLength) {
    if (all.hasStop(member)) {
      return Flaw.STOP;
    }
    if (all.length(member) >= MOST_OF_A_PIECE * usualLength) {
      return null;
    }
    return isSplit(all.genome(member), usualLength)
        ? Flaw.SPLIT
        : 2 * all.length(member) < usualLength ? Flaw.SHORT : null;
  }

  private boolean isSplit(int genome, int usualLength) {
    long sum = 0;
    int member = first(genome);
    for (; member >= 0 && sum <= MOST_OF_A_GENE * usualLength; member = next(member)) {
      sum += all.length(member);
    }
    return counts[genome] > 1 && sum <= MOST_OF_A_GENE * usualLength;
  }
}
