package pclust.method.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;

/**
 * The clusters at one height of a {@link MergeTree}. Each array has a value for each label that
 * this rank owns.
 *
 * @param volumes zero for a label that no cluster has
 * @param leastCosts the cost of the cluster's best cut
 * @param cutExits the exits of that cut's families
 * @param componentVolumes the volume of the cluster's connected component
 * @param componentNorms the sum of a component's norms, at its smallest label
 * @param jitters 8 bits of the hash of the label's name
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Nodes(
    long[] volumes,
    long[] leastCosts,
    long[] cutExits,
    long[] componentVolumes,
    long[] componentNorms,
    long[] jitters) {
  /** Some nodes in the order of their labels, which are the ids. */
  record Gathered(long[] ids, Nodes nodes) {}

  /**
   * Collective. The leaves of the tree, given the group of each vertex and the component of each
   * group.
   */
  static Nodes ofLeaves(
      Communicator comm,
      DistributedGraph graph,
      Affinities affinities,
      Labels groups,
      long[] componentLabels) {
    long[] volumes = groups.reduce(affinities.strengths(), Reduction.SUM);
    long[] norms = groups.reduce(affinities.norms(), Reduction.SUM);
    int[] leaves = present(volumes);
    Labels components = new Labels(comm, graph.partition(), at(componentLabels, leaves));
    long[] totals = components.pull(components.reduce(at(volumes, leaves), Reduction.SUM));
    long[] componentVolumes = new long[volumes.length];
    long[] jitters = new long[volumes.length];
    for (int i = 0; i < leaves.length; i++) {
      componentVolumes[leaves[i]] = totals[i];
      jitters[leaves[i]] = graph.hash(leaves[i]) >>> 56;
    }
    return new Nodes(
        volumes,
        Reduction.MIN.identities(volumes.length),
        new long[volumes.length],
        componentVolumes,
        components.reduce(at(norms, leaves), Reduction.SUM),
        jitters);
  }

  /** The values at some indices. */
  static long[] at(long[] values, int[] indices) {
    long[] chosen = new long[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  /** The indices of the labels that clusters have. */
  int[] present() {
    return present(volumes);
  }

  /** Collective. The nodes one step higher, given the parents of those at some indices. */
  Nodes merged(Labels parents, int[] indices) {
    UnaryOperator<long[]> sum = values -> parents.reduce(at(values, indices), Reduction.SUM);
    return new Nodes(
        sum.apply(volumes),
        sum.apply(leastCosts),
        sum.apply(cutExits),
        componentVolumes,
        componentNorms,
        jitters);
  }

  /**
   * Collective. Gives one rank the nodes at the chosen indices of all ranks; the others get none.
   */
  Gathered gather(Communicator comm, Partition partition, int host, IntPredicate chosen) {
    long[][] columns = {volumes, leastCosts, cutExits, componentVolumes, componentNorms, jitters};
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
    return new Gathered(all[0], new Nodes(all[1], all[2], all[3], all[4], all[5], all[6]));
  }

  private static int[] present(long[] volumes) {
    return IntStream.range(0, volumes.length).filter(v -> volumes[v] > 0).toArray();
  }
}
