package pclust.method.mst;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. It screens all distances in single precision, with a point in each
 * lane. The few that could beat a point's edge, allowing for all rounding, are then measured by the
 * scalar kernel. So the result is that kernel's, to the bit, at any vector width.
 *
 * <p>Points are stored relative to the part's first point, in groups of four vectors, dimension by
 * dimension. No loop has a tail: an empty place has no key, and a limit that no sum meets.
 */
final class VectorFrontier extends Frontier {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
  private static final int LANES = FLOATS.length();
  private static final int GROUP = 4 * LANES;

  /** Twice the relative error of one rounding to a float. */
  private static final double EPSILON = Math.ulp(1f);

  private final double[][] rows;
  private final Metric metric;
  private final float[][] groups;
  private final float[] sums;

  /** For each place, the greatest screened sum that may belong to an edge as short as its own. */
  private final float[] limits;

  /** For each place, a bound on the error in length that comes from rounding its coordinates. */
  private final double[] slacks;

  /** A bound on the relative error of a screened sum. */
  private final double growth;

  private final float[] centred;
  private double[] origin = new double[0];

  VectorFrontier(int capacity, double[][] rows, int dimensions, Metric metric) {
    super((capacity + GROUP - 1) / GROUP * GROUP, (a, b) -> metric.sum(rows[a], rows[b]));
    this.rows = rows;
    this.metric = metric;
    groups = new float[keys.length / GROUP][GROUP * dimensions];
    sums = new float[keys.length];
    limits = new float[keys.length];
    slacks = new double[keys.length];
    growth = Math.pow(1 + EPSILON, dimensions + 8.0);
    centred = new float[dimensions];
  }

  static String name() {
    return "vector (" + FLOATS.vectorBitSize() + "-bit)";
  }

  @Override
  void fill(int from, int to) {
    super.fill(from, to);
    origin = rows[from];
    for (int place = 0; place < keys.length; place++) {
      if (place < count) {
        store(rows[from + place], place);
      } else {
        vacate(place);
      }
    }
  }

  private void store(double[] row, int place) {
    centre(row);
    float[] group = groups[place / GROUP];
    for (int d = 0; d < centred.length; d++) {
      group[d * GROUP + place % GROUP] = centred[d];
    }
    // The other point is no further from the origin than this one, plus their distance.
    double reach = metric.sum(row, origin);
    slacks[place] = 2 * EPSILON * (metric.sumsSquares() ? Math.sqrt(reach) : reach);
    limits[place] = Float.POSITIVE_INFINITY;
  }

  private void centre(double[] row) {
    for (int d = 0; d < centred.length; d++) {
      centred[d] = (float) (row[d] - origin[d]);
    }
  }

  @Override
  void move(int last, int place) {
    super.move(last, place);
    float[] source = groups[last / GROUP];
    float[] target = groups[place / GROUP];
    for (int at = 0; at < source.length; at += GROUP) {
      target[at + place % GROUP] = source[at + last % GROUP];
    }
    limits[place] = limits[last];
    slacks[place] = slacks[last];
    vacate(last);
  }

  private void vacate(int place) {
    keys[place] = Long.MAX_VALUE;
    limits[place] = -1;
  }

  @Override
  void relax(int joined) {
    centre(rows[joined]);
    for (int place = 0; place < count; place += GROUP) {
      if (metric.sumsSquares()) {
        sumSquares(groups[place / GROUP], place);
      } else {
        sumMagnitudes(groups[place / GROUP], place);
      }
    }
    for (int place = nextHit(0); place < count; place = nextHit(place + LANES)) {
      measure(joined, place);
    }
  }

  /** The first vector, from this place on, in which a sum is within its limit. */
  private int nextHit(int from) {
    for (int place = from; place < count; place += LANES) {
      FloatVector limit = FloatVector.fromArray(FLOATS, limits, place);
      if (FloatVector.fromArray(FLOATS, sums, place).compare(VectorOperators.LE, limit).anyTrue()) {
        return place;
      }
    }
    return count;
  }

  private void measure(int joined, int from) {
    for (int place = from; place < from + LANES; place++) {
      if (sums[place] <= limits[place] && offer(joined, place)) {
        double sum = Double.longBitsToDouble(keys[place]);
        double length = (metric.sumsSquares() ? Math.sqrt(sum) : sum) + slacks[place];
        double limit = growth * (metric.sumsSquares() ? length * length : length);
        // The last term covers underflow.
        limits[place] = (float) (limit + Float.MIN_NORMAL);
      }
    }
  }

  private void sumSquares(float[] group, int place) {
    float[] row = centred;
    FloatVector a = FloatVector.zero(FLOATS);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector e = a;
    for (int d = 0; d < row.length; d++) {
      FloatVector x = FloatVector.broadcast(FLOATS, row[d]);
      a = a.add(square(FloatVector.fromArray(FLOATS, group, d * GROUP).sub(x)));
      b = b.add(square(FloatVector.fromArray(FLOATS, group, d * GROUP + LANES).sub(x)));
      c = c.add(square(FloatVector.fromArray(FLOATS, group, d * GROUP + 2 * LANES).sub(x)));
      e = e.add(square(FloatVector.fromArray(FLOATS, group, d * GROUP + 3 * LANES).sub(x)));
    }
    a.intoArray(sums, place);
    b.intoArray(sums, place + LANES);
    c.intoArray(sums, place + 2 * LANES);
    e.intoArray(sums, place + 3 * LANES);
  }

  /** A loop of its own: the compiler boxes vectors that pass through a branch. */
  private void sumMagnitudes(float[] group, int place) {
    float[] row = centred;
    FloatVector a = FloatVector.zero(FLOATS);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector e = a;
    for (int d = 0; d < row.length; d++) {
      FloatVector x = FloatVector.broadcast(FLOATS, row[d]);
      a = a.add(FloatVector.fromArray(FLOATS, group, d * GROUP).sub(x).abs());
      b = b.add(FloatVector.fromArray(FLOATS, group, d * GROUP + LANES).sub(x).abs());
      c = c.add(FloatVector.fromArray(FLOATS, group, d * GROUP + 2 * LANES).sub(x).abs());
      e = e.add(FloatVector.fromArray(FLOATS, group, d * GROUP + 3 * LANES).sub(x).abs());
    }
    a.intoArray(sums, place);
    b.intoArray(sums, place + LANES);
    c.intoArray(sums, place + 2 * LANES);
    e.intoArray(sums, place + 3 * LANES);
  }

  private static FloatVector square(FloatVector x) {
    return x.mul(x);
  }

  @Override
  long leastKey() {
    LongVector least = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    for (int place = 0; place < count; place += LONGS.length()) {
      least = least.min(LongVector.fromArray(LONGS, keys, place));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }

  @Override
  long leastPair(long key) {
    LongVector none = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    LongVector least = none;
    for (int place = 0; place < count; place += LONGS.length()) {
      VectorMask<Long> tied = LongVector.fromArray(LONGS, keys, place).eq(key);
      least = least.min(none.blend(LongVector.fromArray(LONGS, pairs, place), tied));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }
}
