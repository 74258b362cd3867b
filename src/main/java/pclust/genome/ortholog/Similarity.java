package pclust.genome.ortholog;

import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Weights;

/** Scales the weights of hits by the self scores of their ends, so that 1 means identical. */
final class Similarity {
  /** The closest hits, by their weight for each residue, are those of this share of vertices. */
  private static final double CLOSEST = 0.01;

  /** Identical sequences score at least this share of the closest hits' weight for each residue. */
  private static final double LEAST_SELF = 0.9;

  /** By slot. */
  private final long[] selfScores;

  /** Collective. Takes a graph with whole lists. */
  Similarity(Communicator comm, DistributedGraph graph, Genes genes) {
    long[] owned = new long[graph.owned()];
    boolean missing = false;
    for (int v = 0; v < owned.length; v++) {
      owned[v] = genes.selfScores()[v] > 0 ? Weights.pack(genes.selfScores()[v]) : 0;
      missing |= owned[v] == 0 && graph.degree(v) > 0;
    }
    if (comm.any(missing)) {
      estimate(comm, graph, genes.lengths(), owned);
    }
    selfScores = graph.withGhosts(owned);
  }

  /**
   * In the fixed point of {@link Member#ONE}. The smaller self score has three times the say of the
   * larger, so a fragment or a fused gene is near the gene, but not as near as a whole copy.
   */
  int of(int slot, int otherSlot, int packedWeight) {
    double smaller = Weights.unpack((int) Math.min(selfScores[slot], selfScores[otherSlot]));
    double larger = Weights.unpack((int) Math.max(selfScores[slot], selfScores[otherSlot]));
    double similarity = Weights.unpack(packedWeight) / smaller * discount(smaller, larger);
    return (int) Math.max(1, Math.min(1, similarity) * Member.ONE);
  }

  /** The similarity of two sequences of these sizes, if one is a part of the other. */
  static double discount(double size, double otherSize) {
    return Math.sqrt(Math.sqrt(Math.min(size, otherSize) / Math.max(size, otherSize)));
  }

  /**
   * Fills in the missing self scores, whatever the weights' unit. A bit score grows with the
   * length, at about the rate of the closest hits. A measure with a ceiling, such as identity,
   * stops at the largest weight. Either way, a vertex scores no less than its best hit.
   */
  private static void estimate(
      Communicator comm, DistributedGraph graph, int[] lengths, long[] selfScores) {
    int[] best = new int[selfScores.length];
    int[] rates = new int[selfScores.length];
    for (int v = 0; v < best.length; v++) {
      best[v] = Weights.largest(graph.weights(v));
      rates[v] = best[v] == 0 ? 0 : Weights.pack(Weights.unpack(best[v]) / Math.max(1, lengths[v]));
    }
    long ceiling = comm.max(Weights.largest(best));
    double rate = LEAST_SELF * Weights.unpack(closest(comm, rates));
    for (int v = 0; v < best.length; v++) {
      if (selfScores[v] == 0) {
        selfScores[v] = Math.max(best[v], Math.min(ceiling, Weights.pack(rate * lengths[v])));
      }
    }
  }

  /** The largest rate that the share {@link #CLOSEST} of those above 0 reach, by bisection. */
  private static int closest(Communicator comm, int[] rates) {
    double wanted = CLOSEST * comm.sum(reaching(rates, 1));
    int found = 0;
    for (int bit = 1 << 30; bit > 0; bit >>= 1) {
      found |= comm.sum(reaching(rates, found | bit)) >= wanted ? bit : 0;
    }
    return found;
  }

  private static int reaching(int[] rates, int least) {
    int count = 0;
    for (int rate : rates) {
      count += rate >= least ? 1 : 0;
    }
    return count;
  }
}
