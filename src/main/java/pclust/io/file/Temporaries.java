package pclust.io.file;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unfinished files and folders of one run, which a signal's thread may discard at any time.
 *
 * <p>Beside them lies an empty file, the <i>claim</i>, by which a later run tells what a killed run
 * left from what a living one is writing. It names the machine and the process, because locks may
 * not reach beyond one host on NFS and Lustre. A claim from another machine holds until nothing has
 * been written for a day.
 */
final class Temporaries {
  /** After a temporary's name, it marks the shelf of a {@link Destination}. */
  static final String SHELF = ".old";

  private static final String PREFIX = ".pclust-";
  private static final long FOREIGN_MILLIS = TimeUnit.DAYS.toMillis(1);
  private static final Set<Temporaries> IN_USE = ConcurrentHashMap.newKeySet();

  private final List<Path> paths = new ArrayList<>();
  private final Map<Path, Path> claims = new HashMap<>();
  private boolean discarded;

  /** Tries a claim beside the target. It goes at once, since it could expire during a long run. */
  static void requireWritable(Path target) throws IOException {
    Temporaries trial = new Temporaries();
    try {
      trial.beside(target);
    } finally {
      trial.discard();
    }
  }

  /** A new hidden name in the target's folder. {@link #discard} deletes whatever has that name. */
  synchronized Path beside(Path target) throws IOException {
    requireInUse();
    IN_USE.add(this);
    Path folder = requireNonNull(target.getParent());
    if (!claims.containsKey(folder)) {
      String owner = machine() + "-" + ProcessHandle.current().pid() + "-" + randomName();
      claims.put(folder, Files.createFile(folder.resolve(PREFIX + owner + ".run")));
    }
    Path temporary = folder.resolve(PREFIX + randomName() + ".tmp");
    paths.add(temporary);
    return temporary;
  }

  /** As {@link Disk#createFile}, unless it is too late for {@link #discard} to delete it. */
  synchronized FileChannel createFile(Path file, Path earlier) throws IOException {
    requireInUse();
    return Disk.createFile(file, earlier);
  }

  /** Makes a hidden folder beside the target, which is private if the earlier one exists. */
  synchronized Path createFolder(Path target, Path earlier) throws IOException {
    return Disk.createFolder(beside(target), earlier);
  }

  /** Deletes all that still has a temporary name. */
  synchronized void discard() {
    discarded = true;
    paths.forEach(path -> Disk.delete(path.toFile()));
    claims.values().forEach(claim -> claim.toFile().delete());
    IN_USE.remove(this);
  }

  static void discardAll() {
    IN_USE.forEach(Temporaries::discard);
  }

  synchronized void requireInUse() throws IOException {
    if (discarded) {
      throw new IOException("the run was stopped");
    }
  }

  /** Clears the claims of dead runs, and the temporary files that predate every other claim. */
  static void sweep(Path folder) {
    // In this order, since a claim is made before its temporary files and goes after them.
    List<File> temporaries = list(folder, ".tmp");
    temporaries.addAll(list(folder, SHELF));
    long lastWrite = temporaries.stream().mapToLong(File::lastModified).max().orElse(0);
    long oldestClaim = Long.MAX_VALUE;
    for (File claim : list(folder, ".run")) {
      long made = claim.lastModified();
      if (isDead(claim.getName(), Math.max(made, lastWrite))) {
        claim.delete();
      } else {
        oldestClaim = Math.min(oldestClaim, made);
      }
    }
    for (File temporary : temporaries) {
      String name = temporary.getName();
      if (name.matches("\\.pclust-[0-9a-f]{1,16}\\.tmp(\\" + SHELF + ")?")
          && temporary.lastModified() < oldestClaim
          && (name.endsWith(".tmp") || recover(temporary.toPath()))) {
        Disk.delete(temporary);
      }
    }
  }

  /** Puts back what a killed run set aside, if nothing took its name. False if that fails. */
  private static boolean recover(Path shelf) {
    String[] names = Files.isSymbolicLink(shelf) ? null : shelf.toFile().list();
    try {
      for (int i = 0; names != null && i < names.length; i++) {
        if (!Disk.has(shelf.resolveSibling(names[i]))) {
          Disk.rename(shelf.resolve(names[i]), shelf.resolveSibling(names[i]));
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isDead(String claim, long lastWrite) {
    Matcher name = Pattern.compile("\\.pclust-(\\w+)-(\\d{1,18})-\\w+\\.run").matcher(claim);
    if (!name.matches()) {
      return false;
    }
    return name.group(1).equals(machine())
        ? hasEnded(Long.parseLong(name.group(2)))
        : System.currentTimeMillis() - lastWrite > FOREIGN_MILLIS;
  }

  /** A killed process whose parent died too stays a zombie, in a container perhaps for ever. */
  private static boolean hasEnded(long pid) {
    try {
      return Files.readString(Path.of("/proc/" + pid + "/status")).contains("State:\tZ");
    } catch (IOException e) {
      return ProcessHandle.of(pid).isEmpty();
    }
  }

  private static List<File> list(Path folder, String suffix) {
    File[] found =
        folder.toFile().listFiles((in, name) -> name.startsWith(PREFIX) && name.endsWith(suffix));
    return new ArrayList<>(found == null ? List.of() : List.of(found));
  }

  /**
   * Identifies the boot, the PID namespace and the user. Two processes get the same string only if
   * each can check whether the other is alive.
   */
  private static String machine() {
    try {
      String boot = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
      String view = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
      return boot.strip().replace("-", "")
          + Integer.toHexString((view + System.getProperty("user.name")).hashCode());
    } catch (IOException e) {
      return randomName();
    }
  }

  private static String randomName() {
    return Long.toHexString(new SplittableRandom().nextLong() ^ System.nanoTime());
  }
}
