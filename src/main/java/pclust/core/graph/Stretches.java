package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.comm.SampleSort;
import pclust.core.util.PackedStrings;
import pclust.core.util.RadixSort;
import pclust.core.util.Reduction;

/** Sorts all ranks' vertices by a key, and cuts that order into a stretch of equal work a rank. */
final class Stretches {
  /** A vertex counts as this share of an average list, so that none gets too many short lists. */
  private static final double VERTEX_WORK = 0.25;

  private final Questions sorters;

  // This rank's run of the order: where each key arrived, and its stretch.
  private final int[] order;
  private final int[] stretches;
  private final long before;

  /** Where each stretch starts in the whole order, and where the last ends. */
  private final long[] starts;

  /** Makes one word of a stretch and a position in it. */
  interface Place {
    long of(int stretch, int position);
  }

  /** Collective. Takes a key and the number of arcs for each of this rank's vertices. */
  Stretches(Communicator comm, long[] keys, long[] arcs) {
    LongArrayList arrived = new LongArrayList();
    LongArrayList work = new LongArrayList();
    sorters = ask(comm, keys, arcs, arrived, work);
    order = new int[arrived.size()];
    Arrays.setAll(order, i -> i);
    new RadixSort().sort(arrived.elements(), order, 0, order.length);

    int ranks = comm.size();
    long[] sums = new long[2 * ranks];
    sums[comm.rank()] = order.length;
    sums[ranks + comm.rank()] = sum(work.elements(), 0, order.length);
    sums = comm.allReduce(sums, Reduction.SUM);
    long vertices = sum(sums, 0, ranks);
    long allArcs = sum(sums, ranks, 2 * ranks);
    long each = 1 + (long) (VERTEX_WORK * allArcs / Math.max(1, vertices));
    before = sum(sums, 0, comm.rank());
    stretches = new int[order.length];
    long[] sizes = new long[ranks + 1];
    long share = (allArcs + each * vertices) / ranks + 1;
    long done = sum(sums, ranks, ranks + comm.rank()) + each * before;
    for (int i = 0; i < order.length; i++) {
      long its = each + work.getLong(order[i]);
      stretches[i] = (int) ((done + its / 2) / share);
      sizes[1 + stretches[i]]++;
      done += its;
    }
    starts = comm.allReduce(sizes, Reduction.SUM);
    for (int rank = 0; rank < ranks; rank++) {
      starts[rank + 1] += starts[rank];
    }
  }

  int size(int stretch) {
    return Math.toIntExact(starts[stretch + 1] - starts[stretch]);
  }

  /** Takes the stretches in groups of this many, and returns the mean size in the fullest group. */
  int longest(int group) {
    long longest = 0;
    for (int first = 0; first + group < starts.length; first += group) {
      longest = Math.max(longest, starts[first + group] - starts[first]);
    }
    return Math.toIntExact((longest + group - 1) / group);
  }

  /** Collective. The place of each of this rank's vertices. */
  long[] places(Place place) {
    long[] places = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = place.of(stretches[i], (int) (before + i - starts[stretches[i]]));
    }
    return sorters.pull(places);
  }

  private static Questions ask(
      Communicator comm, long[] keys, long[] arcs, LongArrayList arrived, LongArrayList work) {
    PackedStrings strings = new PackedStrings();
    long[] record = {Long.BYTES, 0};
    for (long key : keys) {
      record[1] = key;
      strings.add(record, 0);
    }
    SampleSort ranges = new SampleSort(comm, strings);
    Questions questions =
        new Questions(
            comm,
            2,
            (words, from, to, subjects) -> {
              for (int at = from; at < to; at += 2) {
                subjects.add(arrived.size());
                arrived.add(words[at]);
                work.add(words[at + 1]);
              }
            });
    for (int v = 0; v < keys.length; v++) {
      questions.ask(ranges.rankOf(strings, v), keys[v], arcs[v]);
    }
    return questions.finish();
  }

  private static long sum(long[] values, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
