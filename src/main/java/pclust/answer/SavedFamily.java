package pclust.answer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/** A family of some {@link Results}: its line of {@code summary.tsv}, and its members. */
final class SavedFamily {
  final String line;
  final long number;
  final int proteins;
  final int genomes;

  final PackedStrings names = new PackedStrings();
  final IntArrayList genomeOfMember = new IntArrayList();

  /** A protein by its name in all tables, and the position of its genome. */
  record Member(String name, int genome) {}

  /** Throws an {@link IllegalArgumentException} or the like for a damaged line. */
  SavedFamily(String line) {
    String[] cells = line.split("\t", 4);
    this.line = line;
    number = Integer.toUnsignedLong(Integer.parseUnsignedInt(cells[0]));
    proteins = Integer.parseUnsignedInt(cells[1]);
    genomes = Integer.parseUnsignedInt(cells[2]);
  }

  /**
   * Collective. For each of some numbers, the rank whose run has that family, in the upper half,
   * and its position in the run. It is negative if no run has it.
   */
  static long[] homes(Communicator comm, List<SavedFamily> run, LongStream numbers) {
    long[] keys = LongStream.concat(run.stream().mapToLong(one -> one.number), numbers).toArray();
    long[] homes = new long[keys.length];
    Arrays.setAll(homes, i -> i < run.size() ? (long) comm.rank() << 32 | i : -1);
    long[] found = Questions.ofEqual(comm, keys).combine(homes, Reduction.MAX);
    return Arrays.copyOfRange(found, run.size(), keys.length);
  }

  /** Those that were read, by genome and then by name. The list is made on each call. */
  List<Member> members() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Member(names.get(i), genomeOfMember.getInt(i)))
        .sorted(Comparator.comparingInt(Member::genome).thenComparing(Member::name))
        .toList();
  }
}
