package pclust.io.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
import org.apache.commons.io.function.IOConsumer;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.io.file.StoredBytes.Part;

/**
 * The hidden file in which a folder lists what PClust wrote there. Nothing else is ever replaced.
 * After a header with the format's version, it has a line for each name. In a folder that is
 * replaced as a whole, that is {@code name<TAB>bytes<TAB>CRC-32C}.
 */
enum FolderMark {
  /** A FASTA file for each family. */
  FAMILIES(FolderMark.NAME, "folder"),
  /** The parts of one text, in order. */
  PARTS(FolderMark.NAME, "parts"),
  /** Files of fixed names, among which the user may keep others. */
  RESULTS(ResultFolder.MARK, "results");

  static final String NAME = ".pclust-files";

  final String file;
  final String header;

  FolderMark(String file, String kind) {
    this.file = file;
    header = "# pclust " + kind + ", format 1";
  }

  static String line(String name, long bytes, long checksum) {
    return name + "\t" + bytes + "\t" + Long.toHexString(checksum);
  }

  /** Whether this is a folder with this kind of mark. */
  boolean marks(Path folder) {
    if (!Files.isRegularFile(folder.resolve(file))) {
      return false;
    }
    try (BufferedReader mark = open(folder)) {
      return header.equals(mark.readLine());
    } catch (IOException e) {
      return false;
    }
  }

  /** Gives the action each line after the header, and none if the folder has no mark. */
  void read(Path folder, IOConsumer<String> action) throws IOException {
    if (!Files.exists(folder.resolve(file))) {
      return;
    }
    if (!marks(folder)) {
      throw damaged();
    }
    try (BufferedReader mark = open(folder)) {
      mark.readLine();
      for (String line; (line = mark.readLine()) != null; ) {
        action.accept(line);
      }
    }
  }

  /** Refuses the folder if one of these entries exists, and is anything but what PClust wrote. */
  void requireOurs(Path folder, Iterable<Path> entries) throws IOException {
    // There may be millions of names.
    StringTable ours = new StringTable();
    number(ours, file);
    read(
        folder,
        line -> {
          String name = line.split("\t", 2)[0];
          if (this == RESULTS || isIntact(folder, name, line)) {
            number(ours, name);
          }
        });
    int listed = ours.strings().size();
    for (Path entry : entries) {
      String name = folder.relativize(entry).toString();
      if (number(ours, name) >= listed && Disk.has(entry)) {
        boolean marked = this == RESULTS || marks(folder);
        throw new IOException(
            ("it holds " + name)
                + (marked
                    ? ", which PClust did not write"
                    : ", and has no " + file + " to show that PClust wrote it"));
      }
    }
  }

  /** The parts in order. Refuses a folder that does not hold just these, with their sizes. */
  static List<Part> parts(Path folder) throws IOException {
    Map<String, Part> parts = new LinkedHashMap<>();
    PARTS.read(
        folder,
        line -> {
          String name = line.split("\t", 2)[0];
          if (!Compression.stem(name).matches("part-\\d{3}")) {
            throw PARTS.damaged();
          }
          Path part = folder.resolve(name);
          long size = Files.isRegularFile(part) ? Files.size(part) : -1;
          if (!line.startsWith(name + "\t" + size + "\t")) {
            throw new IOException(
                "its " + name + " is missing, or was changed after PClust wrote it");
          }
          parts.put(name, new Part(name, size));
        });
    for (String name : requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (!name.startsWith(".") && !parts.containsKey(name)) {
        throw new IOException("it holds " + name + ", which is not one of its parts");
      }
    }
    if (parts.isEmpty()) {
      throw PARTS.damaged();
    }
    return List.copyOf(parts.values());
  }

  private BufferedReader open(Path folder) throws IOException {
    return Files.newBufferedReader(folder.resolve(file), ISO_8859_1);
  }

  private IOException damaged() {
    return new IOException("its " + file + " is damaged or from a later version of PClust");
  }

  private static int number(StringTable names, String name) {
    return names.intern(PackedStrings.record(name), 0);
  }

  /** Whether the file is there. Refuses one that is not as its line says. */
  private static boolean isIntact(Path folder, String name, String line) throws IOException {
    if (!name.matches("[\\w.-]+") || !Files.isRegularFile(folder.resolve(name), NOFOLLOW_LINKS)) {
      return false;
    }
    Checksum checksum = new CRC32C();
    try (InputStream in =
        new CheckedInputStream(Files.newInputStream(folder.resolve(name)), checksum)) {
      long bytes = in.transferTo(OutputStream.nullOutputStream());
      if (!line.equals(line(name, bytes, checksum.getValue()))) {
        throw new IOException("its " + name + " was changed after PClust wrote it");
      }
    }
    return true;
  }
}
