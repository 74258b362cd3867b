package pclust.genome.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.format.fasta.Fasta;
import pclust.io.text.LineParser;

/** Nucleotide FASTA, whose records are the contigs of an annotation. It holds one at a time. */
final class AssemblyParser implements LineParser {
  private final Annotation annotation;
  private final ByteBuilder dna = new ByteBuilder();
  private String contig = "";

  AssemblyParser(Annotation annotation) {
    this.annotation = annotation;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    while (to > from && (text[to - 1] == ' ' || text[to - 1] == '\t')) {
      to--;
    }
    if (from < to && text[from] == '>') {
      end();
      int start = Fasta.idStart(text, from, to);
      contig = new String(text, start, Fasta.idEnd(text, start, to) - start, UTF_8);
    } else if (from < to && text[from] != '#' && text[from] != ';') {
      for (int end; from < to; from = end + 1) {
        end = Bytes.indexOfEither(text, from, to, ' ', '\t');
        dna.add(text, from, end);
      }
    }
  }

  @Override
  public void end() {
    if (!contig.isEmpty() && dna.size() > 0) {
      annotation.cut(contig, dna);
    }
    contig = "";
    dna.clear();
  }
}
