package pclust.portal.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import pclust.core.util.Text;
import pclust.io.file.Compression;
import pclust.io.file.InputFiles;
import pclust.portal.store.Account;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.store.Refusal;

/**
 * The folder of a job that is still arriving. Its bytes count against the quota as they come,
 * together with those of the account's other arrivals. Unless it is kept, closing deletes it.
 */
final class Intake implements AutoCloseable {
  /** What a file or a folder takes even if it is empty. */
  private static final long LEAST_BYTES = 1 << 12;

  /** Unpacking may take much memory, so files take turns. */
  private static final Semaphore UNPACKING = new Semaphore(2, true);

  private final String id = Jobs.newId();
  private final List<String> names = new ArrayList<>();
  private final Jobs jobs;
  private final Limits limits;
  private final Account account;
  private final AtomicLong arriving;
  private final Object unpacking;
  private final JobFolder folder;
  private long stored;
  private long bytes;
  private long inherited;
  private boolean kept;

  /** What an account's intakes share: their bytes, and a lock that lets one unpack at a time. */
  record Shared(AtomicLong bytes, Object unpacking) {
    Shared() {
      this(new AtomicLong(), new Object());
    }
  }

  Intake(Jobs jobs, Limits limits, Account account, Shared shared) throws IOException {
    this.jobs = jobs;
    this.limits = limits;
    this.account = account;
    arriving = shared.bytes();
    unpacking = shared.unpacking();
    folder = jobs.folder(id);
    folder.create();
    stored = jobs.bytesOf(account.id());
  }

  JobFolder folder() {
    return folder;
  }

  /** The names of the inputs so far. More may be added. */
  List<String> names() {
    return names;
  }

  /** Refuses at once what would not fit. */
  void requireRoom(long more) {
    if (stored + arriving.get() + more > limits.quota()) {
      throw new Refusal(Refusal.TOO_LARGE, "the files would pass " + limits.overQuota());
    }
  }

  void charge(long more) {
    bytes += more;
    arriving.addAndGet(more);
    requireRoom(0);
  }

  /** The job will replace an upload, whose bytes count already. */
  void inherit(long charged) {
    inherited = charged;
  }

  /** The place for a new input, given the user's name for it. */
  Path add(String given) throws IOException {
    String name = JobFolder.safePath(given);
    if (names.size() == Limits.FILES_PER_JOB) {
      throw new Refusal(
          Refusal.TOO_LARGE,
          "a job can have at most " + Text.count(Limits.FILES_PER_JOB) + " files");
    }
    Path file = folder.input(name);
    Path there = file;
    for (; !Files.exists(there); there = requireNonNull(there.getParent())) {
      charge(LEAST_BYTES);
    }
    if (there.equals(file) || !Files.isDirectory(there)) {
      throw new Refusal(
          "two files would both be called " + folder.inputs().relativize(there) + "; rename one");
    }
    Files.createDirectories(file.getParent());
    names.add(name);
    return file;
  }

  /** The same bytes, which are charged as they are read. */
  InputStream charging(InputStream body) {
    return new ProxyInputStream(body) {
      @Override
      protected void afterRead(int count) {
        charge(Math.max(0, count));
      }
    };
  }

  /** Charges for what the compressed inputs hold, and stops as soon as that is too much. */
  void chargeUnpacked() throws IOException {
    for (String name : names) {
      if (isZip(name) || InputFiles.compressionOf(folder.input(name)) != Compression.NONE) {
        synchronized (unpacking) {
          chargeUnpacked(name, Files.size(folder.input(name)));
        }
      }
    }
  }

  private void chargeUnpacked(String name, long size) {
    UNPACKING.acquireUninterruptibly();
    try {
      long room = limits.quota() - stored - arriving.get();
      Path file = folder.input(name);
      long most = size + room + 1;
      long unpacked = isZip(name) ? statedSize(file, most) : InputFiles.unpackedSize(file, most);
      charge(Math.max(0, unpacked - size));
    } catch (IOException | IllegalArgumentException | OutOfMemoryError e) {
      throw new Refusal(
          name
              + " cannot be unpacked: it is cut short or damaged, or needs too much memory. Fetch"
              + " it again, or pack it with gzip");
    } finally {
      UNPACKING.release();
    }
  }

  private static boolean isZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  /** A job reads no more of an entry than its zip states. */
  private static long statedSize(Path file, long most) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return Math.min(most, (long) zip.stream().mapToDouble(ZipEntry::getSize).sum());
    }
  }

  /** Gives the job to a keeper, if it still fits. No two of the account's jobs do so at once. */
  PortalJob keep(
      String command,
      Map<String, String> options,
      PortalJob.State state,
      Consumer<PortalJob> keeper) {
    long now = System.currentTimeMillis();
    PortalJob job =
        new PortalJob(
            id, account.id(), command, options, names, state, "", 0, bytes + inherited, now, now);
    synchronized (arriving) {
      stored = jobs.bytesOf(account.id());
      requireRoom(0);
      keeper.accept(job);
      kept = true;
      arriving.addAndGet(-bytes);
    }
    return job;
  }

  @Override
  public void close() {
    if (!kept) {
      arriving.addAndGet(-bytes);
      folder.delete();
    }
  }
}
