package pclust.core.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The folder for this process's temporary files. */
public final class TempFolder {
  private static volatile @Nullable Path chosen;

  private TempFolder() {}

  /** Sets the folder, or goes back to the default if it is null. */
  public static void choose(@Nullable Path folder) {
    chosen = folder;
  }

  /** The folder that was chosen, or else {@code TMPDIR}, or else Java's. */
  public static Path path() {
    Path folder = chosen;
    String variable = System.getenv().getOrDefault("TMPDIR", "");
    return folder != null
        ? folder
        : Path.of(variable.isEmpty() ? System.getProperty("java.io.tmpdir") : variable);
  }

  /** Why the folder that was chosen cannot be used, or null. */
  public static @Nullable String fault() {
    Path folder = chosen;
    return folder == null || (Files.isDirectory(folder) && Files.isWritable(folder))
        ? null
        : "--tmp-dir " + folder + " is not a folder that you can write to";
  }

  /** Whether its files take memory, as those in {@code /dev/shm} do. */
  public static boolean isInMemory() {
    try {
      return Set.of("tmpfs", "ramfs").contains(Files.getFileStore(path()).type());
    } catch (IOException e) {
      return false;
    }
  }

  public static long freeBytes() {
    return path().toFile().getUsableSpace();
  }
}
