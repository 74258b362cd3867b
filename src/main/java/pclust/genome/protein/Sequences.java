package pclust.genome.protein;

import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;

/**
 * One rank's share of the distinct sequences, in two roles. Its <i>own</i> sequences are those that
 * it has read, and only of them does it have the residues; other ranks may have read them too. It
 * is also the one <i>home</i> of a range of digests, and keeps what all ranks find out about those.
 */
public final class Sequences {
  private final PackedResidues residues;
  private final long[] hashes;
  private final Digests housed = new Digests();
  private final Questions homes;
  private final long[] copies;
  private final long count;

  /**
   * Collective. Takes the position of each protein's sequence, and renumbers those in place so that
   * sequences without a protein are left out.
   */
  Sequences(Communicator comm, PackedResidues all, Digests digests, int[] sequenceOf) {
    int[] counts = new int[all.size()];
    Arrays.stream(sequenceOf).forEach(sequence -> counts[sequence]++);
    int[] used =
        IntStream.range(0, counts.length).filter(sequence -> counts[sequence] > 0).toArray();
    long[] ownCopies = Arrays.stream(used).mapToLong(sequence -> counts[sequence]).toArray();
    if (used.length < counts.length) {
      Arrays.setAll(sequenceOf, protein -> Arrays.binarySearch(used, sequenceOf[protein]));
      all.select(used);
    }
    residues = all;
    hashes = Arrays.stream(used).mapToLong(digests::high).toArray();
    homes =
        new Questions(
            comm,
            0,
            (words, from, to, subjects) -> {
              for (int at = from; at < to; at += 2) {
                subjects.add(housed.add(words[at], words[at + 1]));
              }
            });
    for (int own = 0; own < hashes.length; own++) {
      homes.ask(home(comm, hashes[own]), hashes[own], digests.low(used[own]));
    }
    homes.finish();
    copies = toHomes(ownCopies, Reduction.SUM);
    count = comm.sum(housed.size());
  }

  /** The home of a digest with this high word. Lower ranks have the lower digests. */
  public static int home(Communicator comm, long high) {
    return Hashing.bucket(high, comm.size());
  }

  /** Of the own sequences. */
  public PackedResidues residues() {
    return residues;
  }

  /** The high word of an own sequence's digest. */
  public long hash(int own) {
    return hashes[own];
  }

  /** The sequences whose home this rank is. */
  public Digests housed() {
    return housed;
  }

  /** For each housed sequence, the proteins that have it. */
  public long[] copies() {
    return copies;
  }

  /** The number of distinct sequences on all ranks. */
  public long count() {
    return count;
  }

  /** Collective. Combines the values of all ranks' own sequences, for each housed one. */
  public long[] toHomes(long[] byOwn, Reduction reduction) {
    long[] byHoused = reduction.identities(housed.size());
    homes.push(byOwn, byHoused, reduction);
    return byHoused;
  }

  /** Collective. For each own sequence, the value at its home. */
  public long[] fromHomes(long[] byHoused) {
    return homes.pull(byHoused);
  }

  /** Collective. For each own sequence, the greatest value that any rank has for it. */
  public long[] share(long[] byOwn) {
    return homes.combine(byOwn, Reduction.MAX);
  }
}
