package pclust.result.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import pclust.core.comm.Communicator;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.io.file.Funnel;

/**
 * The long tables of a page: tab-separated lines, compressed and in Base64. They are inside the
 * page, so it needs no other file. Each ends where its room does, and so has its most useful lines
 * first. The script's {@code sheet} unpacks one, and the script tells the reader what is missing.
 */
final class Sheets {
  /** Text is compressed in blocks of one size, so that the ranks' shares make no difference. */
  private static final int BLOCK_BYTES = 1 << 15;

  /** So much text at most for each byte of room, since a browser must hold it all. */
  private static final int MOST_RATIO = 8;

  private static final int LEVEL = 4;

  private final Map<String, byte[]> packed = new LinkedHashMap<>();

  /** Adds a tab, and a text that may have tabs or line ends itself. */
  static ByteBuilder addCell(ByteBuilder out, String text) {
    return out.add('\t').add(text.replace('\t', ' ').replace('\n', ' '));
  }

  /**
   * Collective. Packs the ranks' lines as they stream to rank 0.
   *
   * @param room the most bytes that it may take in the page
   */
  void add(Communicator comm, String name, Content lines, int room) {
    Packer packer = new Packer(room / 4 * 3L);
    Funnel.pour(comm, comm.size(), lines, packer::accept);
    packed.put(name, packer.finish());
  }

  void addTo(ByteBuilder out) {
    packed.forEach(
        (name, text) ->
            out.add("<script type=\"text/plain\" id=\"sheet-" + name + "\">")
                .add(text, 0, text.length)
                .add("</script>\n"));
  }

  private static final class Packer {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Deflater deflater = new Deflater(LEVEL);
    private final OutputStream stream = new DeflaterOutputStream(bytes, deflater, true);
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
    private final long room;

    Packer(long room) {
      this.room = room;
    }

    void accept(byte[] text, int length) {
      for (int at = 0, count; at < length; at += count) {
        count = Math.min(length - at, block.remaining());
        if (!block.put(text, at, count).hasRemaining()) {
          compress(false);
        }
      }
    }

    byte[] finish() {
      compress(true);
      deflater.end();
      return Base64.getEncoder().encode(bytes.toByteArray());
    }

    private void compress(boolean last) {
      try {
        if (bytes.size() + BLOCK_BYTES < room && deflater.getBytesRead() < MOST_RATIO * room) {
          stream.write(block.array(), 0, block.position());
          stream.flush();
        }
        block.clear();
        if (last) {
          stream.close();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
