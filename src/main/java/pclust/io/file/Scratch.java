package pclust.io.file;

import java.io.IOException;
import java.nio.file.Path;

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
