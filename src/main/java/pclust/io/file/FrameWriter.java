package pclust.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Compresses in {@link Frames}, so that any number of ranks can share the reading. */
public final class FrameWriter extends OutputStream {
  /** As in bgzip: so much text fits a block even if it does not shrink. */
  private static final int BGZF_TEXT_BYTES = 0xFF00;

  private static final int ZSTD_TEXT_BYTES = 1 << 21;

  /** A block's header up to its size. */
  private static final byte[] BGZF_HEADER =
      HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private final OutputStream out;
  private final boolean bgzf;
  private final byte[] text;
  private int filled;

  private FrameWriter(OutputStream out, boolean bgzf) {
    this.out = out;
    this.bgzf = bgzf;
    text = new byte[bgzf ? BGZF_TEXT_BYTES : ZSTD_TEXT_BYTES];
  }

  /** As {@link Codecs#compress}, with frames where the compression has them. */
  public static OutputStream compress(Compression compression, OutputStream raw)
      throws IOException {
    return switch (compression) {
      case NONE -> raw;
      case GZIP, ZSTD -> new FrameWriter(raw, compression == Compression.GZIP);
      case BZIP2, XZ -> Codecs.compress(compression, raw);
    };
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (filled == text.length) {
        endFrame();
      }
      int count = Math.min(length - done, text.length - filled);
      System.arraycopy(bytes, from + done, text, filled, count);
      filled += count;
      done += count;
    }
  }

  /** An empty block marks the end of a BGZF file. */
  @Override
  public void close() throws IOException {
    try (out) {
      if (bgzf && filled > 0) {
        endFrame();
      }
      endFrame();
    }
  }

  private void endFrame() throws IOException {
    if (bgzf) {
      writeBgzfBlock();
    } else {
      out.write(Codecs.zstdFrame(text, filled));
    }
    filled = 0;
  }

  private void writeBgzfBlock() throws IOException {
    ByteBuffer block = ByteBuffer.allocate(Frames.MAX_BGZF_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    block.put(BGZF_HEADER).putShort((short) 0);
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setInput(text, 0, filled);
    deflater.finish();
    deflater.deflate(block);
    deflater.end();
    CRC32 checksum = new CRC32();
    checksum.update(text, 0, filled);
    block.putInt((int) checksum.getValue()).putInt(filled);
    block.putShort(BGZF_HEADER.length, (short) (block.position() - 1));
    out.write(block.array(), 0, block.position());
  }
}
