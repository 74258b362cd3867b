package pclust.input;

import org.jspecify.annotations.Nullable;
import pclust.input.FileReport.Count;
import pclust.table.Fields;
import pclust.util.InputException;

/** Turns the value that a file gives an edge into its weight. */
final class Weigher {
  /** Stands for an edge that is left out. Its ends are vertices all the same. */
  static final double NO_EDGE = -1;

  /** Similarities are hardly ever all below this, where e-values and distances often are. */
  static final double TINY = 0.01;

  private final FileReport report;
  private final @Nullable WeightType type;
  private final boolean scores;
  private final double threshold;

  /**
   * Refuses options that need weights if there are none.
   *
   * @param type null if the edges have no weights
   * @param scores whether the values are an aligner's scores, which a poor hit takes below 0
   */
  Weigher(GraphFile file, @Nullable WeightType type, boolean scores) {
    this.type = type;
    this.scores = scores;
    report = file.report();
    Double minWeight = file.input().filters().minWeight();
    if (type == null && (minWeight != null || file.input().weightType() != null)) {
      throw new InputException(
          "it is read without weights, so "
              + (minWeight != null ? "--min-weight" : "--weight-type")
              + " does not apply");
    }
    threshold = minWeight == null ? 0 : minWeight;
    if (type != null && !file.isBipartite()) {
      report.claim("weights", "a graph of " + type.plural, true);
    }
  }

  /** The weight for the value in {@code [from, to)} of a line, which is not read if unweighted. */
  double weigh(Fields fields, int from, int to) {
    if (type == null) {
      return one();
    }
    if (scores && fields.isNegative(from, to)) {
      return leaveOut(Count.NEGATIVE_SCORES);
    }
    if (type == WeightType.SIMILARITY) {
      return applyMinWeight(fields.measure("the weight", from, to));
    }
    boolean evalues = type == WeightType.EVALUE;
    double value = fields.measure(evalues ? "the e-value" : "the distance", from, to);
    return evalues && value >= 1 ? leaveOut(Count.WEAK_HITS) : applyMinWeight(type.weigh(value));
  }

  /** The weight of an edge that has no value. */
  double one() {
    report.add(Count.UNWEIGHTED, 1);
    return applyMinWeight(1);
  }

  String describe(String values) {
    return type == null ? "no weights" : "weights from " + type.conversion + values;
  }

  private double applyMinWeight(double weight) {
    report.add(Count.WEIGHTED, weight != 0 && weight != 1 ? 1 : 0);
    report.add(Count.SIZEABLE, weight >= TINY ? 1 : 0);
    return weight < threshold ? leaveOut(Count.FILTERED) : weight;
  }

  private double leaveOut(Count reason) {
    report.add(reason, 1);
    return NO_EDGE;
  }
}
