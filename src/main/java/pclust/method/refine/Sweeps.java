package pclust.method.refine;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.graph.Labels;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.Reduction;

/**
 * Gathers vertices into small, tight groups. In a sweep many vertices move at once, each to the
 * group that {@linkplain Pulls pulls} it most. Each step takes a label for every slot, and updates
 * it.
 */
public record Sweeps(Communicator comm, PlacedGraph graph, Affinities affinities) {
  private static final int SWEEPS = 10;
  private static final int VOTES = 6;

  /** A group is settled if it keeps at least one in this many parts of its volume inside. */
  private static final int SETTLED = 4;

  /**
   * Collective. Moves each vertex to the group with the greatest tie / √volume, where the volume
   * includes its own.
   *
   * <p>Two vertices that follow each other would only swap places. So in every other sweep a vertex
   * moves only if the best group has a smaller label than its own.
   */
  public void gather(long[] labels) {
    long[] strengths = affinities.strengths();
    Row row = affinities.newRow();
    HubMoves hubs = new HubMoves(comm, graph, row, strengths);
    long[] moved = new long[graph.placed()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Labels.Summed groups = Labels.summing(comm, graph.partition(), labels, strengths);
      Pulls pulls = new Pulls(row, strengths, groups);
      Arrays.setAll(moved, pulls::strongest);
      hubs.choose(labels, groups.sums(), moved);
      if (sweep % 2 == 0) {
        Arrays.setAll(moved, v -> Math.min(moved[v], labels[v]));
      }
      graph.update(labels, moved);
    }
  }

  /**
   * Collective. Finds the <i>voters</i>: the members of groups that are not settled, and that have
   * more arcs in the whole graph. Their weights have told little about where they belong.
   *
   * @return for each row, 0 if it is no voter's, and else half its vertex's weakest affinity here
   */
  public int[] voters(long[] labels, PlacedGraph whole) {
    Row row = affinities.newRow();
    long[] further = new long[graph.rows()];
    long[] lacking = new long[graph.rows()];
    int[] floors = new int[graph.rows()];
    for (int v = 0; v < floors.length; v++) {
      int degree = row.load(v);
      further[v] = (long) whole.degree(v) - degree;
      long strength = v < graph.placed() ? affinities.strengths()[v] : 0;
      lacking[v] = strength - SETTLED * row.tie(degree, labels, labels[v]);
      floors[v] = (row.weakest(degree) + 1) / 2;
    }
    long[] ofHubs = graph.hubs().totals(v -> floors[v], Reduction.MIN);
    Labels groups = new Labels(comm, graph.partition(), Arrays.copyOf(labels, floors.length));
    long[][] sums = groups.reduceAll(Reduction.SUM, further, lacking);
    Arrays.setAll(sums[0], group -> sums[0][group] > 0 && sums[1][group] > 0 ? 1 : 0);
    long[] unsettled = groups.pull(sums[0]);
    for (int v = 0; v < floors.length; v++) {
      int hub = graph.hubs().number(v);
      floors[v] = (int) (unsettled[v] * (hub < 0 ? floors[v] : ofHubs[hub]));
    }
    return floors;
  }

  /**
   * Collective. Moves each of the {@link #voters} to the group with the greatest tie / ∜volume,
   * which lets groups grow fast. Arcs below the voter's floor do not count, or a large group would
   * draw in its neighbours by many weak hits. Two halves take turns, so that few swap places.
   */
  public void vote(long[] labels, int[] floors) {
    if (!comm.any(Arrays.stream(floors).anyMatch(floor -> floor > 0))) {
      return;
    }
    Row row = affinities.newRow(floors);
    long[] none = new long[graph.placed()];
    HubMoves hubs = new HubMoves(comm, graph, row, none);
    long[] moved = new long[graph.placed()];
    for (int vote = 0; vote < VOTES; vote++) {
      Labels.Summed groups =
          Labels.summing(comm, graph.partition(), labels, affinities.strengths());
      long[] roots = groups.sums();
      Arrays.setAll(roots, group -> (long) Math.sqrt((double) roots[group]));
      Pulls pulls = new Pulls(row, none, groups);
      hubs.choose(labels, roots, moved);
      move(pulls, floors, vote % 2, labels, moved);
      graph.update(labels, moved);
    }
  }

  /** A hub's choice is already among those moved. */
  private void move(Pulls pulls, int[] floors, int half, long[] labels, long[] moved) {
    for (int v = 0; v < moved.length; v++) {
      if (floors[v] == 0 || (graph.hash(v) >>> 40) % 2 != half) {
        moved[v] = labels[v];
      } else if (graph.hubs().number(v) < 0) {
        moved[v] = pulls.strongest(v);
      }
    }
  }
}
