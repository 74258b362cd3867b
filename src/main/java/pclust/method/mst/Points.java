package pclust.method.mst;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.KernelChoice;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;

/** Named rows of numbers, held by rank 0 in the order of their names. */
final class Points {
  /** Values in a part, so that two parts stay in a core's level 2 cache. */
  private static final int PART_VALUES = 96 << 10;

  private static final int MIN_PART = 128;
  private static final int LARGEST_PART = 4096;
  private static final int BROADCAST_WORDS = 1 << 16;

  /** Below this many terms the scalar kernel is done before the Vector API has been compiled. */
  private static final double VECTOR_TERMS = 3e8;

  private final PackedStrings names;
  private final double[][] rows;

  /** Takes distinct names and their rows, in any order. Ranks other than 0 give none. */
  Points(PackedStrings names, List<double[]> rows) {
    int[] order = names.sortedOrder();
    this.names = names.select(order);
    this.rows = Arrays.stream(order).mapToObj(rows::get).toArray(double[][]::new);
  }

  /** Collective. Builds the tree, and uses up the rows. */
  Tree tree(Communicator comm, Progress progress, Metric metric, KernelChoice choice) {
    progress.phase("tree");
    int points = (int) comm.max(rows.length);
    int dimensions = (int) comm.max(rows.length == 0 ? 1 : rows[0].length);
    double unit = metric.prepare(rows);
    int largest = Math.max(MIN_PART, Math.min(LARGEST_PART, PART_VALUES / dimensions));
    Parts parts = new Parts(points, largest, comm.size(), comm.rank());
    double[][] held = share(comm, parts, dimensions);
    double terms = 0.5 * points * points * (dimensions + 8);
    boolean vector = choice.usesVectors(terms >= VECTOR_TERMS, progress::advise);
    progress.info(
        Text.name(metric)
            + " distance, "
            + (vector ? VectorFrontier.name() : "scalar")
            + " kernel, "
            + Text.count(parts.count(), "part", "parts")
            + ", "
            + Text.count(comm.size(), "rank", "ranks"));
    Edges edges =
        DenseTree.edges(
            comm,
            progress,
            parts,
            size ->
                vector
                    ? new VectorFrontier(size, held, dimensions, metric)
                    : new Frontier(size, (a, b) -> metric.sum(held[a], held[b])));
    for (int edge = 0; edge < edges.size(); edge++) {
      edges.set(edge, Edges.key(metric.distance(edges.distanceAt(edge), unit)), edges.pairAt(edge));
    }
    return new Tree(names, edges);
  }

  /** Broadcasts the rows piece by piece. A rank keeps those of the parts that it needs. */
  private double[][] share(Communicator comm, Parts parts, int dimensions) {
    double[][] held = comm.isRoot() ? rows : new double[parts.points()][];
    int step = Math.max(1, BROADCAST_WORDS / dimensions);
    for (int part = 0; part < parts.count(); part++) {
      for (int from = parts.start(part); from < parts.start(part + 1); from += step) {
        int count = Math.min(step, parts.start(part + 1) - from);
        long[] words = comm.broadcast(pack(from, comm.isRoot() ? count : 0, dimensions), 0);
        for (int i = 0; i < count && !comm.isRoot(); i++) {
          held[from + i] =
              parts.needs(part) ? unpack(words, i, dimensions) : DoubleArrays.EMPTY_ARRAY;
        }
      }
    }
    return held;
  }

  private long[] pack(int from, int count, int dimensions) {
    long[] words = new long[count * dimensions];
    for (int i = 0; i < count; i++) {
      for (int d = 0; d < dimensions; d++) {
        words[i * dimensions + d] = Double.doubleToRawLongBits(rows[from + i][d]);
      }
    }
    return words;
  }

  private static double[] unpack(long[] words, int index, int dimensions) {
    double[] row = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      row[d] = Double.longBitsToDouble(words[index * dimensions + d]);
    }
    return row;
  }
}
