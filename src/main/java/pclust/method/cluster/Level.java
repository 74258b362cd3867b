package pclust.method.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pclust.core.util.Text;

/** The granularities that have names. Each level's families are unions of the next one's. */
public enum Level {
  BROAD(0.1),
  MEDIUM(Parameters.DEFAULT_GRANULARITY),
  FINE(1.25);

  private final double granularity;

  Level(double granularity) {
    this.granularity = granularity;
  }

  public double granularity() {
    return granularity;
  }

  /** The names as they are typed, broadest first. */
  public static List<String> names() {
    return Arrays.stream(values()).map(Text::name).toList();
  }

  /** Broadest first. */
  public static List<Double> granularities() {
    return Arrays.stream(values()).map(Level::granularity).toList();
  }

  /** The level with this name, in any case. */
  public static Optional<Level> named(String name) {
    return Arrays.stream(values()).filter(l -> l.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The level with just this granularity. */
  public static Optional<Level> at(double granularity) {
    return Arrays.stream(values()).filter(l -> l.granularity() == granularity).findFirst();
  }
}
