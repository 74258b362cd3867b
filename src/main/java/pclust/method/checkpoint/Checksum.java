package pclust.method.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** A 64-bit checksum: CRC-32C and CRC-32, both of which processors compute at memory speed. */
final class Checksum {
  private Checksum() {}

  /** The checksum of a buffer's remaining bytes. Its position stays. */
  static long of(ByteBuffer bytes) {
    CRC32C high = new CRC32C();
    CRC32 low = new CRC32();
    high.update(bytes.duplicate());
    low.update(bytes.duplicate());
    return high.getValue() << 32 | low.getValue();
  }

  static long of(String text) {
    return of(ByteBuffer.wrap(text.getBytes(UTF_8)));
  }

  static String hex(long checksum) {
    return HexFormat.of().toHexDigits(checksum);
  }
}
