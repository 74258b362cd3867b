package pclust.genome.protein;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.genome.download.Genome;
import pclust.io.file.Cells;
import pclust.io.text.LineException;

/**
 * Compares the ids of all ranks' records, to give each protein the one <i>name</i> that it has in
 * all tables. That is its id if the id can stand alone, and else {@code genome|id}. An id cannot if
 * it has different sequences in different genomes, or if a reader of tables would not take it for
 * text.
 */
final class ProteinNames {
  /**
   * The records that repeat another of their genome, in a file that has most of its records twice.
   */
  final BitSet repeats = new BitSet();

  /** The genomes in which an id has two sequences, on all ranks. */
  final BitSet clashing = new BitSet();

  /** The records whose id another has too. */
  final BitSet shared = new BitSet();

  /** Those whose id has another sequence in another genome. */
  final BitSet ambiguous = new BitSet();

  private final Communicator comm;
  private final List<Genome> genomes;
  private final Records read;

  /** For each genome, the records that repeat an earlier id and its sequence. */
  private long[] repeated = new long[0];

  /** Collective. Takes combined findings. */
  ProteinNames(Communicator comm, List<Genome> genomes, Records read, Findings findings) {
    this.comm = comm;
    this.genomes = genomes;
    this.read = read;
    Questions sameId = Questions.ofEqual(comm, read.ids);
    if (comm.sum(sameId.subjects()) == comm.sum(read.ids.size())) {
      return;
    }
    Partition records = Partition.ofItems(comm, read.ids.size());
    shared.or(sameId.differ(each(records::id)));
    ambiguous.or(sameId.differ(each(this::sequence)));
    long[] id = sameId.combine(each(records::id), Reduction.MIN);
    Questions sameGenome =
        Questions.ofEqual(comm, each(i -> id[i] * genomes.size() + read.genomeOf.getInt(i)));
    long[] clashes = byGenome(sameGenome.differ(each(this::sequence)));
    IntStream.range(0, clashes.length).filter(genome -> clashes[genome] > 0).forEach(clashing::set);
    // The description decides which of equal records stays, as the ranks must not.
    PackedStrings descriptions = read.descriptions.strings();
    long[] own = each(i -> descriptions.hash(read.descriptionOf.getInt(i)) << 40 | records.id(i));
    long[] stays = sameGenome.combine(own, Reduction.MIN);
    IntStream.range(0, own.length).filter(i -> own[i] != stays[i]).forEach(repeats::set);
    repeated = byGenome(repeats);
    // RefSeq gives a gene's identical copies one accession, so a few repeats are copies.
    for (int i = repeats.nextSetBit(0); i >= 0; i = repeats.nextSetBit(i + 1)) {
      repeats.set(i, isDoubled(findings, read.genomeOf.getInt(i)));
    }
  }

  void tellOfRepeats(Progress progress, Findings findings) {
    for (boolean doubled : new boolean[] {false, true}) {
      List<String> names =
          IntStream.range(0, repeated.length)
              .filter(genome -> repeated[genome] > 0 && isDoubled(findings, genome) == doubled)
              .mapToObj(genome -> genomes.get(genome).name())
              .toList();
      if (!names.isEmpty()) {
        progress.notice(
            ("in " + Text.list(names, 5))
                + (doubled
                    ? ", half or more of the records repeat an earlier id and its sequence; each"
                        + " protein counts once"
                    : ", some records repeat an earlier id and its sequence; each counts as a copy"
                        + " of the gene"));
      }
    }
  }

  /** Collective. The name of each record. */
  PackedStrings names() {
    PackedStrings ids = read.ids;
    if (!comm.any(IntStream.range(0, ids.size()).anyMatch(this::needsGenome))) {
      return ids;
    }
    PackedStrings names = new PackedStrings();
    ByteBuilder name = new ByteBuilder();
    for (int i = 0; i < ids.size(); i++) {
      name.clear();
      if (needsGenome(i)) {
        name.add(genomes.get(read.genomeOf.getInt(i)).name()).add('|');
      }
      ids.appendTo(name, i, 0);
      names.add(PackedStrings.encode(name, 0, name.size()), 0);
    }
    BitSet clashes = Questions.ofEqual(comm, names).differ(each(ids::hash));
    String clash =
        comm.firstText(clashes.stream().mapToObj(names::get).sorted().findFirst().orElse(""));
    comm.raise(
        clash.isEmpty()
            ? null
            : "two proteins would both be called " + LineException.quote(clash) + "; rename one");
    return names;
  }

  /** Scoary reads the id 0 as no gene. */
  private boolean needsGenome(int record) {
    int first = (int) (read.ids.word(record, 0) >>> 56);
    return ambiguous.get(record)
        || Cells.isSpecial(first)
        || (first == '0' && read.ids.length(record) == 1);
  }

  private boolean isDoubled(Findings findings, int genome) {
    return 2 * repeated[genome] >= findings.get(genome, Findings.Note.RECORDS);
  }

  /** Collective. How many of these records each genome has, on all ranks. */
  private long[] byGenome(BitSet records) {
    long[] counts = new long[genomes.size()];
    records.stream().forEach(i -> counts[read.genomeOf.getInt(i)]++);
    return comm.allReduce(counts, Reduction.SUM);
  }

  private long sequence(int record) {
    return read.digests.high(read.sequenceOf.getInt(record));
  }

  private long[] each(IntToLongFunction value) {
    return IntStream.range(0, read.ids.size()).mapToLong(value).toArray();
  }
}
