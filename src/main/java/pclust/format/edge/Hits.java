package pclust.format.edge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import pclust.io.table.Numbers;
import pclust.io.table.Row;

/** A file's first edges with one value each, and what can be told from those values. */
public record Hits(List<Hit> all) {
  public static final Hits NONE = new Hits(List.of());

  /** An edge. Its value is NaN if the file has no number there. */
  public record Hit(String source, String target, double value) {
    public boolean isSelf() {
      return source.equals(target);
    }
  }

  /** Where the value of an id's hit to itself lies among those of its other hits. */
  public enum Self {
    HIGHEST,
    LOWEST,
    UNKNOWN
  }

  public static Hits of(List<Row> rows, int source, int target, int column) {
    return new Hits(
        rows.stream()
            .map(row -> new Hit(row.get(source), row.get(target), Numbers.value(row.get(column))))
            .toList());
  }

  public int size() {
    return all.size();
  }

  public long count(DoublePredicate test) {
    return values().filter(test).count();
  }

  /** The largest value, or 0. */
  public double largest() {
    return values().filter(value -> value > 0).max().orElse(0);
  }

  /** Lowest needs more than one case, since a loop of weight 0 is also a way to name a vertex. */
  public Self self() {
    Map<String, Double> selves = new HashMap<>();
    all.stream().filter(Hit::isSelf).forEach(hit -> selves.putIfAbsent(hit.source(), hit.value()));
    List<String> low = new ArrayList<>();
    int above = 0;
    for (Hit hit : all) {
      for (String end : hit.isSelf() ? List.<String>of() : List.of(hit.source(), hit.target())) {
        double self = selves.getOrDefault(end, Double.NaN);
        above += self > hit.value() ? 1 : 0;
        if (self < hit.value()) {
          low.add(end);
        }
      }
    }
    if (above > 9 * low.size()) {
      return Self.HIGHEST;
    }
    return low.size() > 9 * above && (Set.copyOf(low).size() > 1 || low.size() > 7)
        ? Self.LOWEST
        : Self.UNKNOWN;
  }

  /**
   * Whether self hits are 0 and below the rest, or are all that a table sorted by distance shows.
   */
  public boolean startFromZero() {
    return (self() == Self.LOWEST && selvesAreZero())
        || (size() > 100 && all.stream().allMatch(hit -> hit.isSelf() && hit.value() == 0));
  }

  /** Whether every self hit is 0, or as near it as rounding leaves a distance. */
  public boolean selvesAreZero() {
    double noise = 1e-6 * largest();
    return all.stream().allMatch(hit -> !hit.isSelf() || hit.value() <= noise);
  }

  /**
   * Whether the values spread as e-values do and similarities hardly do: over many powers of ten,
   * or from many zeros to no more than 0.01.
   */
  public boolean spreadLikeEvalues() {
    double largest = largest();
    if (largest > 1000 || 4 * count(value -> value > 10) > size()) {
      return false;
    }
    long magnitudes =
        values()
            .filter(value -> value > 0 && value < 1e-10 * largest)
            .mapToInt(value -> Math.getExponent(value) / 16)
            .distinct()
            .count();
    // Rounding leaves a few similarities near 1e-16 where 0 was meant.
    return magnitudes > 2
        || (magnitudes > 0 && 4 * count(value -> value <= 1e-5) >= size())
        || zerosAreBest(largest);
  }

  private boolean zerosAreBest(double largest) {
    long zeros = count(value -> value == 0);
    boolean many =
        largest > 0 ? largest < 1e-20 || (3 * zeros >= size() && largest <= 0.01) : zeros > 3;
    return many && all.stream().anyMatch(hit -> !hit.isSelf() && hit.value() == 0);
  }

  /** Whether the values are mostly tiny, and none is large. */
  public boolean areTiny() {
    return largest() <= 10
        && count(value -> value > 0 && value <= 1e-5) > 0
        && 2 * count(value -> value <= 1e-3) >= size();
  }

  public DoubleStream values() {
    return all.stream().mapToDouble(Hit::value);
  }
}
