package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;
import pclust.io.file.Disk;
import pclust.io.file.OnRoot;

/**
 * A folder of {@linkplain Roster rosters} and {@linkplain HitFile hits}, from one setting of an
 * aligner. Files are only ever added, and their names follow from their content. So no run can
 * spoil what another has saved, even if both write at once.
 */
record HitStore(Path folder) {
  private static final String PREFIX = "hits-";

  /** The one for a setting, in a results folder's {@code saved}. It need not exist. */
  static HitStore of(Path saved, String setting) {
    byte[] key = setting.getBytes(UTF_8);
    return new HitStore(saved.resolve(PREFIX + Hashing.digest(key, key.length).substring(0, 12)));
  }

  /** Whether there are hits of any setting. Not collective. */
  static boolean anyIn(Path saved) {
    return list(saved).anyMatch(file -> file.getName().startsWith(PREFIX));
  }

  String file(String name) {
    return folder.resolve(name).toString();
  }

  /** Collective. The files of its rosters, the latest first. */
  List<String> rosters(Communicator comm) {
    return OnRoot.texts(
        comm,
        () ->
            list(folder)
                .filter(file -> file.getName().matches("sequences\\.[0-9a-f]{16}\\.tsv\\.gz"))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .map(File::toString)
                .toList());
  }

  /** Collective. The sound files among those wanted. */
  List<HitFile> hits(Communicator comm, Predicate<HitFile> wanted) {
    Supplier<List<String>> names =
        () ->
            list(folder)
                .flatMap(file -> Stream.ofNullable(HitFile.named(file.getName())))
                .filter(file -> wanted.test(file) && file.isIn(folder))
                .map(HitFile::name)
                .sorted()
                .toList();
    return OnRoot.texts(comm, names).stream()
        .flatMap(name -> Stream.ofNullable(HitFile.named(name)))
        .toList();
  }

  /** Makes the folder, and gives it these files of another, in place of any damaged namesakes. */
  void take(HitStore other, List<String> names) {
    try {
      Files.createDirectories(folder);
      for (String name : names) {
        Path own = folder.resolve(name);
        if (!Files.exists(own) || !Files.isSameFile(own, other.folder.resolve(name))) {
          Files.deleteIfExists(own);
          Disk.link(other.folder.resolve(name), own);
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot write " + folder, e);
    }
  }

  /** It lists the parent, because NFS would remember for a while that the folder did not exist. */
  boolean isVisible() {
    return list(folder.resolveSibling("")).anyMatch(file -> folder.endsWith(file.getName()));
  }

  private static Stream<File> list(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of);
  }
}
