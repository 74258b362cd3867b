package pclust.core.comm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackingTest {
  @Test
  void recordsOfAnyWidthsComeBackAsTheyWere() {
    Random random = new Random(1);
    for (int run = 0; run < 3000; run++) {
      int[] widths = random.ints(1 + run % Packing.MAX_FIELDS, 0, Long.SIZE + 1).toArray();
      long[] words = new long[widths.length * (1 + random.nextInt(70))];
      Arrays.setAll(
          words,
          i ->
              widths[i % widths.length] == 0
                  ? 0
                  : random.nextLong() >>> -widths[i % widths.length]);
      long[] block = words.clone();
      int layout = Packing.layout(block, block.length, widths.length);
      Packing.pack(block, block.length, layout);
      long[] sent = random.longs(3 + Packing.words(block.length, layout)).toArray();
      System.arraycopy(block, 0, sent, 3, sent.length - 3);
      Packing.unpack(sent, 3, layout, block, block.length);
      assertThat(block).isEqualTo(words);
    }
  }

  @Test
  void aFieldTakesTheBitsOfItsLargestValue() {
    long[] pairs = new long[2 * 64];
    pairs[10] = 1000;
    pairs[21] = 7;
    assertThat(Packing.words(pairs.length, Packing.layout(pairs, pairs.length, 2)))
        .isEqualTo(10 + 3);
  }
}
