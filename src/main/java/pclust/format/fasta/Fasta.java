package pclust.format.fasta;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.core.util.PackedStrings;
import pclust.io.file.Compression;
import pclust.io.table.Fields;
import pclust.io.text.Comments;
import pclust.io.text.Head;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.Lines;

/** FASTA files. As for the aligners, an id ends at the first blank of its line. */
public final class Fasta {
  private Fasta() {}

  /**
   * A record, which is valid only while a sink has it.
   *
   * @param text its lines, each ending in LF, with the id in {@code [idFrom, idTo)}
   * @param lines the numbers of its lines, among those that this rank has read of the file
   */
  public record Entry(ByteBuilder text, int idFrom, int idTo, LongList lines) {
    /** That of its header. */
    public long line() {
      return lines.getLong(0);
    }

    /** The line of a position in the text. */
    public long lineAt(int position) {
      return lines.getLong(
          (int) IntStream.range(0, position).filter(at -> text.elements()[at] == '\n').count());
    }

    /** The id, as a record of {@link PackedStrings}. */
    public long[] id() {
      return PackedStrings.encode(text, idFrom, idTo);
    }

    /** Where the header's LF is. */
    public int headerEnd() {
      int at = idTo;
      while (text.elements()[at] != '\n') {
        at++;
      }
      return at;
    }

    /** A hash of the letters of the sequence, whatever their case. */
    public long sequenceHash() {
      byte[] bytes = text.elements();
      long hash = 0;
      for (int at = headerEnd(); at < text.size(); at++) {
        hash = bytes[at] < 'A' ? hash : 33 * hash + (bytes[at] & 31);
      }
      return hash;
    }
  }

  /** A parser that refuses a bad line. */
  public static LineParser parser(Consumer<Entry> sink) {
    return parser(
        sink,
        (line, cause) -> {
          throw new LineException(cause);
        });
  }

  /** A parser that tells of a bad line, with its number, and goes on at the next record. */
  public static LineParser parser(Consumer<Entry> sink, BiConsumer<Long, String> faults) {
    return new Parser(sink, faults);
  }

  /** Whether a file is named like FASTA. */
  public static boolean hasExtension(String name) {
    return Compression.stem(name).matches("(?is).*\\.(fa|faa|fna|ffn|fas|fsa|fasta|pep|aa)");
  }

  public static boolean detects(Head head) {
    for (String line : head.allLines()) {
      if (!line.isBlank() && !line.startsWith(";") && !Comments.isComment(line)) {
        return line.startsWith(">");
      }
    }
    return false;
  }

  public static int idStart(byte[] text, int from, int to) {
    do {
      from++;
    } while (from < to && (text[from] == ' ' || text[from] == '\t'));
    return from;
  }

  public static int idEnd(byte[] text, int start, int to) {
    int end = Bytes.indexOfEither(text, start, to, ' ', '\t');
    Fields.requireName(start, end);
    return end;
  }

  private static final class Parser implements LineParser {

    private final Consumer<Entry> sink;
    private final BiConsumer<Long, String> faults;
    private final LongList numbers = new LongArrayList();
    private final ByteBuilder record = new ByteBuilder();
    private int idFrom;
    private int idTo;
    private long lines;
    private boolean skips;

    Parser(Consumer<Entry> sink, BiConsumer<Long, String> faults) {
      this.faults = faults;

      this.sink = sink;
    }

    @Override
    public Layout layout() {
      return Layout.FASTA;
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      lines++;
      while (to > from && (text[to - 1] == ' ' || text[to - 1] == '\t')) {
        to--;
      }
      if (from == to || text[from] == ';' || Comments.isComment(text, from, to)) {
        return;
      }
      if (text[from] == '>') {
        end();
        skips = false;
      }
      try {
        if (!skips) {
          add(text, from, to);
        }
      } catch (LineException e) {
        skips = true;
        record.clear();
        faults.accept(lines, e.getMessage());
      }
    }

    @Override
    public void end() {
      if (record.size() > 0) {
        sink.accept(new Entry(record, idFrom, idTo, numbers));
        record.clear();
      }
    }

    private void add(byte[] text, int from, int to) {
      if (text[from] == '>') {
        numbers.clear();
        int start = idStart(text, from, to);
        idFrom = start - from;
        idTo = idEnd(text, start, to) - from;
      } else if (record.size() == 0) {
        throw new LineException("expected a line that starts with >, as a FASTA record does");
      }
      if (record.size() + (to - from) > Lines.MAX_BYTES) {
        throw new LineException(
            "the sequence is longer than the limit of " + (Lines.MAX_BYTES >> 20) + " MiB");
      }
      numbers.add(lines);
      record.add(text, from, to).add('\n');
    }
  }
}
