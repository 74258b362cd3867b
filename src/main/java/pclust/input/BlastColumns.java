package pclust.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pclust.input.Hits.Hit;
import pclust.table.Column;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.util.InputException;

/**
 * Checks columns 11 and 12 of a BLAST table. They should be the e-value and the bit score, but
 * Foldseek and custom output formats put other values there.
 */
final class BlastColumns {
  private static final int IDENTITY = 2;
  private static final int QUERY_START = 6;
  private static final int EVALUE = 10;
  private static final int BITSCORE = 11;
  private static final Columns.Ends ENDS = new Columns.Ends(0, 1, false);

  /** Bit scores nearly always agree with the e-values, and an unrelated column half the time. */
  private static final double LEAST_AGREEMENT = 0.7;

  /** The lengths of queries and databases can reverse the order of e-values closer than this. */
  private static final int FAR_DECADES = 10;

  private BlastColumns() {}

  /** BLAST's column names, corrected where the rows contradict them. */
  static Columns of(GraphFile file, List<Row> rows) {
    List<String> names = new ArrayList<>(KnownTable.BLAST.columns().names());
    int column = evalueColumn(rows);
    names.set(EVALUE, "");
    names.set(column, "evalue");
    Hits evalues = Hits.of(rows, ENDS, column);
    if (areTmScores(evalues)) {
      String finding = "column 11 holds TM-scores, as from Foldseek's TM-align mode, not e-values";
      if (file.input().filters().maxEvalue() != null || file.input().weighsBy("evalue")) {
        throw new InputException(
            finding + "; to weigh and filter by them, give --weight 11 and --min-weight");
      }
      file.report().notice(finding);
      names.set(EVALUE, "tmscore");
      return new Columns(names);
    }
    checkScores(file, rows, names, column);
    return new Columns(names);
  }

  /**
   * The column of e-values: the eleventh, unless it has no value below 1 and the twelfth or third
   * has tiny ones.
   */
  private static int evalueColumn(List<Row> rows) {
    if (Hits.of(rows, ENDS, EVALUE).count(value -> value < 1) == 0) {
      for (int other : new int[] {BITSCORE, IDENTITY}) {
        if (Hits.of(rows, ENDS, other).areTiny()) {
          return other;
        }
      }
    }
    return EVALUE;
  }

  private static void checkScores(GraphFile file, List<Row> rows, List<String> names, int evalue) {
    Hits evalues = Hits.of(rows, ENDS, evalue);
    Hits scores = Hits.of(rows, ENDS, BITSCORE);
    double agreement = evalues.agreementWith(scores);
    String other =
        agreement > 0.95 && !areAlignedLengths(rows) ? "" : otherThanScores(rows, evalues, scores);
    boolean rises = evalues.agreementWith(scores, FAR_DECADES) > 0.95;
    if (other.isEmpty() && agreement < LEAST_AGREEMENT && !rises) {
      other = "it does not rise as the e-value falls";
    }
    boolean needed = file.input().weight() == null || file.input().weighsBy("bitscore");
    if (!other.isEmpty() && needed) {
      throw new InputException(
          ("column 12 is no bit score: " + other + ". Give --columns with the list that the")
              + (" aligner was given, or --weight evalue to weigh by column " + (evalue + 1))
              + ", or --weight 12 to use it all the same");
    }
    if (!other.isEmpty() && evalue != BITSCORE) {
      names.set(BITSCORE, "");
    }
  }

  /** TM-scores lie from 0 to 1 and are highest for self hits, where e-values are lowest. */
  private static boolean areTmScores(Hits values) {
    return values.largest() <= 1.01
        && !values.areTiny()
        && values.count(value -> value < 1e-3) == 0
        && (values.self() == Hits.Self.HIGHEST
            || (values.count(value -> value >= 0.1) == values.all().size()
                && values.all().size() > 9));
  }

  /** Whether the values vary, are never below the query's range, and now and then equal it. */
  private static boolean areAlignedLengths(List<Row> rows) {
    Set<Double> equal = new HashSet<>();
    for (Row row : rows) {
      double length = Numbers.value(row.get(BITSCORE));
      double range =
          Numbers.value(row.get(QUERY_START + 1)) - Numbers.value(row.get(QUERY_START)) + 1;
      if (length < range) {
        return false;
      } else if (length == range) {
        equal.add(length);
      }
    }
    return equal.size() > 2;
  }

  /** What shows that the column holds something else, or the empty string. */
  private static String otherThanScores(List<Row> rows, Hits evalues, Hits scores) {
    if (Column.of(rows, BITSCORE).isText()) {
      return "it holds text";
    } else if (scores.areTiny()) {
      return "its values are tiny";
    } else if (Double.isNaN(evalues.agreementWith(scores))) {
      return "";
    } else if (scores.followsFrom(Hit::source) || scores.followsFrom(Hit::target)) {
      return "it is the same in all hits of a sequence, as a length is";
    } else if (areAlignedLengths(rows)) {
      return "it follows the aligned range, as the alignment's length does";
    }
    // An e-value of 1e-40 takes more than 130 bits.
    boolean percentages = scores.largest() <= 100 && evalues.count(value -> value < 1e-40) > 0;
    return percentages ? "it stays below 100 even for the best hits, as a coverage does" : "";
  }
}
