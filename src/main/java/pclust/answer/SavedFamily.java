package pclust.answer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.util.PackedStrings;

/** A family of some {@link Results}: its line of {@code summary.tsv}, and its members. */
final class SavedFamily {
  final String line;
  final long number;
  final int proteins;
  final int genomes;

  /** Its class: {@code single-copy}, {@code core} or {@code accessory}. */
  final String kind;

  final PackedStrings names = new PackedStrings();
  final IntArrayList genomeOfMember = new IntArrayList();

  /** A protein by its name in all tables, and the position of its genome. */
  record Member(String name, int genome) {}

  /** Throws an {@link IllegalArgumentException} or the like for a damaged line. */
  SavedFamily(String line) {
    String[] cells = line.split("\t", 5);
    this.line = line;
    number = Integer.parseUnsignedInt(cells[0]);
    proteins = Integer.parseUnsignedInt(cells[1]);
    genomes = Integer.parseUnsignedInt(cells[2]);
    kind = cells[3];
  }

  /** Those that were read, by genome and then by name. The list is made on each call. */
  List<Member> members() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Member(names.get(i), genomeOfMember.getInt(i)))
        .sorted(Comparator.comparingInt(Member::genome).thenComparing(Member::name))
        .toList();
  }
}
