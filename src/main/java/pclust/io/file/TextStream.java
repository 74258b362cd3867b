package pclust.io.file;

import static java.nio.charset.CodingErrorAction.REPLACE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import pclust.io.text.Lines;

/** From bytes to UTF-8. A byte-order mark gives the encoding, and otherwise the user does. */
public final class TextStream {
  private TextStream() {}

  /** The text in a stream that may be compressed. Closing it, or a failure, closes the stream. */
  public static InputStream open(InputStream raw, Charset encoding) throws IOException {
    try {
      PushbackInputStream in = new PushbackInputStream(raw, Binary.START_BYTES);
      Compression compression = Compression.of(Binary.start(in));
      if (compression != Compression.NONE) {
        in = new PushbackInputStream(Codecs.decompressWhole(compression, in), Binary.START_BYTES);
      }
      Binary.refuse(Binary.start(in));
      return decode(in, encoding);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Whether the text is not the stream's own bytes, so that it can be read only from its start. */
  public static boolean isDecoded(InputStream text) {
    return text instanceof ReaderInputStream;
  }

  /** A byte that the encoding lacks becomes NUL, which {@link Lines} refuses with its line. */
  static InputStream decode(InputStream bytes, Charset encoding) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .setInclude(true)
            .get();
    Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : encoding;
    if (charset.equals(UTF_8)) {
      return in;
    }
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(REPLACE).onUnmappableCharacter(REPLACE);
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, decoder.replaceWith("\0")))
        .setCharset(UTF_8)
        .get();
  }
}
