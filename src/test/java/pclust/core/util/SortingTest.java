package pclust.core.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortingTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 40, 41, 300, 20_000})
  void radixSortIsStableAndUnsigned(int size) {
    Random random = new Random(size);
    for (long mask : new long[] {-1, 7, 0x8000_00F0_0000_0001L}) {
      long[] original = random.longs(size + 5).map(key -> key & mask).toArray();
      long[] keys = original.clone();
      int[] values = IntStream.range(0, keys.length).toArray();
      new RadixSort().sort(keys, values, 5, keys.length);
      int[] expected =
          IntStream.concat(
                  IntStream.range(0, 5),
                  IntStream.range(5, keys.length)
                      .boxed()
                      .sorted((a, b) -> Long.compareUnsigned(original[a], original[b]))
                      .mapToInt(i -> i))
              .toArray();
      assertThat(values).isEqualTo(expected);
      assertThat(keys).isEqualTo(Arrays.stream(expected).mapToLong(i -> original[i]).toArray());
    }
  }

  @Test
  void stringsAreInternedAndSortedInByteOrder() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "b", "aaaaaaaa", "é", "漢", "😀", "\uFFFD");
    PackedStrings all = new PackedStrings();
    StringTable table = new StringTable();
    Set<String> expected =
        new TreeSet<>((a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8)));
    for (int i = 0; i < 5000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(6), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      expected.add(text);
      all.add(text);
      assertThat(table.strings().get(table.intern(all.words(), all.start(i)))).isEqualTo(text);
    }
    assertThat(Arrays.stream(table.strings().sortedOrder()).mapToObj(table.strings()::get))
        .containsExactlyElementsOf(expected);
  }
}
