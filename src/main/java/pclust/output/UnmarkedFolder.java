package pclust.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import pclust.fasta.Fasta;
import pclust.io.AtomicFolder;
import pclust.io.Outputs;
import pclust.util.Hashing;

/**
 * Recognises the folder of families that PClust 1.0.0 wrote, which has no mark. Its files are
 * numbered and sorted as a {@link ClusterListing} is, and hold only records of these FASTA files.
 */
public record UnmarkedFolder(List<String> fastas, Charset encoding) implements Outputs.Proof {
  @Override
  public void require(Path folder) throws IOException {
    String[] names = Objects.requireNonNull(folder.toFile().list());
    Arrays.sort(names, Comparator.comparingInt(AtomicFolder::number).thenComparing(name -> name));
    int first = AtomicFolder.number(names[0]) == 0 ? 0 : 1;
    Long2IntOpenHashMap fileOfRecord = new Long2IntOpenHashMap();
    List<String> before = List.of();
    for (int i = 0; i < names.length; i++) {
      Path file = folder.resolve(names[i]);
      boolean numbered =
          AtomicFolder.number(names[i]) == first + i
              && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
      List<String> ids = numbered ? read(file, i, fileOfRecord) : List.of();
      if (ids.isEmpty() || !isSorted(ids) || (i > 0 && !follows(ids, before))) {
        throw unproven(names[i]);
      }
      before = ids;
    }
    Fasta.readAlone(
        fastas,
        encoding,
        entry -> fileOfRecord.remove(hash(0, entry.text().elements(), entry.text().size())));
    if (!fileOfRecord.isEmpty()) {
      throw unproven(names[Collections.min(fileOfRecord.values())]);
    }
  }

  /** Notes the hash of each record. Returns the ids, or none if other bytes are in the file. */
  private static List<String> read(Path file, int index, Long2IntOpenHashMap fileOfRecord)
      throws IOException {
    List<String> ids = new ArrayList<>();
    long bytes = 0;
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line = in.readLine(); line != null && line.startsWith(">"); ) {
        ids.add(line.substring(1).stripLeading().split("[ \t]", 2)[0]);
        long hash = 0;
        do {
          hash = hash(hash, (line + "\n").getBytes(ISO_8859_1), line.length() + 1);
          bytes += line.length() + 1;
          line = in.readLine();
        } while (line != null && !line.startsWith(">"));
        fileOfRecord.put(hash, index);
      }
    }
    return bytes == Files.size(file) ? ids : List.of();
  }

  /** The first may be a representative, and so out of order. */
  private static boolean isSorted(List<String> ids) {
    List<String> rest = ids.subList(1, ids.size());
    return rest.equals(rest.stream().sorted().distinct().toList());
  }

  private static boolean follows(List<String> ids, List<String> before) {
    return ids.size() == before.size()
        ? Collections.min(ids).compareTo(Collections.min(before)) >= 0
        : ids.size() < before.size();
  }

  private static long hash(long hash, byte[] bytes, int length) {
    for (int i = 0; i < length; i++) {
      hash = Hashing.absorb(hash + 1, bytes[i]);
    }
    return hash;
  }

  private static IOException unproven(String name) {
    return new IOException("it holds " + name + ", and nothing shows that PClust wrote that");
  }
}
