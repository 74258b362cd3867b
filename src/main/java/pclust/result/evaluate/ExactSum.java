package pclust.result.evaluate;

import java.math.BigInteger;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.util.Reduction;

/** A fixed-point sum of numbers that are not negative. It cannot overflow or depend on order. */
final class ExactSum {
  private static final int FRACTION_BITS = 62;

  /** Ranks add the sum in words of 32 bits, which leaves each room for its carries. */
  private static final int WORDS = 8;

  private BigInteger sum = BigInteger.ZERO;

  /** Adds a number below 2^63. */
  void add(double value) {
    long whole = (long) value;
    long fraction = (long) Math.scalb(value - (double) whole, FRACTION_BITS);
    addProduct(whole, 1);
    sum = sum.add(BigInteger.valueOf(fraction));
  }

  void addProduct(long a, long b) {
    if (a != 0 && b != 0) {
      sum = sum.add(BigInteger.valueOf(a).multiply(BigInteger.valueOf(b)).shiftLeft(FRACTION_BITS));
    }
  }

  /** Collective. The sum over all ranks. */
  double total(Communicator comm) {
    return Math.scalb(reduce(comm).doubleValue(), -FRACTION_BITS);
  }

  /** Collective. The whole part of the sum over all ranks. */
  BigInteger wholeTotal(Communicator comm) {
    return reduce(comm).shiftRight(FRACTION_BITS);
  }

  private BigInteger reduce(Communicator comm) {
    long[] words = new long[WORDS];
    Arrays.setAll(words, i -> sum.shiftRight(32 * i).longValue() & 0xFFFFFFFFL);
    long[] sums = comm.allReduce(words, Reduction.SUM);
    BigInteger total = BigInteger.ZERO;
    for (int i = 0; i < WORDS; i++) {
      total = total.add(BigInteger.valueOf(sums[i]).shiftLeft(32 * i));
    }
    return total;
  }
}
