package pclust.result.evaluate;

import java.math.BigInteger;
import pclust.core.comm.Communicator;

/**
 * Pairs of ids, which may be more than a long holds.
 *
 * @param both those that share a cluster and a label: the true positives
 * @param clustered those that share a cluster
 * @param labelled those that share a label
 */
record PairCounts(BigInteger both, BigInteger clustered, BigInteger labelled, BigInteger all) {
  /** Collective. The pairs within groups of these sizes. */
  static BigInteger within(Communicator comm, long[] sizes) {
    ExactSum twice = new ExactSum();
    for (long size : sizes) {
      twice.addProduct(size, size - 1);
    }
    return twice.wholeTotal(comm).shiftRight(1);
  }

  /** The pairs among this many ids. */
  static BigInteger among(long ids) {
    return BigInteger.valueOf(ids).multiply(BigInteger.valueOf(ids - 1)).shiftRight(1);
  }

  double ppv() {
    return ratio(both, clustered);
  }

  double sensitivity() {
    return ratio(both, labelled);
  }

  double npv() {
    return ratio(neither(), all.subtract(clustered));
  }

  double specificity() {
    return ratio(neither(), all.subtract(labelled));
  }

  /** Hubert and Arabie's index, with both sides of its fraction multiplied by 2 · all. */
  double adjustedRand() {
    BigInteger expected = clustered.multiply(labelled).shiftLeft(1);
    BigInteger most = clustered.add(labelled).multiply(all).subtract(expected);
    return most.signum() == 0 ? 1 : ratio(both.multiply(all).shiftLeft(1).subtract(expected), most);
  }

  private BigInteger neither() {
    return all.subtract(clustered).subtract(labelled).add(both);
  }

  private static double ratio(BigInteger part, BigInteger whole) {
    return whole.signum() == 0 ? 0 : part.doubleValue() / whole.doubleValue();
  }
}
