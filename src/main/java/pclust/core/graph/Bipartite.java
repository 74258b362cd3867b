package pclust.core.graph;

import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.util.PackedStrings;

/**
 * A graph of items and their features. Each name gets a prefix byte for its side, {@link #ITEM} or
 * {@link #FEATURE}, which cannot occur in an id. So the sides have separate name spaces, and the
 * items have the lowest ids and indices.
 *
 * @param items which rank owns which item
 */
public record Bipartite(DistributedGraph graph, Partition items) {
  public static final byte ITEM = '\t';
  public static final byte FEATURE = '\n';

  /** Collective. The graph's two sides, or null if it has no items. */
  public static @Nullable Bipartite of(Communicator comm, DistributedGraph graph) {
    int owned = 0;
    while (owned < graph.owned() && isItem(graph.names(), owned)) {
      owned++;
    }
    long items = comm.sum(owned);
    return items == 0 ? null : new Bipartite(graph.joined(), graph.partition().first(items));
  }

  private static boolean isItem(PackedStrings names, int index) {
    return names.word(index, 0) >>> 56 == ITEM;
  }

  public long features() {
    return graph.vertices() - items.vertices();
  }

  public boolean isItem(int slot) {
    return graph.id(slot) < items.vertices();
  }

  /** Collective. The items alone, without edges and under their own names. */
  public DistributedGraph itemGraph(Communicator comm) {
    PackedStrings names = new PackedStrings();
    for (int v = 0, owned = items.owned(); v < owned; v++) {
      addName(names, v);
    }
    Placement dealt = Placement.dealt(items, names, new long[items.owned()]);
    PlacedGraph none = new ListBuilder(comm, dealt, new long[0], graph.pages(), 0).build(items);
    return new DistributedGraph(items, names, none, true);
  }

  /** Adds to a list the words of a key and then an owned vertex's name, without its mark. */
  public void addName(PackedStrings list, int vertex, long... key) {
    list.add(key, graph.names(), vertex, 1);
  }
}
