package pclust.result.evaluate;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;

/**
 * One rank's share of the contingency table: how many ids each cluster has of each label. Only
 * cells that are not zero exist, each on the rank that its hash picks, so that neither a giant
 * cluster nor a giant label falls to one rank.
 */
final class Contingency {
  private final LongIndex clusters = new LongIndex();
  private final LongIndex labels = new LongIndex();

  /** A cell's key is its numbers in the two indices above. */
  private final LongIndex cells = new LongIndex();

  private final LongArrayList counts = new LongArrayList();

  private Contingency() {}

  /**
   * Collective. Takes the cluster and the label of each row; one whose cluster is -1 is left out.
   */
  static Contingency of(
      Communicator comm, int rows, IntToLongFunction clusters, IntToLongFunction labels) {
    return of(comm, rows, clusters, labels, row -> 1);
  }

  /** Collective. Likewise, for rows that each stand for several ids. */
  static Contingency of(
      Communicator comm,
      int rows,
      IntToLongFunction clusters,
      IntToLongFunction labels,
      IntToLongFunction copies) {
    Contingency local = new Contingency();
    for (int row = 0; row < rows; row++) {
      if (clusters.applyAsLong(row) >= 0) {
        local.add(clusters.applyAsLong(row), labels.applyAsLong(row), copies.applyAsLong(row));
      }
    }
    Contingency table = new Contingency();
    Exchange exchange = Exchange.ofTriples(comm, table::add);
    long[] cluster = local.clusters();
    long[] label = local.labels();
    for (int cell = 0; cell < cluster.length; cell++) {
      int home = Hashing.bucket(Hashing.draw(Hashing.mix(cluster[cell]), label[cell]), comm.size());
      exchange.send(home, cluster[cell], label[cell], local.counts.getLong(cell));
    }
    exchange.finish();
    return table;
  }

  /** The cluster of each cell. */
  long[] clusters() {
    return Arrays.stream(cells.keys()).map(key -> clusters.key((int) (key >>> 32))).toArray();
  }

  /** The label of each cell. */
  long[] labels() {
    return Arrays.stream(cells.keys()).map(key -> labels.key((int) key)).toArray();
  }

  long[] counts() {
    return counts.toLongArray();
  }

  private void add(long cluster, long label, long count) {
    int cell = cells.add((long) clusters.add(cluster) << 32 | labels.add(label));
    if (cell == counts.size()) {
      counts.add(0);
    }
    counts.set(cell, counts.getLong(cell) + count);
  }
}
