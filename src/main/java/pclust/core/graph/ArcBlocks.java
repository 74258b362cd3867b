package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.store.Pages;
import pclust.core.store.Tape;

/**
 * Turns one rank's edges, in any order, into its lists. The rows are cut into <i>blocks</i> whose
 * arcs fit in the processor's cache. An edge waits on the tape of its block, which is then put in
 * order by counting and scattering.
 *
 * <p>An edge between two of the rank's rows waits once, in 12 bytes. When its first row is done, it
 * is passed on to the block of the other.
 */
final class ArcBlocks {
  private static final int BLOCK_ARCS = 1 << 17;
  private static final int MAX_BLOCKS = 512;

  private final Hubs hubs;
  private final int placed;
  private final Adjacency lists;

  /** The first row of each block, and the end of the last. */
  private final int[] starts;

  private final char[] blockOf;
  private final Tape[] tapes;
  private int[] renumbered = IntArrays.EMPTY_ARRAY;

  // The block in hand: its rows, where each row's next arc goes, and its slots and weights.
  private int first;
  private int rows;
  private int[] next = IntArrays.EMPTY_ARRAY;
  private long[] arcs = LongArrays.EMPTY_ARRAY;

  // The row in hand, without repeats, and for each slot in it its position plus one.
  private int[] row = IntArrays.EMPTY_ARRAY;
  private int[] weights = IntArrays.EMPTY_ARRAY;
  private int[] later = IntArrays.EMPTY_ARRAY;
  private int[] positions = IntArrays.EMPTY_ARRAY;
  private int degree;

  /** Takes about how many arcs the row of each placed vertex will get, with repeats. */
  ArcBlocks(Pages pages, long[] expected, Hubs hubs) {
    this.hubs = hubs;
    placed = expected.length;
    lists = new Adjacency(pages, hubs.rows());
    long total = 0;
    for (long count : expected) {
      total += count;
    }
    long most = Math.max(BLOCK_ARCS, total / MAX_BLOCKS);
    blockOf = new char[placed];
    IntArrayList cuts = new IntArrayList();
    long held = most;
    for (int v = 0; v < hubs.rows(); v++) {
      // The part of a hub's list has no count, and so has a block to itself.
      long count = 1 + (hubs.number(v) < 0 ? expected[v] : most);
      held += count;
      if (held > most) {
        cuts.add(v);
        held = count;
      }
      if (v < placed) {
        blockOf[v] = (char) (cuts.size() - 1);
      }
    }
    tapes = new Tape[cuts.size()];
    Arrays.setAll(tapes, block -> new Tape(pages));
    cuts.add(hubs.rows());
    starts = cuts.toIntArray();
  }

  /** Adds an arc from a placed vertex, and its reverse if that starts at a row of this rank too. */
  void add(int from, int slot, int weight) {
    int low = Math.min(from, slot);
    tapes[blockOf[low]].add(low, Math.max(from, slot), weight);
  }

  /** The lists, in which each slot has its new number. Rows must keep theirs. */
  Adjacency drain(int[] numbers) {
    renumbered = numbers;
    positions = new int[numbers.length];
    for (int block = 0; block < tapes.length; block++) {
      first = starts[block];
      rows = starts[block + 1] - first;
      if (rows == 1) {
        // However often its edges repeat, the row is all that is in memory.
        tapes[block].drain(this::merge);
        finishRow(first);
      } else {
        drain(tapes[block]);
      }
    }
    return lists;
  }

  private void drain(Tape tape) {
    next = IntArrays.grow(next, rows + 2, 0);
    Arrays.fill(next, 0);
    tape.forEach(this::count);
    int total = 0;
    for (int i = 0; i <= rows; i++) {
      int count = next[i];
      next[i] = total;
      total += count;
    }
    arcs = LongArrays.grow(arcs, next[rows] + 1, 0);
    tape.drain(this::scatter);
    for (int i = 0; i < rows; i++) {
      merge(i == 0 ? 0 : next[i - 1], next[i]);
      finishRow(first + i);
    }
  }

  /** A slot's row in the block, or else the spare one after them. */
  private int within(int slot) {
    return Math.min((slot - first) & Integer.MAX_VALUE, rows);
  }

  private void count(int[] page, int count) {
    int[] counts = next;
    for (int at = 0; at < count; at += 3) {
      counts[page[at] - first]++;
      counts[within(page[at + 1])]++;
    }
  }

  private void scatter(int[] page, int count) {
    int[] cursors = next;
    long[] out = arcs;
    for (int at = 0; at < count; at += 3) {
      int from = page[at];
      int slot = page[at + 1];
      out[cursors[from - first]++] = (long) renumbered[slot] << 32 | page[at + 2];
      // Reverses that belong to no row here all go to one spare place, which saves a branch.
      int reverse = within(slot);
      out[cursors[reverse]] = (long) from << 32 | page[at + 2];
      cursors[reverse] += (reverse - rows) >>> 31;
    }
  }

  private void merge(int[] page, int count) {
    arcs = LongArrays.grow(arcs, count / 3, 0);
    for (int at = 0; at < count; at += 3) {
      arcs[at / 3] = (long) renumbered[page[at + 1]] << 32 | page[at + 2];
    }
    merge(0, count / 3);
  }

  /** Adds some of {@link #arcs} to the row in hand, without a branch on whether one repeats. */
  private void merge(int from, int to) {
    if (degree + to - from > row.length) {
      row = IntArrays.grow(row, degree + to - from);
      weights = Arrays.copyOf(weights, row.length);
      later = new int[row.length];
    }
    int size = degree;
    for (int i = from; i < to; i++) {
      int slot = (int) (arcs[i] >>> 32);
      int isNew = (positions[slot] - 1) >> 31;
      size -= isNew;
      int position = positions[slot] | (size & isNew);
      positions[slot] = position;
      row[position - 1] = slot;
      weights[position - 1] = Math.max(weights[position - 1] & ~isNew, (int) arcs[i]);
    }
    degree = size;
  }

  private void finishRow(int v) {
    // An edge between two hubs went to the ranks of both.
    int end = first + rows;
    int limit = hubs.number(v) < 0 ? hubs.rows() : placed;
    int count = 0;
    for (int i = 0; i < degree; i++) {
      positions[row[i]] = 0;
      later[count] = i;
      count += ((end - 1 - row[i]) & (row[i] - limit)) >>> 31;
    }
    for (int i = 0; i < count; i++) {
      int other = row[later[i]];
      int block = other < placed ? blockOf[other] : tapes.length - hubs.rows() + other;
      tapes[block].add(other, v, weights[later[i]]);
    }
    lists.add(row, weights, degree);
    degree = 0;
  }
}
