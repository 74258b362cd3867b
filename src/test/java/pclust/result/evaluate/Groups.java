package pclust.result.evaluate;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import pclust.core.comm.Progress;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;
import pclust.format.grouping.GroupingFormat;
import pclust.format.grouping.GroupingInput;
import pclust.format.grouping.GroupingReader;
import pclust.testing.Ranks;

/** Reads a file of clusters into plain sets. */
public final class Groups {
  private Groups() {}

  /** The groups of a text, which must be the same as Windows saves it, and on several ranks. */
  public static Collection<Set<String>> inEveryForm(Path folder, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("clusters"), text);
    Map<String, Set<String>> plain = groups(file, 1);
    assertThat(groups(file, 3)).isEqualTo(plain);
    assertThat(groups(Files.writeString(file, text.replace("\n", "\r\n"), UTF_16), 3))
        .isEqualTo(plain);
    return plain.values();
  }

  /**
   * Checks a large text as a file that ranks cut up, and as a stream that one of them deals out.
   */
  public static void assertCutAndDealt(Path folder, String text, Map<String, Set<String>> expected)
      throws IOException {
    Path packed = folder.resolve("clusters.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(text.getBytes(UTF_8));
    }
    assertThat(groups(Files.writeString(folder.resolve("clusters"), text), 5).equals(expected))
        .isTrue();
    assertThat(groups(packed, 3).equals(expected)).isTrue();
  }

  public static Map<String, Set<String>> groups(Path file, int ranks) {
    Map<String, Set<String>> groups = new HashMap<>();
    return Ranks.run(
        ranks,
        comm -> {
          Grouping grouping =
              GroupingReader.read(
                  comm,
                  new Progress(comm, Progress.Display.NONE),
                  new GroupingInput(file.toString(), false, GroupingFormat.AUTO, null),
                  UTF_8,
                  null);
          GroupLists lists = grouping.lists();
          List<String> names = grouping.names(comm, lists.groups(lists.rows()));
          synchronized (groups) {
            for (int row = 0; row < lists.rows(); row++) {
              for (String name : names.subList(lists.from(row), lists.to(row))) {
                groups.computeIfAbsent(name, key -> new HashSet<>()).add(grouping.ids().get(row));
              }
            }
          }
          return groups;
        });
  }
}
