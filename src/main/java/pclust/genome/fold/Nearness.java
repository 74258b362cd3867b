package pclust.genome.fold;

import static pclust.genome.protein.PackedResidues.BITS;
import static pclust.genome.protein.PackedResidues.WORD;

import java.util.Arrays;
import pclust.genome.protein.PackedResidues.Sequence;

/**
 * When two sequences are near copies: the shorter is at least 90% as long as the longer, and all of
 * it aligns at more than 95% identity or, from 10 residues on, with one edit. The pair must also be
 * sure to pass the user's own limits.
 *
 * @param identity the least share of identical residues that the user asks of a hit
 * @param coverage the least share of each sequence that the user asks a hit to cover
 * @param bits the score at which a hit of a query with one residue would pass the user's e-value,
 *     or 0
 */
public record Nearness(double identity, double coverage, double bits) {
  /** Only identical sequences share a group. */
  public static final Nearness NONE = new Nearness(1, 1, 0);

  /** The distance of sequences that are not near copies. */
  static final int FAR = Integer.MAX_VALUE;

  private static final double IDENTITY = 0.95;
  private static final double LENGTH_RATIO = 0.9;
  private static final int SHORTEST = 10;

  /** The most edits, and the most difference in length. It bounds the work for each residue. */
  private static final int MOST_EDITS = 2048;

  /** In BLOSUM62, the least that a match scores, and the most matches that an edit undoes. */
  private static final double BITS_PER_MATCH = 1.5;

  private static final int MATCHES_PER_EDIT = 4;

  /** The lowest bit of each residue of a word. */
  private static final long LOWEST = 0x0004210842108421L;

  /** The edits and the difference in length of two different sequences, or {@link #FAR}. */
  int distance(Sequence a, Sequence b) {
    Sequence shorter = a.length() <= b.length() ? a : b;
    Sequence longer = a.length() <= b.length() ? b : a;
    int overhang = longer.length() - shorter.length();
    int most = mostEdits(shorter.length(), longer.length());
    if (most < 0 || overhang > MOST_EDITS || shorter.length() < LENGTH_RATIO * longer.length()) {
      return FAR;
    }
    int edits = overhang == 0 ? mismatches(shorter, longer) : FAR;
    edits = edits <= most ? edits : edits(shorter, longer, most);
    return edits == FAR ? FAR : edits + overhang;
  }

  private int mostEdits(int shorter, int longer) {
    double needed = (bits + StrictMath.log(longer) / StrictMath.log(2)) / BITS_PER_MATCH;
    double spare = shorter - Math.max(needed, coverage * longer);
    double usual = Math.max((1 - IDENTITY) * shorter - 1e-6, shorter < SHORTEST ? -1 : 1);
    double different = Math.min(usual, (1 - identity) * shorter - 1e-6);
    return (int) Math.floor(Math.min(MOST_EDITS, Math.min(different, spare / MATCHES_PER_EDIT)));
  }

  private static int mismatches(Sequence a, Sequence b) {
    int count = 0;
    for (int at = 0; at < a.length(); at += WORD) {
      long other = a.word(at) ^ b.word(at);
      other &= -1L >>> (Long.SIZE - BITS * Math.min(WORD, a.length() - at));
      count +=
          Long.bitCount((other | other >>> 1 | other >>> 2 | other >>> 3 | other >>> 4) & LOWEST);
    }
    return count;
  }

  /**
   * The fewest edits that make the shorter sequence a part of the longer, by Landau and Vishkin's
   * method: for each number of edits, how far each diagonal gets into the shorter.
   */
  private static int edits(Sequence shorter, Sequence longer, int most) {
    int overhang = longer.length() - shorter.length();
    int zero = most + 1;
    int[] reached = new int[overhang + 2 * zero + 1];
    Arrays.fill(reached, -2);
    Arrays.fill(reached, zero, reached.length, -1);
    for (int edits = 0; edits <= most; edits++) {
      for (int diagonal = -edits, left = -2; diagonal <= overhang + most - edits; diagonal++) {
        int own = reached[zero + diagonal];
        int from = Math.max(Math.max(own, reached[zero + diagonal + 1]) + 1, left);
        int end = Math.min(shorter.length(), longer.length() - diagonal);
        reached[zero + diagonal] = extend(shorter, longer, diagonal, from, end);
        if (reached[zero + diagonal] == shorter.length()) {
          return edits;
        }
        left = own;
      }
    }
    return FAR;
  }

  /** The first position in {@code [from, end)} at which a diagonal has a mismatch, or the end. */
  static int extend(Sequence shorter, Sequence longer, int diagonal, int from, int end) {
    for (int at = from; at < end; at += WORD) {
      long other = shorter.word(at) ^ longer.word(at + diagonal);
      if (other != 0) {
        return Math.min(end, at + Long.numberOfTrailingZeros(other) / BITS);
      }
    }
    return end;
  }
}
