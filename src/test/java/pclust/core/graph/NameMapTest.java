package pclust.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.util.PackedStrings;
import pclust.testing.Ranks;

class NameMapTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void agreesWithASortedMap(int ranks) {
    Random random = new Random(1);
    List<String> keys = random.ints(300, 0, 400).mapToObj(i -> "protein " + i).toList();
    List<String> values = random.ints(300, 0, 3).mapToObj(i -> "é" + i).toList();
    TreeMap<String, TreeSet<String>> expected = new TreeMap<>();
    for (int i = 0; i < keys.size(); i++) {
      expected.computeIfAbsent(keys.get(i), key -> new TreeSet<>()).add(values.get(i));
    }
    var clash =
        expected.entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .findFirst()
            .orElseThrow();
    Ranks.run(
        ranks,
        comm -> {
          int[] own =
              IntStream.range(0, keys.size()).filter(i -> i % ranks == comm.rank()).toArray();
          NameMap map = new NameMap(comm, packed(keys).select(own), packed(values).select(own));
          List<String> wanted = IntStream.range(0, 400).mapToObj(i -> "protein " + i).toList();
          PackedStrings found = map.get(packed(wanted));
          for (int i = 0; i < wanted.size(); i++) {
            TreeSet<String> all = expected.get(wanted.get(i));
            assertThat(found.get(i)).isEqualTo(all == null ? "" : all.first());
          }
          assertThat(map.size()).isEqualTo(expected.size());
          assertThat(map.firstAmbiguous())
              .isEqualTo(
                  new NameMap.Entry(
                      clash.getKey(), clash.getValue().first(), clash.getValue().last()));
          return true;
        });
  }

  private static PackedStrings packed(List<String> texts) {
    PackedStrings packed = new PackedStrings();
    texts.forEach(packed::add);
    return packed;
  }
}
