package pclust.method.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import pclust.core.util.Hashing;

/**
 * One attempt to save a stage: the folder {@code STAGE-KEY-TOKEN}, with a part from each rank and,
 * once those are on disk, a manifest. The key is a checksum of the stage's origin, and the token is
 * random, so no file ever has two writers and no name is used twice. Nothing here is collective.
 */
record StageFolder(Path path) {
  private static final String MANIFEST = "manifest.json";
  private static final String DRAFT = "manifest.tmp";

  /** Makes a new folder. */
  static StageFolder create(Path parent, String stage, Map<String, String> origin)
      throws IOException {
    long token = new SplittableRandom().nextLong() ^ System.nanoTime();
    String name = stage + "-" + key(origin) + "-" + Checksum.hex(token).substring(8);
    return new StageFolder(Files.createDirectory(parent.resolve(name)));
  }

  /** The attempts at a stage, of any origin. */
  static List<StageFolder> list(Path parent, String stage) throws IOException {
    return entries(parent, stage + "-[0-9a-f]{16}-[0-9a-f]{8}").stream()
        .filter(Files::isDirectory)
        .map(StageFolder::new)
        .toList();
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  /** Whether this is named for an origin, or has a manifest of it. */
  boolean isFor(Map<String, String> origin) {
    try {
      return name().contains("-" + key(origin) + "-") || origin().equals(origin);
    } catch (IOException e) {
      return false;
    }
  }

  Map<String, String> origin() throws IOException {
    return Manifest.withoutFolders(manifest().origin());
  }

  boolean isComplete() {
    return Files.exists(manifestPath());
  }

  Path manifestPath() {
    return path.resolve(MANIFEST);
  }

  Manifest manifest() throws IOException {
    return Manifest.parse(new String(Files.readAllBytes(manifestPath()), UTF_8));
  }

  PartFile part(int rank) {
    return new PartFile(path.resolve(rank + ".part"), Hashing.draw(Checksum.of(name()), rank));
  }

  /** Makes the stage complete, and returns its manifest's file. */
  Path commit(Manifest manifest) throws IOException {
    Path draft = Files.writeString(path.resolve(DRAFT), manifest.toJson());
    try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      file.force(true);
    }
    return Files.move(draft, manifestPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes PClust's files, the manifest first, and the folder if that leaves it empty. */
  void delete() throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      Files.deleteIfExists(manifestPath());
      Files.deleteIfExists(path.resolve(DRAFT));
      for (Path part : entries(path, "\\d+\\.part")) {
        Files.deleteIfExists(part);
      }
      path.toFile().delete();
    }
  }

  private static String key(Map<String, String> origin) {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(origin).forEach((key, value) -> text.append(key + "\0" + value + "\0"));
    return Checksum.hex(Checksum.of(text.toString()));
  }

  private static List<Path> entries(Path folder, String pattern) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(e -> String.valueOf(e.getFileName()).matches(pattern))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
