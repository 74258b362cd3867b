package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import pclust.core.util.Bytes;

/** Finds the lines in blocks of text, and hands them to a parser. They end in LF, CRLF or CR. */
public final class Lines {
  /** The longest line or record, in bytes: an adjacency list with millions of neighbours fits. */
  public static final int MAX_BYTES = 1 << 28;

  static final String NUL =
      "a NUL byte, or one that its encoding lacks: this is not text, or it needs an option such as"
          + " --encoding utf-16le";

  /** After a shorter run, lines are parsed one by one for a while. */
  private static final int WORTHWHILE_RUN = 24;

  private final LineParser parser;
  private long finished;
  private long skipped;

  Lines(LineParser parser) {
    this.parser = parser;
  }

  /**
   * Starts a run after this many lines. If they count from the file's start, skips its preamble.
   */
  void begin(long before, boolean fromFileStart, long countedBefore) {
    finished = before;
    skipped = fromFileStart ? parser.preamble() : 0;
    parser.begin(countedBefore);
  }

  LineParser parser() {
    return parser;
  }

  /** How many lines have been parsed. If parsing fails, the fault is in the next one. */
  long finished() {
    return finished;
  }

  void parse(byte[] text, int length) {
    int from = 0;
    for (; from < length && finished < skipped; finished++) {
      from = next(text, end(text, from, length), length);
    }
    boolean ascii = Bytes.isPlainAscii(text, 0, length);
    while (from < length) {
      LineParser.Run run =
          ascii ? parser.parseRun(text, from, length) : new LineParser.Run(0, from);
      finished += run.lines();
      from = parseEach(text, run.end(), length, WORTHWHILE_RUN - run.lines(), ascii);
    }
  }

  private int parseEach(byte[] text, int from, int length, int most, boolean ascii) {
    for (int line = 0; line < most && from < length; line++, finished++) {
      int to = end(text, from, length);
      if (ascii || Bytes.isPlainAscii(text, from, to)) {
        parser.parse(text, from, to);
      } else {
        requireText(text, from, to, 0);
        parser.parse(text, afterMarks(text, from, to), to);
      }
      from = next(text, to, length);
    }
    return from;
  }

  /** Refuses a line that is not UTF-8. Takes its number if it is in the head, and otherwise 0. */
  static void requireText(byte[] text, int from, int to, int line) {
    if (Bytes.indexOfEither(text, from, to, '\0', '\0') < to) {
      throw new LineException(NUL, line);
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(text, from, to - from));
    } catch (CharacterCodingException e) {
      throw new LineException(
          LineException.quote(text, from, end(text, from, to))
              + " is not valid UTF-8; name the file's code page, as in --encoding windows-1252",
          line);
    }
  }

  /** Passes the byte-order marks at a line's start, of which joined files have several. */
  static int afterMarks(byte[] text, int from, int to) {
    while (to - from >= 3 && (Bytes.word(text, from) & 0xFFFFFF) == 0xBFBBEF) {
      from += 3;
    }
    return from;
  }

  static int count(byte[] text, int length) {
    int count = 0;
    int at = 0;
    for (; at + Long.BYTES < length; at += Long.BYTES) {
      long word = Bytes.word(text, at);
      long returns = ByteMasks.equal(word, '\r');
      if (returns != 0) {
        returns &= ~ByteMasks.equal(Bytes.word(text, at + 1), '\n');
      }
      count += Long.bitCount(ByteMasks.equal(word, '\n') | returns);
    }
    for (; at < length; count++) {
      at = next(text, end(text, at, length), length);
    }
    return count;
  }

  /** The lines that {@link Layout#NUMBERED} counts. */
  static int countNumbered(byte[] text, int length) {
    int count = 0;
    for (int from = 0; from < length; from = next(text, end(text, from, length), length)) {
      from = afterMarks(text, from, length);
      count += Layout.counts(text, from, length) ? 1 : 0;
    }
    return count;
  }

  static LineException tooLong() {
    return new LineException("the line is longer than the limit of " + (MAX_BYTES >> 20) + " MiB");
  }

  static int end(byte[] text, int from, int length) {
    return Bytes.indexOfEither(text, from, length, '\n', '\r');
  }

  /** Whether a line's ending is complete between these two bytes. */
  static boolean endBetween(int before, int here) {
    return before == '\n' || (before == '\r' && here != '\n');
  }

  static int next(byte[] text, int end, int length) {
    return end + 1 < length && text[end] == '\r' && text[end + 1] == '\n' ? end + 2 : end + 1;
  }
}
