package pclust.genome.fold;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.LongIndex;
import pclust.core.util.Reduction;
import pclust.genome.protein.Proteomes;
import pclust.genome.protein.Sequences;

/**
 * Finds paralogs that folding has put in one group. If two or more genomes each have different
 * sequences of a group, those are different genes. In each such genome the sequence nearest to the
 * representative stays, and the others must leave.
 */
final class SideBySide {
  private SideBySide() {}

  /** Collective. For each own sequence, whether it must leave its group: 1 or 0. */
  static long[] find(Communicator comm, Proteomes proteomes, Folding folding) {
    Sequences sequences = proteomes.sequences();
    long[] groups = sequences.share(folding.leaders);
    long[] distances = sequences.share(folding.distances);
    int[] suspects = suspects(proteomes, groups, spreadGenomes(comm, proteomes));
    int genomes = proteomes.genomes().size();
    IntToLongFunction group = protein -> groups[proteomes.sequence(protein)];
    Questions cells =
        Questions.ofEqual(
            comm, each(suspects, p -> group.applyAsLong(p) * genomes + proteomes.genome(p)));
    long[] own =
        Arrays.stream(suspects)
            .map(proteomes::sequence)
            .mapToLong(sequence -> distances[sequence] << 52 | sequences.hash(sequence) >>> 12)
            .toArray();
    long[] nearest = cells.combine(own, Reduction.MIN);
    int[] others =
        IntStream.range(0, own.length)
            .filter(i -> own[i] != nearest[i])
            .map(i -> suspects[i])
            .toArray();
    BitSet inSeveral =
        Questions.ofEqual(comm, each(others, group)).differ(each(others, proteomes::genome));
    long[] leaves = new long[groups.length];
    inSeveral.stream().forEach(i -> leaves[proteomes.sequence(others[i])] = 1);
    return sequences.share(leaves);
  }

  /** Collective. For each genome, how many ranks have proteins of it. */
  private static long[] spreadGenomes(Communicator comm, Proteomes proteomes) {
    long[] here = new long[proteomes.genomes().size()];
    for (int protein = 0; protein < proteomes.size(); protein++) {
      here[proteomes.genome(protein)] = 1;
    }
    return comm.allReduce(here, Reduction.SUM);
  }

  /** The proteins that this rank cannot tell to be their genome's only ones in their groups. */
  private static int[] suspects(Proteomes proteomes, long[] groups, long[] ranks) {
    LongIndex distinct = new LongIndex();
    int[] groupOf = Arrays.stream(groups).mapToInt(distinct::add).toArray();
    int[] last = new int[distinct.size()];
    Arrays.fill(last, -1);
    BitSet suspects = new BitSet();
    for (int protein = 0; protein < proteomes.size(); protein++) {
      int group = groupOf[proteomes.sequence(protein)];
      int genome = proteomes.genome(protein);
      if (ranks[genome] > 1) {
        suspects.set(protein);
      } else if (last[group] >= 0 && proteomes.genome(last[group]) == genome) {
        suspects.set(protein);
        suspects.set(last[group]);
      }
      last[group] = protein;
    }
    return suspects.stream().toArray();
  }

  private static long[] each(int[] proteins, IntToLongFunction value) {
    return Arrays.stream(proteins).mapToLong(value).toArray();
  }
}
