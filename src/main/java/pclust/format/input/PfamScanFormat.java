package pclust.format.input;

import java.util.List;
import pclust.io.text.LineParser;

/** The output of {@code pfam_scan.pl}. A domain goes by its name, as in HMMER's tables. */
final class PfamScanFormat extends DomainFormat {
  private static final int PROTEIN = 0;
  private static final int START = 1;
  private static final int ACCESSION = 5;
  private static final int NAME = 6;
  private static final int EVALUE = 12;
  private static final int WIDTH = 15;

  @Override
  public boolean detects(GraphFile file) {
    List<String> words = firstWords(file);
    return hasComment(file, "<seq id> <alignment start> <alignment end>")
        || (words.size() >= WIDTH
            && areWhole(words, 1, 2, 3, 4, 8, 9, 10)
            && words.get(ACCESSION).matches("P[FB]\\d+(\\.\\d+)?"));
  }

  @Override
  public LineParser open(GraphFile file) {
    return new Parser(file, "the domain table of pfam_scan.pl", WIDTH) {
      @Override
      void hit() {
        position(START);
        add(PROTEIN, NAME, evalue(EVALUE));
      }
    };
  }
}
