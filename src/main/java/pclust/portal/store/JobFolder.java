package pclust.portal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
import pclust.io.text.LineException;

/**
 * The folder in which a job runs. run-job.sh reads its arguments, and leaves its log and status.
 */
public record JobFolder(Path path) {
  public static final String INPUTS = "inputs";
  public static final String RESULTS = "results";

  /** Has the results of the job on which this one works. */
  public static final String FAMILIES = "families";

  static final String ALL = "jobs";

  /** File systems allow 255 bytes, and a saved tree's name is a little longer than its input's. */
  private static final int LONGEST_NAME = 240;

  private static final int DEEPEST = 12;

  /**
   * The path under which a user's file is kept among the inputs. It keeps its name and its folders,
   * which name genomes, but has no step upwards, no hidden part and no control character.
   */
  public static String safePath(String given) {
    List<String> parts =
        Stream.of(Normalizer.normalize(given, Normalizer.Form.NFC).split("[/\\\\]", -1))
            .filter(part -> !part.matches("\\.{0,2}"))
            .map(part -> part.replaceAll("^(?=\\.)|[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "_"))
            .toList();
    if (parts.size() > DEEPEST
        || parts.stream().anyMatch(part -> part.getBytes(UTF_8).length > LONGEST_NAME)) {
      throw new Refusal(LineException.quote(given) + " has too long a name, or too many folders");
    }
    return parts.isEmpty() ? "_" : String.join("/", parts);
  }

  /** The files and folders that the user chose, given the paths of all files. */
  public static List<String> chosen(List<String> inputs) {
    return inputs.stream().map(path -> path.split("/", 2)[0]).distinct().toList();
  }

  /** The folder to name to a command: the user's own, if it has all the files. */
  public static String holding(List<String> inputs) {
    List<String> chosen = chosen(inputs);
    return chosen.size() == 1 && !chosen.equals(inputs) ? INPUTS + "/" + chosen.get(0) : INPUTS;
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

  public Path families() {
    return path.resolve(FAMILIES);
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
      Files.createDirectories(to.getParent());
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
