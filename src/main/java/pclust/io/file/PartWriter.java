package pclust.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.World;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.core.util.Reduction;

/**
 * Writes the ranks' texts into the hidden folder of an {@link AtomicFolder}. Each group of
 * consecutive ranks has one file, which only its first rank opens, so none is written from two
 * hosts.
 */
final class PartWriter {
  /** Enough to fill a parallel file system, and few enough for its metadata server and for ls. */
  private static final int MAX_PARTS = 256;

  private final Communicator comm;
  private final String name;
  private final @Nullable AtomicFolder folder;
  private final String hidden;
  private final int groupSize;
  private final Compression compression;

  /**
   * Collective. Refuses a folder that a writing rank cannot see.
   *
   * @param folder null except on rank 0
   */
  PartWriter(Communicator comm, String name, @Nullable AtomicFolder folder) throws IOException {
    this.comm = comm;
    this.name = name;
    this.folder = folder;
    hidden = comm.broadcast(folder == null ? "" : "" + folder.temporary().getFileName(), 0);
    groupSize = (comm.size() + MAX_PARTS - 1) / MAX_PARTS;
    compression = Compression.ofName(name.replaceFirst("/+$", ""));
    comm.raise(writes() && !seesFolder() ? unshared() : null);
  }

  /** Collective. Puts the parts on disk, and lists them in the folder's mark. */
  void write(Content text) throws IOException {
    int parts = (comm.size() + groupSize - 1) / groupSize;
    long[] facts = new long[2 * parts];
    if (writes()) {
      int part = comm.rank() / groupSize;
      Checksum checksum = new CRC32C();
      facts[2 * part] = write(partName(part), text, checksum);
      facts[2 * part + 1] = checksum.getValue();
    } else {
      Funnel.pour(comm, groupSize, text, (bytes, length) -> {});
    }
    facts = comm.allReduce(facts, Reduction.SUM);
    for (int part = 0; folder != null && part < parts; part++) {
      folder.list(FolderMark.line(partName(part), facts[2 * part], facts[2 * part + 1]));
    }
  }

  /** Returns the size of the file. */
  private long write(String part, Content text, Checksum checksum) throws IOException {
    Path target = target();
    Path file = target.resolveSibling(hidden).resolve(part);
    try (OutputStream raw = Channels.newOutputStream(Disk.createFile(file, target.resolve(part)))) {
      OutputStream out = FrameWriter.compress(compression, new CheckedOutputStream(raw, checksum));
      Funnel.pour(comm, groupSize, text, (bytes, length) -> write(out, bytes, length));
      out.close();
    }
    Disk.finishFile(file, target);
    return Files.size(file);
  }

  private void write(OutputStream out, byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      throw Outputs.failure(name, e);
    }
  }

  private boolean writes() {
    return comm.rank() % groupSize == 0;
  }

  private String partName(int part) {
    return "part-" + Integer.toString(1000 + part).substring(1) + compression.extension();
  }

  /** Each host finds it for itself, as hosts may mount one file system at different places. */
  private Path target() throws IOException {
    return Destination.resolve(name);
  }

  private boolean seesFolder() {
    try {
      Path path = target().resolveSibling(hidden);
      return Files.isDirectory(path) && Files.isWritable(path);
    } catch (IOException | InputException e) {
      return false;
    }
  }

  private String unshared() {
    return ("cannot write " + name + " in parts: process " + comm.rank() / comm.ranksInProcess())
        + (" on " + World.host() + " cannot write in the same folder as process 0;")
        + " use a shared file system, or leave out --parts";
  }
}
