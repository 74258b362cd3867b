package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.core.util.Text;
import pclust.format.fasta.Fasta;
import pclust.genome.annotation.Gene;
import pclust.genome.download.Genome;
import pclust.genome.download.Opener;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/**
 * Reads a rank's share of some genomes. All ranks share the plain FASTA files, even one alone. Any
 * other genome is read whole, by one rank. A fault does not stop the reading, but marks its genome.
 */
final class GenomeReader {
  /** The heap that later steps take at their peak, for a record and for a distinct sequence. */
  private static final int BYTES_PER_RECORD = 80;

  private static final int BYTES_PER_SEQUENCE = 100;
  private static final int RECORDS_PER_CHECK = 1 << 12;

  final Records records = new Records();
  final Findings findings;

  /** The line of each record, if the reader is to explain its faults. */
  final LongArrayList lines = new LongArrayList();

  private final Communicator comm;
  private final Progress progress;
  private final List<Genome> genomes;
  private final Charset encoding;
  private final boolean explains;
  private final boolean forGraph;
  private final Residues cleaner = new Residues();
  private final ByteBuilder header = new ByteBuilder();

  /** Takes whether the ids must stay those of a graph, and whether the lines are to be kept. */
  GenomeReader(
      Communicator comm,
      Progress progress,
      List<Genome> genomes,
      Charset encoding,
      boolean forGraph,
      boolean explains) {
    this.comm = comm;
    this.progress = progress;
    this.genomes = genomes;
    this.encoding = encoding;
    this.forGraph = forGraph;
    this.explains = explains;
    findings = new Findings(genomes);
  }

  /** Collective. */
  void read(@Nullable Codons codons) {
    Map<String, Integer> plain = new HashMap<>();
    List<String> files = new ArrayList<>();
    for (int genome = 0; genome < genomes.size(); genome++) {
      if (genomes.get(genome).isPlainFasta()) {
        files.add(genomes.get(genome).main().path());
        plain.put(genomes.get(genome).main().path(), genome);
      }
    }
    TextReader.read(
        comm, progress, files, encoding, (name, head) -> parser(requireNonNull(plain.get(name))));
    comm.check(() -> readWhole(codons));
  }

  /** Takes a record of protein FASTA. */
  LineParser parser(int genome) {
    return Fasta.parser(
        entry -> add(genome, entry), (line, cause) -> findings.fault(genome, line, cause));
  }

  /** Takes a gene, and tells whether it has a sequence. */
  boolean add(int genome, Gene gene) {
    header.clear();
    int idEnd = header.add(gene.id()).size();
    int end = header.add(' ').add(gene.description()).size();
    byte[] text = header.add(gene.residues(), 0, gene.residues().length).withSlack();
    try {
      if (add(genome, text, 0, idEnd, end, cleaner.of(text, end, header.size()), gene.line())) {
        records.setKey(Isoforms.key(gene.locus()));
        return true;
      }
    } catch (Residues.Fault e) {
      findings.fault(genome, gene.line(), LineException.quote(gene.id()) + " " + e.getMessage());
    }
    return false;
  }

  /** The ranks take runs of these genomes that have about equal numbers of bytes. */
  private void readWhole(@Nullable Codons codons) {
    int[] whole =
        IntStream.range(0, genomes.size()).filter(i -> !genomes.get(i).isPlainFasta()).toArray();
    double share =
        1 + (double) IntStream.of(whole).mapToLong(i -> genomes.get(i).bytes()).sum() / comm.size();
    double before = 0;
    try (Opener opener = new Opener()) {
      for (int genome : whole) {
        double bytes = (double) genomes.get(genome).bytes();
        double middle = (before + bytes / 2) / share;
        if ((int) middle == comm.rank()) {
          progress.advance(middle % 1);
          new WholeGenome(this, genome, genomes.get(genome), opener, encoding).read(codons);
          requireRoom();
        }
        before += bytes;
      }
    }
  }

  private void add(int genome, Fasta.Entry entry) {
    byte[] text = entry.text().withSlack();
    int idEnd = forGraph ? entry.idTo() : endAtNoBreakSpace(text, entry.idFrom(), entry.idTo());
    int end = entry.headerEnd();
    try {
      ByteBuilder letters = cleaner.of(text, end, entry.text().size());
      if (add(genome, text, entry.idFrom(), idEnd, end, letters, entry.line()) && !forGraph) {
        records.setKey(records.keyOfHeader(text, entry.idFrom(), idEnd));
      }
    } catch (Residues.Fault e) {
      findings.fault(
          genome,
          entry.lineAt(e.at),
          LineException.quote(text, entry.idFrom(), idEnd) + " " + e.getMessage());
    }
    if (records.size() % RECORDS_PER_CHECK == 0) {
      requireRoom();
    }
  }

  private boolean add(
      int genome, byte[] text, int from, int idEnd, int end, ByteBuilder letters, long line) {
    if (letters.size() == 0) {
      findings.empty(genome, new String(text, from, idEnd - from, UTF_8));
      return false;
    }
    findings.count(genome, letters.size(), cleaner.isMostlyBases());
    records.stops.set(records.size(), cleaner.hasStop());
    records.add(genome, text, from, idEnd, end, letters);
    if (explains) {
      lines.add(line);
    }
    return true;
  }

  /** Text that is copied from a web page has them for blanks. The first becomes two blanks. */
  private static int endAtNoBreakSpace(byte[] text, int from, int to) {
    for (int at = from + 1; at < to - 1; at++) {
      if (text[at] == (byte) 0xC2 && text[at + 1] == (byte) 0xA0) {
        text[at] = ' ';
        text[at + 1] = ' ';
        return at;
      }
    }
    return to;
  }

  private void requireRoom() {
    long later =
        (long) BYTES_PER_RECORD * records.size()
            + (long) BYTES_PER_SEQUENCE * records.digests.size();
    double needed = (double) (records.bytes() + later) * comm.ranksInProcess();
    if (needed > (double) Memory.heap()) {
      double whole = needed / (progress.fraction() > 0 ? Math.min(1, progress.fraction()) : 1);
      throw new InputException(
          ("the proteins do not fit in the " + Memory.size() + " of memory that a process has,")
              + (" which "
                  + Text.count((long) records.size() * comm.ranksInProcess())
                  + " fill; give")
              + (" about --memory " + Memory.sizeFor(1.1 * whole) + ", or more processes (--np)"));
    }
  }
}
