package pclust.genome.protein;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.genome.annotation.Annotation;
import pclust.genome.download.Genome;
import pclust.genome.download.GenomeFile;
import pclust.io.text.LineException;

/** What the ranks find out about each genome as they read it: counts, oddities and faults. */
final class Findings {
  static final int MOST_FAULTS = 30;
  private static final int MOST_NAMED = 10;

  /** What is counted for each genome. */
  enum Note {
    FAULTS,
    RECORDS,
    LETTERS,
    /** The letters in sequences that look like DNA. */
    BASES,
    EMPTY,
    PSEUDOGENES,
    CONTIGS,
    /** The genetic code, where PClust chose an unusual one. */
    CODE,
    /** Whether its annotation lacked sequences, so that its protein FASTA was read instead. */
    FROM_PROTEINS
  }

  /** This rank's first ones. Their lines are right only if it has read their files whole. */
  final List<String> faults = new ArrayList<>();

  private final List<Genome> genomes;
  private final TreeSet<String> empty = new TreeSet<>();

  /** By genome: the organism and the strain, with a NUL between them. */
  private final Map<Integer, String> organisms = new TreeMap<>();

  private long[] counts;

  Findings(List<Genome> genomes) {
    this.genomes = genomes;
    counts = new long[Note.values().length * genomes.size()];
  }

  long get(int genome, Note note) {
    return counts[note.ordinal() * genomes.size() + genome];
  }

  void note(int genome, Note note) {
    add(genome, note, 1);
  }

  void count(int genome, int letters, boolean areBases) {
    note(genome, Note.RECORDS);
    add(genome, Note.LETTERS, letters);
    add(genome, Note.BASES, areBases ? letters : 0);
  }

  void countContigs(int genome, int contigs) {
    add(genome, Note.CONTIGS, contigs);
  }

  void empty(int genome, String id) {
    note(genome, Note.EMPTY);
    empty.add(LineException.quote(id) + " of " + genomes.get(genome).name());
    if (empty.size() > MOST_NAMED) {
      empty.pollLast();
    }
  }

  /** Takes the organism that its proteins name, for an annotation that names none. */
  void describe(int genome, Annotation annotation, String otherwise) {
    add(genome, Note.PSEUDOGENES, annotation.pseudogenes());
    add(genome, Note.CODE, annotation.unusualCode());
    String organism = annotation.organism().isEmpty() ? otherwise : annotation.organism();
    organisms.put(genome, organism + "\0" + annotation.strain());
  }

  /** Takes a line of the genome's main file, or 0. */
  void fault(int genome, long line, String cause) {
    Genome known = genomes.get(genome);
    GenomeFile other = get(genome, Note.FROM_PROTEINS) > 0 ? known.proteins() : null;
    String file = (other == null ? known.main() : other).label();
    fault(genome, file + (line == 0 ? "" : ", line " + line) + ": " + cause);
  }

  void fault(int genome, String message) {
    note(genome, Note.FAULTS);
    if (faults.size() < MOST_FAULTS) {
      faults.add(message);
    }
  }

  /** Collective. Adds up the ranks' counts, and finds the faults that only whole files show. */
  void combine(Communicator comm) {
    counts = comm.allReduce(counts, Reduction.SUM);
    for (int genome = 0; genome < genomes.size(); genome++) {
      boolean isFasta = genomes.get(genome).main().kind() == GenomeFile.Kind.PROTEINS;
      if (get(genome, Note.LETTERS) + get(genome, Note.FAULTS) == 0) {
        fault(
            genome,
            isFasta ? 1 : 0,
            isFasta
                ? "the file is empty; it has no proteins"
                : "it has no genes (CDS); call them first, as with Prokka or Bakta");
      } else if (2 * get(genome, Note.BASES) > get(genome, Note.LETTERS)) {
        fault(genome, 1, "the file " + Residues.NUCLEOTIDES);
      }
    }
  }

  /** Collective. Tells of what was odd, and returns the genomes with their organisms on rank 0. */
  List<Genome> tell(Communicator comm, Progress progress) {
    Exchange exchange = Exchange.ofTexts(comm, (source, genome, text) -> take((int) genome, text));
    if (!comm.isRoot()) {
      empty.forEach(text -> exchange.sendText(0, -1, text));
      organisms.forEach((genome, text) -> exchange.sendText(0, genome, text));
    }
    exchange.finish();
    if (sum(Note.EMPTY) > 0) {
      progress.notice(
          Text.count(
                  sum(Note.EMPTY),
                  "record has no sequence, and was",
                  "records have no sequence, and were")
              + (" left out: " + String.join(", ", empty.stream().limit(MOST_NAMED).toList()))
              + (sum(Note.EMPTY) > MOST_NAMED ? " and more" : ""));
    }
    if (sum(Note.PSEUDOGENES) > 0) {
      progress.info(
          "left out "
              + Text.count(sum(Note.PSEUDOGENES), "CDS", "CDSs")
              + " that the files mark as pseudogenes");
    }
    notice(
        progress,
        Note.CODE,
        "stop codons stand inside many genes, so PClust took them for amino acids, by the genetic"
            + " code");
    notice(
        progress,
        Note.FROM_PROTEINS,
        "the annotation lacks genes or their sequences, so the protein FASTA was read instead");
    return IntStream.range(0, genomes.size()).mapToObj(this::described).toList();
  }

  private void take(int genome, String text) {
    if (genome < 0) {
      empty.add(text);
    } else {
      organisms.put(genome, text);
    }
  }

  private Genome described(int number) {
    Genome genome = genomes.get(number);
    String[] found = organisms.getOrDefault(number, "\0").split("\0", -1);
    return genome.from(
        genome.organism().isEmpty() ? found[0] : genome.organism(),
        genome.strain().isEmpty() ? found[1] : genome.strain());
  }

  private void notice(Progress progress, Note note, String what) {
    Map<Long, List<String>> names = new TreeMap<>();
    for (int genome = 0; genome < genomes.size(); genome++) {
      if (get(genome, note) > 0) {
        names
            .computeIfAbsent(get(genome, note), value -> new ArrayList<>())
            .add(genomes.get(genome).name());
      }
    }
    names.forEach(
        (value, all) ->
            progress.notice(
                "in "
                    + Text.list(all, MOST_NAMED)
                    + ", "
                    + what
                    + (note == Note.CODE ? " " + value : "")));
  }

  private long sum(Note note) {
    return IntStream.range(0, genomes.size()).mapToLong(genome -> get(genome, note)).sum();
  }

  private void add(int genome, Note note, long count) {
    counts[note.ordinal() * genomes.size() + genome] += count;
  }
}
