package pclust.result.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pclust.core.comm.Progress;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;
import pclust.format.grouping.GroupingFormat;
import pclust.format.grouping.GroupingReader;
import pclust.format.grouping.MatrixNames;
import pclust.testing.Ranks;

/** Reads a file of clusters into plain sets. */
public final class Groups {
  private Groups() {}

  public static Map<String, Set<String>> groups(Path file, int ranks) {
    Map<String, Set<String>> groups = new HashMap<>();
    return Ranks.run(
        ranks,
        comm -> {
          Grouping grouping =
              GroupingReader.read(
                  comm,
                  new Progress(comm, Progress.Display.NONE),
                  file.toString(),
                  GroupingFormat.AUTO,
                  GroupingReader.Role.CLUSTERS,
                  UTF_8,
                  new MatrixNames(null, UTF_8));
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
