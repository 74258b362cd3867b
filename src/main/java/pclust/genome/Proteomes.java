package pclust.genome;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.comm.Reduction;
import pclust.util.Hashing;
import pclust.util.Memory;
import pclust.util.PackedStrings;

/**
 * The proteins that one rank has read of a set of genomes, numbered from 0. Those of one genome
 * stand together, but a genome may be spread over ranks.
 */
public final class Proteomes {
  private final List<Genome> genomes;
  private final PackedStrings ids;
  private final PackedStrings names;
  private final PackedStrings descriptions;
  private final int[] genomeOf;
  private final int[] descriptionOf;
  private final int[] sequenceOf;
  private final BitSet shared = new BitSet();
  private final BitSet ambiguous = new BitSet();
  private final Sequences sequences;
  private final long count;

  private Proteomes(
      Communicator comm, List<Genome> genomes, GenomeReader read, ProteinNames compared) {
    this.genomes = genomes;
    int[] kept =
        IntStream.range(0, read.ids.size()).filter(i -> !compared.repeats.get(i)).toArray();
    PackedStrings allNames = compared.names();
    ids = compared.repeats.isEmpty() ? read.ids : read.ids.select(kept);
    names = compared.repeats.isEmpty() ? allNames : allNames.select(kept);
    descriptions = read.descriptions.strings();
    genomeOf = new int[kept.length];
    descriptionOf = new int[kept.length];
    sequenceOf = new int[kept.length];
    long[] copies = new long[read.residues.size()];
    for (int i = 0; i < kept.length; i++) {
      genomeOf[i] = read.genomeOf.getInt(kept[i]);
      descriptionOf[i] = read.descriptionOf.getInt(kept[i]);
      sequenceOf[i] = read.sequenceOf.getInt(kept[i]);
      copies[sequenceOf[i]]++;
      shared.set(i, compared.shared.get(kept[i]));
      ambiguous.set(i, compared.ambiguous.get(kept[i]));
    }
    sequences = new Sequences(comm, read.residues, read.digests, copies);
    count = comm.sum(kept.length);
    Memory.reserve(comm.max(read.bytes()) * comm.ranksInProcess());
  }

  /** Collective. Reads files and folders, and sets aside the memory that they take. */
  public static Proteomes read(
      Communicator comm, Progress progress, List<String> inputs, Charset encoding) {
    List<Genome> found =
        comm.agree(
            () -> comm.isRoot() ? Genome.find(inputs, encoding, progress::notice) : List.of());
    String files = comm.broadcast(found.stream().map(Genome::file).collect(joining("\0")), 0);
    List<Genome> genomes = Stream.of(files.split("\0", -1)).map(Genome::of).toList();
    GenomeReader read = GenomeReader.read(comm, progress, genomes, encoding);
    return new Proteomes(
        comm, genomes, read, new ProteinNames(comm, progress, genomes, read, encoding));
  }

  /** All of them, by name. */
  public List<Genome> genomes() {
    return genomes;
  }

  /** The number of proteins on all ranks. */
  public long count() {
    return count;
  }

  /** The number of proteins on this rank. */
  public int size() {
    return genomeOf.length;
  }

  public PackedStrings ids() {
    return ids;
  }

  /** See {@link ProteinNames}. An id that always has one sequence is one name in all genomes. */
  public PackedStrings names() {
    return names;
  }

  /** The distinct rests of the headers. */
  public PackedStrings descriptions() {
    return descriptions;
  }

  public Sequences sequences() {
    return sequences;
  }

  /** A protein's position in {@link #genomes}. */
  public int genome(int protein) {
    return genomeOf[protein];
  }

  /** A protein's position in {@link #descriptions}. */
  public int description(int protein) {
    return descriptionOf[protein];
  }

  /** A protein's position among the rank's own {@link #sequences}. */
  public int sequence(int protein) {
    return sequenceOf[protein];
  }

  public int length(int protein) {
    return sequences.residues().length(sequenceOf[protein]);
  }

  /** Whether a protein of another genome has its name too. */
  public boolean sharesName(int protein) {
    return shared.get(protein) && names.length(protein) == ids.length(protein);
  }

  /** Whether its id has another sequence in another genome. */
  public boolean isAmbiguous(int protein) {
    return ambiguous.get(protein);
  }

  /** Collective. For each genome, a checksum of its ids and sequences, whatever their order. */
  public long[] checksums(Communicator comm) {
    long[] sums = new long[genomes.size()];
    for (int protein = 0; protein < size(); protein++) {
      sums[genome(protein)] += Hashing.draw(sequences.hash(sequence(protein)), ids.hash(protein));
    }
    return comm.allReduce(sums, Reduction.SUM);
  }
}
