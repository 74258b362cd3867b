package pclust.result.pangenome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The families in so many genomes, as the exact mean over every choice of them. The exponents of
 * Heaps' law are fitted to the curve up to here, and are null while it has too few points.
 *
 * @param core those in all of the genomes
 * @param pan those in any
 * @param added those that the last genome brought
 * @param gamma {@code pan} grows as {@code genomes} to this power
 * @param alpha {@code added} falls as {@code genomes} to minus this power; up to 1, the pangenome
 *     is open
 */
public record CurvePoint(
    int genomes,
    double core,
    double pan,
    double added,
    @Nullable Double gamma,
    @Nullable Double alpha) {
  /** Leaving out smaller chances keeps the work near to linear in the genomes. */
  private static final double LEAST_CHANCE = 1e-20;

  /** Takes the number of families that are in just so many genomes. */
  static List<CurvePoint> curve(long[] byGenomes) {
    int genomes = byGenomes.length - 1;
    double[] inAll = new double[genomes + 1];
    double[] inNone = new double[genomes + 1];
    inNone[0] = (double) Arrays.stream(byGenomes).sum();
    for (int having = 1; having <= genomes; having++) {
      addChances(inAll, having, byGenomes[having]);
      addChances(inNone, genomes - having, byGenomes[having]);
    }
    List<CurvePoint> curve = new ArrayList<>();
    PowerLaw ofPan = new PowerLaw();
    PowerLaw ofAdded = new PowerLaw();
    for (int drawn = 1; drawn <= genomes; drawn++) {
      double pan = inNone[0] - inNone[drawn];
      double added = inNone[drawn - 1] - inNone[drawn];
      // The first genome has nothing to add to, and a curve that has ended follows no power.
      Double alpha = drawn > 1 && added > 0 ? ofAdded.fit(drawn, 1 / added) : null;
      curve.add(new CurvePoint(drawn, inAll[drawn], pan, added, ofPan.fit(drawn, pan), alpha));
    }
    return curve;
  }

  /** For each number of genomes, adds the families times the chance that all are among some. */
  private static void addChances(double[] sums, int some, long families) {
    double chance = 1;
    for (int drawn = 0; drawn < some && families > 0 && chance > LEAST_CHANCE; drawn++) {
      chance *= (double) (some - drawn) / (sums.length - 1 - drawn);
      sums[drawn + 1] += (double) families * chance;
    }
  }

  /** The line of least squares through the logarithms of some points. */
  private static final class PowerLaw {
    private int points;
    private double meanX;
    private double meanY;
    private double squares;
    private double products;

    /** Adds a point, and returns the exponent so far. */
    @Nullable Double fit(double x, double y) {
      double dx = StrictMath.log(x) - meanX;
      double dy = StrictMath.log(y) - meanY;
      points++;
      meanX += dx / points;
      meanY += dy / points;
      squares += dx * dx * (points - 1) / points;
      products += dx * dy * (points - 1) / points;
      return points < 2 ? null : products / squares;
    }
  }
}
