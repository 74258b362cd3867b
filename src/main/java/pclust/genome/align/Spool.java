package pclust.genome.align;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pclust.core.util.ByteBuilder;

/** All representatives in a temporary file, from which a process takes those of each block. */
final class Spool implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final DataOutputStream out;
  private int count;

  /** Takes one representative. */
  interface Sink {
    void take(int number, int group, byte[] residues) throws IOException;
  }

  Spool(Path file) throws IOException {
    this.file = file;
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES));
  }

  void add(int number, int group, ByteBuilder residues) throws IOException {
    out.writeInt(number);
    out.writeInt(group);
    out.writeInt(residues.size());
    out.write(residues.elements(), 0, residues.size());
    count++;
  }

  /** Gives the sink those with numbers in {@code [from, to)}, in no particular order. */
  void read(int from, int to, Sink sink) throws IOException {
    out.flush();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
      for (int i = 0; i < count; i++) {
        int number = in.readInt();
        int group = in.readInt();
        int length = in.readInt();
        if (number >= from && number < to) {
          sink.take(number, group, in.readNBytes(length));
        } else {
          in.skipNBytes(length);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
