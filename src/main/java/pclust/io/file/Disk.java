package pclust.io.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.util.Set;

/** The steps on a file system from which outputs are made. */
public final class Disk {
  private Disk() {}

  /** Whether anything has this name. Fails if that cannot be known, as for too long a name. */
  static boolean has(Path path) throws IOException {
    try {
      Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Makes a file. If it is to replace one, it is private until {@link #inheritAccess}. */
  static FileChannel createFile(Path file, Path earlier) throws IOException {
    return FileChannel.open(file, Set.of(CREATE_NEW, WRITE), privately(earlier, "rw-------"));
  }

  /** As {@link #createFile}, for a folder. */
  static Path createFolder(Path folder, Path earlier) throws IOException {
    return Files.createDirectory(folder, privately(earlier, "rwx------"));
  }

  /** Copies the group and mode, if there is an earlier file. Another group gains no rights. */
  static void inheritAccess(Path path, Path earlier) throws IOException {
    if (hasMode(earlier)) {
      int mode = (int) Files.getAttribute(earlier, "unix:mode");
      try {
        Files.setAttribute(path, "unix:gid", Files.getAttribute(earlier, "unix:gid"));
      } catch (IOException notAMember) {
        mode &= ~070 | (mode & 07) << 3;
      }
      Files.setAttribute(path, "unix:mode", mode & (Files.isDirectory(path) ? 07777 : 0777));
    }
  }

  /** Puts a closed file on disk, with the access of its namesake in an earlier folder. */
  static void finishFile(Path file, Path earlierFolder) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      inheritAccess(file, earlierFolder.resolve(file.getFileName()));
      channel.force(true);
    }
  }

  /** Gives a file that never changes a second name, or else copies it. */
  public static void link(Path file, Path name) throws IOException {
    try {
      Files.createLink(name, file.toRealPath());
    } catch (IOException | UnsupportedOperationException e) {
      Files.copy(file, name);
    }
  }

  static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Puts a folder's names on disk, where the system has a way to. */
  static void forceFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows cannot open a folder, and some network file systems refuse to force one.
    }
  }

  /** Deletes what it can of a file or a folder, and follows no link. */
  public static void delete(File file) {
    File[] entries = Files.isDirectory(file.toPath(), NOFOLLOW_LINKS) ? file.listFiles() : null;
    for (int i = 0; entries != null && i < entries.length; i++) {
      delete(entries[i]);
    }
    file.delete();
  }

  private static FileAttribute<?>[] privately(Path earlier, String mode) {
    return hasMode(earlier)
        ? new FileAttribute<?>[] {asFileAttribute(fromString(mode))}
        : new FileAttribute<?>[0];
  }

  private static boolean hasMode(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.exists(path);
  }
}
