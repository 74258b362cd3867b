package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import pclust.core.comm.Progress;
import pclust.core.graph.PlacedGraph;
import pclust.core.store.Pages;
import pclust.core.store.Tape;

/**
 * Draws shingles by min-hashing. Each of the c <i>trials</i> hashes a vertex's list with another
 * function, and the vertices with the s smallest hashes are its <i>shingle</i>. Vertices with
 * similar neighbours often draw the same shingle.
 *
 * <p>The trials are run in batches, so the c × n shingles of n vertices are never all in memory.
 *
 * @param seed names the hash functions of the trials
 */
public record Shingler(MinHashKernel kernel, int s, int c, long seed) {
  /**
   * A batch of trials draws about this many members on a rank. It is a multiple of the kernel's
   * lanes, and at least one such multiple.
   */
  private static final int BATCH_MEMBERS = 1 << 23;

  /**
   * A rank shuffles about this many members at once, or one trial's, so its tables stay in cache.
   */
  private static final int SHUFFLE_MEMBERS = 1 << 17;

  /** What the tables and buffers of a shuffle take. */
  private static final int BYTES_PER_TUPLE = 120;

  /**
   * The kernel's answers are copied this many rows at a time, which stay in cache for all trials.
   */
  private static final int COPIED_ROWS = 1 << 10;

  /** Hands over the placed vertices' shingles, a few trials at a time, alike on all ranks. */
  public void generate(
      PlacedGraph graph, Sampling sampling, Progress progress, Consumer<List<Shingles>> consumer) {
    int most = Math.max(1, graph.partition().mostOwned());
    int batch = batch(most, s, c);
    int group = Math.max(1, SHUFFLE_MEMBERS / most / s);
    progress.phase("shingle");
    graph.sortRows();
    Neighbourhood rows = new Neighbourhood(graph, sampling);
    for (int first = 0; first < c; first += batch) {
      progress.phase("shingle");
      int count = Math.min(batch, c - first);
      Tape[] members = new Tape[count];
      Arrays.setAll(members, trial -> new Tape(graph.pages()));
      int[] salts = kernel.salts(seed, first, count);
      draw(graph, rows, salts, members);
      HubDraws hubs = new HubDraws(graph, rows, this, salts, count);
      progress.phase("shuffle");
      for (int from = 0; from < count; from += group) {
        List<Shingles> trials = new ArrayList<>();
        for (int trial = from; trial < Math.min(count, from + group); trial++) {
          int[] drawn = members[trial].take();
          hubs.copyTo(trial, drawn);
          trials.add(new Shingles(graph, hubs, first + trial, s, drawn));
        }
        consumer.accept(trials);
        progress.advance((double) (first + from + trials.size()) / c);
      }
    }
  }

  /** The bytes of heap that the trials in hand take on a rank with this many vertices. */
  public static double bytes(double vertices, int s, int c) {
    double trial = vertices * Integer.BYTES * s;
    return trial
        + BYTES_PER_TUPLE * Math.min(vertices * c, (double) SHUFFLE_MEMBERS / s)
        + batch((int) Math.max(1, vertices), s, c) * (Pages.BYTES + 4.0 * s * KeyLists.FULL_LISTS);
  }

  private static int batch(int vertices, int s, int c) {
    return Math.min(
        c, Math.max(1, BATCH_MEMBERS / vertices / s / MinHashKernel.LANES) * MinHashKernel.LANES);
  }

  private void draw(PlacedGraph graph, Neighbourhood rows, int[] salts, Tape[] members) {
    KeyLists lists = new KeyLists();
    int[] positions = new int[0];
    for (int v = 0; v < graph.placed(); v++) {
      rows.addList(v, lists);
      if (kernel.isFull(lists, s * salts.length) || v == graph.placed() - 1) {
        positions = IntArrays.grow(positions, lists.lists() * s * salts.length, 0);
        kernel.select(lists, salts, s, positions);
        record(lists, positions, salts.length, members);
        lists.clear();
      }
    }
  }

  /** Copies each trial's choices from the kernel's layout, as slots. */
  private void record(KeyLists lists, int[] positions, int stride, Tape[] members) {
    int[] slots = new int[Math.min(COPIED_ROWS, lists.lists() * s)];
    for (int from = 0, rows = lists.lists() * s; from < rows; from += COPIED_ROWS) {
      int to = Math.min(rows, from + COPIED_ROWS);
      for (int trial = 0; trial < members.length; trial++) {
        for (int row = from; row < to; row++) {
          int position = positions[row * stride + trial];
          slots[row - from] = position < 0 ? -1 : lists.owner(position);
        }
        members[trial].add(slots, to - from);
      }
    }
  }
}
