package pclust.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of an input's bytes as they are on disk: of one file, or of several end to end. */
public final class StoredBytes extends BulkStream {
  private final Path path;
  private final List<Part> parts;
  private final long end;
  private long position;

  // The open part, and the range of the input that it holds.
  private @Nullable FileChannel channel;
  private long partStart;
  private long partEnd;

  /** A file with the size that rank 0 saw. Its name is empty if it is the input itself. */
  public record Part(String name, long size) {}

  StoredBytes(Path path, List<Part> parts, long from, long to) {
    this.path = path;
    this.parts = parts;
    position = from;
    end = to;
  }

  public long position() {
    return position;
  }

  StoredBytes seek(long to) {
    position = to;
    return this;
  }

  @Override
  public int available() {
    return (int) Math.min(Integer.MAX_VALUE, Math.max(0, end - position));
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (position >= end) {
      return length == 0 ? 0 : -1;
    }
    FileChannel part = part();
    int wanted = (int) Math.min(length, Math.min(end, partEnd) - position);
    int count = part.read(ByteBuffer.wrap(into, at, wanted), position - partStart);
    if (count < 0) {
      throw new IOException("it became shorter while it was read");
    }
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  /** The part that holds the position, once sure that this host sees what rank 0 saw. */
  private FileChannel part() throws IOException {
    if (channel != null && position >= partStart && position < partEnd) {
      return channel;
    }
    close();
    int index = -1;
    for (partEnd = 0; partEnd <= position; partEnd += parts.get(index).size()) {
      partStart = partEnd;
      index++;
    }
    Part part = parts.get(index);
    FileChannel opened = FileChannel.open(path.resolve(part.name()));
    channel = opened;
    long seen = opened.size();
    if (seen != part.size()) {
      opened.close();
      throw new IOException(
          (part.name().isEmpty() ? "it" : "its " + part.name())
              + (" has " + seen + " bytes here but had " + part.size())
              + " on rank 0; is it still being written, or not on a shared file system?");
    }
    return opened;
  }
}
