package pclust.genome.ortholog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Ranks;

class LinkageTest {
  private static final int[] NO_GENOMES = {};
  private static final Species NO_SPECIES = Ranks.run(1, comm -> Species.of(comm, List.of()));

  /** Refuses a merge that would make too large a group, and counts the questions that it gets. */
  private static final class SizeLimit implements Linkage.Judge {
    final int[] sizes;
    final int limit;
    long questions;

    SizeLimit(int members, int limit) {
      sizes = IntStream.range(0, members).map(m -> 1).toArray();
      this.limit = limit;
    }

    @Override
    public double weight(int group) {
      questions++;
      return sizes[group];
    }

    @Override
    public boolean allows(int a, int b, Link link, double similarity) {
      return sizes[a] + sizes[b] <= limit;
    }

    @Override
    public void merged(int kept, int gone, Link link) {
      sizes[kept] += sizes[gone];
    }

    @Override
    public void refused(int a, int b, Link link, double similarity, Linkage linkage) {}
  }

  private static Link link(double similarity) {
    return new Link(similarity, 1, NO_GENOMES, NO_GENOMES, NO_SPECIES);
  }

  /** Merges the best pair that fits, with every mean computed anew. */
  private static int[] naive(double[][] similarity, int limit) {
    int n = similarity.length;
    int[] groups = IntStream.range(0, n).toArray();
    while (true) {
      int[] sizes = new int[n];
      double[] sums = new double[n * n];
      for (int a = 0; a < n; a++) {
        sizes[groups[a]]++;
        for (int b = 0; b < n; b++) {
          sums[groups[a] * n + groups[b]] += groups[a] < groups[b] ? similarity[a][b] : 0;
        }
      }
      int best = 0;
      for (int pair = 1; pair < sums.length; pair++) {
        boolean fits = sums[pair] > 0 && sizes[pair / n] + sizes[pair % n] <= limit;
        sums[pair] = fits ? sums[pair] / sizes[pair / n] / sizes[pair % n] : 0;
        best = sums[pair] > sums[best] ? pair : best;
      }
      int chosen = best;
      if (chosen == 0) {
        return groups;
      }
      Arrays.setAll(groups, m -> groups[m] == chosen % n ? chosen / n : groups[m]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 1})
  void agreesWithTheDefinition(double density) {
    Random random = new Random(3);
    for (int trial = 0; trial < 30; trial++) {
      int n = 2 + random.nextInt(50);
      int limit = 2 + random.nextInt(n);
      double[][] similarity = new double[n][n];
      Linkage linkage = new Linkage(n, n * n, new SizeLimit(n, limit));
      for (int a = 0; a < n; a++) {
        for (int b = 0; b < a; b++) {
          if (random.nextDouble() < density) {
            similarity[a][b] = random.nextDouble();
            similarity[b][a] = similarity[a][b];
            linkage.add(a, b, link(similarity[a][b]));
          }
        }
      }
      int[] found = linkage.run();
      List<Integer> groups = Arrays.stream(found).boxed().toList();
      assertThat(Arrays.stream(found).map(groups::indexOf).toArray())
          .isEqualTo(naive(similarity, limit));
    }
  }

  /** With hits cut off at a few for each query, everything hits the same few members. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theWorkOnAHundredThousandMembersFollowsTheLinks(int hubs) {
    int n = 100_000;
    SizeLimit judge = new SizeLimit(n, n);
    Linkage linkage = new Linkage(n, hubs * n, judge);
    Random random = new Random(4);
    for (int m = hubs; m < n; m++) {
      for (int hub = 0; hub < hubs; hub++) {
        linkage.add(hub, m, link(hubs == 1 ? 0.5 : random.nextDouble()));
      }
    }
    assertThat(Arrays.stream(linkage.run()).distinct().count()).isOne();
    assertThat(judge.questions).isLessThan(30L * hubs * n);
  }

  /** A table of all pairs of these genomes would take 80 GB. */
  @Test
  void aHundredThousandGenomesAreSortedIntoSpecies() {
    long[] hit = {Member.hit(1, Member.ONE / 2)};
    Member[] family = {
      new Member(0, 0, 100, Scene.range(0, 99_990), hit),
      new Member(1, 0, 100, Scene.range(99_990, 100_000), new long[0])
    };
    Species species = Ranks.run(1, comm -> Species.of(comm, List.<Member[]>of(family)));
    assertThat(species.weight(5)).isEqualTo(1.0 / 99_990);
    assertThat(species.weight(99_995)).isEqualTo(0.1);
    assertThat(Math.exp(-species.ancestor())).isBetween(0.499, 0.501);
  }
}
