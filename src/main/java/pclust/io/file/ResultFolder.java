package pclust.io.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;

/**
 * A folder that the user names, and PClust fills with files of fixed names. Its {@link FolderMark}
 * says which of them PClust wrote; no other is replaced. It is used by one rank.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String MARK = ".pclust-results";
  private static final String LOCK = ".pclust-lock";

  private final String folder;
  private @Nullable FileChannel lock;

  public ResultFolder(String folder) {
    this.folder = folder.endsWith("/") ? folder : folder + "/";
  }

  /** Whether a file that was found in or below a folder is among PClust's results. */
  public static boolean isOurs(Path file, Path top) {
    for (Path at = file; at.getNameCount() > top.getNameCount(); ) {
      String name = String.valueOf(at.getFileName());
      at = requireNonNull(at.getParent());
      if (Files.exists(at.resolve(FolderMark.NAME)) || listed(at).contains(name)) {
        return true;
      }
    }
    return false;
  }

  public String file(String name) {
    return folder + name;
  }

  /**
   * Makes the folder if need be, and keeps other runs out until it is closed. Refuses it if one of
   * these names is taken by another's file.
   */
  public void open(List<String> names) {
    Path path = InputFiles.path(folder);
    try {
      if (Files.exists(path) && !Files.isDirectory(path)) {
        throw new IOException("it is not a folder");
      }
      if (!Files.exists(path)) {
        Files.createDirectories(path.toAbsolutePath());
      }
      FolderMark.RESULTS.requireOurs(path, names.stream().map(path::resolve).toList());
      if (lock == null && !lock(path.resolve(LOCK))) {
        throw new IOException("another run is writing there; wait for it, or name another folder");
      }
    } catch (IOException e) {
      throw new InputException("cannot write the results to " + folder, e);
    }
  }

  /** Whether it has a file of this name from PClust. */
  public boolean has(String name) {
    Path path = InputFiles.path(folder);
    return listed(path).contains(name) && Files.exists(path.resolve(name));
  }

  /** Lists these names as PClust's. Call it just before they appear. */
  public void claim(List<String> names) {
    open(names);
    Set<String> written = listed(InputFiles.path(folder));
    if (written.addAll(names)) {
      String text = FolderMark.RESULTS.header + "\n" + String.join("\n", written) + "\n";
      Outputs.writeAlone(file(MARK), out -> out.add(text));
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(lock);
  }

  /** The system frees such a lock when its process ends, however and on whichever node. */
  private boolean lock(Path file) throws IOException {
    lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException noLocks) {
      // As on Lustre without flock. What runs save cannot clash, and they check before they commit.
      return true;
    }
  }

  private static Set<String> listed(Path folder) {
    Set<String> names = new TreeSet<>();
    try {
      FolderMark.RESULTS.read(folder, names::add);
    } catch (IOException e) {
      throw new InputException("cannot read " + folder, e);
    }
    return names;
  }
}
