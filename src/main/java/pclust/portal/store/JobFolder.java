package pclust.portal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import pclust.io.file.Disk;
import pclust.io.table.Numbers;

/**
 * The folder in which a job runs. run-job.sh reads its arguments, and leaves its log and status.
 */
public record JobFolder(Path path) {
  public static final String INPUTS = "inputs";
  public static final String RESULTS = "results";
  static final String ALL = "jobs";

  private static final int LONGEST_NAME = 120;

  /** The name under which a user's file is kept. Its extensions still tell its format. */
  public static String safeName(String given) {
    String name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
    name = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    // Letters without a Latin form become their codes, so that two such names stay apart.
    name =
        name.codePoints()
            .mapToObj(c -> c < 128 ? Character.toString(c) : "_" + Integer.toHexString(c))
            .collect(joining());
    name =
        name.substring(Math.max(0, name.length() - LONGEST_NAME))
            .replaceAll("[^A-Za-z0-9._-]", "_");
    return name.matches("[A-Za-z0-9_].*") ? name : "_" + name;
  }

  public Path inputs() {
    return path.resolve(INPUTS);
  }

  public Path input(String name) {
    return inputs().resolve(name);
  }

  public Path result(String name) {
    return path.resolve(RESULTS).resolve(name);
  }

  public Path log() {
    return path.resolve("log");
  }

  public void create() throws IOException {
    Files.createDirectories(inputs());
    Files.createDirectories(path.resolve(RESULTS));
  }

  /** Prepares a start. */
  public void setArguments(List<String> arguments) throws IOException {
    Files.deleteIfExists(path.resolve("status"));
    Files.writeString(path.resolve("arguments"), String.join("\0", arguments) + "\0");
  }

  /** The exit status, once the job has ended. Listing the folder makes NFS look again. */
  public OptionalInt status() throws IOException {
    String[] names = path.toFile().list();
    return names != null && List.of(names).contains("status")
        ? OptionalInt.of((int) Numbers.whole(Files.readString(path.resolve("status")).strip()))
        : OptionalInt.empty();
  }

  /** The files that a user can download, with their sizes. */
  public Map<String, Long> results() {
    Map<String, Long> sizes = new TreeMap<>();
    for (File file : requireNonNullElse(path.resolve(RESULTS).toFile().listFiles(), new File[0])) {
      if (file.isFile() && !file.isHidden()) {
        sizes.put(file.getName(), file.length());
      }
    }
    return sizes;
  }

  /**
   * Shares a file or a folder of another job. PClust only ever replaces files, so none changes. A
   * folder's hidden files are those of a run that was under way, and are left out.
   */
  public static void share(Path from, Path to) throws IOException {
    if (Files.isDirectory(from)) {
      Files.createDirectories(to);
      for (String name : requireNonNull(from.toFile().list())) {
        if (!name.startsWith(".")) {
          share(from.resolve(name), to.resolve(name));
        }
      }
    } else if (Files.exists(from)) {
      Disk.link(from, to);
    }
  }

  public void delete() {
    Disk.delete(path.toFile());
  }

  public long bytes() {
    return bytes(path.toFile());
  }

  private static long bytes(File file) {
    File[] entries = file.listFiles();
    return entries == null ? file.length() : Stream.of(entries).mapToLong(JobFolder::bytes).sum();
  }
}
