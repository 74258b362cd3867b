package pclust.io.file;

import java.io.IOException;
import java.io.InputStream;

/** A stream that need only say how to fill an array. */
public abstract class BulkStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] into, int at, int length) throws IOException;
}
