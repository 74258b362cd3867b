package pclust.genome.fold;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.genome.protein.Proteomes;
import pclust.genome.protein.Sequences;

/**
 * The distinct sequences in groups of near copies. Groups are numbered in the order of their
 * representatives' digests, and are the vertices of the graph. They depend only on which genomes
 * have which sequences: not on ids, the order of the input or the ranks.
 */
public final class Groups {
  /** How often paralogs are parted. Beyond that many, near copies in a genome stay in one group. */
  private static final int MOST_PARALOGS = 8;

  private final Sequences sequences;
  private final long count;

  /** The first group whose representative is housed here. */
  private final long first;

  /** The housed sequences that represent a group, in order. */
  private final int[] housedRepresentatives;

  /** The own sequences that represent a group, and that this rank answers for. */
  private final int[] heldRepresentatives;

  // The group of each own and of each housed sequence.
  private final long[] ofOwn;
  private final long[] ofHoused;

  private final BitSet represents = new BitSet();
  private final PackedStrings edits;

  private Groups(Communicator comm, Sequences sequences, Partition addresses, long[] leaders) {
    this.sequences = sequences;
    int[] held = IntStream.range(0, leaders.length).filter(own -> leaders[own] >= 0).toArray();
    heldRepresentatives =
        Arrays.stream(held).filter(own -> leaders[own] == addresses.id(own)).toArray();
    long[] marks = new long[leaders.length];
    Arrays.stream(heldRepresentatives).forEach(own -> marks[own] = 1);
    long[] housed = sequences.toHomes(marks, Reduction.MAX);
    long[] anywhere = sequences.fromHomes(housed);
    IntStream.range(0, anywhere.length).filter(own -> anywhere[own] == 1).forEach(represents::set);
    housedRepresentatives =
        Arrays.stream(sequences.housed().sortedOrder()).filter(i -> housed[i] == 1).toArray();
    count = comm.sum(housedRepresentatives.length);
    first = comm.sumBelow(housedRepresentatives.length);
    for (int i = 0; i < housedRepresentatives.length; i++) {
      housed[housedRepresentatives[i]] = first + i;
    }
    long[] groups =
        new Labels(comm, addresses, Arrays.stream(held).mapToLong(own -> leaders[own]).toArray())
            .pull(sequences.fromHomes(housed));
    IntStream.range(0, held.length).forEach(i -> marks[held[i]] = groups[i]);
    ofHoused = sequences.toHomes(marks, Reduction.MAX);
    ofOwn = sequences.fromHomes(ofHoused);
    long[] followed = sequences.share(leaders);
    represents.stream().forEach(own -> followed[own] = -1);
    edits = Edits.of(comm, sequences.residues(), addresses, followed);
  }

  /** Collective. */
  public static Groups of(Communicator comm, Proteomes proteomes, Nearness nearness) {
    Sequences sequences = proteomes.sequences();
    int size = sequences.residues().size();
    Partition addresses = Partition.ofItems(comm, size);
    // Of the ranks that have read a sequence, one holds it for all.
    long[] holders = sequences.share(IntStream.range(0, size).mapToLong(addresses::id).toArray());
    int[] held =
        IntStream.range(0, size).filter(own -> holders[own] == addresses.id(own)).toArray();
    Folding folding = new Folding(comm, sequences, nearness, addresses);
    folding.fold(held);
    if (proteomes.genomes().size() > 1) {
      partParalogs(comm, proteomes, folding, held);
    }
    return new Groups(comm, sequences, addresses, folding.leaders);
  }

  private static void partParalogs(
      Communicator comm, Proteomes proteomes, Folding folding, int[] held) {
    long[] origins = folding.leaders.clone();
    long[] leaves = SideBySide.find(comm, proteomes, folding);
    long[] mixed =
        Questions.ofEqual(comm, each(held, origins)).combine(each(held, leaves), Reduction.MAX);
    int[] kin =
        IntStream.range(0, held.length).filter(i -> mixed[i] == 1).map(i -> held[i]).toArray();
    Questions sameOrigin = Questions.ofEqual(comm, each(kin, origins));
    for (int copy = 1; copy < MOST_PARALOGS; copy++) {
      long[] parted = copy == 1 ? leaves : SideBySide.find(comm, proteomes, folding);
      int[] pool = Arrays.stream(kin).filter(own -> parted[own] == 1).toArray();
      if (!comm.any(pool.length > 0)) {
        return;
      }
      folding.fold(pool);
      folding.reconsider(kin, sameOrigin, parted);
    }
  }

  private static long[] each(int[] sequences, long[] values) {
    return Arrays.stream(sequences).mapToLong(own -> values[own]).toArray();
  }

  public Sequences sequences() {
    return sequences;
  }

  /** The number of groups on all ranks. */
  public long count() {
    return count;
  }

  /** The group of an own sequence. */
  public long ofOwn(int sequence) {
    return ofOwn[sequence];
  }

  /** The group of each housed sequence. */
  public long[] ofHoused() {
    return ofHoused;
  }

  /** The {@link Edits} of each own sequence. */
  public PackedStrings edits() {
    return edits;
  }

  /** Whether an own sequence represents its group. */
  public boolean represents(int sequence) {
    return represents.get(sequence);
  }

  /** The housed sequences that represent a group, in the order of their groups. */
  public int[] housedRepresentatives() {
    return housedRepresentatives;
  }

  /** The position of a digest among {@link #housedRepresentatives}, or -1. */
  public int housedRepresentative(long high, long low) {
    int housed = sequences.housed().find(high, low);
    long position = housed < 0 ? -1 : ofHoused[housed] - first;
    boolean here = position >= 0 && position < housedRepresentatives.length;
    return here && housedRepresentatives[(int) position] == housed ? (int) position : -1;
  }

  /** Own sequences that represent a group. Each group has one, on one rank. */
  public int[] heldRepresentatives() {
    return heldRepresentatives;
  }
}
