package pclust.method.refine;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Hubs;
import pclust.core.graph.Partition;
import pclust.core.util.LongIndex;

/**
 * Does for the hubs what {@link Pulls} does for other vertices. Each rank has only a part of a
 * hub's list, so the partial ties to a cluster are summed by the owner of the cluster's label,
 * which also has its volume.
 */
final class HubMoves {
  private final Communicator comm;
  private final DistributedGraph graph;
  private final Hubs hubs;
  private final Row row;
  private final long[] strengths;

  /** For each key, a sum of affinities and the smallest id of the neighbours that gave them. */
  private static final class Sums {
    final LongIndex keys = new LongIndex();
    final LongArrayList ties = new LongArrayList();
    final LongArrayList firsts = new LongArrayList();

    void add(long key, long tie, long first) {
      int number = keys.add(key);
      if (number == ties.size()) {
        ties.add(0);
        firsts.add(first);
      }
      ties.elements()[number] += tie;
      firsts.set(number, Math.min(first, firsts.getLong(number)));
    }
  }

  /** Collective. */
  HubMoves(Communicator comm, DistributedGraph graph, Affinities affinities) {
    this.comm = comm;
    this.graph = graph;
    hubs = graph.hubs();
    row = affinities.newRow();
    strengths =
        hubs.totals(slot -> slot < graph.owned() ? affinities.strengths()[slot] : 0, Reduction.SUM);
  }

  /**
   * Collective. Sets each owned hub's entry of {@code best} to the label that pulls it most.
   *
   * @param labels of each slot
   * @param volumes of the labels that this rank owns
   */
  void choose(long[] labels, long[] volumes, long[] best) {
    if (hubs.count() == 0) {
      return;
    }
    // The least offer wins: the negated bits of the pull, a tie-breaker, and the label.
    // The default offer keeps the hub in its cluster.
    long[][] offers = new long[3][hubs.count()];
    Arrays.fill(offers[1], -1);
    Arrays.setAll(offers[2], hub -> labels[hubs.slot(hub)]);
    Sums sums = sumAtLabels(labels);
    for (int i = 0; i < sums.keys.size(); i++) {
      int hub = (int) (sums.keys.key(i) % hubs.count());
      int index = graph.partition().indexAt((int) (sums.keys.key(i) / hubs.count()));
      boolean own = graph.id(index) == labels[hubs.slot(hub)];
      double tie = (double) sums.ties.getLong(i);
      double pull = tie * tie / (double) (volumes[index] + (own ? 0 : strengths[hub]));
      long key = tie == 0 ? 0 : -Double.doubleToRawLongBits(pull);
      long order = own ? -1 : sums.firsts.getLong(i);
      if (key < offers[0][hub] || (key == offers[0][hub] && order < offers[1][hub])) {
        offers[0][hub] = key;
        offers[1][hub] = order;
        offers[2][hub] = graph.id(index);
      }
    }
    long[] chosen = hubs.least(offers)[2];
    for (int hub = 0; hub < chosen.length; hub++) {
      if (hubs.isOwned(hub)) {
        best[hubs.slot(hub)] = chosen[hub];
      }
    }
  }

  /** Collective. A key of the result is made of a label's turn and a hub. */
  private Sums sumAtLabels(long[] labels) {
    Partition partition = graph.partition();
    Sums all = new Sums();
    Exchange exchange = Exchange.ofTriples(comm, all::add);
    for (int hub = 0; hub < hubs.count(); hub++) {
      Sums part = new Sums();
      for (int i = 0, degree = row.load(hubs.slot(hub)); i < degree; i++) {
        part.add(labels[row.neighbour(i)], row.affinity(i), graph.id(row.neighbour(i)));
      }
      for (int i = 0; i < part.keys.size(); i++) {
        long label = part.keys.key(i);
        long key = (long) partition.turn(label) * hubs.count() + hub;
        exchange.send(partition.owner(label), key, part.ties.getLong(i), part.firsts.getLong(i));
      }
    }
    exchange.finish();
    return all;
  }
}
