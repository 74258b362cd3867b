package pclust.io.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import pclust.core.store.TempFolder;
import pclust.core.util.InputException;

/**
 * A private folder for another program's files. It goes when it is closed or the job is stopped;
 * after a kill, the next one in the same place deletes it.
 */
public final class Scratch implements AutoCloseable {
  private final Temporaries temporaries = new Temporaries();
  private final Path path;

  public Scratch(Path parent) throws IOException {
    Temporaries.sweep(parent);
    path = temporaries.createFolder(parent.toAbsolutePath().resolve("scratch"), parent);
  }

  /** The failure to keep something in the folder for temporary files. */
  public static UncheckedIOException failure(String what, IOException cause) {
    return new UncheckedIOException(
        ("cannot keep " + what + " in " + TempFolder.path() + ": " + InputException.reason(cause))
            + "; name another folder with --tmp-dir",
        cause);
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  /** Deletes a file or a folder in it. */
  public void delete(String name) {
    Disk.delete(resolve(name).toFile());
  }

  @Override
  public void close() {
    temporaries.discard();
  }
}
