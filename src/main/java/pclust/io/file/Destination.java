package pclust.io.file;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * An output that is written beside its name, and then takes that name in a way that can be undone.
 * What had the name is first set aside in a hidden folder, the <i>shelf</i>, from which {@link
 * Temporaries#sweep} restores it if the run is killed.
 */
abstract class Destination implements AutoCloseable {
  final String name;
  final Temporaries temporaries;
  private final @Nullable Path target;
  private @Nullable Path shelf;
  private boolean shelved;

  /** Where the content was before it took the name. */
  private @Nullable Path renamed;

  /** Takes no target for an output that is written in place. */
  Destination(String name, @Nullable Path target, Temporaries temporaries) {
    this.name = name;
    this.target = target;
    this.temporaries = temporaries;
  }

  /** The real path behind any links, whose last part need not exist. */
  static Path resolve(String name) throws IOException {
    Path path = InputFiles.path(name);
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == 40) {
        throw new IOException("too many levels of symbolic links");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return Files.exists(path)
        ? path.toRealPath()
        : requireNonNull(path.toAbsolutePath().getParent())
            .toRealPath()
            .resolve(path.getFileName());
  }

  boolean isInPlace() {
    return target == null;
  }

  /** The file or folder that the output becomes. */
  Path target() {
    return requireNonNull(target);
  }

  /** Refuses to replace what has the target's name, or had it and was set aside at this path. */
  abstract void requireReplaceable(Path earlier) throws IOException;

  abstract void write(byte[] bytes, int length) throws IOException;

  /** Puts the content on disk, and returns where it is, or null if it was written in place. */
  abstract @Nullable Path finish() throws IOException;

  /** Lets go of what {@link #finish} has not closed. */
  @Override
  public abstract void close();

  /** Gives the finished content its name. */
  void replace(Path finished) throws IOException {
    temporaries.requireInUse();
    if (Disk.has(target())) {
      shelf = Files.createDirectory(Path.of(temporaries.beside(target()) + Temporaries.SHELF));
      try {
        // With a second link, the name is never absent. A folder can have none.
        Files.createLink(earlier(), target());
      } catch (IOException | UnsupportedOperationException e) {
        Disk.rename(target(), earlier());
      }
      shelved = true;
      requireReplaceable(earlier());
    }
    Disk.rename(finished, target());
    renamed = finished;
  }

  /** Undoes whatever {@link #replace} did. If that fails, returns a clause for the message. */
  String undo() {
    try {
      if (renamed != null && (!shelved || Files.isDirectory(target()))) {
        Disk.rename(target(), renamed);
      }
      if (shelved) {
        Disk.rename(earlier(), target());
      }
    } catch (IOException e) {
      return "; "
          + (shelved ? "the earlier " + target + " is now " + earlier() : target + " is new");
    }
    settle();
    return "";
  }

  /** Forces the folder to disk, and turns the shelf into an ordinary temporary, to be deleted. */
  void settle() {
    Disk.forceFolder(requireNonNull(target().getParent()));
    if (shelf != null) {
      shelf.toFile().renameTo(new File(FilenameUtils.removeExtension(shelf.toString())));
    }
  }

  private Path earlier() {
    return requireNonNull(shelf).resolve(target().getFileName());
  }
}
