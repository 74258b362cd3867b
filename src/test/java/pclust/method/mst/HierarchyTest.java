package pclust.method.mst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;

class HierarchyTest {
  private static final Criteria ALL = Criteria.of(2, Integer.MAX_VALUE, 1.0, 1.0, 1);

  /** A cluster by definition: what short edges join, with its inner edges and its way out. */
  private record Cluster(Set<Integer> points, double floor, double height, double wall) {}

  @Test
  void valleysAreTheSetsThatShorterEdgesJoin() {
    for (int seed = 0; seed < 200; seed++) {
      Tree tree = randomTree(new Random(seed), seed % 2 == 0 ? 4 : 1000, seed % 3 == 0 ? 0.1 : 0);
      Hierarchy hierarchy = new Hierarchy(tree, ALL);
      List<Cluster> found = new ArrayList<>();
      for (int v = 0; v < hierarchy.valleys().size(); v++) {
        Valley valley = hierarchy.valleys().get(v);
        Set<Integer> points =
            Arrays.stream(hierarchy.members(valley)).boxed().collect(Collectors.toSet());
        int parent = v - 1;
        while (parent >= 0 && !found.get(parent).points.containsAll(points)) {
          parent--;
        }
        assertThat(hierarchy.parent(v)).isEqualTo(parent);
        found.add(new Cluster(points, valley.floor(), valley.height(), valley.wall()));
      }
      assertThat(found).containsExactlyInAnyOrderElementsOf(naiveClusters(tree));
    }
  }

  @Test
  void boundsAlphaAndTheFlatChoiceFollowTheRanking() {
    for (int seed = 0; seed < 200; seed++) {
      Tree tree = randomTree(new Random(seed), 1 << 30, 0);
      double alpha = seed % 2 == 0 ? 0.75 : 0.25;
      Hierarchy hierarchy = new Hierarchy(tree, Criteria.of(3, 40, 0.3, 0.99, alpha));
      List<Valley> ranked =
          new Hierarchy(tree, ALL)
              .valleys().stream()
                  .filter(v -> v.size() >= 3 && v.size() <= 40)
                  .filter(v -> Math.exp(v.logP()) <= 0.3 && v.rho() <= 0.99)
                  .sorted(Comparator.comparingDouble(Valley::logP))
                  .toList();
      List<Valley> reported =
          greedy(ranked, (a, b) -> a.contains(b) && b.size() > alpha * a.size());
      assertThat(hierarchy.valleys()).containsExactlyInAnyOrderElementsOf(reported);
      assertThat(
              IntStream.range(0, reported.size())
                  .filter(v -> hierarchy.clusterOfValley(v) > 0)
                  .mapToObj(hierarchy.valleys()::get))
          .containsExactlyInAnyOrderElementsOf(greedy(reported, Valley::contains));
    }
  }

  @Test
  void aValleyAtAnEndHasOneWall() {
    List<Valley> valleys = new Hierarchy(chain(1, 2, 11, 3, 5, 4), ALL).valleys();
    assertThat(valleys.get(0).rho()).isEqualTo(0.1);
    assertThat(Math.exp(valleys.get(0).logP())).isCloseTo(1 / 21.0, within(1e-15));
    assertThat(valleys)
        .filteredOn(v -> v.size() == 4)
        .extracting(Valley::rho)
        .containsExactly(0.25);
    assertThat(valleys).filteredOn(v -> v.size() == 2).extracting(Valley::logP).containsOnly(0.0);
  }

  @Test
  void equalGapsAreMeasuredFromZeroAndDuplicatesFromTheShortestGap() {
    assertThat(new Hierarchy(chain(2, 2, 2, 8, 0, 0, 0), ALL).valleys())
        .extracting(Valley::rho)
        .containsExactly(0.25, 0.25);
  }

  @Test
  void roundingMakesNoValleys() {
    double[] gaps = IntStream.range(0, 300).mapToDouble(i -> 0.1 * (i + 1) - 0.1 * i).toArray();
    assertThat(Arrays.stream(gaps).distinct()).hasSizeGreaterThan(3);
    assertThat(new Hierarchy(chain(gaps), ALL).valleys()).isEmpty();
  }

  @Test
  void aWholeTreeDoesNotHideTighterValleysInsideIt() {
    double none = Double.POSITIVE_INFINITY;
    Hierarchy hierarchy =
        new Hierarchy(chain(1, 2, 1, 2, 99, 2, 1, 2, 1, none, 5, none), Criteria.DEFAULT);
    assertThat(hierarchy.valleys()).extracting(Valley::size).containsExactly(10, 5, 5, 2);
    assertThat(IntStream.range(0, 13).map(hierarchy::clusterOfPoint))
        .containsExactly(1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4);
  }

  @Test
  void newickNestsTheValleysAtTheirHeights() {
    assertThat(newick(new Hierarchy(chain(1, 2, 9, 3), ALL)))
        .isEqualTo("(((1000000:1,1000001:1)v2:1,1000002:2)v1:7,(1000003:3,1000004:3)v3:6);\n");
  }

  @Test
  void theDefaultsSplitEvenGapsAtAWideOneOnAnyScale() {
    for (double unit : new double[] {Double.MIN_NORMAL, 1, 1e300}) {
      double[] gaps = IntStream.range(0, 39).mapToDouble(i -> i == 9 ? 99 * unit : unit).toArray();
      assertThat(new Hierarchy(chain(gaps), Criteria.DEFAULT).valleys())
          .extracting(Valley::size)
          .containsExactly(10, 30);
    }
    assertThat(new Hierarchy(chain(0, 0, 0), Criteria.DEFAULT).valleys()).isEmpty();
  }

  @Test
  void aMillionNestedValleysNeedNoRecursion() {
    Tree tree = chain(IntStream.range(1, 1_000_000).asDoubleStream().toArray());
    Hierarchy hierarchy = new Hierarchy(tree, ALL);
    assertThat(hierarchy.valleys().size()).isEqualTo(999_998);
    assertThat(newick(hierarchy).lastIndexOf('(')).isEqualTo(999_998);
  }

  private static String newick(Hierarchy hierarchy) {
    ByteBuilder out = new ByteBuilder();
    NewickFormat.text(hierarchy).addTo(out);
    return out.toString();
  }

  private static List<Valley> greedy(List<Valley> ranked, BiPredicate<Valley, Valley> clash) {
    List<Valley> kept = new ArrayList<>();
    for (Valley valley : ranked) {
      if (kept.stream().noneMatch(k -> clash.test(k, valley) || clash.test(valley, k))) {
        kept.add(valley);
      }
    }
    return kept;
  }

  private static Set<Cluster> naiveClusters(Tree tree) {
    Set<Cluster> clusters = new HashSet<>();
    for (int top = 0; top < tree.edges(); top++) {
      Set<Integer> points = new HashSet<>(Set.of(tree.lower(top)));
      for (int before = 0; before < points.size(); ) {
        before = points.size();
        for (int e = 0; e < tree.edges() && tree.distance(e) <= tree.distance(top); e++) {
          if (points.contains(tree.lower(e)) || points.contains(tree.higher(e))) {
            points.addAll(List.of(tree.lower(e), tree.higher(e)));
          }
        }
      }
      double[] leastByEndsInside = {0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
      for (int e = 0; e < tree.edges(); e++) {
        int ends =
            (int) IntStream.of(tree.lower(e), tree.higher(e)).filter(points::contains).count();
        leastByEndsInside[ends] = Math.min(leastByEndsInside[ends], tree.distance(e));
      }
      if (points.size() < tree.points()) {
        clusters.add(
            new Cluster(points, leastByEndsInside[2], tree.distance(top), leastByEndsInside[1]));
      }
    }
    return clusters;
  }

  private static Tree randomTree(Random random, int lengths, double missing) {
    int points = 1 + random.nextInt(60);
    Edges edges = new Edges();
    for (int point = 1; point < points; point++) {
      if (random.nextDouble() >= missing) {
        int other = Math.max(0, point - 1 - random.nextInt(5));
        edges.add(Edges.key(random.nextInt(lengths)), Edges.pair(point, other));
      }
    }
    return new Tree(names(points), edges);
  }

  private static Tree chain(double... gaps) {
    Edges edges = new Edges();
    for (int i = 0; i < gaps.length; i++) {
      if (Double.isFinite(gaps[i])) {
        edges.add(Edges.key(gaps[i]), Edges.pair(i, i + 1));
      }
    }
    return new Tree(names(gaps.length + 1), edges);
  }

  private static PackedStrings names(int count) {
    PackedStrings names = new PackedStrings();
    IntStream.range(0, count).forEach(i -> names.add(Integer.toString(1_000_000 + i)));
    return names;
  }
}
