package pclust.genome;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pclust.comm.AgreedInputException;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.comm.Reduction;
import pclust.comm.ThreadCommunicator;
import pclust.fasta.Fasta;
import pclust.io.LineException;
import pclust.util.ByteBuilder;
import pclust.util.Bytes;
import pclust.util.Hashing;
import pclust.util.InputException;
import pclust.util.Memory;
import pclust.util.PackedStrings;
import pclust.util.StringTable;
import pclust.util.Text;

/** One rank's share of the records of some genomes. Those of one genome stand together. */
final class GenomeReader {
  /** The heap that later steps take at their peak, for a record and for a distinct sequence. */
  private static final int BYTES_PER_RECORD = 80;

  private static final int BYTES_PER_SEQUENCE = 100;
  private static final int RECORDS_PER_CHECK = 1 << 12;

  // For each record.
  final PackedStrings ids = new PackedStrings();
  final IntArrayList genomeOf = new IntArrayList();
  final IntArrayList descriptionOf = new IntArrayList();
  final IntArrayList sequenceOf = new IntArrayList();

  final StringTable descriptions = new StringTable();
  final PackedResidues residues = new PackedResidues();
  final Digests digests = new Digests();

  private final Communicator comm;
  private final Progress progress;
  private final List<Genome> genomes;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Residues cleaner = new Residues();
  private final MessageDigest sha256 = Hashing.sha256();
  private long[] record = new long[0];

  /** For each genome, its letters, and then those in sequences that look like DNA. */
  private final long[] letters;

  /** The first genome with a bad record, or the number of genomes. */
  private int faulty;

  private String fault = "";

  private GenomeReader(Communicator comm, Progress progress, List<Genome> all, Charset encoding) {
    this.comm = comm;
    this.progress = progress;
    genomes = all;
    faulty = all.size();
    letters = new long[2 * all.size()];
    all.forEach(genome -> numbers.put(genome.file(), numbers.size()));
    Fasta.readStrictly(
        comm, progress, all.stream().map(Genome::file).toList(), encoding, this::add);
  }

  /** Collective. */
  static GenomeReader read(
      Communicator comm, Progress progress, List<Genome> genomes, Charset encoding) {
    GenomeReader reader = new GenomeReader(comm, progress, genomes, encoding);
    int faulty = (int) comm.min(reader.faulty);
    if (faulty < genomes.size()) {
      comm.checkOnRoot(() -> refuse(genomes.get(faulty), encoding));
    }
    reader.requireProteins();
    return reader;
  }

  /** The heap that the records take. */
  long bytes() {
    long words = (long) ids.wordCount() + descriptions.strings().wordCount();
    return residues.bytes() + Long.BYTES * words + 16L * ids.size() + 56L * residues.size();
  }

  /** Reads a genome again from its top, as only then the numbers of its lines are known. */
  private static void refuse(Genome genome, Charset encoding) {
    Communicator alone = ThreadCommunicator.alone();
    Progress silent = new Progress(alone, Progress.Display.NONE);
    throw new InputException(new GenomeReader(alone, silent, List.of(genome), encoding).fault);
  }

  private void requireProteins() {
    long[] all = comm.allReduce(letters, Reduction.SUM);
    for (int genome = 0; genome < genomes.size(); genome++) {
      String start = genomes.get(genome).file() + ", line 1: the file ";
      if (all[2 * genome] == 0) {
        throw new AgreedInputException(start + "is empty; it has no proteins");
      }
      if (2 * all[2 * genome + 1] > all[2 * genome]) {
        throw new AgreedInputException(start + Residues.NUCLEOTIDES);
      }
    }
  }

  private void add(Fasta.Entry entry) {
    int genome = requireNonNull(numbers.get(entry.file()));
    if (genome >= faulty) {
      return;
    }
    byte[] text = entry.text().withSlack();
    int headerEnd = entry.headerEnd();
    ByteBuilder clean;
    try {
      clean = cleaner.of(text, headerEnd, entry.text().size());
    } catch (InputException e) {
      faulty = genome;
      fault =
          (entry.file() + ", line " + entry.line() + ": ")
              + (LineException.quote(text, entry.idFrom(), entry.idTo()) + " " + e.getMessage());
      return;
    }
    letters[2 * genome] += clean.size();
    letters[2 * genome + 1] += cleaner.isMostlyBases() ? clean.size() : 0;
    ids.add(encode(text, entry.idFrom(), entry.idTo()), 0);
    genomeOf.add(genome);
    descriptionOf.add(describe(text, entry.idTo(), headerEnd));
    sequenceOf.add(number(clean));
    if (ids.size() % RECORDS_PER_CHECK == 0) {
      requireRoom();
    }
  }

  private int describe(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\t' ? (byte) ' ' : text[at];
      from += at == from && text[at] == ' ' ? 1 : 0;
    }
    return descriptions.intern(encode(text, from, to), 0);
  }

  private int number(ByteBuilder clean) {
    sha256.update(clean.elements(), 0, clean.size());
    byte[] digest = sha256.digest();
    int number =
        digests.add(
            Long.reverseBytes(Bytes.word(digest, 0)), Long.reverseBytes(Bytes.word(digest, 8)));
    return number < residues.size() ? number : residues.add(clean);
  }

  private long[] encode(byte[] text, int from, int to) {
    record = LongArrays.grow(record, PackedStrings.recordWords((long) to - from), 0);
    PackedStrings.encode(text, from, to, record, 0);
    return record;
  }

  private void requireRoom() {
    long later = (long) BYTES_PER_RECORD * ids.size() + (long) BYTES_PER_SEQUENCE * digests.size();
    double needed = (double) (bytes() + later) * comm.ranksInProcess();
    if (needed > (double) Memory.heap()) {
      double whole = needed / (progress.fraction() > 0 ? Math.min(1, progress.fraction()) : 1);
      throw new InputException(
          ("the proteins do not fit in the " + Memory.size() + " of memory that a process has,")
              + (" which " + Text.count((long) ids.size() * comm.ranksInProcess()) + " fill; give")
              + (" about --memory " + Memory.sizeFor(1.1 * whole) + ", or more processes (--np)"));
    }
  }
}
