package pclust.format.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import pclust.core.util.InputException;
import pclust.format.edge.Hits;
import pclust.format.edge.WeightType;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;

/**
 * Checks that a table of 12 unnamed columns ends in BLAST's e-value and bit score. Foldseek and
 * custom output formats put other values there.
 */
record BlastCheck(List<Row> rows, Hits evalues, Hits scores) {
  private static final int EVALUE = 10;
  private static final int BITSCORE = 11;

  /** BLAST's column names, without those that the rows contradict. */
  static Columns columns(GraphInput input, List<Row> rows, List<String> notices) {
    List<String> names = new ArrayList<>(KnownTable.BLAST.columns().names());
    BlastCheck check =
        new BlastCheck(rows, Hits.of(rows, 0, 1, EVALUE), Hits.of(rows, 0, 1, BITSCORE));
    String other = "";
    if (check.hasTmScores()) {
      String finding = "column 11 holds TM-scores, as from Foldseek's TM-align mode, not e-values";
      if (input.filters().maxEvalue() != null || input.weighsBy("evalue")) {
        throw new InputException(
            finding + "; to weigh and filter by them, give --weight 11 and --min-weight");
      }
      notices.add(finding);
      names.set(EVALUE, "tmscore");
    } else if (check.evalues.count(value -> value < 1) == 0
        && (check.scores.areTiny() || Hits.of(rows, 0, 1, 2).areTiny())) {
      throw new InputException(
          "it has BLAST's 12 columns, but its e-values are not in column 11; give --columns with"
              + " the list that the aligner was given");
    } else {
      other = check.otherThanScores();
    }
    if (!other.isEmpty() && (input.weight() == null || input.weighsBy("bitscore"))) {
      throw new InputException(
          ("column 12 is no bit score: "
                  + other
                  + ". Give --columns with the list that the aligner was given,")
              + " or --weight evalue to weigh by column 11, or --weight 12 to use it all the same");
    }
    names.set(BITSCORE, other.isEmpty() ? "bitscore" : "");
    return new Columns(names);
  }

  /** TM-scores lie from 0 to 1 and are highest for self hits, where e-values are lowest. */
  private boolean hasTmScores() {
    return evalues.largest() <= 1.01
        && evalues.count(value -> value < 1e-3) == 0
        && (evalues.self() == Hits.Self.HIGHEST
            || (rows.size() > 9 && evalues.count(value -> value < 0.1) == 0));
  }

  /** What shows that the twelfth column holds something else, or the empty string. */
  private String otherThanScores() {
    double agreement = agreement(5);
    if (Column.of(rows, BITSCORE).isText() || scores.areTiny()) {
      return "it holds text or tiny values";
    } else if (Double.isNaN(agreement)) {
      return "";
    } else if (areAlignedLengths()) {
      return "it follows the aligned range, as the alignment's length does";
    } else if (agreement > 0.95) {
      return "";
    } else if (followsFrom(0) || followsFrom(1)) {
      return "it is the same in all hits of a sequence, as a length is";
    } else if (scores.largest() <= 100 && evalues.count(value -> value < 1e-40) > 0) {
      // An e-value of 1e-40 takes more than 130 bits.
      return "it stays below 100 even for the best hits, as a coverage does";
    }
    // The lengths of queries and databases can reverse the order of close e-values.
    return agreement >= 0.7 || agreement(10) > 0.95 ? "" : "it does not rise as the e-value falls";
  }

  /**
   * Of the pairs of hits whose e-values are this many powers of ten apart, the share in which the
   * lower one has the higher score. NaN if there are fewer than three such pairs.
   */
  private double agreement(int apart) {
    // BLAST writes 0.0 for anything below 1e-180.
    double[] decades =
        evalues.values().map(value -> Math.min(180, WeightType.EVALUE.weigh(value))).toArray();
    double[] values = scores.values().toArray();
    int pairs = 0;
    int agreeing = 0;
    for (int i = 0; i < decades.length; i++) {
      for (int j = 0; j < decades.length; j++) {
        if (decades[i] >= decades[j] + apart) {
          pairs++;
          agreeing += values[i] > values[j] ? 1 : 0;
        }
      }
    }
    return pairs < 3 ? Double.NaN : (double) agreeing / pairs;
  }

  /** Whether the value varies, yet is fixed by the id in a column. */
  private boolean followsFrom(int id) {
    int ids = Column.of(rows, id).distinct();
    return ids + 1 < rows.size()
        && Row.distinct(rows, id, BITSCORE) == ids
        && Column.of(rows, BITSCORE).distinct() > 1;
  }

  /** Whether the values vary, are never below the query's range, and now and then equal it. */
  private boolean areAlignedLengths() {
    ToDoubleFunction<Row> gaps =
        row ->
            Numbers.value(row.get(BITSCORE))
                - (Numbers.value(row.get(7)) - Numbers.value(row.get(6)) + 1);
    return rows.stream().mapToDouble(gaps).noneMatch(gap -> gap < 0)
        && Column.of(rows.stream().filter(row -> gaps.applyAsDouble(row) == 0).toList(), BITSCORE)
                .distinct()
            > 2;
  }
}
