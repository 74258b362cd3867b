package pclust.result.pangenome;

import java.util.Arrays;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.table.Numbers;

/** The least percentage of the genomes that have a family of each {@link Category}. */
public record Thresholds(double core, double softCore, double shell) {
  /** Roary's. */
  public static final String DEFAULT = "99,95,15";

  /** How widespread a family is. */
  public enum Category {
    CORE,
    SOFT_CORE,
    SHELL,
    CLOUD;

    /** As in the tables. */
    public String word() {
      return Text.name(this).replace('_', '-');
    }
  }

  /** Reads the value of {@code --thresholds}. */
  public static Thresholds parse(String typed) {
    double[] all =
        Arrays.stream(typed.replace("%", "").split(",", -1))
            .mapToDouble(number -> Numbers.value(number.strip()))
            .toArray();
    // A core from 1% or less is a share, given in place of a percentage.
    if (all.length == 3
        && (all[0] > 1 && all[0] <= 100)
        && (all[0] >= all[1] && all[1] >= all[2] && all[2] >= 0)) {
      return new Thresholds(all[0], all[1], all[2]);
    }
    throw new InputException(
        "--thresholds takes three falling percentages, such as " + DEFAULT + ", not " + typed);
  }

  /** As in Roary, nothing is rounded: 46 of 47 genomes are less than 99%. */
  Category of(int having, int genomes) {
    for (Category category : Category.values()) {
      if (100.0 * having >= percent(category) * genomes) {
        return category;
      }
    }
    return Category.CLOUD;
  }

  double percent(Category category) {
    return switch (category) {
      case CORE -> core;
      case SOFT_CORE -> softCore;
      case SHELL -> shell;
      case CLOUD -> 0;
    };
  }
}
