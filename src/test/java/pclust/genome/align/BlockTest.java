package pclust.genome.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pclust.core.comm.ThreadCommunicator;

class BlockTest {
  /** Sequences come and go, and each run but the last is stopped after some of its blocks. */
  @Test
  void everyPairIsAlignedOnce() {
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      BitSet alive = new BitSet();
      List<Block> finished = new ArrayList<>();
      int[][] aligned = new int[40][40];
      for (int run = 3, size = 0; run >= 0; run--) {
        int added = 1 + random.nextInt(10);
        alive.set(size, size + added);
        size += added;
        alive.clear(random.nextInt(size));
        Presence now = presence(size, alive.stream().asLongStream());
        for (Block block :
            Block.cut(
                Block.missing(finished, now), now, 1 + random.nextInt(9), 1 + random.nextInt(3))) {
          if (run == 0 || random.nextBoolean()) {
            finished.add(HitFile.named(new HitFile("0".repeat(16), block).name()).block());
            count(block, aligned);
          }
        }
      }
      int[] present = alive.stream().toArray();
      for (int query : present) {
        assertThat(IntStream.of(present).map(target -> aligned[query][target]))
            .as("seed %d", seed)
            .containsOnly(1);
      }
    }
  }

  @Test
  void blocksHaveEqualNumbersOfTheQueriesThatArePresent() {
    Presence even = presence(20_000, LongStream.range(0, 10_000).map(i -> 2 * i));
    assertThat(Block.cut(Block.missing(List.of(), even), even, 2000, 8))
        .hasSize(8)
        .allMatch(block -> even.count(block.from(), block.to()) == 1250);
  }

  private static Presence presence(int size, LongStream numbers) {
    return new Presence(ThreadCommunicator.alone(), size, numbers.toArray());
  }

  private static void count(Block block, int[][] aligned) {
    for (int query = block.from(); query < block.to(); query++) {
      for (int target = block.targetsFrom(); target < block.targetsTo(); target++) {
        aligned[query][target]++;
      }
    }
  }
}
