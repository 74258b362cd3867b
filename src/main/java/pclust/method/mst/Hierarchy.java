package pclust.method.mst;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The valleys of a tree that are reported, and the flat choice among them.
 *
 * <ol>
 *   <li>The valleys that meet the {@link Criteria} are ranked by their {@link Contrast} or by P,
 *       the larger first in a tie.
 *   <li>In that order, a valley is reported unless it is {@linkplain Criteria#tooAlike too close in
 *       size} to a reported valley inside or around it.
 *   <li>In that order, a reported valley is chosen unless it overlaps one that already is. Under
 *       the test against noise, it may first give way to several that are inside it.
 * </ol>
 *
 * <p>Valleys are numbered from left to right, each before those inside it.
 */
public final class Hierarchy {
  /** A valley, and what ranks it: minus the logarithm of a probability. */
  private record Scored(Valley valley, double score) {}

  private final Tree tree;
  private final Criteria criteria;
  private final LinearRepresentation line;
  private final List<Valley> valleys;
  private final int[] parents;

  /** For each point, its flat cluster. */
  private final int[] clusters;

  private final boolean[] chosen;
  private int clusterCount;
  private int singletons;

  public Hierarchy(Tree tree, Criteria asked) {
    this.tree = tree;
    criteria = asked.appliedTo(tree);
    line = new LinearRepresentation(tree);
    List<Scored> reported = distinct(admitted());
    valleys = reported.stream().map(Scored::valley).toList();
    parents = Valley.parents(valleys);
    chosen = choose(reported);
    clusters = numberClusters();
  }

  public Tree tree() {
    return tree;
  }

  /** The criteria that were applied. */
  public Criteria criteria() {
    return criteria;
  }

  public LinearRepresentation line() {
    return line;
  }

  public List<Valley> valleys() {
    return valleys;
  }

  /** The smallest reported valley around this one, or -1. */
  public int parent(int valley) {
    return parents[valley];
  }

  /** The number of a valley in the flat choice, or 0 if it is not chosen. */
  public int clusterOfValley(int valley) {
    return chosen[valley] ? clusters[line.point(valleys.get(valley).from())] : 0;
  }

  /**
   * A point's flat cluster. They are numbered from 1, largest first and ties by their first name. A
   * point in no chosen valley is a cluster of its own.
   */
  public int clusterOfPoint(int point) {
    return clusters[point];
  }

  /** The number of flat clusters, with the singletons. */
  public int clusters() {
    return clusterCount;
  }

  public int singletons() {
    return singletons;
  }

  /** The number of points in the largest flat cluster. */
  public int largest() {
    return (int) Arrays.stream(clusters).filter(cluster -> cluster == 1).count();
  }

  /** A valley's points, in the order of their names. */
  public int[] members(Valley valley) {
    return IntStream.range(valley.from(), valley.to()).map(line::point).sorted().toArray();
  }

  private List<Scored> admitted() {
    List<Valley> all = Valley.all(line);
    double[] scores = criteria.againstNoise() ? Contrast.scores(line, all) : scoresByP(all);
    return IntStream.range(0, scores.length)
        .filter(v -> criteria.admits(all.get(v)) && (scores[v] > 0 || !criteria.againstNoise()))
        .mapToObj(v -> new Scored(all.get(v), scores[v]))
        .sorted(Comparator.comparingInt(scored -> scored.valley.from()))
        .toList();
  }

  /**
   * A whole tree of a forest has P = 0, which would hide all that is inside it, so it is scored as
   * if its wall were the forest's longest edge.
   */
  private double[] scoresByP(List<Valley> all) {
    double longest = line.longestGap();
    double resolution = line.resolution();
    return all.stream()
        .mapToDouble(
            valley ->
                Double.isFinite(valley.wall())
                    ? -valley.logP()
                    : -Significance.logP(
                        valley.size() - 2,
                        Significance.rho(valley.floor(), valley.height(), longest, resolution)))
        .toArray();
  }

  private static int[] ranking(List<Scored> list) {
    int[] order = IntStream.range(0, list.size()).toArray();
    IntArrays.stableSort(
        order,
        (a, b) ->
            list.get(a).score != list.get(b).score
                ? Double.compare(list.get(b).score, list.get(a).score)
                : list.get(b).valley.size() - list.get(a).valley.size());
    return order;
  }

  private List<Scored> distinct(List<Scored> scored) {
    List<Valley> admitted = scored.stream().map(Scored::valley).toList();
    int[] above = Valley.parents(admitted);
    int[] ends = new int[above.length];
    for (int v = above.length - 1; v >= 0; v--) {
      ends[v] = Math.max(ends[v], v + 1);
      if (above[v] >= 0) {
        ends[above[v]] = Math.max(ends[above[v]], ends[v]);
      }
    }
    boolean[] dropped = new boolean[above.length];
    for (int v : ranking(scored)) {
      if (dropped[v]) {
        continue;
      }
      Valley valley = admitted.get(v);
      for (int u = above[v]; u >= 0 && criteria.tooAlike(valley, admitted.get(u)); u = above[u]) {
        dropped[u] = true;
      }
      for (int u = v + 1; u < ends[v]; ) {
        boolean alike = criteria.tooAlike(admitted.get(u), valley);
        dropped[u] |= alike;
        u = alike ? u + 1 : ends[u];
      }
    }
    return IntStream.range(0, above.length).filter(v -> !dropped[v]).mapToObj(scored::get).toList();
  }

  /**
   * Marks each valley that gives way to the best choice inside it: if that scores more in sum, or
   * is several valleys with half of its points. Groups that touch score less than their union.
   */
  private boolean[] givingWay(List<Scored> reported) {
    boolean[] givesWay = new boolean[parents.length];
    double[] sums = new double[parents.length];
    int[] counts = new int[parents.length];
    int[] sizes = new int[parents.length];
    for (int v = parents.length - 1; v >= 0; v--) {
      double score = reported.get(v).score;
      int size = valleys.get(v).size();
      givesWay[v] = score < sums[v] || (counts[v] > 1 && 2 * sizes[v] >= size);
      if (parents[v] >= 0) {
        sums[parents[v]] += givesWay[v] ? sums[v] : score;
        counts[parents[v]] += givesWay[v] ? counts[v] : 1;
        sizes[parents[v]] += givesWay[v] ? sizes[v] : size;
      }
    }
    return givesWay;
  }

  private boolean[] choose(List<Scored> reported) {
    boolean[] passedOver =
        criteria.againstNoise() ? givingWay(reported) : new boolean[valleys.size()];
    boolean[] taken = new boolean[valleys.size()];
    boolean[] overlaps = new boolean[valleys.size()];
    for (int v : ranking(reported)) {
      if (overlaps[v] || passedOver[v]) {
        continue;
      }
      taken[v] = true;
      for (int u = parents[v]; u >= 0 && !overlaps[u]; u = parents[u]) {
        overlaps[u] = true;
      }
      for (int u = v + 1; u < taken.length && valleys.get(v).contains(valleys.get(u)); u++) {
        overlaps[u] = true;
      }
    }
    return taken;
  }

  private int[] numberClusters() {
    int[] numbers = new int[line.size()];
    int[][] groups =
        IntStream.range(0, chosen.length)
            .filter(v -> chosen[v])
            .mapToObj(v -> members(valleys.get(v)))
            .toArray(int[][]::new);
    Arrays.sort(groups, (a, b) -> a.length != b.length ? b.length - a.length : a[0] - b[0]);
    for (int[] group : groups) {
      clusterCount++;
      for (int point : group) {
        numbers[point] = clusterCount;
      }
    }
    for (int point = 0; point < numbers.length; point++) {
      if (numbers[point] == 0) {
        numbers[point] = ++clusterCount;
        singletons++;
      }
    }
    return numbers;
  }
}
