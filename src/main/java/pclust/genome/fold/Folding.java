package pclust.genome.fold;

import static pclust.genome.fold.Candidates.NONE;
import static pclust.genome.fold.Candidates.TRIALS;

import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.util.LongIndex;
import pclust.core.util.Reduction;
import pclust.genome.protein.PackedResidues;
import pclust.genome.protein.Sequences;

/**
 * Gives sequences their <i>representatives</i>, in rounds. A sequence that is a near copy of none
 * of its {@link Candidates} leads. Any other follows the nearest candidate that leads, or waits for
 * the next round. Followers leave the pool, and a leader with followers never follows, so each
 * sequence has been compared with its own representative and no chain can drift.
 *
 * <p>The sequence that most proteins have comes first, and then the higher digest. The commonest
 * allele is central, and seldom changes as genomes are added.
 */
final class Folding {
  /** A round misses one pair in 40 at the least identity. New shingles then find it. */
  private static final int ROUNDS = 4;

  private static final long FOLLOWED = 1L << 62;

  /** Of each own sequence: the address of its representative, and their distance. */
  final long[] leaders;

  final long[] distances;

  private final Communicator comm;
  private final Sequences sequences;
  private final Nearness nearness;
  private final Partition addresses;
  private final long[] priorities;

  /** Collective. */
  Folding(Communicator comm, Sequences sequences, Nearness nearness, Partition addresses) {
    this.comm = comm;
    this.sequences = sequences;
    this.nearness = nearness;
    this.addresses = addresses;
    long[] copies = sequences.fromHomes(sequences.copies());
    priorities = new long[copies.length];
    Arrays.setAll(priorities, own -> priority(copies[own], sequences.hash(own)));
    leaders = Reduction.MAX.identities(copies.length);
    distances = new long[copies.length];
  }

  /** Collective. Folds these own sequences among themselves. Each must be in one rank's pool. */
  void fold(int[] all) {
    for (int own : all) {
      leaders[own] = addresses.id(own);
      distances[own] = 0;
    }
    int[] pool = all;
    for (int round = 0; round < ROUNDS; round++) {
      int before = pool.length;
      run(pool, round);
      pool = Arrays.stream(pool).filter(own -> distances[own] == 0).toArray();
      if (round > 0 && !comm.any(pool.length < before)) {
        return;
      }
    }
  }

  /**
   * Collective. After paralogs have left their groups, lets those who stayed follow the chief of
   * the new representatives if it is nearer. A genome with only the second paralog gave no cause to
   * leave.
   *
   * @param kin own sequences whose first group some have left
   * @param origins asks about the first group of each of them
   * @param parted 1 for each own sequence that has just left a group
   */
  void reconsider(int[] kin, Questions origins, long[] parted) {
    long[] offered =
        Arrays.stream(kin)
            .mapToLong(own -> parted[own] == 1 && distances[own] == 0 ? priorities[own] : NONE)
            .toArray();
    long[] others = origins.elect(offered, i -> addresses.id(kin[i]));
    LongIndex distinct = new LongIndex();
    int[] positions = Arrays.stream(others).mapToInt(distinct::add).toArray();
    PackedResidues.Sequence[] fetched =
        sequences.residues().fetch(addresses.ask(comm, distinct.keys()), distinct.size());
    for (int i = 0; i < kin.length; i++) {
      int own = kin[i];
      if (others[i] != NONE && parted[own] == 0 && distances[own] > 0) {
        int distance = nearness.distance(sequences.residues().get(own), fetched[positions[i]]);
        leaders[own] = distance < distances[own] ? others[i] : leaders[own];
        distances[own] = Math.min(distance, distances[own]);
      }
    }
  }

  /** The count as a number of 14 bits, exact up to 512, and then 48 bits of the digest. */
  private static long priority(long copies, long hash) {
    long magnitude = ((long) Float.floatToIntBits((float) copies) - Float.floatToIntBits(1)) >>> 15;
    return magnitude << 48 | hash >>> 16;
  }

  private void run(int[] pool, int round) {
    long[] ranking = Arrays.stream(pool).mapToLong(own -> priorities[own]).toArray();
    Candidates candidates =
        new Candidates(comm, addresses, sequences.residues(), pool, ranking, round);
    long[] named = candidates.addresses();
    Questions holders = addresses.ask(comm, named);
    char[] near = compare(pool, candidates, holders, named.length);
    long[] leading = new long[priorities.length];
    for (int i = 0; i < pool.length; i++) {
      leading[pool[i]] = hasNear(near, i) ? 0 : 1 + ranking[i];
    }
    long[] followed = follow(pool, candidates, near, holders.pull(leading), named);
    long[] marks = new long[priorities.length];
    holders.push(followed, marks, Reduction.MAX);
    IntStream.of(pool).forEach(own -> priorities[own] |= marks[own]);
  }

  /** For each member and trial, the distance to its candidate if that is near, and else 0. */
  private char[] compare(int[] pool, Candidates candidates, Questions holders, int count) {
    PackedResidues own = sequences.residues();
    PackedResidues.Sequence[] fetched = own.fetch(holders, count);
    char[] near = new char[Math.multiplyExact(TRIALS, pool.length)];
    for (int i = 0; i < pool.length; i++) {
      PackedResidues.Sequence sequence = own.get(pool[i]);
      for (int trial = 0; trial < TRIALS && priorities[pool[i]] < FOLLOWED; trial++) {
        int candidate = candidates.of(i, trial);
        if (candidate != NONE) {
          int distance = nearness.distance(sequence, fetched[candidate]);
          near[TRIALS * i + trial] = (char) (distance == Nearness.FAR ? 0 : distance);
        }
      }
    }
    return near;
  }

  /** Lets each member follow its nearest leader, and marks the candidates that are followed. */
  private long[] follow(
      int[] pool, Candidates candidates, char[] near, long[] leading, long[] named) {
    long[] followed = new long[named.length];
    for (int i = 0; i < pool.length; i++) {
      int best = NONE;
      for (int trial = 0; trial < TRIALS; trial++) {
        int distance = near[TRIALS * i + trial];
        int candidate = distance == 0 ? NONE : candidates.of(i, trial);
        if (candidate != NONE
            && leading[candidate] > 0
            && (best == NONE
                || distance < distances[pool[i]]
                || (distance == distances[pool[i]] && leading[candidate] > leading[best]))) {
          best = candidate;
          distances[pool[i]] = distance;
        }
      }
      if (best != NONE) {
        leaders[pool[i]] = named[best];
        followed[best] = FOLLOWED;
      }
    }
    return followed;
  }

  private static boolean hasNear(char[] near, int member) {
    for (int trial = 0; trial < TRIALS; trial++) {
      if (near[TRIALS * member + trial] != 0) {
        return true;
      }
    }
    return false;
  }
}
