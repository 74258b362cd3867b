package pclust.method.mst;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.core.util.Text;

/** A hierarchy as tables. */
public final class HierarchyFormat {
  /** The most ids in all lines. A chain of n nested valleys has n² / 2. */
  private static final long MAX_IDS = 1L << 27;

  private static final MathContext DIGITS = new MathContext(6);

  private HierarchyFormat() {}

  /** {@code id<TAB>cluster} lines, in the order of the clusters and then of the ids. */
  public static Content flat(Hierarchy hierarchy) {
    long[] entries = new long[hierarchy.tree().points()];
    Arrays.setAll(entries, point -> (long) hierarchy.clusterOfPoint(point) << 32 | point);
    Arrays.sort(entries);
    return out -> {
      for (long entry : entries) {
        hierarchy.tree().names().appendTo(out, (int) entry, 0);
        out.add('\t').addNumber(entry >>> 32).add('\n');
      }
    };
  }

  /** A line for each reported valley: seven columns, and then its ids. */
  public static Content nested(Hierarchy hierarchy) {
    long ids = hierarchy.valleys().stream().mapToLong(Valley::size).sum();
    if (ids > MAX_IDS) {
      throw new InputException(
          "the hierarchy would list "
              + Text.count(ids)
              + " ids, and the limit is "
              + Text.count(MAX_IDS)
              + "; lower --alpha or --max-size, or use --newick");
    }
    return out -> {
      out.add("#valley\tparent\tsize\trho\tp\tlog10_p\tcluster\tids");
      for (int v = 0; v < hierarchy.valleys().size(); v++) {
        Valley valley = hierarchy.valleys().get(v);
        out.add('\n').addNumber(v + 1L).add('\t').addNumber(hierarchy.parent(v) + 1L);
        out.add('\t').addNumber(valley.size()).add('\t').add(number(valley.rho()));
        out.add('\t').add(probability(valley.log10P())).add('\t').add(number(valley.log10P()));
        out.add('\t').addNumber(hierarchy.clusterOfValley(v));
        for (int point : hierarchy.members(valley)) {
          hierarchy.tree().names().appendTo(out.add('\t'), point, 0);
        }
      }
      out.add('\n');
    };
  }

  /** A number to six digits, as R and Python read it. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? "-Inf" : "Inf";
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  /** A probability from its logarithm, even where it is too small for a double. */
  public static String probability(double log10) {
    if (log10 > -300 || Double.isInfinite(log10)) {
      return number(StrictMath.pow(10, log10));
    }
    long exponent = (long) Math.floor(log10);
    return number(StrictMath.pow(10, log10 - (double) exponent)) + "e" + exponent;
  }
}
