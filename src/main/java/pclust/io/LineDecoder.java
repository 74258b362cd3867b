package pclust.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pclust.util.Bytes;

/** Turns a line that is not ASCII into UTF-8. Each line stands alone, so order cannot matter. */
final class LineDecoder {
  static final String NUL =
      "a NUL byte: this is not text, or it needs an option such as --encoding utf-16le";
  static final String WESTERN = "windows-1252";

  private final @Nullable Charset named;
  private final CharsetDecoder decoder;
  private boolean guessed;

  LineDecoder(Charset encoding) {
    named = encoding.equals(UTF_8) ? null : encoding;
    decoder = (named == null ? UTF_8 : named).newDecoder();
  }

  /** Whether a line was taken for {@link #WESTERN}. */
  boolean guessed() {
    return guessed;
  }

  /** Hands the parser the line in UTF-8, without the byte-order marks that joined files leave. */
  void parse(byte[] text, int from, int to, LineParser parser) {
    if (Bytes.indexOfEither(text, from, to, '\0', '\0') < to) {
      throw new LineException(NUL);
    }
    byte[] line = decode(text, from, to).getBytes(UTF_8);
    parser.parse(Arrays.copyOf(line, line.length + Bytes.SLACK), 0, line.length);
  }

  /** As {@link #parse} would give it, but with a stand-in for each byte that it would refuse. */
  String decodeLeniently(byte[] text, int from, int to) {
    try {
      return decode(text, from, to);
    } catch (LineException e) {
      return new String(text, from, to - from, UTF_8);
    }
  }

  static boolean isMarked(byte[] text, int from, int to) {
    return to - from >= 3
        && text[from] == (byte) 0xEF
        && text[from + 1] == (byte) 0xBB
        && text[from + 2] == (byte) 0xBF;
  }

  private String decode(byte[] text, int from, int to) {
    while (isMarked(text, from, to)) {
      from += 3;
    }
    try {
      return decoder.decode(ByteBuffer.wrap(text, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      if (named == null && isWestern(text, from, to)) {
        guessed = true;
        return new String(text, from, to - from, Charset.forName(WESTERN));
      }
      throw new LineException(
          LineException.quote(text, from, to)
              + " is not valid "
              + decoder.charset()
              + "; name the file's code page, as in --encoding windows-1251");
    }
  }

  /**
   * Whether each byte beyond ASCII is a symbol by itself or an accented letter in a Latin word.
   * Cyrillic, Greek and East Asian text comes in runs of such bytes.
   */
  private static boolean isWestern(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      int start = at;
      boolean letters = true;
      for (; at < to && text[at] < 0; at++) {
        if ((text[at] & 0xFF) < 0xA0) {
          return false;
        }
        letters &= (text[at] & 0xFF) >= 0xC0;
      }
      int sides = letterAt(text, start - 1, from, to) + letterAt(text, at, from, to);
      int run = at - start;
      boolean inWord = letters && run <= sides && (run < 2 || (text[start] & 0xFF) >= 0xE0);
      if (!inWord && (letters || run > 1)) {
        return false;
      }
    }
    return true;
  }

  private static int letterAt(byte[] text, int at, int from, int to) {
    return at >= from && at < to && text[at] > 0 && Character.isLetter(text[at]) ? 1 : 0;
  }
}
