package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pclust.core.util.Bytes;

/** The start of a file, from which its format is detected. */
public final class Head {
  /** A head has this many bytes, or more if that is what it takes to hold a few lines of data. */
  private static final int BYTES = 1 << 16;

  private static final int MAX_BYTES = 1 << 24;
  private static final int WANTED_LINES = 8;

  /**
   * The most lines of data, which is as many as {@link #BYTES} can hold. A head that grew for one
   * long line could otherwise take in millions of short ones.
   */
  private static final int MAX_LINES = BYTES / 2;

  private static final String MMSEQS =
      "a NUL byte: this is not text; if it is a database of MMseqs2 or Foldseek, convert it with"
          + " their convertalis or createtsv";

  private final int file;
  private final byte[] bytes;
  private final int length;
  private final boolean whole;
  private final List<String> lines = new ArrayList<>();
  private final IntArrayList starts = IntArrayList.of(0);
  private int dataLines;

  /** Takes bytes with slack, which are the whole file or only its start. */
  Head(int file, byte[] bytes, int length, boolean whole) {
    this.file = file;
    this.bytes = bytes;
    this.length = length;
    int from = 0;
    while (from < length && dataLines < MAX_LINES) {
      int to = Lines.end(bytes, from, length);
      if (!whole && to >= length - 1 && from > 0) {
        break;
      }
      int start = Lines.afterMarks(bytes, from, to);
      String line = new String(bytes, start, to - start, UTF_8);
      lines.add(line);
      dataLines += line.isBlank() || Comments.isComment(line) || line.startsWith("%") ? 0 : 1;
      from = Math.min(length, Lines.next(bytes, to, length));
      starts.add(from);
    }
    this.whole = whole && from == length;
  }

  /** Reads the head of a stream; {@link #rejoin} gives the whole stream back. */
  static Head read(int file, InputStream in) throws IOException {
    Head head = readLeniently(file, in);
    if (!head.isCutShort() && !Bytes.isPlainAscii(head.bytes, 0, head.length)) {
      for (int line = 0; line < head.lines.size(); line++) {
        Lines.requireText(head.bytes, head.bytesOf(line), head.bytesOf(line + 1), line + 1);
      }
    }
    return head;
  }

  private static Head readLeniently(int file, InputStream in) throws IOException {
    byte[] bytes = new byte[0];
    int length = 0;
    for (int size = BYTES; ; size *= 4) {
      bytes = Arrays.copyOf(bytes, size + Bytes.SLACK);
      length += in.readNBytes(bytes, length, size - length);
      Head head = new Head(file, bytes, length, length < size);
      if (length < size || size >= MAX_BYTES || head.dataLines >= WANTED_LINES) {
        head.refuseBinary();
        return head;
      }
    }
  }

  /** Refuses a binary file before any message can quote from it. */
  private void refuseBinary() {
    for (int line = 0; line < lines.size(); line++) {
      if (lines.get(line).indexOf('\0') >= 0) {
        // MMseqs2 ends each query's lines with a NUL, and numbers the sequences.
        boolean entry =
            line > 0
                && lines.get(line).matches("\0\\d*(\t[^\0]*)?")
                && lines.get(0).matches("\\d+(\t.*)?");
        throw new LineException(entry ? MMSEQS : Lines.NUL, line + 1);
      }
    }
  }

  /** Parses the head's lines, unless one is cut short. */
  void parseWith(Lines parser) {
    if (!isCutShort()) {
      parser.parse(bytes, bytesOf(lines.size()));
    }
  }

  InputStream rejoin(InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(bytes, 0, length), rest);
  }

  long[] pack() {
    return Bytes.pack(bytes, 0, length);
  }

  /** The file's position among those that are read together. */
  public int file() {
    return file;
  }

  /** Whether the file ends with the head. */
  public boolean isWhole() {
    return whole;
  }

  /** Whether the first line is longer than a head can be, so that only its start is here. */
  public boolean isCutShort() {
    return !whole && Lines.end(bytes, 0, length) == length;
  }

  /** The lines that are not blank. One that the head cuts short is left out, unless it is alone. */
  public List<String> lines() {
    return lines.stream().filter(line -> !line.isBlank()).toList();
  }

  /** As {@link #lines}, with the blank ones. */
  public List<String> allLines() {
    return lines;
  }

  /** The bytes that this many lines take. */
  int bytesOf(int lineCount) {
    return starts.getInt(lineCount);
  }
}
