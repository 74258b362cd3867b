package pclust.input;

import static pclust.input.WeightType.DISTANCE;
import static pclust.input.WeightType.EVALUE;
import static pclust.input.WeightType.SIMILARITY;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.input.FileReport.Count;
import pclust.input.Hits.Self;
import pclust.util.InputException;
import pclust.util.Text;

/**
 * Whether a file's values are similarities, distances or e-values, and how that is known.
 *
 * @param why the evidence, as a clause
 */
record Direction(WeightType type, Basis basis, String why) {
  private static final String NAME = "the name or the format says so";

  /** How strong the evidence is. */
  enum Basis {
    /** The user said so. */
    STATED,
    /** The column's name or the format says so. */
    NAMED,
    /** The values leave no doubt. */
    SHOWN,
    /** The values speak for it, but not enough to act on. */
    SUSPECTED,
    /** Nothing speaks against it. */
    ASSUMED
  }

  /** A line of the table of checks. */
  private record Check(boolean holds, WeightType type, Basis basis, String why) {}

  /**
   * The first check that holds decides.
   *
   * @param named what the column's name or the format says that the values are
   * @param scores the same hits, with the values of each other column of numbers
   */
  static Direction of(GraphInput input, @Nullable WeightType named, Hits hits, List<Hits> scores) {
    WeightType stated = input.weightType();
    if (stated != null) {
      return new Direction(stated, Basis.STATED, "--weight-type says so");
    }
    Self self = hits.self();
    boolean highest = self == Self.HIGHEST;
    boolean lowest = self == Self.LOWEST;
    boolean spread = named == null && hits.spreadLikeEvalues();
    String selves = "an id's hit to itself has the ";
    String span = "they reach down to 0 or span many powers of ten";
    for (Check check :
        List.of(
            new Check(
                highest && named != null && named != SIMILARITY && !input.weighsBy("evalue"),
                SIMILARITY,
                Basis.SUSPECTED,
                selves + "highest value"),
            new Check(named != null, named == null ? SIMILARITY : named, Basis.NAMED, NAME),
            new Check(highest, SIMILARITY, Basis.SHOWN, selves + "highest value"),
            new Check(spread && lowest, EVALUE, Basis.SHOWN, span + ", and self hits are lowest"),
            new Check(
                spread && scores.stream().anyMatch(score -> hits.agreementWith(score) > 0.95),
                EVALUE,
                Basis.SHOWN,
                span + ", and fall as another column rises"),
            new Check(spread, EVALUE, Basis.SUSPECTED, span),
            new Check(hits.areTiny(), EVALUE, Basis.SUSPECTED, "most are tiny"),
            new Check(
                lowest && hits.selvesAreZero(), DISTANCE, Basis.SUSPECTED, selves + "value 0"),
            new Check(hits.areZeroSelves(), DISTANCE, Basis.SUSPECTED, selves + "value 0"))) {
      if (check.holds()) {
        return new Direction(check.type(), check.basis(), check.why());
      }
    }
    return new Direction(SIMILARITY, Basis.ASSUMED, "nothing shows that they are anything else");
  }

  /**
   * The type by which to weigh the values. Throws if it is only suspected, and gives a notice if it
   * converts values without being asked to.
   *
   * @param values where they are, as in "column 3"
   */
  WeightType settle(GraphFile file, String values) {
    file.report().explain(values, type.plural + ", since " + why);
    if (file.sink() instanceof DistanceSink) {
      return forDistances(values);
    }
    if (basis == Basis.SUSPECTED) {
      throw suspicion(values, file.input().weight() != null);
    }
    if (!file.isBipartite()) {
      file.report().add(basis == Basis.ASSUMED ? Count.ASSUMED : Count.TYPED, 1);
    }
    if ((basis == Basis.SHOWN && type == EVALUE) || (basis == Basis.NAMED && type == DISTANCE)) {
      file.report()
          .notice(
              ("took " + values + " for " + type.plural + ", since " + why)
                  + "; the smallest weigh most (--weight-type says otherwise)");
    }
    return type;
  }

  private InputException suspicion(String values, boolean columnIsChosen) {
    return new InputException(
        ("there may be " + type.plural + " in " + values + ": " + why + ". If so, give ")
            + (type == EVALUE && !columnIsChosen ? "--weight evalue" : option(type))
            + ("; if not, give " + option(type == SIMILARITY ? DISTANCE : SIMILARITY))
            + (type == EVALUE ? "" : ", or " + option(EVALUE) + " for e-values"));
  }

  /**
   * For a sink that wants distances. It refuses scores, which would put the best hits furthest
   * apart. Otherwise it returns {@code SIMILARITY}, the type that leaves values unchanged.
   */
  private WeightType forDistances(String values) {
    boolean said = basis == Basis.NAMED || basis == Basis.STATED;
    if ((type == SIMILARITY && basis != Basis.ASSUMED) || (type == EVALUE && said)) {
      throw new InputException(
          ("there are "
                  + type.plural
                  + " in "
                  + values
                  + ", since "
                  + why
                  + "; give --input similarities")
              + (basis == Basis.STATED ? "" : ", or " + option(DISTANCE) + " if that is wrong"));
    }
    return SIMILARITY;
  }

  private static String option(WeightType type) {
    return "--weight-type " + Text.name(type);
  }
}
