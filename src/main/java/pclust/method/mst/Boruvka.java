package pclust.method.mst;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.method.components.ConnectedComponents;
import pclust.method.components.Links;

/**
 * The minimum spanning forest of a sparse graph whose edges lie on any ranks. Only the forest's
 * edges are sent between ranks. In a round, which at least halves the components that have an edge:
 *
 * <ol>
 *   <li>The owner of each component's label learns the least key that leaves it, and then the least
 *       pair with that key. It sends that edge to rank 0.
 *   <li>The components that these edges join get one label.
 *   <li>Each rank drops its edges that now lie inside a component.
 * </ol>
 */
final class Boruvka {
  private final Communicator comm;
  private final Partition partition;
  private final long[] ids;
  private final Edges edges;
  private final Edges forest = new Edges();

  /** The labels of the components that this rank's edges touch. */
  private long[] labels;

  /** For each slot with an edge, the position of its component in {@link #labels}. */
  private final int[] components;

  private Boruvka(Communicator comm, Partition partition, long[] ids, Edges edges) {
    this.comm = comm;
    this.partition = partition;
    this.ids = ids;
    this.edges = edges;
    labels = ids;
    components = new int[ids.length];
    Arrays.setAll(components, slot -> slot);
  }

  /**
   * Collective. Builds the forest, and uses up the edges.
   *
   * @param names those of the vertices that this rank owns
   * @param ids the distinct vertices that this rank's edges refer to
   * @param edges between slots of {@code ids}, without loops; a pair may repeat
   */
  static Tree tree(
      Communicator comm, Partition partition, PackedStrings names, long[] ids, Edges edges) {
    PackedStrings allNames = Tree.gatherNames(comm, partition, names);
    Boruvka boruvka = new Boruvka(comm, partition, ids, edges);
    while (comm.any(edges.size() > 0)) {
      boruvka.round();
    }
    return new Tree(allNames, boruvka.forest);
  }

  private void round() {
    Questions owners = partition.ask(comm, labels);
    long[] ownedKeys = least(owners, leastKeys());
    long[] across = new long[labels.length];
    long[] pairs = leastPairs(owners.pull(ownedKeys), across);
    long[] ownedPairs = least(owners, pairs);
    sendToRoot(ownedKeys, ownedPairs);
    long[] chosen = owners.pull(ownedPairs);
    Links links = new Links();
    for (int c = 0; c < labels.length; c++) {
      if (pairs[c] == chosen[c] && pairs[c] != Long.MAX_VALUE) {
        links.link(labels[c], across[c]);
      }
    }
    contract(owners.pull(ConnectedComponents.compute(comm, partition, links)));
  }

  private long[] least(Questions owners, long[] values) {
    long[] owned = Reduction.MIN.identities(partition.owned());
    owners.push(values, owned, Reduction.MIN);
    return owned;
  }

  private long[] leastKeys() {
    long[] keys = Reduction.MIN.identities(labels.length);
    for (int edge = 0; edge < edges.size(); edge++) {
      int a = components[Edges.lower(edges.pairAt(edge))];
      int b = components[Edges.higher(edges.pairAt(edge))];
      keys[a] = Math.min(keys[a], edges.keyAt(edge));
      keys[b] = Math.min(keys[b], edges.keyAt(edge));
    }
    return keys;
  }

  /** Each component's least pair of ids with its key; {@code across} gets the label it leads to. */
  private long[] leastPairs(long[] keys, long[] across) {
    long[] pairs = Reduction.MIN.identities(labels.length);
    for (int edge = 0; edge < edges.size(); edge++) {
      int lower = Edges.lower(edges.pairAt(edge));
      int higher = Edges.higher(edges.pairAt(edge));
      int a = components[lower];
      int b = components[higher];
      long pair = Edges.pair((int) ids[lower], (int) ids[higher]);
      if (edges.keyAt(edge) == keys[a] && pair < pairs[a]) {
        pairs[a] = pair;
        across[a] = labels[b];
      }
      if (edges.keyAt(edge) == keys[b] && pair < pairs[b]) {
        pairs[b] = pair;
        across[b] = labels[a];
      }
    }
    return pairs;
  }

  /** An edge that both its components chose arrives twice, and {@link Tree} keeps one. */
  private void sendToRoot(long[] keys, long[] pairs) {
    Exchange exchange = Exchange.ofPairs(comm, forest::add);
    for (int v = 0; v < keys.length; v++) {
      if (keys[v] != Long.MAX_VALUE) {
        exchange.send(0, keys[v], pairs[v]);
      }
    }
    exchange.finish();
  }

  private void contract(long[] merged) {
    boolean[] touched = new boolean[ids.length];
    int kept = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      long pair = edges.pairAt(edge);
      if (merged[components[Edges.lower(pair)]] != merged[components[Edges.higher(pair)]]) {
        touched[Edges.lower(pair)] = true;
        touched[Edges.higher(pair)] = true;
        edges.set(kept++, edges.keyAt(edge), pair);
      }
    }
    edges.truncate(kept);
    LongIndex remaining = new LongIndex();
    for (int slot = 0; slot < ids.length; slot++) {
      if (touched[slot]) {
        components[slot] = remaining.add(merged[components[slot]]);
      }
    }
    labels = remaining.keys();
  }
}
