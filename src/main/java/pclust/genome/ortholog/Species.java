package pclust.genome.ortholog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;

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

  /**
   * Two species date the last common ancestor only if they share this much of the larger one's
   * genes. Otherwise a phage's file, with a few weak hits, would make every duplication look young.
   */
  private static final double SHARED = 0.02;

  /** A genome's ranking has its count of genes above so many bits. */
  private static final int TIE_BITS = 36;

  /**
   * How the genomes relate to a landmark.
   *
   * @param totals for each genome, the sum of its genes' best similarities to the landmark, and the
   *     count of the genes that have one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Landmark(int genome, long genes, long[] totals) {
    long shared(int other) {
      return totals[2 * other + 1];
    }

    /** NaN if no gene is shared. */
    double distance(int other) {
      return Species.distance((double) totals[2 * other] / shared(other) / Member.ONE);
    }
  }

  private final int[] ofGenome;
  private final int[] strains = new int[Long.SIZE];
  private final double[][] distances = new double[Long.SIZE][Long.SIZE];
  private double ancestor;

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
    List<Landmark> landmarks = new ArrayList<>();
    int next = farthest(nearest, ranking);
    while (next >= 0 && landmarks.size() < Long.SIZE) {
      long[] totals = comm.allReduce(totals(families, next, genomes), Reduction.SUM);
      landmarks.add(new Landmark(next, ranking[next] >>> TIE_BITS, totals));
      species.addLast(landmarks, nearest);
      next = farthest(nearest, ranking);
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

  /** The age of the last common ancestor: the greatest distance of two species, or 0 for one. */
  double ancestor() {
    return ancestor;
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

  /** Makes a species of the last landmark. Two that share no gene stay at the distance 0. */
  private void addLast(List<Landmark> landmarks, double[] nearest) {
    int s = landmarks.size() - 1;
    Landmark last = landmarks.get(s);
    for (int g = 0; g < nearest.length; g++) {
      double distance = last.distance(g);
      if (distance < nearest[g] || (Double.isNaN(nearest[g]) && distance >= 0)) {
        nearest[g] = distance;
        ofGenome[g] = s;
      }
    }
    for (int t = 0; t < s; t++) {
      Landmark other = landmarks.get(t);
      long shared = Math.min(last.shared(other.genome), other.shared(last.genome));
      if (shared > 0) {
        distances[s][t] = (last.distance(other.genome) + other.distance(last.genome)) / 2;
        distances[t][s] = distances[s][t];
      }
      if (shared >= SHARED * Math.max(last.genes, other.genes)) {
        ancestor = Math.max(ancestor, distances[s][t]);
      }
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
        long term = 1L << TIE_BITS | Hashing.mix(member.id()) >>> 40;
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

  /** This rank's part of a landmark's totals. */
  private static long[] totals(List<Member[]> families, int landmark, int genomes) {
    long[] totals = new long[2 * genomes];
    for (Member[] family : families) {
      add(family, bestHits(family, landmark), totals);
    }
    return totals;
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

  private static void add(Member[] family, int[] best, long[] totals) {
    for (int m = 0; m < family.length; m++) {
      if (best[m] > 0) {
        for (int genome : family[m].genomes()) {
          totals[2 * genome] += best[m];
          totals[2 * genome + 1]++;
        }
      }
    }
  }
}
