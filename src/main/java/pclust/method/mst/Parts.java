package pclust.method.mst;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;

/**
 * The cut of the points into parts, and one rank's tasks. A task is a pair of parts, or a part
 * paired with itself.
 *
 * <p>The tasks form a triangle, which is walked in square tiles, about one for each rank. A rank
 * takes a stretch of the walk, so it needs O(points / √ranks) of the points.
 */
final class Parts {
  private final int points;
  private final int count;
  private final LongList tasks = new LongArrayList();
  private final BitSet needed = new BitSet();

  /** Cuts parts of at most {@code largest} points, and smaller if ranks would lack tasks. */
  Parts(int points, int largest, int ranks, int rank) {
    this.points = points;
    int bands = (int) Math.ceil(Math.sqrt(2.0 * ranks));
    count = Math.min(points, Math.max((points + largest - 1) / largest, 3 * bands));
    int side = Math.max(1, count / bands);
    // The tree of one part costs half of what that of a pair does.
    double share = (double) count * count / ranks;
    long cost = 0;
    for (int top = 0; top < count; top += side) {
      for (int left = top; left < count; left += side) {
        for (int a = top; a < Math.min(count, top + side); a++) {
          for (int b = Math.max(a, left); b < Math.min(count, left + side); b++) {
            if ((int) (cost / share) == rank) {
              tasks.add(Edges.pair(a, b));
              needed.set(a);
              needed.set(b);
            }
            cost += a == b ? 1 : 2;
          }
        }
      }
    }
  }

  int points() {
    return points;
  }

  int count() {
    return count;
  }

  /** The first point of a part; that of part {@link #count} is the end. */
  int start(int part) {
    return (int) ((long) part * points / count);
  }

  /** The most points in a part. */
  int capacity() {
    return count == 0 ? 0 : (points + count - 1) / count;
  }

  /** This rank's tasks, as {@linkplain Edges#pair pairs} of parts. */
  LongList tasks() {
    return tasks;
  }

  boolean needs(int part) {
    return needed.get(part);
  }
}
