package pclust.method.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.graph.Rows;
import pclust.core.util.Reduction;

/**
 * Distributed label propagation with hooking and pointer jumping, after FastSV. In a round:
 *
 * <ol>
 *   <li>Each rank has united its links. It tells the owner of each vertex the smallest id that it
 *       found connected to it, and the vertex hooks onto the smallest id that it is told.
 *   <li>Pointer jumping turns the trees into stars.
 *   <li>Each rank fetches its ghosts' new labels, and keeps the links that join different labels.
 * </ol>
 *
 * <p>A label with a link either hooks, is hooked onto, or sees its neighbours hook onto smaller
 * labels and hooks in the next round. So their number halves in two rounds: O(log n) rounds in all.
 * Once few links are left, one rank unites them.
 */
public final class ConnectedComponents {
  private final Communicator comm;
  private final Partition partition;
  private final long[] parents;
  private int rounds;
  private boolean linked;

  /** Starts with each vertex alone. */
  ConnectedComponents(Communicator comm, Partition partition) {
    this.comm = comm;
    this.partition = partition;
    parents = partition.ownedIds();
  }

  /** Selects the edges of a row that are to be used. */
  @FunctionalInterface
  public interface EdgeFilter {
    /**
     * Writes their far ends' slots into {@code kept}, which has room for the whole row, and returns
     * their number.
     */
    int keep(int vertex, int[] kept);
  }

  /** Collective. For each placed vertex, the smallest id in its component. */
  public static long[] compute(Communicator comm, PlacedGraph graph) {
    return compute(
        comm,
        graph,
        (v, kept) -> {
          graph.neighbours().read(v, kept);
          return graph.degree(v);
        });
  }

  /**
   * Collective. The same, using only the edges whose ends have the same label. Takes a label for
   * each slot.
   */
  public static long[] within(Communicator comm, PlacedGraph graph, long[] labels) {
    Rows.Cursor rows = graph.neighbours().cursor();
    return compute(
        comm,
        graph,
        (v, kept) -> {
          int first = rows.seek(v);
          int[] slots = rows.values();
          long label = labels[v];
          int count = 0;
          for (int i = 0, degree = graph.degree(v); i < degree; i++) {
            int u = slots[first + i];
            kept[count] = u;
            // Branch-free, since a branch here would often be mispredicted.
            count += (int) (((labels[u] ^ label) - 1) >>> 63);
          }
          return count;
        });
  }

  /**
   * Collective. For each placed vertex, the smallest id in its component of the edges kept. Only
   * what reaches a ghost makes a link, so a component that lies on one rank is finished there.
   */
  public static long[] compute(Communicator comm, PlacedGraph graph, EdgeFilter filter) {
    LocalComponents local = new LocalComponents(graph, filter);
    long[] labels = local.labels();
    Links links = local.links(graph.withGhosts(labels));
    ConnectedComponents components = new ConnectedComponents(comm, graph.partition());
    long[] roots = components.add(links);
    return components.linked ? new Labels(comm, graph.partition(), labels).pull(roots) : labels;
  }

  /** Collective. For each owned vertex, the smallest id in its component of all ranks' links. */
  public static long[] compute(Communicator comm, Partition partition, Links links) {
    return new ConnectedComponents(comm, partition).add(links);
  }

  /** The pointer jumps so far, by which a test checks the bound above. */
  int rounds() {
    return rounds;
  }

  /** Collective. Joins what the links join, and returns each owned vertex's label. */
  long[] add(Links links) {
    for (boolean first = true; ; first = false) {
      long[] ids = links.ids();
      long[] roots = links.roots();
      long count = comm.sum(joined(ids, roots).count());
      if (count == 0) {
        return parents;
      }
      linked = true;
      if (partition.fitsOneRank(count)) {
        uniteOn(comm.host(count), ids, roots);
        return first ? parents : new Labels(comm, partition, parents).pull(parents);
      }
      links = hook(links, ids, roots);
    }
  }

  /** The nodes that are not roots. */
  private static IntStream joined(long[] ids, long[] roots) {
    return IntStream.range(0, ids.length).filter(node -> ids[node] != roots[node]);
  }

  /** Runs a round, and returns the links that are left. */
  private Links hook(Links links, long[] ids, long[] roots) {
    Questions ghosts = partition.ask(comm, ids);
    ghosts.push(roots, parents, Reduction.MIN);
    jumpToRoots();
    long[] labels = ghosts.pull(parents);
    Links remaining = new Links();
    for (int node = 0; node < labels.length; node++) {
      long rootLabel = labels[links.find(node)];
      if (labels[node] != rootLabel) {
        remaining.link(labels[node], rootLabel);
      }
    }
    return remaining;
  }

  /** Hooks each linked vertex straight onto the smallest id in its component. */
  private void uniteOn(int host, long[] ids, long[] roots) {
    Links all = new Links();
    Exchange gather = Exchange.ofPairs(comm, all::link);
    joined(ids, roots).forEach(node -> gather.send(host, ids[node], roots[node]));
    gather.finish();
    long[] allIds = all.ids();
    long[] allRoots = all.roots();
    Exchange reply = Exchange.ofPairs(comm, (id, root) -> parents[partition.index(id)] = root);
    joined(allIds, allRoots)
        .forEach(node -> reply.send(partition.owner(allIds[node]), allIds[node], allRoots[node]));
    reply.finish();
  }

  /** Replaces each parent by its parent until none changes, which halves the depth each time. */
  private void jumpToRoots() {
    IntArrayList children = new IntArrayList();
    LongArrayList their = new LongArrayList();
    for (int v = 0; v < parents.length; v++) {
      if (parents[v] != partition.id(v)) {
        children.add(v);
        their.add(parents[v]);
      }
    }
    long[] asked = their.toLongArray();
    while (true) {
      rounds++;
      long[] grandparents = new Labels(comm, partition, asked).pull(parents);
      if (!comm.any(!Arrays.equals(asked, grandparents))) {
        return;
      }
      asked = grandparents;
      for (int i = 0; i < asked.length; i++) {
        parents[children.getInt(i)] = asked[i];
      }
    }
  }
}
