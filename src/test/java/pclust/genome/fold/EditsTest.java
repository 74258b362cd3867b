package pclust.genome.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pclust.testing.TestGenomes.mutated;
import static pclust.testing.TestGenomes.random;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.genome.protein.PackedResidues;
import pclust.testing.Ranks;

class EditsTest {
  @Test
  void everySequenceComesBack() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> all = new ArrayList<>();
    while (all.size() < 2000) {
      String one = random(random, random.nextInt(1, 120));
      int from = random.nextInt(one.length());
      int to = Math.min(one.length(), from + random.nextInt(12));
      String other =
          one.substring(0, from) + random(random, random.nextInt(12)) + one.substring(to);
      all.addAll(List.of(one, mutated(random, other.isEmpty() ? "M" : other, random.nextInt(3))));
    }
    PackedResidues residues = new PackedResidues();
    all.forEach(sequence -> residues.add(new ByteBuilder().add(sequence)));
    long[] leaders = LongStream.range(0, all.size()).map(i -> i % 2 == 0 ? -1 : i - 1).toArray();
    PackedStrings edits =
        Ranks.run(1, comm -> Edits.of(comm, residues, Partition.of(comm, all.size()), leaders));
    for (int i = 0; i < all.size(); i++) {
      assertThat(Edits.apply(edits.get(i), all.get(i - i % 2))).isEqualTo(all.get(i));
    }
  }

  @Test
  void theSavedFormatStays() {
    assertThat(Edits.apply("0-2,WW3-5,", "MKLAC")).isEqualTo("MKWWAC");
    assertThatThrownBy(() -> Edits.apply("0-2,W3-", "MKLAC"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
