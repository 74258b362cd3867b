package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.format.fasta.Fasta;
import pclust.genome.annotation.Annotation;
import pclust.genome.annotation.Gene;
import pclust.genome.download.Genome;
import pclust.genome.download.GenomeFile;
import pclust.genome.download.Opener;
import pclust.io.file.Cells;
import pclust.io.text.LineParser;

/** Reads one genome on one rank: from its annotation, or from protein FASTA inside a zip. */
final class WholeGenome {
  private final GenomeReader reader;
  private final int number;
  private final Genome genome;
  private final Opener opener;
  private final Charset encoding;
  private final ByteBuilder place = new ByteBuilder();
  private String organism = "";

  WholeGenome(GenomeReader reader, int number, Genome genome, Opener opener, Charset encoding) {
    this.reader = reader;
    this.number = number;
    this.genome = genome;
    this.opener = opener;
    this.encoding = encoding;
  }

  void read(@Nullable Codons codons) {
    if (genome.main().kind() == GenomeFile.Kind.PROTEINS) {
      parse(genome.main(), reader.parser(number));
      return;
    }
    Annotation annotation =
        new Annotation((line, cause) -> reader.findings.fault(number, line, cause));
    boolean isGff = genome.main().kind() == GenomeFile.Kind.GFF;
    if (!parse(genome.main(), isGff ? annotation.gffParser() : annotation.genBankParser())
        || (genome.assembly() != null
            && !annotation.hasSequence()
            && !parse(genome.assembly(), annotation.assemblyParser()))) {
      return;
    }
    GenomeFile proteins = genome.proteins();
    Map<String, byte[]> residues = proteins == null ? Map.of() : residues(proteins, isGff);
    if (isGff && !residues.isEmpty()) {
      annotation.takeResidues(residues);
    }
    if (proteins != null && !annotation.covers(residues.size())) {
      reader.findings.note(number, Findings.Note.FROM_PROTEINS);
      parse(proteins, reader.parser(number));
      return;
    }
    add(annotation.finish(), codons);
    reader.findings.describe(number, annotation, organism);
  }

  private void add(List<List<Gene>> contigs, @Nullable Codons codons) {
    for (int contig = 0; contig < contigs.size(); contig++) {
      List<Gene> genes = contigs.get(contig);
      String name = Cells.name(genes.get(0).contig());
      for (int order = 0; order < genes.size(); order++) {
        Gene gene = genes.get(order);
        if (reader.add(number, gene)) {
          place.clear();
          place
              .add("12345678")
              .add(name)
              .add('\t')
              .addNumber(gene.start())
              .add('\t')
              .addNumber(gene.end());
          long[] record =
              PackedStrings.encode(place.add(gene.isReversed() ? "\t-" : "\t+"), 0, place.size());
          record[1] = (long) contig << 32 | order;
          reader.records.places.set(reader.records.size() - 1, record, 0);
          if (codons != null) {
            codons.add(genome.name(), gene);
          }
        }
      }
    }
    reader.findings.countContigs(number, contigs.size());
  }

  /**
   * An annotator's own proteins heed the exceptions to the genetic code. Beside GenBank, which has
   * them too, only their ids are needed.
   */
  private Map<String, byte[]> residues(GenomeFile file, boolean copies) {
    Map<String, byte[]> residues = new HashMap<>();
    parse(
        file,
        Fasta.parser(
            entry -> {
              byte[] text = entry.text().elements();
              int end = entry.headerEnd();
              if (residues.isEmpty()) {
                organism =
                    Descriptions.organism(
                        new String(text, entry.idTo(), end - entry.idTo(), UTF_8).strip());
              }
              residues.put(
                  new String(text, entry.idFrom(), entry.idTo() - entry.idFrom(), UTF_8),
                  Arrays.copyOfRange(text, end, copies ? entry.text().size() : end));
            }));
    return residues;
  }

  /** Returns whether it has read the whole file. */
  private boolean parse(GenomeFile file, LineParser parser) {
    try {
      opener.read(file, encoding, parser);
      return true;
    } catch (InputException e) {
      reader.findings.fault(number, String.valueOf(e.getMessage()));
      return false;
    }
  }
}
