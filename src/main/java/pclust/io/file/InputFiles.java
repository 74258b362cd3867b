package pclust.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.IOUtils;
import pclust.core.comm.AgreedInputException;
import pclust.core.util.InputException;

/** The files that users' names stand for. */
public final class InputFiles {
  public static final String STANDARD_INPUT = "-";

  private InputFiles() {}

  /** The path of a name, or an error that says why Java cannot open it. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          "the name "
              + name
              + " has characters that this locale lacks; run with LC_ALL=C.UTF-8, or rename it");
    }
  }

  /** Whether two names are those of one file or folder. */
  public static boolean isSame(String name, String other) {
    try {
      return Files.isSameFile(path(name), path(other));
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  /** The name for messages. */
  public static String label(String name) {
    return name.equals(STANDARD_INPUT) ? "standard input" : name;
  }

  /** Whether it names a descriptor, which is open on something else in another process. */
  public static boolean namesDescriptor(String name) {
    return name.equals(STANDARD_INPUT)
        || name.equals("/dev/stdin")
        || name.startsWith("/dev/fd/")
        || (name.startsWith("/proc/") && name.contains("/fd/"));
  }

  /** Whether only this process can read it, and only once. */
  public static boolean isPipe(String name) {
    if (namesDescriptor(name)) {
      return true;
    }
    Path path = path(name);
    return !Files.isRegularFile(path) && !Files.isDirectory(path) && Files.exists(path);
  }

  public static Compression compressionOf(Path file) throws IOException {
    try (PushbackInputStream raw =
        new PushbackInputStream(Files.newInputStream(file), Binary.START_BYTES)) {
      return Compression.of(Binary.start(raw));
    }
  }

  /** The bytes that a file unpacks to, counted up to a limit. */
  public static long unpackedSize(Path file, long most) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = Codecs.decompressFrugally(compressionOf(file), raw)) {
      return IOUtils.skip(in, most);
    }
  }

  /** Refuses names that all ranks have alike, if standard input is among them twice. */
  public static void requireOneStandardInput(List<String> names) {
    if (Collections.frequency(names, STANDARD_INPUT) > 1) {
      throw new AgreedInputException("standard input (-) can be read only once");
    }
  }

  /** The files that the names stand for, in the order of reading, or none if one is a pipe. */
  public static List<String> regularFiles(List<String> names) {
    List<String> files = expand(names, false);
    return files.stream().anyMatch(InputFiles::isPipe) ? List.of() : files;
  }

  /**
   * Replaces each folder by the files in and below it that are not hidden, in order of name.
   *
   * @param joinParts whether a folder of parts stays, as if it were a file
   */
  static List<String> expand(List<String> names, boolean joinParts) {
    requireOneStandardInput(names);
    List<String> files = new ArrayList<>();
    for (String name : names) {
      if (name.isEmpty()) {
        throw new InputException("the name of an input is empty");
      }
      if (name.equals(STANDARD_INPUT)
          || !Files.isDirectory(path(name))
          || (joinParts && FolderMark.PARTS.marks(path(name)))) {
        files.add(name);
        continue;
      }
      int before = files.size();
      addFolder(path(name), joinParts, files);
      if (files.size() == before) {
        throw new InputException("the folder " + name + " holds no files");
      }
      Collections.sort(files.subList(before, files.size()));
    }
    return files;
  }

  private static void addFolder(Path folder, boolean joinParts, List<String> files) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (String.valueOf(entry.getFileName()).startsWith(".")) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
            && !(joinParts && FolderMark.PARTS.marks(entry))) {
          addFolder(entry, joinParts, files);
        } else {
          files.add(entry.toString());
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + folder, e);
    }
  }
}
