package pclust.format.input;

import java.util.Locale;
import pclust.io.table.Row;
import pclust.io.text.LineParser;

/** InterProScan's TSV. A domain is a member database's signature. */
final class InterProScanFormat extends DomainFormat {
  private static final int PROTEIN = 0;
  private static final int DIGEST = 1;
  private static final int ANALYSIS = 3;
  private static final int SIGNATURE = 4;
  private static final int START = 6;
  private static final int SCORE = 8;
  private static final int WIDTH = 11;

  @Override
  public boolean detects(GraphFile file) {
    for (Row row : file.sample().data().stream().limit(2).toList()) {
      if (row.size() >= WIDTH
          && row.get(DIGEST).matches("\\p{XDigit}{32}")
          && areWhole(row.fields(), 2, START, START + 1)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public LineParser open(GraphFile file) {
    return new Parser(file, "the table of InterProScan", WIDTH) {
      @Override
      void split(byte[] text, int from, int to) {
        fields.split(file.sample().separator(), text, from, to);
      }

      @Override
      void hit() {
        position(START);
        String analysis = fields.text(ANALYSIS).toLowerCase(Locale.ROOT);
        if (predictsRegions(analysis)) {
          file.tally().add(Count.REGIONS, 1);
          fields.vertex(file.sink(), PROTEIN);
        } else {
          boolean scored = hasOwnThreshold(analysis) || fields.text(SCORE).equals("-");
          add(PROTEIN, SIGNATURE, scored ? 0 : evalue(SCORE));
        }
      }
    };
  }

  /** Coils, disorder, signal peptides and membrane helices say nothing of descent. */
  private static boolean predictsRegions(String analysis) {
    return analysis.equals("coils")
        || analysis.equals("phobius")
        || analysis.startsWith("mobidb")
        || analysis.startsWith("signalp")
        || analysis.endsWith("tmhmm");
  }

  /** These give a score, where higher is better, in the column of the e-value. */
  private static boolean hasOwnThreshold(String analysis) {
    return analysis.startsWith("prosite") || analysis.equals("hamap");
  }
}
