package pclust.result.pangenome;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Text;
import pclust.genome.protein.Proteomes;

/** How a run's genomes differ from those of the results that it continues. */
public final class GenomeChanges {
  private static final int MAX_NAMED = 5;

  private GenomeChanges() {}

  /** Collective. Each genome's checksum, by its name. */
  public static Map<String, String> checksums(Communicator comm, Proteomes proteomes) {
    Map<String, String> sums = new TreeMap<>();
    long[] all = proteomes.checksums(comm, true);
    for (int i = 0; i < all.length; i++) {
      sums.put(proteomes.genomes().get(i).name(), Long.toHexString(all[i]));
    }
    return sums;
  }

  /**
   * Collective. Tells of the differences. Refuses the run if it has none of the earlier genomes.
   */
  public static void check(
      Communicator comm,
      Progress progress,
      KeptNumbers kept,
      Map<String, String> now,
      String folder) {
    Map<String, String> before = kept.genomes;
    long found = comm.sum(IntStream.range(0, kept.ofHoused[0].length).filter(kept::knows).count());
    boolean none =
        Collections.disjoint(now.keySet(), before.keySet())
            && Collections.disjoint(now.values(), before.values())
            && (kept.sequences == 0 ? found == 0 && kept.next[0] > 1 : found < kept.sequences);
    comm.raise(
        comm.isRoot() && none
            ? ("none of the genomes of " + folder + " was given; name them all, the old and the")
                + " new, or give --fresh to replace its results"
            : null);
    if (!before.isEmpty()) {
      List<String> added = now.keySet().stream().filter(name -> !before.containsKey(name)).toList();
      List<String> gone = before.keySet().stream().filter(name -> !now.containsKey(name)).toList();
      List<String> changed =
          now.keySet().stream()
              .filter(name -> !before.getOrDefault(name, "").isEmpty())
              .filter(name -> !Objects.equals(before.get(name), now.get(name)))
              .toList();
      tell(progress::info, added, "added since " + folder);
      tell(progress::notice, changed, "changed since " + folder);
      tell(
          progress::notice,
          gone,
          "removed since " + folder + ", so the numbers of their own families end");
    }
  }

  private static void tell(Consumer<String> user, List<String> names, String what) {
    if (!names.isEmpty()) {
      user.accept(
          (Text.count(names.size(), "genome was ", "genomes were ") + what + ": ")
              + Text.list(names, MAX_NAMED));
    }
  }
}
