package pclust.genome.fold;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.genome.protein.PackedResidues;

/**
 * For each of a pool of sequences, a few others that may be its near copies. A hash deals a
 * sequence's words to {@link #TRIALS} trials, and the least hash in a trial is its shingle. Equal
 * shingles meet on one rank, and the sequence with the highest priority among them is the candidate
 * of the others. So the work is linear in the residues, however many sequences share a shingle.
 */
final class Candidates {
  static final int TRIALS = 8;
  static final int NONE = -1;

  /** Up to this length, one substitution can change most words of a sequence. */
  private static final int SHORT = 40;

  private final Communicator comm;
  private final Partition addresses;
  private final int[] pool;
  private final long[] priorities;

  /** For each trial and each sequence of the pool, first its shingle and then its candidate. */
  private final int[][] drawn = new int[TRIALS][];

  private final LongIndex found = new LongIndex();

  /**
   * Collective.
   *
   * @param addresses gives each rank's sequences numbers that no other rank uses
   * @param pool positions among the residues
   * @param priorities one for each of the pool, not negative
   */
  Candidates(
      Communicator comm,
      Partition addresses,
      PackedResidues residues,
      int[] pool,
      long[] priorities,
      int round) {
    this.comm = comm;
    this.addresses = addresses;
    this.pool = pool;
    this.priorities = priorities;
    Arrays.setAll(drawn, trial -> new int[pool.length]);
    long[] least = new long[TRIALS];
    for (int i = 0; i < pool.length; i++) {
      PackedResidues.Sequence sequence = residues.get(pool[i]);
      if (round % 2 == 1 && sequence.length() <= SHORT) {
        drawMasked(sequence, least);
      } else {
        draw(sequence, Hashing.draw(0, round), least);
      }
      for (int trial = 0; trial < TRIALS; trial++) {
        drawn[trial][i] = least[trial] == Long.MAX_VALUE ? NONE : (int) Hashing.mix(least[trial]);
      }
    }
    for (int[] shingles : drawn) {
      elect(shingles);
    }
  }

  /** The addresses of this rank's distinct candidates. */
  long[] addresses() {
    return found.keys();
  }

  /** A position in {@link #addresses}, or {@link #NONE}. No candidate comes twice. */
  int of(int member, int trial) {
    int candidate = drawn[trial][member];
    for (int earlier = 0; earlier < trial && candidate != NONE; earlier++) {
      candidate = drawn[earlier][member] == candidate ? NONE : candidate;
    }
    return candidate;
  }

  private static void draw(PackedResidues.Sequence sequence, long seed, long[] least) {
    Arrays.fill(least, Long.MAX_VALUE);
    for (int at = sequence.length() - PackedResidues.WORD; at >= 0; at--) {
      long hash = (sequence.word(at) ^ seed) * 0x9E3779B97F4A7C15L;
      int trial = (int) (hash >>> 61);
      // No branch, which would often be mispredicted.
      long lower = (hash >>> 1) - least[trial];
      least[trial] += lower & lower >> 63;
    }
  }

  /** Each trial hashes all but an eighth of the residues, so one of them misses a substitution. */
  private static void drawMasked(PackedResidues.Sequence sequence, long[] hashes) {
    Arrays.fill(hashes, 0);
    for (int at = 0; at < sequence.length(); at++) {
      for (int trial = 0; trial < TRIALS; trial++) {
        hashes[trial] =
            Hashing.absorb(hashes[trial], at % TRIALS == trial ? 1 : sequence.letter(at));
      }
    }
  }

  /** Replaces one trial's shingles by candidates. A rank sends only its best for each shingle. */
  private void elect(int[] shingles) {
    LongIndex distinct = new LongIndex();
    int[] best = bestOfEach(shingles, distinct);
    Questions same = Questions.ofEqual(comm, distinct.keys());
    long[] own = new long[distinct.size()];
    Arrays.setAll(own, shingle -> priorities[best[shingle]]);
    replace(shingles, same.elect(own, shingle -> addresses.id(pool[best[shingle]])));
  }

  /** Numbers the shingles in place, and returns this rank's best member for each. */
  private int[] bestOfEach(int[] shingles, LongIndex distinct) {
    int[] best = new int[pool.length];
    for (int i = 0; i < pool.length; i++) {
      if (shingles[i] != NONE) {
        int known = distinct.size();
        int shingle = distinct.add(shingles[i]);
        best[shingle] =
            shingle == known || priorities[i] > priorities[best[shingle]] ? i : best[shingle];
        shingles[i] = shingle;
      }
    }
    return best;
  }

  private void replace(int[] shingles, long[] winners) {
    for (int i = 0; i < pool.length; i++) {
      boolean none = shingles[i] == NONE || winners[shingles[i]] == addresses.id(pool[i]);
      shingles[i] = none ? NONE : found.add(winners[shingles[i]]);
    }
  }
}
