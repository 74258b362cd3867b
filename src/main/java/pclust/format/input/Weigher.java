package pclust.format.input;

import static pclust.format.edge.WeightType.DISTANCE;
import static pclust.format.edge.WeightType.EVALUE;
import static pclust.format.edge.WeightType.SIMILARITY;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.edge.DistanceSink;
import pclust.format.edge.Hits;
import pclust.format.edge.WeightType;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.io.table.Fields;

/** Turns the value that a file gives an edge into its weight. */
public final class Weigher {
  /** Stands for an edge that is left out. Its ends are vertices all the same. */
  public static final double NO_EDGE = -1;

  /** Similarities are hardly ever all below this, where e-values and distances often are. */
  public static final double TINY = 0.01;

  private final Tally tally;
  private final @Nullable WeightType type;
  private final double threshold;

  /** Whether the values are an aligner's scores, which a poor hit takes below 0. */
  private final boolean scores;

  /** Refuses options that need weights if there are none. */
  Weigher(GraphFile file, Schema schema) {
    tally = file.tally();
    type = schema.type();
    scores =
        schema.weight() != Schema.NONE
            && schema.weight() == schema.columns().find(Columns.Role.BITSCORE);
    Double minWeight = file.input().filters().minWeight();
    if (type == null && (minWeight != null || file.input().weightType() != null)) {
      throw new InputException(
          "it is read without weights, so "
              + (minWeight != null ? "--min-weight" : "--weight-type")
              + " does not apply");
    }
    threshold = minWeight == null ? 0 : minWeight;
    tally.set(Fact.TYPE, type == null ? 0 : type.ordinal() + 1);
  }

  /**
   * Adds which way the values run: as the user says, else as their name says, else as the self hits
   * show. Other values are similarities, unless they look like something else.
   *
   * @param named what the column's name or the format says
   */
  static Schema typed(GraphFile file, Schema schema, @Nullable WeightType named, Hits hits) {
    WeightType stated = file.input().weighsBy("evalue") ? EVALUE : file.input().weightType();
    WeightType known = stated != null ? stated : shown(schema, named, hits);
    if (file.sink() instanceof DistanceSink) {
      refuseScores(schema, known, stated != null, named != null);
      // This type leaves the values as they are.
      return schema.weighted(schema.weight(), SIMILARITY);
    }
    if (known == null) {
      refuseDoubt(file, schema, hits);
    }
    file.tally().set(known == null ? Fact.TYPE_ASSUMED : Fact.TYPE_KNOWN, !file.isBipartite());
    Schema typed = schema.weighted(schema.weight(), known == null ? SIMILARITY : known);
    if (stated != null || !(known == DISTANCE || (known == EVALUE && named == null))) {
      return typed;
    }
    String notice =
        "took " + schema.values() + " for " + known.plural + "; the smallest weigh most";
    return typed.noting(List.of(notice + " (--weight-type says otherwise)"));
  }

  /** Read as distances, scores would put the best hits furthest apart. */
  private static void refuseScores(
      Schema schema, @Nullable WeightType known, boolean stated, boolean named) {
    if (known != null && known != DISTANCE && (known != EVALUE || stated || named)) {
      throw new InputException(
          ("there are " + known.plural + " in " + schema.values() + "; give --input similarities")
              + (stated ? "" : ", or --weight-type distance if that is wrong"));
    }
  }

  private static @Nullable WeightType shown(Schema schema, @Nullable WeightType named, Hits hits) {
    Hits.Self self = hits.self();
    if (self == Hits.Self.HIGHEST && (named == DISTANCE || named == EVALUE)) {
      throw new InputException(
          (schema.values()
                  + " should be "
                  + named.plural
                  + ", but an id's hit to itself has the highest value;")
              + (" give --weight-type similarity or --weight-type " + Text.name(named)));
    } else if (named != null) {
      return named;
    } else if (self == Hits.Self.HIGHEST) {
      return SIMILARITY;
    }
    return self == Hits.Self.LOWEST && hits.spreadLikeEvalues() ? EVALUE : null;
  }

  private static void refuseDoubt(GraphFile file, Schema schema, Hits hits) {
    if (hits.areTiny() || hits.spreadLikeEvalues()) {
      throw new InputException(
          ("there may be e-values in " + schema.values() + ": many are tiny. If so, give ")
              + (file.input().weight() == null ? "--weight evalue" : "--weight-type evalue")
              + "; if not, give --weight-type similarity");
    } else if (hits.startFromZero()) {
      throw new InputException(
          ("there may be distances in "
                  + schema.values()
                  + ": an id's hit to itself has the value 0. If so, give")
              + " --weight-type distance; if not, give --weight-type similarity, or --weight-type"
              + " evalue for e-values");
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
    return weigh(fields.measure(type.noun, from, to));
  }

  boolean isWeighted() {
    return type != null;
  }

  /** The weight for a value that is finite and not negative. */
  double weigh(double value) {
    if (type == null) {
      return one();
    }
    if (type == SIMILARITY) {
      return keep(value, value);
    }
    if (type == EVALUE && value >= 1) {
      return leaveOut(Count.WEAK_HITS);
    }
    double weight = type.weigh(value);
    return keep(weight, type == WeightType.ANI ? value : weight);
  }

  /** The weight of an edge that has no value. */
  double one() {
    tally.add(Count.UNWEIGHTED, 1);
    return keep(1, 1);
  }

  private double keep(double weight, double compared) {
    tally.add(Count.WEIGHTED, weight != 0 && weight != 1 ? 1 : 0);
    tally.add(Count.SIZEABLE, weight >= TINY ? 1 : 0);
    return compared < threshold ? leaveOut(Count.FILTERED) : weight;
  }

  private double leaveOut(Count reason) {
    tally.add(reason, 1);
    return NO_EDGE;
  }
}
