package pclust.format.edge;

/** What the values that a file gives its edges are, and so which way they run. */
public enum WeightType {
  /** The greater, the more alike. It is the weight. */
  SIMILARITY("similarities", "the weight", ""),
  /** The smaller, the more alike, from 0 for identical things. */
  DISTANCE("distances", "the distance", "1/(1+100d)^2 of "),
  /** The smaller, the more alike, by orders of magnitude. */
  EVALUE("e-values", "the e-value", "-log10 of "),
  /** An average nucleotide identity, in percent or as a fraction. What it lacks is a distance. */
  ANI("nucleotide identities", "the identity", "1/(101-ANI)^2 of ");

  /** The weight of an e-value of 1e-200 or less, 0 included, as with MCL's {@code ceil(200)}. */
  private static final double CAP = 200;

  public final String plural;
  public final String noun;

  /** What stands before a column in "weights from column 3". */
  public final String conversion;

  WeightType(String plural, String noun, String conversion) {
    this.noun = noun;
    this.plural = plural;
    this.conversion = conversion;
  }

  /**
   * The type with this name, in any case. "e-value" is the same as "evalue".
   *
   * @throws IllegalArgumentException if there is none
   */
  public static WeightType named(String name) {
    for (WeightType type : values()) {
      if (type.name().equalsIgnoreCase(name.replace("-", ""))) {
        return type;
      }
    }
    throw new IllegalArgumentException("expected similarity, distance, evalue or ani, not " + name);
  }

  /**
   * The weight of a value. It depends on no other value, so the order of the lines cannot change
   * it. A distance is squared since a table of distances lists all far pairs too, and together they
   * would outweigh the near ones.
   */
  public double weigh(double value) {
    return switch (this) {
      case SIMILARITY -> value;
      case DISTANCE -> 1 / ((1 + 100 * value) * (1 + 100 * value));
      case ANI -> {
        double steps = 101 - Math.min(100, value > 1 ? value : 100 * value);
        yield value == 0 ? 0 : 1 / (steps * steps);
      }
      // Math.log10 may round differently on another processor.
      case EVALUE -> Math.min(CAP, -StrictMath.log10(value));
    };
  }
}
