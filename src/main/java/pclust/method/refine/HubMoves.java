package pclust.method.refine;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Hubs;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;

/**
 * Does for the hubs what {@link Pulls} does for other vertices. Each rank has only a part of a
 * hub's list, so the partial ties to a cluster are summed by the owner of the cluster's label,
 * which also has its volume.
 */
final class HubMoves {
  private final Communicator comm;
  private final PlacedGraph graph;
  private final Hubs hubs;
  private final Row row;
  private final long[] strengths;

  /** Collective. Takes what each placed vertex would add to a volume. */
  HubMoves(Communicator comm, PlacedGraph graph, Row row, long[] ofPlaced) {
    this.comm = comm;
    this.graph = graph;
    hubs = graph.hubs();
    this.row = row;
    strengths = hubs.totals(slot -> slot < graph.placed() ? ofPlaced[slot] : 0, Reduction.SUM);
  }

  /**
   * Collective. For each hub placed here, sets its entry of {@code best} to the label that pulls it
   * most.
   *
   * @param labels of each slot
   * @param volumes of the labels that this rank owns
   */
  void choose(long[] labels, long[] volumes, long[] best) {
    if (hubs.count() == 0) {
      return;
    }
    // The least offer wins: the negated bits of the pull, and the label or -1 for the hub's own.
    long[][] offers = new long[2][hubs.count()];
    Arrays.fill(offers[1], -1);
    for (Long2LongMap.Entry sum : sumAtLabels(labels).long2LongEntrySet()) {
      int hub = (int) (sum.getLongKey() % hubs.count());
      int index = (int) (sum.getLongKey() / hubs.count());
      boolean own = graph.partition().id(index) == labels[hubs.slot(hub)];
      double tie = (double) sum.getLongValue();
      double pull = tie * tie / (double) (volumes[index] + (own ? 0 : strengths[hub]));
      long key = tie == 0 ? 0 : -Double.doubleToRawLongBits(pull);
      long label = own ? -1 : graph.partition().id(index);
      if (key < offers[0][hub] || (key == offers[0][hub] && label < offers[1][hub])) {
        offers[0][hub] = key;
        offers[1][hub] = label;
      }
    }
    long[] chosen = hubs.least(offers)[1];
    for (int hub = 0; hub < chosen.length; hub++) {
      if (hubs.isHere(hub)) {
        best[hubs.slot(hub)] = chosen[hub] < 0 ? labels[hubs.slot(hub)] : chosen[hub];
      }
    }
  }

  /** Collective. A key of the result is made of a label's turn and a hub. */
  private Long2LongMap sumAtLabels(long[] labels) {
    Partition partition = graph.partition();
    Long2LongOpenHashMap all = new Long2LongOpenHashMap();
    Exchange exchange = Exchange.ofPairs(comm, all::addTo);
    for (int hub = 0; hub < hubs.count(); hub++) {
      Long2LongOpenHashMap part = new Long2LongOpenHashMap();
      for (int i = 0, degree = row.load(hubs.slot(hub)); i < degree; i++) {
        part.addTo(labels[row.neighbour(i)], row.counted(i));
      }
      for (Long2LongMap.Entry tie : part.long2LongEntrySet()) {
        long key = (long) partition.turn(tie.getLongKey()) * hubs.count() + hub;
        exchange.send(partition.owner(tie.getLongKey()), key, tie.getLongValue());
      }
    }
    exchange.finish();
    return all;
  }
}
