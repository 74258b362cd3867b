package pclust.method.refine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.PlacedGraph;
import pclust.core.graph.Rows;
import pclust.core.graph.Weights;
import pclust.core.util.Reduction;

/**
 * The <i>affinity</i> of each edge: its weight, normalized by the heaviest edges of both its ends.
 * It runs from 0 to 1, in 16-bit fixed point, and takes 4 bytes an edge.
 *
 * <pre>affinity(u, v) = (w(u, v) / √(max(u) · max(v))) ^ power</pre>
 *
 * <p>A vertex's <i>strength</i> is the sum of its affinities. A cluster's <i>volume</i> is the sum
 * of its members' strengths, and its <i>exit</i> is the affinity on the edges that leave it. The
 * <i>tie</i> from a vertex or a cluster to a cluster is the sum of the affinities between them.
 */
public final class Affinities implements AutoCloseable {
  /** The affinity of 1. */
  static final int ONE = Character.MAX_VALUE;

  // Powers are cached by the squared ratio, cut to 10 bits of mantissa and no less than 2⁻⁶⁴.
  private static final int DROPPED_BITS = 42;
  private static final int STEPS = 64 << 10;
  private static final long TOP = Double.doubleToLongBits(1) >>> DROPPED_BITS;

  private final double power;

  /** For each step of the squared ratio below 1, its affinity plus one, once it has been needed. */
  private final int[] known = new int[STEPS + 1];

  /** Two affinities in each int. */
  private final Rows rows;

  private final PlacedGraph graph;

  private final long[] strengths;
  private final long[] norms;
  private final long @Nullable [] families;

  // One row as it is made.
  private final Rows.Cursor neighbours;
  private final Rows.Cursor weights;
  private int[] row = IntArrays.EMPTY_ARRAY;

  private Affinities(PlacedGraph graph, double power, long @Nullable [] families) {
    this.power = power;
    this.families = families;
    this.graph = graph;
    neighbours = graph.neighbours().cursor();
    weights = graph.weights().cursor();
    rows = new Rows(graph.pages(), graph.rows());
    long[] sums = new long[graph.rows()];
    long[] squares = new long[graph.rows()];
    for (int v = 0; v < graph.rows(); v++) {
      fillRow(v, sums, squares);
    }
    strengths = graph.hubs().combine(sums, Reduction.SUM);
    norms = graph.hubs().combine(squares, Reduction.SUM);
    Arrays.setAll(norms, v -> (long) Math.sqrt((double) norms[v]));
  }

  /** Collective. No edge is rounded to zero, so each vertex stays tied to its neighbours. */
  public static Affinities of(PlacedGraph graph, double power) {
    return new Affinities(graph, power, null);
  }

  /**
   * Collective. Edges between different families get affinity zero, and very weak edges may round
   * to it. Takes the family of each slot.
   */
  public static Affinities within(PlacedGraph graph, double power, long[] families) {
    return new Affinities(graph, power, families);
  }

  /** A new reader of the rows. */
  Row newRow() {
    return new Row(graph.neighbours(), rows, null);
  }

  /** A new reader that does not {@linkplain Row#counted count} what is below each row's floor. */
  Row newRow(int[] floors) {
    return new Row(graph.neighbours(), rows, floors);
  }

  /** Frees the rows. */
  @Override
  public void close() {
    rows.release();
  }

  /** The strength of each placed vertex. */
  long[] strengths() {
    return strengths;
  }

  /** The Euclidean norm of each placed vertex's affinities, which the null model uses. */
  long[] norms() {
    return norms;
  }

  /** Collective. Each placed vertex's tie to its own cluster, given the cluster of each slot. */
  long[] inside(long[] labels) {
    long[] inside = new long[graph.rows()];
    Row reader = newRow();
    for (int v = 0; v < inside.length; v++) {
      inside[v] = reader.tie(reader.load(v), labels, labels[v]);
    }
    return graph.hubs().combine(inside, Reduction.SUM);
  }

  /** Adds a row, and notes the sum of its affinities and that of their squares. */
  private void fillRow(int v, long[] sums, long[] squareSums) {
    int degree = graph.degree(v);
    int firstNeighbour = neighbours.seek(v);
    row = IntArrays.grow(row, degree + 1, 0);
    // Each step is a loop of its own, so that the cache misses overlap.
    graph.heaviest(neighbours.values(), firstNeighbour, degree, row);
    int firstWeight = weights.seek(v);
    normalize(weights.values(), firstWeight, degree, Weights.unpack(graph.heaviest(v)));
    if (families != null) {
      dropOthers(neighbours.values(), firstNeighbour, degree, families, families[v]);
    }
    int[] values = row;
    values[degree] = 0;
    long strength = 0;
    long squares = 0;
    for (int i = 0; i < degree; i += 2) {
      long low = values[i];
      long high = values[i + 1];
      values[i >>> 1] = (int) (high << 16 | low);
      strength += low + high;
      squares += low * low + high * high;
    }
    rows.add(values, (degree + 1) / 2);
    sums[v] = strength;
    squareSums[v] = squares;
  }

  /** Replaces each neighbour's heaviest weight by the affinity to it. */
  private void normalize(int[] packed, int first, int degree, double own) {
    int[] values = row;
    for (int i = 0; i < degree; i++) {
      double weight = Weights.unpack(packed[first + i]);
      double squaredRatio = weight / own * (weight / Weights.unpack(values[i]));
      long bits = Double.doubleToRawLongBits(squaredRatio) >>> DROPPED_BITS;
      int step = Math.min(STEPS, (int) (TOP - bits));
      int affinity = known[step] - 1;
      values[i] = affinity < 0 ? learn(step) : affinity;
    }
  }

  private void dropOthers(int[] slots, int first, int degree, long[] labels, long label) {
    for (int i = 0; i < degree; i++) {
      row[i] &= (int) (((labels[slots[first + i]] ^ label) - 1) >> 63);
    }
  }

  private int learn(int step) {
    double rounded = Double.longBitsToDouble((TOP - step) << DROPPED_BITS);
    // Math.pow may differ in its last bit between machines.
    int affinity = (int) (ONE * StrictMath.pow(rounded, power / 2));
    known[step] = 1 + Math.max(families == null ? 1 : 0, affinity);
    return known[step] - 1;
  }
}
