package pclust.method.refine;

import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.method.components.ConnectedComponents;
import pclust.method.components.Links;

/**
 * Merges groups of vertices with their closest neighbours, in rounds, until each connected
 * component is one cluster, and finds the cut of that tree with the least {@link MapEquation}.
 *
 * <p>The tree is never stored, because the best cut is found bottom-up. If a new cluster costs no
 * more than the best cuts of its children together, it becomes the family of all its leaves. A
 * larger cluster may replace it later.
 *
 * <p>The top of the tree has few clusters but many rounds, so one rank finishes it alone.
 */
public final class MergeTree {
  private final Communicator comm;
  private final Partition partition;
  private final MapEquation objective;
  private ClusterGraph contracted;
  private Nodes nodes;

  /** The present cluster of each leaf whose label this rank owns. */
  private long[] clusters;

  /** For each slot, the smallest id in its family, and the volume of its component. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Cut(long[] labels, long[] componentVolumes) {}

  private MergeTree(
      Communicator comm,
      Partition partition,
      MapEquation objective,
      ClusterGraph contracted,
      Nodes nodes) {
    this.comm = comm;
    this.partition = partition;
    this.objective = objective;
    this.contracted = contracted;
    this.nodes = nodes;
    clusters = partition.ownedIds();
  }

  /**
   * Collective.
   *
   * @param groups for each placed vertex, the smallest id in its leaf of the tree
   */
  public static Cut bestCut(
      Communicator comm,
      PlacedGraph graph,
      Affinities affinities,
      long[] groups,
      MapEquation objective) {
    Labels slots = new Labels(comm, graph.partition(), graph.withGhosts(groups));
    long[][] sums = Nodes.sums(graph, affinities, slots, groups);
    int[] leaves = IntStream.range(0, sums[0].length).filter(v -> sums[0][v] > 0).toArray();
    Partition labels = graph.partition().only(leaves);
    ClusterGraph contracted = ClusterGraph.of(comm, graph, affinities, slots, labels);
    Nodes nodes = Nodes.ofLeaves(sums, leaves, new Labels(comm, labels, contracted.components()));
    long[] ofLeaves = labels.ownedIds();
    new MergeTree(comm, labels, objective, contracted, nodes).climb(ofLeaves);
    long[] families = graph.partition().ownedIds();
    long[] componentVolumes = new long[families.length];
    for (int leaf = 0; leaf < leaves.length; leaf++) {
      families[leaves[leaf]] = ofLeaves[leaf];
      componentVolumes[leaves[leaf]] = nodes.componentVolumes()[leaf];
    }
    long[][] found = slots.pullAll(families, componentVolumes);
    return new Cut(found[0], found[1]);
  }

  /**
   * Merges up to the roots. Each leaf's entry of {@code families} ends as its highest cluster that
   * is best left whole.
   */
  private void climb(long[] families) {
    for (boolean first = true; ; first = false) {
      long[] exits = contracted.exits();
      long[] found = chooseCuts(exits);
      long pairs = contracted.pairs();
      boolean alone = pairs > 0 && comm.size() > 1 && partition.fitsOneRank(2 * pairs);
      if (alone) {
        climbOn(comm.host(pairs), exits, found);
      }
      boolean last = pairs == 0 || alone;
      long[] parents = last ? found : ConnectedComponents.compute(comm, partition, joins());
      long[][] news =
          first
              ? new long[][] {found, parents}
              : new Labels(comm, partition, clusters).pullAll(found, parents);
      Arrays.setAll(families, leaf -> news[0][leaf] == 0 ? families[leaf] : news[0][leaf] - 1);
      if (last) {
        return;
      }
      clusters = news[1];
      nodes = nodes.merged(new Labels(comm, partition, parents));
      contracted = contracted.contract(parents);
    }
  }

  /**
   * Collective. Moves the clusters that still have neighbours to one rank, which finishes the tree.
   * Their families are written into {@code found}, encoded as by {@link #chooseCuts}.
   */
  private void climbOn(int host, long[] exits, long[] found) {
    Nodes.Gathered top = nodes.gather(comm, partition, host, v -> exits[v] > 0);
    long[] ids = top.ids();
    long[] families = new long[ids.length];
    Arrays.fill(families, -1);
    Communicator alone = ThreadCommunicator.alone();
    ClusterGraph graph = contracted.moveTo(host, alone, ids);
    new MergeTree(alone, Partition.of(alone, ids.length), objective, graph, top.nodes())
        .climb(families);
    Exchange reply =
        Exchange.ofPairs(comm, (id, family) -> found[partition.index(id)] = 1 + family);
    for (int i = 0; i < ids.length; i++) {
      if (families[i] >= 0) {
        reply.send(partition.owner(ids[i]), ids[i], ids[(int) families[i]]);
      }
    }
    reply.finish();
  }

  /**
   * Decides for each cluster whether it is better whole than cut, and updates its best cut. Returns
   * the label plus one for a cluster that stays whole, and 0 for any other.
   */
  private long[] chooseCuts(long[] exits) {
    long[] volumes = nodes.volumes();
    long[] whole = new long[volumes.length];
    for (int v = 0; v < volumes.length; v++) {
      if (volumes[v] > 0) {
        long cost = objective.cost(volumes[v], exits[v], nodes.componentVolumes()[v]);
        if (staysWhole(v, cost, exits[v])) {
          whole[v] = 1 + partition.id(v);
          nodes.leastCosts()[v] = cost;
          nodes.cutExits()[v] = exits[v];
          nodes.cutPairs()[v] = pairs(nodes.sizes()[v]);
        }
      }
    }
    return whole;
  }

  private boolean staysWhole(int v, long cost, long exit) {
    long within = nodes.volumes()[v] - nodes.cutExits()[v];
    if (exit == 0 && within <= objective.nullModelFactor() * nodes.componentNorms()[v]) {
      return true;
    }
    long pairsWithin = nodes.cutPairs()[v];
    long pairsBetween = pairs(nodes.sizes()[v]) - pairsWithin;
    return cost <= nodes.leastCosts()[v]
        && !(pairsWithin > 0
            && objective.areApart(within, pairsWithin, nodes.cutExits()[v] - exit, pairsBetween));
  }

  /** The ordered pairs of some vertices. So many that their sums could overflow count as fewer. */
  private static long pairs(long size) {
    return size * Math.min(size - 1, 1 << 22);
  }

  /**
   * Collective. Links each cluster to its closest neighbour, unless that neighbour has another more
   * than twice as close. Without that wait, a family could absorb a second one before its own parts
   * had all merged.
   */
  private Links joins() {
    long[] picks = contracted.closest(jitteredVolumes());
    int[] pickers = IntStream.range(0, picks.length).filter(v -> picks[v] != 0).toArray();
    long[] picked = Arrays.stream(pickers).mapToLong(v -> Pick.label(picks[v])).toArray();
    long[] theirPicks = new Labels(comm, partition, picked).pull(picks);
    Links links = new Links();
    for (int i = 0; i < pickers.length; i++) {
      if (Pick.isAtLeastHalfAsClose(picks[pickers[i]], theirPicks[i])) {
        links.link(partition.id(pickers[i]), picked[i]);
      }
    }
    return links;
  }

  /**
   * The volumes, each raised by up to 3% by a hash of the label's name. This breaks ties at random.
   * Otherwise all clusters in a chain of equal links would pick the same direction, and the whole
   * chain would merge in one round.
   */
  private long[] jitteredVolumes() {
    long[] volumes = nodes.volumes();
    long[] jittered = new long[volumes.length];
    for (int v = 0; v < volumes.length; v++) {
      jittered[v] = volumes[v] + (volumes[v] >> 13) * nodes.jitters()[v];
    }
    return jittered;
  }
}
