package pclust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.PackedStrings;
import pclust.job.option.ValleyOptions;
import pclust.method.mst.Criteria;
import pclust.method.mst.DenseTree;
import pclust.method.mst.Hierarchy;
import pclust.method.mst.Tree;
import pclust.method.mst.Valley;

/**
 * Nested clusters with P values, under a distance of your own. The options and their defaults are
 * those of {@code pclust mst}, and the result does not depend on the number of threads.
 *
 * <pre>{@code
 * ClumpResult result = new Clump().minSize(5).cluster(sequencesById, MyDistances::edit);
 * }</pre>
 */
public final class Clump {
  private int threads = Runtime.getRuntime().availableProcessors();
  private final ValleyOptions options = new ValleyOptions();

  /** How many threads call the distance. By default, one for each core. */
  public Clump threads(int threads) {
    this.threads = PClust.checkedThreads(threads);
    return this;
  }

  /** The fewest items in a valley. */
  public Clump minSize(int minSize) {
    options.minSize = minSize;
    return this;
  }

  /** The most items in a valley. */
  public Clump maxSize(int maxSize) {
    options.maxSize = maxSize;
    return this;
  }

  /**
   * Selects valleys as the paper does, up to this P value. By default they must stand out from
   * uniform noise, or have P ≤ 0.001 if infinite distances make the tree a forest.
   */
  public Clump maxP(double maxP) {
    options.maxP = maxP;
    return this;
  }

  /** The greatest ρ of a valley. Like {@link #maxP}, it replaces the default selection. */
  public Clump maxRho(double maxRho) {
    options.maxRho = maxRho;
    return this;
  }

  /** The greatest share of a valley's items that a valley inside it may have. */
  public Clump alpha(double alpha) {
    options.alpha = alpha;
    return this;
  }

  /**
   * Clusters items, given by their ids.
   *
   * @param distance called once for each pair, from several threads, with the item of the lower id
   *     first. It need not be a metric. Infinity means no edge. Whatever it throws reaches the
   *     caller as it is.
   * @throws IllegalArgumentException if an option is out of range, or a distance is negative or NaN
   */
  public <T> ClumpResult cluster(
      Map<String, T> items, ToDoubleBiFunction<? super T, ? super T> distance) {
    Criteria criteria = PClust.checked(options::criteria);
    List<Map.Entry<String, T>> entries = List.copyOf(items.entrySet());
    PackedStrings names = new PackedStrings();
    entries.forEach(entry -> names.add(entry.getKey()));
    int[] order = names.sortedOrder();
    List<String> ids = Arrays.stream(order).mapToObj(i -> entries.get(i).getKey()).toList();
    List<T> values = Arrays.stream(order).mapToObj(i -> entries.get(i).getValue()).toList();
    DenseTree.PairDistance checked =
        (a, b) -> {
          double d = distance.applyAsDouble(values.get(a), values.get(b));
          if (d < 0 || Double.isNaN(d)) {
            throw new IllegalArgumentException(
                "the distance between " + ids.get(a) + " and " + ids.get(b) + " is " + d);
          }
          return d;
        };
    return result(ids, new Hierarchy(tree(names.select(order), checked), criteria));
  }

  private Tree tree(PackedStrings names, DenseTree.PairDistance distance) {
    return ThreadCommunicator.run(
        threads,
        comm -> DenseTree.of(comm, new Progress(comm, Progress.Display.NONE), names, distance));
  }

  private static ClumpResult result(List<String> ids, Hierarchy hierarchy) {
    Tree tree = hierarchy.tree();
    List<ClumpResult.Edge> edges = new ArrayList<>();
    for (int e = 0; e < tree.edges(); e++) {
      edges.add(
          new ClumpResult.Edge(ids.get(tree.lower(e)), ids.get(tree.higher(e)), tree.distance(e)));
    }
    List<String> line =
        IntStream.range(0, ids.size()).map(hierarchy.line()::point).mapToObj(ids::get).toList();
    List<ClumpResult.Valley> valleys = new ArrayList<>();
    for (int v = 0; v < hierarchy.valleys().size(); v++) {
      Valley valley = hierarchy.valleys().get(v);
      List<String> members = line.subList(valley.from(), valley.to());
      valleys.add(
          new ClumpResult.Valley(hierarchy.parent(v), members, valley.rho(), valley.log10P()));
    }
    List<List<String>> clusters = new ArrayList<>();
    while (clusters.size() < hierarchy.clusters()) {
      clusters.add(new ArrayList<>());
    }
    for (int point = 0; point < ids.size(); point++) {
      clusters.get(hierarchy.clusterOfPoint(point) - 1).add(ids.get(point));
    }
    return new ClumpResult(
        List.copyOf(edges), List.copyOf(valleys), clusters.stream().map(List::copyOf).toList());
  }
}
