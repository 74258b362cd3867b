package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.Labels;
import pclust.core.graph.Memberships;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.method.components.ConnectedComponents;
import pclust.method.components.Links;

/**
 * The papers' graph of first- and second-level shingles, whose components are clusters that may
 * overlap. It takes a second shuffle, in which the lists that drew the same shingle meet.
 */
public final class ShingleGraph {
  private final Communicator comm;
  private final GeneratorLists lists;
  private final Shingler second;

  /** Gives each list an id, by its rank and its position there. */
  private final Partition nodes;

  /** For each list, which of its generators were drawn into a second-level shingle. */
  private final boolean[][] drawn;

  private long[] labels;

  /** Collective. {@code second} draws the second level. */
  public ShingleGraph(Communicator comm, GeneratorLists lists, Shingler second) {
    this.comm = comm;
    this.lists = lists;
    this.second = second;
    nodes = Partition.of(comm, comm.max(lists.generators.size()) * comm.size());
    drawn = lists.generators.stream().map(l -> new boolean[l.length]).toArray(boolean[][]::new);
    labels = Arrays.copyOf(nodes.ownedIds(), drawn.length);
  }

  /** Collective. The components, as sets of those vertices whose ids the partition covers. */
  public Memberships components(Partition vertices, Progress progress) {
    progress.phase("second shuffle");
    for (int first = 0; first < second.c(); first += MinHashKernel.LANES) {
      Links links = new Links();
      for (long[] trial : draw(first, Math.min(MinHashKernel.LANES, second.c() - first))) {
        shuffle(trial, links);
      }
      labels =
          new Labels(comm, nodes, labels).pull(ConnectedComponents.compute(comm, nodes, links));
      progress.advance((double) first / second.c());
    }
    progress.phase("overlap");
    return Memberships.of(comm, vertices, nodes, tellMembers(vertices));
  }

  /** For each of some trials, the hash of each list's shingle. */
  private long[][] draw(int first, int count) {
    int[] salts = second.kernel().salts(second.seed(), first, count);
    long[][] hashes = new long[count][drawn.length];
    KeyLists keys = new KeyLists();
    int[] positions = IntArrays.EMPTY_ARRAY;
    for (int list = 0; list < drawn.length; list++) {
      long[] tags = lists.generators.get(list);
      for (int i = 0; i < tags.length; i++) {
        keys.add(i, tags[i] >>> Partition.ID_BITS, 1);
      }
      keys.endList();
      if (keys.isFull() || list == drawn.length - 1) {
        positions = IntArrays.grow(positions, keys.lists() * second.s() * salts.length, 0);
        second.kernel().select(keys, salts, second.s(), positions);
        for (int row = 0; row < keys.lists() * second.s(); row++) {
          int owner = list + 1 - keys.lists() + row / second.s();
          long[] generators = lists.generators.get(owner);
          for (int trial = 0; trial < count; trial++) {
            int generator = keys.owner(positions[row * salts.length + trial]);
            drawn[owner][generator] = true;
            hashes[trial][owner] += Hashing.draw(generators[generator], trial);
          }
        }
        keys.clear();
      }
    }
    return hashes;
  }

  /** Links the labels that share a shingle. A rank sends each shingle once. */
  private void shuffle(long[] hashes, Links links) {
    Long2LongOpenHashMap sent = table(hashes.length);
    Long2LongOpenHashMap received = table(hashes.length);
    Exchange exchange =
        Exchange.ofPairs(comm, (shingle, label) -> meet(received, shingle, label, links));
    for (int list = 0; list < hashes.length; list++) {
      if (meet(sent, hashes[list], labels[list], links)) {
        exchange.send(Hashing.bucket(hashes[list], comm.size()), hashes[list], labels[list]);
      }
    }
    exchange.finish();
  }

  private static Long2LongOpenHashMap table(int expected) {
    Long2LongOpenHashMap table = new Long2LongOpenHashMap(expected / 4);
    table.defaultReturnValue(-1);
    return table;
  }

  /** Links a label to the first that came with this shingle; true if it is the first. */
  private static boolean meet(Long2LongOpenHashMap firsts, long shingle, long label, Links links) {
    long first = firsts.putIfAbsent(shingle, label);
    if (first >= 0 && first != label) {
      links.link(first, label);
    }
    return first < 0;
  }

  /** The labels of each placed vertex. */
  private long[][] tellMembers(Partition vertices) {
    List<LongOpenHashSet> sets = new ArrayList<>();
    while (sets.size() < vertices.owned()) {
      sets.add(new LongOpenHashSet(1));
    }
    Exchange exchange =
        Exchange.ofPairs(
            comm,
            (id, label) -> {
              if (id < vertices.vertices()) {
                sets.get(vertices.index(id)).add(label);
              }
            });
    for (int list = 0; list < drawn.length; list++) {
      for (long id : lists.members.get(list)) {
        exchange.send(vertices.owner(id), id, labels[list]);
      }
      for (int i = 0; i < drawn[list].length; i++) {
        long id = lists.generators.get(list)[i] & Partition.ID_MASK;
        if (drawn[list][i]) {
          exchange.send(vertices.owner(id), id, labels[list]);
        }
      }
    }
    exchange.finish();
    return sets.stream().map(LongOpenHashSet::toLongArray).toArray(long[][]::new);
  }
}
