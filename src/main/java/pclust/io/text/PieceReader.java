package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;
import pclust.io.file.Frames;
import pclust.io.file.Source;

/** One rank's piece of a file, open. */
final class PieceReader implements AutoCloseable {
  private final Source source;
  private final ReadPlan.Piece piece;
  private final InputStream text;
  private final Head head;
  private final Lines lines;
  private final long from;
  private final long to;

  PieceReader(Source source, ReadPlan.Piece piece, LineParser.Factory factory) throws IOException {
    this.source = source;
    this.piece = piece;
    text = source.openText();
    try {
      head = Head.read(piece.file(), text);
      lines = new Lines(factory.open(source.name(), head));
      // The first piece takes the whole preamble, so that no other needs to know its line numbers.
      long preamble = piece.isAllOf(source) ? 0 : preambleEnd();
      from = piece.from() == 0 ? 0 : Math.max(piece.from(), preamble);
      to = Math.max(piece.to(), preamble);
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }

  Lines lines() {
    return lines;
  }

  /** Whether the rank that has the next piece must know how many lines this one counts. */
  boolean isCountNeeded() {
    return lines.parser().layout() == Layout.NUMBERED && piece.to() < source.size();
  }

  /** Reads the piece to find how many lines {@link Layout#NUMBERED} counts in it. */
  long count() throws IOException {
    long count = 0;
    try (InputStream in = openRange()) {
      for (BlockReader blocks = blocks(in); blocks.next(); ) {
        count += Lines.countNumbered(blocks.text(), blocks.length());
      }
    }
    return count;
  }

  /** Parses the piece, and tells how many of its bytes each block took when it is done. */
  void parse(long countedBefore, IntConsumer done) throws IOException {
    lines.begin(0, piece.from() == 0, countedBefore);
    if (piece.isAllOf(source)) {
      parse(head.rejoin(text), done);
    } else {
      try (RangeText range = openRange()) {
        parse(range, bytes -> done.accept(range.takeProgress()));
      }
    }
    lines.parser().end();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private void parse(InputStream in, IntConsumer done) throws IOException {
    for (BlockReader blocks = blocks(in); blocks.next(); ) {
      lines.parse(blocks.text(), blocks.length());
      done.accept(blocks.length());
    }
  }

  private RangeText openRange() throws IOException {
    return new RangeText(source, from, to, lines.parser().layout());
  }

  private BlockReader blocks(InputStream in) {
    long limit = source.kind() == Source.Kind.PLAIN ? source.size() : Long.MAX_VALUE;
    return new BlockReader(in, limit, Layout.LINES);
  }

  private long preambleEnd() throws IOException {
    int bytes = head.bytesOf(lines.parser().preamble());
    if (source.kind() == Source.Kind.PLAIN) {
      return bytes;
    }
    try (Frames frames = new Frames(source)) {
      return frames.past(bytes);
    }
  }
}
