package pclust.method.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;

/**
 * The clusters at one height of a {@link MergeTree}. Each array has a value for each label that
 * this rank owns.
 *
 * @param volumes zero for a label that no cluster has any more
 * @param sizes the cluster's vertices
 * @param leastCosts the cost of the cluster's best cut
 * @param cutExits the exits of that cut's families
 * @param cutPairs the ordered pairs of vertices within those families
 * @param componentVolumes the volume of the cluster's connected component
 * @param componentNorms the sum of a component's norms, at its smallest label
 * @param jitters 8 bits of the hash of the label's name
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Nodes(
    long[] volumes,
    long[] sizes,
    long[] leastCosts,
    long[] cutExits,
    long[] cutPairs,
    long[] componentVolumes,
    long[] componentNorms,
    long[] jitters) {
  /** Some nodes in the order of their labels, which are the ids. */
  record Gathered(long[] ids, Nodes nodes) {}

  /** Collective. For each label that this rank owns, its volume, size, norms and jitter. */
  static long[][] sums(PlacedGraph graph, Affinities affinities, Labels groups, long[] labels) {
    long[] ones = new long[labels.length];
    Arrays.fill(ones, 1);
    long[] jitters = new long[labels.length];
    Arrays.setAll(jitters, v -> graph.id(v) == labels[v] ? graph.hash(v) >>> 56 : 0);
    return groups.reduceAll(
        Reduction.SUM, affinities.strengths(), ones, affinities.norms(), jitters);
  }

  /** Collective. The leaves of the tree, from the {@link #sums} at their indices. */
  static Nodes ofLeaves(long[][] sums, int[] leaves, Labels components) {
    long[] volumes = at(sums[0], leaves);
    long[][] totals = components.reduceAll(Reduction.SUM, volumes, at(sums[2], leaves));
    return new Nodes(
        volumes,
        at(sums[1], leaves),
        Reduction.MIN.identities(leaves.length),
        new long[leaves.length],
        new long[leaves.length],
        components.pull(totals[0]),
        totals[1],
        at(sums[3], leaves));
  }

  /** The values at some indices. */
  static long[] at(long[] values, int[] indices) {
    long[] chosen = new long[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  /** Collective. The nodes one step higher, given the parent of each. */
  Nodes merged(Labels parents) {
    long[][] sums =
        parents.reduceAll(Reduction.SUM, volumes, sizes, leastCosts, cutExits, cutPairs);
    return new Nodes(
        sums[0], sums[1], sums[2], sums[3], sums[4], componentVolumes, componentNorms, jitters);
  }

  /**
   * Collective. Gives one rank the nodes at the chosen indices of all ranks; the others get none.
   */
  Gathered gather(Communicator comm, Partition partition, int host, IntPredicate chosen) {
    long[][] columns = {
      volumes, sizes, leastCosts, cutExits, cutPairs, componentVolumes, componentNorms, jitters
    };
    List<long[]> rows = new ArrayList<>();
    Exchange exchange =
        Exchange.ofLists(
            comm, (unused, words, from, to) -> rows.add(Arrays.copyOfRange(words, from, to)));
    long[] row = new long[1 + columns.length];
    for (int v : IntStream.range(0, volumes.length).filter(chosen).toArray()) {
      Arrays.setAll(row, i -> i == 0 ? partition.id(v) : columns[i - 1][v]);
      exchange.sendList(host, 0, row, 0, row.length);
    }
    exchange.finish();
    rows.sort(Comparator.comparingLong(words -> words[0]));
    long[][] all = new long[row.length][];
    Arrays.setAll(all, i -> rows.stream().mapToLong(words -> words[i]).toArray());
    return new Gathered(
        all[0], new Nodes(all[1], all[2], all[3], all[4], all[5], all[6], all[7], all[8]));
  }
}
