package pclust.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;

/**
 * A folder and its {@link FolderMark}, which replace an earlier folder only if PClust wrote all of
 * it. A {@link PartWriter} fills a folder of parts. A folder of FASTA files is written as one text,
 * in which a NUL, a number and a newline start a file.
 */
public class AtomicFolder extends Destination {
  private static final int FORCED_AT_ONCE = 16;

  private final FolderMark kind;
  private final StringBuilder entry = new StringBuilder();
  private final Checksum checksum = new CRC32C();
  private @Nullable Path temporary;
  private Writer mark = Writer.nullWriter();
  private @Nullable FileChannel file;
  private boolean inNumber;

  /** The {@link #state} in which the earlier folder was shown to be PClust's. */
  private long provenState;

  AtomicFolder(String name, FolderMark kind, Temporaries temporaries) throws IOException {
    super(name, resolve(name), temporaries);
    this.kind = kind;
    if (target().equals(Path.of(".").toRealPath())) {
      throw new IOException("the working folder cannot be replaced; name a new folder");
    }
  }

  public static void startFile(ByteBuilder out, long number) {
    out.add('\0').addNumber(number).add('\n');
  }

  @Override
  void requireReplaceable(Path earlier) throws IOException {
    if (!Files.isDirectory(earlier, NOFOLLOW_LINKS)) {
      throw new IOException("it is not a folder");
    }
    if (!Files.isWritable(earlier)) {
      throw new AccessDeniedException(name);
    }
    long state = state(earlier);
    if (state == provenState) {
      return;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(earlier)) {
      FolderMark found = FolderMark.PARTS.marks(earlier) ? FolderMark.PARTS : FolderMark.FAMILIES;
      found.requireOurs(earlier, entries);
    } catch (IOException e) {
      throw new IOException(
          "the folder would be replaced, but "
              + InputException.reason(e)
              + "; name a new folder, or move away what you want to keep and delete this one",
          e);
    }
    provenState = state;
  }

  /** The hidden folder in which the files are written. The first call makes it. */
  Path temporary() throws IOException {
    if (temporary != null) {
      return temporary;
    }
    Path path = temporaries.createFolder(target(), target());
    temporary = path;
    mark = Channels.newWriter(create(kind.file), UTF_8);
    list(kind.header);
    return path;
  }

  /** Adds a line to the mark. */
  void list(String line) throws IOException {
    mark.append(line).append('\n');
  }

  @Override
  void write(byte[] bytes, int length) throws IOException {
    for (int from = 0; from < length; ) {
      int to = from;
      while (to < length && bytes[to] != (inNumber ? '\n' : '\0')) {
        to++;
      }
      if (inNumber) {
        entry.append(new String(bytes, from, to - from, UTF_8));
      } else if (file != null) {
        checksum.update(bytes, from, to - from);
        Channels.newOutputStream(file).write(bytes, from, to - from);
      }
      if (to < length) {
        if (inNumber) {
          file = create(entry.append(".fasta").toString());
        } else {
          endFile();
        }
        inNumber = !inNumber;
      }
      from = to + 1;
    }
  }

  @Override
  Path finish() throws IOException {
    Path path = temporary();
    endFile();
    mark.close();
    finishFiles(path);
    Disk.inheritAccess(path, target());
    Disk.forceFolder(path);
    return path;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(file, mark);
  }

  private FileChannel create(String entryName) throws IOException {
    return temporaries.createFile(temporary().resolve(entryName), target().resolve(entryName));
  }

  private void endFile() throws IOException {
    if (file != null) {
      list(FolderMark.line(entry.toString(), file.position(), checksum.getValue()));
      file.close();
      file = null;
      entry.setLength(0);
      checksum.reset();
    }
  }

  /** Forces many files at once, since a file system then serves them with one commit. */
  private void finishFiles(Path path) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(FORCED_AT_ONCE);
    try (Stream<Path> files = Files.list(path)) {
      for (Iterator<Path> rest = files.iterator(); rest.hasNext(); ) {
        List<Callable<Object>> batch = new ArrayList<>();
        while (rest.hasNext() && batch.size() < 64 * FORCED_AT_ONCE) {
          Path next = rest.next();
          batch.add(Executors.callable(() -> Uncheck.run(() -> Disk.finishFile(next, target()))));
        }
        for (Future<Object> done : threads.invokeAll(batch)) {
          done.get();
        }
      }
    } catch (ExecutionException | InterruptedException e) {
      throw e.getCause() instanceof UncheckedIOException io ? io.getCause() : new IOException(e);
    } finally {
      threads.shutdownNow();
    }
  }

  /** A hash of the names, sizes and times of a folder's entries, or 0 if it has none. */
  private static long state(Path folder) throws IOException {
    long state = 0;
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path path : entries) {
        BasicFileAttributes found =
            Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        long hash = Hashing.draw(path.getFileName().hashCode(), found.size());
        state += Hashing.draw(hash, found.lastModifiedTime().to(TimeUnit.NANOSECONDS));
      }
    }
    return state;
  }
}
