package pclust.genome.protein;

import com.google.gson.Gson;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.Hashing;
import pclust.core.util.Memory;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.genome.download.Downloads;
import pclust.genome.download.Genome;
import pclust.io.file.OnRoot;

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
  private final BitSet stops = new BitSet();
  private final Sequences sequences;
  private final long count;
  private final long otherIsoforms;
  private final long[] contigsBefore;
  private final OptionalStrings isoforms;
  private final OptionalStrings places;

  private Proteomes(
      Communicator comm, List<Genome> genomes, GenomeReader reader, ProteinNames compared) {
    this.genomes = genomes;
    Records read = reader.records;
    PackedStrings allNames = compared.names();
    Isoforms genes = new Isoforms(comm, read, allNames, compared.repeats);
    int[] kept =
        IntStream.range(0, read.size())
            .filter(i -> !compared.repeats.get(i) && !genes.others.get(i))
            .toArray();
    boolean all = kept.length == read.size();
    ids = all ? read.ids : read.ids.select(kept);
    names = all ? allNames : allNames.select(kept);
    places = all ? read.places : read.places.select(kept);
    isoforms = genes.names.select(kept);
    descriptions = read.descriptions.strings();
    genomeOf = Arrays.stream(kept).map(read.genomeOf::getInt).toArray();
    descriptionOf = Arrays.stream(kept).map(read.descriptionOf::getInt).toArray();
    sequenceOf = Arrays.stream(kept).map(read.sequenceOf::getInt).toArray();
    for (int i = 0; i < kept.length; i++) {
      shared.set(i, compared.shared.get(kept[i]));
      stops.set(i, read.stops.get(kept[i]));
      ambiguous.set(i, compared.ambiguous.get(kept[i]));
    }
    sequences = new Sequences(comm, read.residues, read.digests, sequenceOf);
    count = comm.sum(kept.length);
    otherIsoforms = comm.sum(genes.others.cardinality());
    contigsBefore = new long[genomes.size()];
    for (int genome = 1; genome < genomes.size(); genome++) {
      contigsBefore[genome] =
          contigsBefore[genome - 1] + reader.findings.get(genome - 1, Findings.Note.CONTIGS);
    }
    Memory.reserve(comm.max(read.bytes()) * comm.ranksInProcess());
  }

  /**
   * Collective. Reads files, folders, zips and lists, and sets aside the memory that they take.
   *
   * @param codons takes the coding sequences that annotations have
   */
  public static Proteomes read(
      Communicator comm,
      Progress progress,
      List<String> inputs,
      Charset encoding,
      @Nullable Codons codons) {
    return of(
        comm, progress, find(comm, progress, inputs, encoding, false), encoding, false, codons);
  }

  /** Collective. Reads only protein FASTA, and keeps every id as an aligner would have read it. */
  public static Proteomes readForGraph(
      Communicator comm, Progress progress, List<String> inputs, Charset encoding) {
    return of(comm, progress, find(comm, progress, inputs, encoding, true), encoding, true, null);
  }

  /** Not collective. Reads one genome, only to show what it holds. */
  public static Proteomes readAlone(Genome genome, Charset encoding, Progress.Display display) {
    Communicator alone = ThreadCommunicator.alone();
    return of(alone, new Progress(alone, display), List.of(genome), encoding, false, null);
  }

  private static Proteomes of(
      Communicator comm,
      Progress progress,
      List<Genome> genomes,
      Charset encoding,
      boolean forGraph,
      @Nullable Codons codons) {
    GenomeReader reader = new GenomeReader(comm, progress, genomes, encoding, forGraph, false);
    reader.read(codons);
    reader.findings.combine(comm);
    ProteinNames compared = new ProteinNames(comm, genomes, reader.records, reader.findings);
    GenomeFaults.refuse(comm, genomes, reader.findings, compared.clashing, encoding, forGraph);
    compared.tellOfRepeats(progress, reader.findings);
    return new Proteomes(comm, reader.findings.tell(comm, progress), reader, compared);
  }

  private static List<Genome> find(
      Communicator comm,
      Progress progress,
      List<String> inputs,
      Charset encoding,
      boolean fastaOnly) {
    Gson json = new Gson();
    Supplier<List<String>> search =
        () -> {
          Downloads downloads = Downloads.find(inputs, encoding, fastaOnly);
          progress.info(downloads.describe());
          downloads.notices(false).forEach(progress::notice);
          return downloads.genomes().stream().map(json::toJson).toList();
        };
    return OnRoot.texts(comm, search).stream()
        .map(text -> json.fromJson(text, Genome.class))
        .toList();
  }

  /** The isoforms on all ranks for which a longer one stands. They do not count as proteins. */
  public long otherIsoforms() {
    return otherIsoforms;
  }

  /** For each protein that stands for other isoforms, their names with blanks between them. */
  public OptionalStrings isoforms() {
    return isoforms;
  }

  /**
   * For each protein of an annotation: a word with the positions of its contig in the genome and of
   * it on the contig, and then the contig's name, its start, end and strand, with tabs between.
   */
  public OptionalStrings places() {
    return places;
  }

  /** The contigs with genes that all earlier genomes have. */
  public long contigsBefore(int genome) {
    return contigsBefore[genome];
  }

  /** All of them, by name. Only rank 0 has the organisms that their annotations name. */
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

  /** Whether another protein has its id too. */
  public boolean sharesId(int protein) {
    return shared.get(protein);
  }

  /** Whether its name is more than its id. */
  public boolean hasGenomeInName(int protein) {
    return names.length(protein) > ids.length(protein);
  }

  /** Whether its id has another sequence in another genome. */
  public boolean isAmbiguous(int protein) {
    return ambiguous.get(protein);
  }

  /** Whether a stop stood inside its sequence. */
  public boolean hasStop(int protein) {
    return stops.get(protein);
  }

  /** Collective. For each genome, a checksum of its sequences, whatever their order. */
  public long[] checksums(Communicator comm, boolean withIds) {
    long[] sums = new long[genomes.size()];
    for (int protein = 0; protein < size(); protein++) {
      sums[genome(protein)] +=
          Hashing.draw(sequences.hash(sequence(protein)), withIds ? ids.hash(protein) : 0);
    }
    return comm.allReduce(sums, Reduction.SUM);
  }
}
