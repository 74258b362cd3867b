package pclust.method.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import pclust.testing.Run;

/** Clusterings by the command line, as sets of names. */
final class Clusterings {
  private Clusterings() {}

  /** The output, which must be the same on one rank and on so many. */
  static String onRanks(int ranks, Path graph, Object... options) throws IOException {
    String one = Run.clusters(graph, with(options, "--threads=1"));
    assertThat(Run.clusters(graph, with(options, "--threads=" + ranks))).isEqualTo(one);
    return one;
  }

  static Object[] with(Object[] options, Object... more) {
    return Stream.concat(Stream.of(options), Stream.of(more)).toArray();
  }

  static Map<Integer, Set<String>> byNumber(String output) {
    Map<Integer, Set<String>> clusters = new TreeMap<>();
    for (String line : output.lines().toList()) {
      String[] fields = line.split("\t", -1);
      Set<String> cluster =
          clusters.computeIfAbsent(Integer.valueOf(fields[1]), n -> new TreeSet<>());
      assertThat(cluster.add(fields[0])).as("%s is listed once", line).isTrue();
    }
    return clusters;
  }

  static Set<Set<String>> groups(String output) {
    return new HashSet<>(byNumber(output).values());
  }

  /** The names prefix0, prefix1 and so on, and some others. */
  static Set<String> names(String prefix, int count, String... others) {
    Set<String> names = new TreeSet<>(Set.of(others));
    for (int i = 0; i < count; i++) {
      names.add(prefix + i);
    }
    return names;
  }
}
