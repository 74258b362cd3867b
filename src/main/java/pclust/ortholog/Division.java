package pclust.ortholog;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** For each member of a family, the place of the first member of its orthogroup and of its gene. */
@SuppressWarnings("ArrayRecordComponent")
record Division(int[] medium, int[] fine) {
  /** Joins groups along the hits, best first, unless too many genomes have a member in both. */
  static Division of(Family family) {
    int[] parents = IntStream.range(0, family.size()).toArray();
    if (family.hits() == 0) {
      return new Division(parents, parents);
    }
    IntSet[] genomes = new IntSet[family.size()];
    Arrays.setAll(genomes, m -> new IntOpenHashSet(family.members.get(m).genomes()));
    int[] hits =
        IntStream.range(0, family.hits())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(hit -> -family.score(hit))
                    .thenComparingInt(family::first)
                    .thenComparingInt(family::second))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] fine = join(family, hits, parents, genomes, 0);
    return new Division(join(family, hits, parents, genomes, 0.5), fine);
  }

  private static int[] join(
      Family family, int[] hits, int[] parents, IntSet[] genomes, double share) {
    for (int hit : hits) {
      int a = root(parents, family.first(hit));
      int b = root(parents, family.second(hit));
      if (a != b) {
        long doubled = genomes[a].intStream().filter(genomes[b]::contains).count();
        if (doubled <= Math.max(1, share * Math.min(genomes[a].size(), genomes[b].size()))) {
          parents[Math.max(a, b)] = Math.min(a, b);
          genomes[Math.min(a, b)].addAll(genomes[Math.max(a, b)]);
        }
      }
    }
    return IntStream.range(0, parents.length).map(m -> root(parents, m)).toArray();
  }

  private static int root(int[] parents, int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
