package pclust.method.checkpoint;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;

/**
 * The rows that one rank saved, in blocks that any rank can read and check on their own.
 *
 * <p>The file is little-endian words: the blocks, then where each starts, then where the last ends.
 * A block is whole rows and a checksum. A row is its vertex's id, its length, and its words.
 *
 * @param salt goes into the checksums, so that a block is valid only in the place it was written to
 */
record PartFile(Path path, long salt) {
  private static final int BLOCK_WORDS = 1 << 15;

  /**
   * What a stage saves: some words for each owned vertex, which do not depend on the rank count.
   */
  interface RowSource {
    void append(int vertex, LongArrayList out);
  }

  /** Writes the rows of the owned vertices to disk, and returns the number of blocks. */
  int write(Partition partition, RowSource rows) throws IOException {
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      LongArrayList starts = LongArrayList.of(0);
      LongArrayList block = new LongArrayList();
      for (int v = 0, owned = partition.owned(); v < owned; v++) {
        block.add(partition.id(v));
        block.add(0);
        int start = block.size();
        rows.append(v, block);
        block.set(start - 1, block.size() - start);
        if (block.size() >= BLOCK_WORDS || v == owned - 1) {
          ByteBuffer bytes = encode(block);
          long checksum = checksum(bytes, starts.size() - 1);
          writeFully(file, bytes);
          writeFully(file, encode(LongArrayList.of(checksum)));
          starts.add(file.position());
          block.clear();
        }
      }
      writeFully(file, encode(starts));
      file.force(true);
      return starts.size() - 1;
    }
  }

  /**
   * Checks blocks {@code [from, to)} of a file that has this many, and hands over each one's rows.
   */
  void read(int blocks, int from, int to, Consumer<long[]> consumer) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      long index = file.size() - Long.BYTES * (blocks + 1L);
      require(index >= 0);
      ByteBuffer starts =
          read(file, index + (long) Long.BYTES * from, Long.BYTES * (to - from + 1));
      long start = starts.getLong();
      for (int block = from; block < to; block++) {
        long end = starts.getLong();
        require(start >= 0 && end > start + Long.BYTES && end <= index);
        require(end - start < Integer.MAX_VALUE);
        ByteBuffer bytes = read(file, start, (int) (end - start));
        long checksum = bytes.getLong(bytes.limit() - Long.BYTES);
        bytes.limit(bytes.limit() - Long.BYTES);
        require(checksum == checksum(bytes, block));
        long[] words = new long[bytes.remaining() / Long.BYTES];
        bytes.asLongBuffer().get(words);
        consumer.accept(words);
        start = end;
      }
    }
  }

  /** Fills a buffer from a position in a file, and flips it. */
  static ByteBuffer fill(FileChannel file, long position, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("it ends early");
      }
    }
    return buffer.flip();
  }

  private long checksum(ByteBuffer bytes, int block) {
    return Checksum.of(bytes) ^ Hashing.draw(salt, block);
  }

  private static void require(boolean intact) throws IOException {
    if (!intact) {
      throw new IOException("it is damaged");
    }
  }

  private static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
    return fill(file, position, ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN));
  }

  private static ByteBuffer encode(LongArrayList words) {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Long.BYTES, words.size()));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words.elements(), 0, words.size());
    return bytes;
  }

  private static void writeFully(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
