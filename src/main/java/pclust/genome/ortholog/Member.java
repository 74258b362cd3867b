package pclust.genome.ortholog;

import pclust.core.graph.Partition;

/**
 * A vertex, on the rank that divides its family.
 *
 * @param subfamily its label at the graph's medium granularity
 * @param genomes sorted, without repeats
 * @param hits one word for each hit to a later member, in their order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Member(long id, long subfamily, int length, int[] genomes, long[] hits) {
  private static final int SIMILARITY_BITS = Long.SIZE - Partition.ID_BITS;

  /** The similarity 1, in fixed point. */
  static final int ONE = (1 << SIMILARITY_BITS) - 1;

  /** The target is an id while the hit travels, and then a place in the family. */
  static long hit(long target, int similarity) {
    return target << SIMILARITY_BITS | similarity;
  }

  static long target(long hit) {
    return hit >>> SIMILARITY_BITS;
  }

  /** From 1 to {@link #ONE}. */
  static int similarity(long hit) {
    return (int) hit & ONE;
  }
}
