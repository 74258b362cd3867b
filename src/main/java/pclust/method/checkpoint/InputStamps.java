package pclust.method.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;
import pclust.core.util.Reduction;
import pclust.io.file.InputFiles;

/**
 * Tells input files apart by their content. Sizes and dates would miss an edit that keeps both, and
 * would not survive a copy to another disk.
 */
final class InputStamps {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final long ABSENT = -1;

  private final Communicator comm;
  private final List<String> files;
  private final long[] sizes;
  private final long dates;

  /** Collective. Notes the sizes and dates of some regular files. */
  InputStamps(Communicator comm, List<String> files) {
    this.comm = comm;
    this.files = files;
    long[] found = new long[files.size() + 1];
    comm.check(
        () -> {
          for (int i = 0; comm.isRoot() && i < files.size(); i++) {
            try {
              Path path = InputFiles.path(files.get(i));
              found[i] = Files.size(path);
              found[files.size()] += Hashing.draw(Files.getLastModifiedTime(path).toMillis(), i);
            } catch (NoSuchFileException e) {
              // Some inputs are optional. The reader refuses the others.
              found[i] = ABSENT;
            } catch (IOException e) {
              throw new InputException("cannot read " + files.get(i), e);
            }
          }
        });
    long[] shared = comm.broadcast(found, 0);
    sizes = Arrays.copyOf(shared, files.size());
    dates = shared[files.size()];
  }

  /** Collective. Whether any file has been written to since. */
  boolean haveChanged() {
    InputStamps now = new InputStamps(comm, files);
    return dates != now.dates || !Arrays.equals(sizes, now.sizes);
  }

  /**
   * Collective. Each file's size and checksum, under its position and name. The name counts because
   * it can choose the format; the folder does not.
   */
  Map<String, String> describe() {
    long[] checksums = comm.allReduce(comm.agree(this::checksumShare), Reduction.SUM);
    Map<String, String> described = new TreeMap<>();
    for (int i = 0; i < sizes.length; i++) {
      described.put(
          InputFiles.path(files.get(i)).getFileName() + " as file " + (i + 1),
          sizes[i] == ABSENT
              ? "absent"
              : sizes[i] + " bytes, checksum " + Checksum.hex(checksums[i]));
    }
    return described;
  }

  /** A file's checksum is a sum over its chunks, of which each rank reads an equal run. */
  private long[] checksumShare() {
    long total = Arrays.stream(sizes).map(InputStamps::chunks).sum();
    long first = total * comm.rank() / comm.size();
    long last = total * (comm.rank() + 1) / comm.size();
    long[] sums = new long[sizes.length];
    ByteBuffer buffer = ByteBuffer.allocate(first < last ? CHUNK_BYTES : 0);
    long before = 0;
    for (int i = 0; i < sizes.length; before += chunks(sizes[i++])) {
      long from = Math.max(0, first - before);
      long to = Math.min(chunks(sizes[i]), last - before);
      sums[i] = from < to ? checksum(i, from, to, buffer) : 0;
    }
    return sums;
  }

  private long checksum(int file, long from, long to, ByteBuffer buffer) {
    try (FileChannel channel = FileChannel.open(InputFiles.path(files.get(file)))) {
      long sum = 0;
      for (long chunk = from; chunk < to; chunk++) {
        long position = chunk * CHUNK_BYTES;
        buffer.clear().limit((int) Math.min(CHUNK_BYTES, sizes[file] - position));
        sum += Hashing.draw(Checksum.of(PartFile.fill(channel, position, buffer)), chunk);
      }
      return sum;
    } catch (IOException e) {
      throw new InputException("cannot read " + files.get(file), e);
    }
  }

  private static long chunks(long bytes) {
    return (bytes + CHUNK_BYTES - 1) / CHUNK_BYTES;
  }
}
