package pclust.genome;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.comm.Questions;
import pclust.comm.Reduction;
import pclust.fasta.Fasta;
import pclust.io.Cells;
import pclust.io.LineException;
import pclust.util.ByteBuilder;
import pclust.util.InputException;
import pclust.util.PackedStrings;
import pclust.util.Text;

/**
 * Compares the ids of all ranks' records, to give each protein the one <i>name</i> that it has in
 * all tables. That is its id if the id can stand alone, and else {@code genome|id}. An id cannot if
 * it has different sequences in different genomes, or if a reader of tables would not take it for
 * text.
 */
final class ProteinNames {
  /** The records whose id and sequence their genome has in another record, which stays. */
  final BitSet repeats = new BitSet();

  /** The records whose id another genome has too. */
  final BitSet shared = new BitSet();

  /** Those whose id has another sequence there. */
  final BitSet ambiguous = new BitSet();

  private final Communicator comm;
  private final List<Genome> genomes;
  private final GenomeReader read;

  /** Collective. */
  ProteinNames(
      Communicator comm,
      Progress progress,
      List<Genome> genomes,
      GenomeReader read,
      Charset encoding) {
    this.comm = comm;
    this.genomes = genomes;
    this.read = read;
    Questions sameId = Questions.ofEqual(comm, read.ids);
    if (comm.sum(sameId.subjects()) == comm.sum(read.ids.size())) {
      return;
    }
    shared.or(sameId.differ(each(read.genomeOf::getInt)));
    ambiguous.or(sameId.differ(each(this::sequence)));
    long[] id = sameId.combine(each(this::address), Reduction.MIN);
    Questions sameGenome =
        Questions.ofEqual(comm, each(i -> id[i] * genomes.size() + read.genomeOf.getInt(i)));
    refuseClash(sameGenome.differ(each(this::sequence)), encoding);
    // The description decides which of equal records stays, as the ranks must not.
    PackedStrings descriptions = read.descriptions.strings();
    long[] own = each(i -> descriptions.hash(read.descriptionOf.getInt(i)) << 40 | address(i));
    long[] stays = sameGenome.combine(own, Reduction.MIN);
    IntStream.range(0, own.length).filter(i -> own[i] != stays[i]).forEach(repeats::set);
    tellOfRepeats(progress);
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

  private void refuseClash(BitSet clashes, Charset encoding) {
    int genome =
        (int) comm.min(clashes.stream().map(read.genomeOf::getInt).min().orElse(genomes.size()));
    if (genome < genomes.size()) {
      String id =
          comm.firstText(
              clashes.stream()
                  .filter(i -> read.genomeOf.getInt(i) == genome)
                  .mapToObj(read.ids::get)
                  .sorted()
                  .findFirst()
                  .orElse(""));
      comm.checkOnRoot(() -> refuse(genomes.get(genome).file(), id, encoding));
    }
  }

  /** Finds the lines of an id's two sequences. */
  private static void refuse(String file, String id, Charset encoding) {
    Residues cleaner = new Residues();
    long[] lines = new long[2];
    String[] first = {""};
    byte[] wanted = id.getBytes(UTF_8);
    Fasta.readAlone(
        List.of(file),
        encoding,
        entry -> {
          byte[] text = entry.text().withSlack();
          if (Arrays.equals(text, entry.idFrom(), entry.idTo(), wanted, 0, wanted.length)) {
            String residues = cleaner.of(text, entry.headerEnd(), entry.text().size()).toString();
            if (lines[0] == 0) {
              lines[0] = entry.line();
              first[0] = residues;
            } else if (lines[1] == 0 && !residues.equals(first[0])) {
              lines[1] = entry.line();
            }
          }
        });
    throw new InputException(
        (file + ", line " + lines[1] + ": " + LineException.quote(id))
            + (" has another sequence than in line " + lines[0])
            + "; an id ends at the first blank, so rename or remove one of the two");
  }

  private void tellOfRepeats(Progress progress) {
    long[] counts = new long[genomes.size()];
    repeats.stream().forEach(i -> counts[read.genomeOf.getInt(i)]++);
    long[] all = comm.allReduce(counts, Reduction.SUM);
    for (int genome = 0; genome < all.length; genome++) {
      if (all[genome] > 0) {
        progress.notice(
            (genomes.get(genome).file() + ": ")
                + Text.count(all[genome], "record repeats", "records repeat")
                + " an earlier id and its sequence; each protein counts once");
      }
    }
  }

  private long sequence(int record) {
    return read.digests.high(read.sequenceOf.getInt(record));
  }

  /** A number that no other record has, on any rank. */
  private long address(int record) {
    return (long) record * comm.size() + comm.rank();
  }

  private long[] each(IntToLongFunction value) {
    return IntStream.range(0, read.ids.size()).mapToLong(value).toArray();
  }
}
