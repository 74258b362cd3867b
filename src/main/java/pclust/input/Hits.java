package pclust.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import pclust.table.Numbers;
import pclust.table.Row;

/** A file's first edges with one value each, and what can be told from those values. */
record Hits(List<Hit> all) {
  static final Hits NONE = new Hits(List.of());

  /** E-values that are this many powers of ten apart belong to clearly different scores. */
  private static final int CLEAR_DECADES = 5;

  /** An edge. Its value is NaN if the file has no number there. */
  record Hit(String source, String target, double value) {
    boolean isSelf() {
      return source.equals(target);
    }
  }

  /** Where the value of an id's hit to itself lies among those of its other hits. */
  enum Self {
    HIGHEST,
    LOWEST,
    UNKNOWN
  }

  static Hits of(List<Row> rows, Columns.Ends ends, int column) {
    List<Hit> hits = new ArrayList<>();
    for (Row row : rows) {
      hits.add(
          new Hit(row.get(ends.source()), row.get(ends.target()), Numbers.value(row.get(column))));
    }
    return new Hits(hits);
  }

  int count(DoublePredicate test) {
    int count = 0;
    for (Hit hit : all) {
      count += test.test(hit.value()) ? 1 : 0;
    }
    return count;
  }

  /** The largest value, or 0. */
  double largest() {
    double largest = 0;
    for (Hit hit : all) {
      largest = hit.value() > largest ? hit.value() : largest;
    }
    return largest;
  }

  /**
   * Compares self hits with the other hits of their ids. Lowest needs more than one case, since a
   * loop of weight 0 is also a way to name a vertex.
   */
  Self self() {
    Map<String, Double> selves = new HashMap<>();
    for (Hit hit : all) {
      if (hit.isSelf()) {
        selves.putIfAbsent(hit.source(), hit.value());
      }
    }
    Set<String> low = new HashSet<>();
    int above = 0;
    int below = 0;
    for (Hit hit : all) {
      for (String end : hit.isSelf() ? List.<String>of() : List.of(hit.source(), hit.target())) {
        double self = selves.getOrDefault(end, Double.NaN);
        above += self > hit.value() ? 1 : 0;
        if (self < hit.value()) {
          below++;
          low.add(end);
        }
      }
    }
    if (above > 9 * below) {
      return Self.HIGHEST;
    }
    return below > 9 * above && (low.size() > 1 || below > 7) ? Self.LOWEST : Self.UNKNOWN;
  }

  /**
   * Whether the sample is all self hits of value 0, as at the top of a table sorted by distance.
   */
  boolean areZeroSelves() {
    return all.size() > 100 && all.stream().allMatch(hit -> hit.isSelf() && hit.value() == 0);
  }

  /** Whether every self hit is 0, or as near it as rounding leaves a distance. */
  boolean selvesAreZero() {
    double noise = 1e-6 * largest();
    return all.stream().allMatch(hit -> !hit.isSelf() || hit.value() <= noise);
  }

  /**
   * Whether the values spread as e-values do and similarities hardly do: over many powers of ten,
   * or from many zeros to no more than 0.01.
   */
  boolean spreadLikeEvalues() {
    double largest = largest();
    if (largest > 1000 || 4 * count(value -> value > 10) > all.size()) {
      return false;
    }
    Set<Integer> magnitudes = new HashSet<>();
    for (Hit hit : all) {
      if (hit.value() > 0 && hit.value() < 1e-10 * largest) {
        magnitudes.add(Math.getExponent(hit.value()) / 16);
      }
    }
    // Rounding leaves a few similarities near 1e-16 where 0 was meant.
    return magnitudes.size() > 2
        || (!magnitudes.isEmpty() && 4 * count(value -> value <= 1e-5) >= all.size())
        || zerosAreBest(largest);
  }

  private boolean zerosAreBest(double largest) {
    int zeros = count(value -> value == 0);
    boolean many =
        largest > 0 ? largest < 1e-20 || (3 * zeros >= all.size() && largest <= 0.01) : zeros > 3;
    return many && all.stream().anyMatch(hit -> !hit.isSelf() && hit.value() == 0);
  }

  /** Whether the values are mostly tiny, and none is large. */
  boolean areTiny() {
    return largest() <= 10
        && count(value -> value > 0 && value <= 1e-5) > 0
        && 2 * count(value -> value <= 1e-3) >= all.size();
  }

  /**
   * How well some scores agree with these values as e-values. Among the pairs of hits where one
   * e-value is clearly lower, it is the share in which that hit has the higher score. NaN if there
   * are fewer than three such pairs.
   */
  double agreementWith(Hits scores) {
    return agreementWith(scores, CLEAR_DECADES);
  }

  /** Like the other overload, for e-values that are at least this many powers of ten apart. */
  double agreementWith(Hits scores, int apart) {
    double[] decades = new double[all.size()];
    double[] values = new double[all.size()];
    for (int i = 0; i < decades.length; i++) {
      // BLAST writes 0.0 for anything below 1e-180.
      decades[i] = Math.min(180, WeightType.EVALUE.weigh(all.get(i).value()));
      values[i] = scores.all.get(i).value();
    }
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

  /** Whether the value varies, yet is fixed by one end's id, as a sequence's length is. */
  boolean followsFrom(Function<Hit, String> end) {
    Map<String, Double> values = new HashMap<>();
    for (Hit hit : all) {
      if (values.computeIfAbsent(end.apply(hit), id -> hit.value()) != hit.value()) {
        return false;
      }
    }
    return values.size() + 1 < all.size() && new HashSet<>(values.values()).size() > 1;
  }
}
