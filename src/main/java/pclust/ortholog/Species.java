package pclust.ortholog;

import java.util.Arrays;
import java.util.List;
import pclust.comm.Communicator;
import pclust.comm.Reduction;
import pclust.util.Hashing;

/**
 * The genomes, sorted into at most 64 species, and the distances between those. A set of species is
 * a mask of bits.
 *
 * <p>A species is a <i>landmark</i> genome, and the genomes that are nearer to it than to any
 * other. The first landmark is the genome with most genes, and each next one is the genome farthest
 * from all so far. Each takes one pass over the families, so no pair of other genomes is ever
 * compared.
 */
final class Species {
  /** Genomes at a smaller distance than this are strains of one species. */
  static final double RADIUS = 0.05;

  private final int[] ofGenome;
  private final int[] strains = new int[Long.SIZE];
  private final double[][] distances = new double[Long.SIZE][Long.SIZE];
  private double diameter;

  private Species(int genomes) {
    ofGenome = new int[genomes];
  }

  /** Collective. Takes this rank's families. All ranks get the same result. */
  static Species of(Communicator comm, List<Member[]> families) {
    int genomes = (int) comm.max(lastGenome(families)) + 1;
    long[] ranking = comm.allReduce(ranking(families, genomes), Reduction.SUM);
    Species species = new Species(genomes);
    double[] nearest = new double[genomes];
    Arrays.fill(nearest, Double.NaN);
    int[] landmarks = new int[Long.SIZE];
    double[][] rows = new double[Long.SIZE][];
    for (int s = 0; s < Long.SIZE && (landmarks[s] = farthest(nearest, ranking)) >= 0; s++) {
      rows[s] = distancesTo(comm, landmarks[s], families, genomes);
      for (int g = 0; g < genomes; g++) {
        if (rows[s][g] < nearest[g] || (Double.isNaN(nearest[g]) && rows[s][g] >= 0)) {
          nearest[g] = rows[s][g];
          species.ofGenome[g] = s;
        }
      }
      for (int t = 0; t < s; t++) {
        species.setDistance(s, t, (rows[s][landmarks[t]] + rows[t][landmarks[s]]) / 2);
      }
    }
    for (int g = 0; g < genomes; g++) {
      species.strains[species.ofGenome[g]] += ranking[g] > 0 ? 1 : 0;
    }
    return species;
  }

  /** The distance that a similarity stands for. It grows about as the time since two parted. */
  static double distance(double similarity) {
    return -StrictMath.log(similarity);
  }

  long mask(int genome) {
    return 1L << ofGenome[genome];
  }

  /** A genome's share of its species, so that many strains count as much as one. */
  double weight(int genome) {
    return 1.0 / strains[ofGenome[genome]];
  }

  /** The greatest distance between any two species. */
  double span() {
    return diameter;
  }

  /** The greatest distance within a set of species. */
  double span(long mask) {
    double span = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      double[] row = distances[Long.numberOfTrailingZeros(rest)];
      for (long others = rest & (rest - 1); others != 0; others &= others - 1) {
        span = Math.max(span, row[Long.numberOfTrailingZeros(others)]);
      }
    }
    return span;
  }

  /** Two species that share no family say nothing about any gene's age, and stay at 0. */
  private void setDistance(int earlier, int later, double distance) {
    if (!Double.isNaN(distance)) {
      distances[earlier][later] = distance;
      distances[later][earlier] = distance;
      diameter = Math.max(diameter, distance);
    }
  }

  private static int lastGenome(List<Member[]> families) {
    int last = -1;
    for (Member[] family : families) {
      for (Member member : family) {
        int[] genomes = member.genomes();
        last = Math.max(last, genomes.length == 0 ? -1 : genomes[genomes.length - 1]);
      }
    }
    return last;
  }

  /** For each genome, its count of genes, with a hash of them that breaks ties without its name. */
  private static long[] ranking(List<Member[]> families, int genomes) {
    long[] ranking = new long[genomes];
    for (Member[] family : families) {
      for (Member member : family) {
        long term = 1L << 36 | Hashing.mix(member.id()) >>> 40;
        for (int genome : member.genomes()) {
          ranking[genome] += term;
        }
      }
    }
    return ranking;
  }

  /** The next landmark, or -1. Genomes that share no family with any landmark come last. */
  private static int farthest(double[] nearest, long[] ranking) {
    int found = -1;
    double most = RADIUS;
    for (int g = 0; g < nearest.length; g++) {
      double distance = Double.isNaN(nearest[g]) ? RADIUS : nearest[g];
      if (distance > most || (distance == most && ranking[g] > (found < 0 ? 0 : ranking[found]))) {
        found = g;
        most = distance;
      }
    }
    return found;
  }

  /**
   * Collective. For each genome, the distance of the mean similarity of its genes to their best
   * hits in the landmark; NaN if none has one.
   */
  private static double[] distancesTo(
      Communicator comm, int landmark, List<Member[]> families, int genomes) {
    long[] sumsAndCounts = new long[2 * genomes];
    for (Member[] family : families) {
      add(family, bestHits(family, landmark), sumsAndCounts);
    }
    long[] totals = comm.allReduce(sumsAndCounts, Reduction.SUM);
    double[] row = new double[genomes];
    Arrays.setAll(row, g -> distance((double) totals[2 * g] / totals[2 * g + 1] / Member.ONE));
    return row;
  }

  private static int[] bestHits(Member[] family, int landmark) {
    boolean[] inside = new boolean[family.length];
    int[] best = new int[family.length];
    boolean any = false;
    for (int m = 0; m < family.length; m++) {
      inside[m] = Arrays.binarySearch(family[m].genomes(), landmark) >= 0;
      best[m] = inside[m] ? Member.ONE : 0;
      any |= inside[m];
    }
    for (int m = 0; any && m < family.length; m++) {
      for (long hit : family[m].hits()) {
        int target = (int) Member.target(hit);
        if (inside[m] != inside[target]) {
          int outside = inside[m] ? target : m;
          best[outside] = Math.max(best[outside], Member.similarity(hit));
        }
      }
    }
    return best;
  }

  private static void add(Member[] family, int[] best, long[] sumsAndCounts) {
    for (int m = 0; m < family.length; m++) {
      if (best[m] > 0) {
        for (int genome : family[m].genomes()) {
          sumsAndCounts[2 * genome] += best[m];
          sumsAndCounts[2 * genome + 1]++;
        }
      }
    }
  }
}
