package pclust.format.edge;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells distances from similarities by the triangles of their pairs. Take two related items and a
 * stranger. Their distances are one low value and two high ones, and their similarities one high
 * value and two low ones. So the middle side of a triangle lies near the top for distances, and
 * near the bottom for similarities.
 */
public final class Triangles {
  /** The most items that are compared. */
  static final int ITEMS = 256;

  /** Random values on n items lean further than this over n about once in a hundred files. */
  private static final double CHANCE = 3.8;

  private static final double LEAST_LEAN = 0.2;

  /** The share of triangles in which distances may break the triangle inequality twofold. */
  private static final double MAX_SHORTCUTS = 0.02;

  private long count;
  private long shortcuts;

  // Sums of cubes, so that a few triangles with a close pair outweigh the noise of the rest.
  private double belowMiddle;
  private double aboveMiddle;

  /** Takes the value of each pair at {@link #cell}, or NaN. */
  Triangles(double[] values) {
    for (int a = 0; a < ITEMS; a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b && !Double.isNaN(values[cell(a, b)]); c++) {
          add(values[cell(a, b)], values[cell(a, c)], values[cell(b, c)]);
        }
      }
    }
  }

  /** Those of the first ids of some hits. */
  public static Triangles of(Hits hits) {
    double[] values = IntStream.range(0, cell(ITEMS, 0)).mapToDouble(i -> Double.NaN).toArray();
    Map<String, Integer> items = new HashMap<>();
    hits.all().forEach(hit -> items.putIfAbsent(hit.source(), items.size()));
    hits.all().forEach(hit -> items.putIfAbsent(hit.target(), items.size()));
    for (Hits.Hit hit : hits.all()) {
      int one = items.getOrDefault(hit.source(), ITEMS);
      int other = items.getOrDefault(hit.target(), ITEMS);
      if (one != other && Math.max(one, other) < ITEMS) {
        values[cell(one, other)] = hit.value();
      }
    }
    return new Triangles(values);
  }

  /** The place of a pair of different items. All lie below {@code cell(ITEMS, 0)}. */
  static int cell(int one, int other) {
    int high = Math.max(one, other);
    return high * (high - 1) / 2 + Math.min(one, other);
  }

  /** What the values behave as, or null if they do not show. */
  public @Nullable WeightType behaviour() {
    double lean = (belowMiddle - aboveMiddle) / (belowMiddle + aboveMiddle);
    // n items have about (n - 1)^3 / 6 triangles.
    double clear = Math.max(LEAST_LEAN, CHANCE / (1.1 + StrictMath.cbrt(6.0 * count)));
    if (lean > clear) {
      return WeightType.DISTANCE;
    }
    return lean < -clear ? WeightType.SIMILARITY : null;
  }

  /** Whether the values behave as distances, or at least nothing speaks against that. */
  public boolean allowDistances() {
    WeightType shown = behaviour();
    return shown == null ? shortcuts <= MAX_SHORTCUTS * count : shown == WeightType.DISTANCE;
  }

  private void add(double x, double y, double z) {
    if (Double.isNaN(y + z)) {
      return;
    }
    double low = Math.min(x, Math.min(y, z));
    double middle = Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
    double high = Math.max(x, Math.max(y, z));
    count++;
    shortcuts += high > 2 * (low + middle) ? 1 : 0;
    belowMiddle += (middle - low) * (middle - low) * (middle - low);
    aboveMiddle += (high - middle) * (high - middle) * (high - middle);
  }
}
