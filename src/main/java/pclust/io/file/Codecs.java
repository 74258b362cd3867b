package pclust.io.file;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The compression libraries. A run on plain files does not load this class, or them. */
public final class Codecs {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The largest window that {@code zstd --long} writes. */
  private static final int ZSTD_WINDOW_BITS = 31;

  /** {@code xz -9} needs 65 MiB. */
  private static final int XZ_MEMORY_KIB = 1 << 19;

  private Codecs() {}

  /** Reads to the end, also where several compressed files were joined, as bgzip does. */
  static InputStream decompress(Compression compression, InputStream raw) throws IOException {
    return decompress(compression, raw, ZSTD_WINDOW_BITS, XZ_MEMORY_KIB);
  }

  /** As {@link #decompress}, for a whole file: BGZF must end with its mark. */
  static InputStream decompressWhole(Compression compression, InputStream raw) throws IOException {
    InputStream text = decompress(compression, raw);
    if (!(text instanceof GzipCompressorInputStream members)) {
      return text;
    }
    return new ProxyInputStream(text) {
      @Override
      protected void afterRead(int count) throws IOException {
        if (count < 0 && isBgzfWithText(members.getMetaData())) {
          throw new IOException(Frames.NO_BGZF_END);
        }
      }
    };
  }

  private static boolean isBgzfWithText(GzipParameters member) {
    ExtraField extra = member.getExtraField();
    return extra != null && extra.findFirstSubField("BC") != null && member.getTrailerISize() > 0;
  }

  /**
   * For a server: it fails on a file that needs more memory than {@code zstd --long} or {@code xz
   * -9}.
   */
  static InputStream decompressFrugally(Compression compression, InputStream raw)
      throws IOException {
    return decompress(compression, raw, 27, 66 << 10);
  }

  private static InputStream decompress(
      Compression compression, InputStream raw, int zstdWindowBits, int xzKib) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    // The JDK's gzip reader would drop, in silence, whatever follows a member and is not one.
    return switch (compression) {
      case NONE -> in;
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case ZSTD -> new ZstdInputStreamNoFinalizer(new LastByteApart(in)).setLongMax(zstdWindowBits);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZInputStream(in, xzKib);
    };
  }

  /** Closing the result completes the compressed data, and closes {@code raw}. */
  public static OutputStream compress(Compression compression, OutputStream raw)
      throws IOException {
    OutputStream out = new BufferedOutputStream(raw, BUFFER_BYTES);
    return switch (compression) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(3));
    };
  }

  /** Compresses the first {@code length} bytes into one zstd frame with a checksum. */
  static byte[] zstdFrame(byte[] text, int length) {
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      return context.setChecksum(true).compress(Arrays.copyOf(text, length));
    }
  }

  /**
   * Gives a stream's last byte in a read of its own. Otherwise zstd-jni overlooks a truncated frame
   * that follows a whole one in the last read.
   */
  private static final class LastByteApart extends PushbackInputStream {
    LastByteApart(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = super.read(into, at, length);
      if (count > 1) {
        unread(into[at + --count]);
      }
      return count;
    }
  }
}
