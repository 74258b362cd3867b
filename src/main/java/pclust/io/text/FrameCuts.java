package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;
import pclust.io.file.Frames;
import pclust.io.file.Source;
import pclust.io.file.TextStream;
import pclust.io.text.ReadPlan.Piece;

/**
 * Moves the cuts in compressed files to where {@link Frames} start, before a line is parsed.
 *
 * <p>Each rank looks for a frame in its piece, and follows the headers from there into the next
 * piece. Data can look like a header, so the cuts hold only if the ranks' frames form one chain
 * from the file's first byte to its last. Any other file is read as a stream, which is also where a
 * damaged one gets its message.
 */
final class FrameCuts {
  /** A rank's last frame may reach this many stretches further. More would unbalance the memory. */
  private static final int MAX_EXTRA_STRETCHES = 2;

  private FrameCuts() {}

  /** Collective. A plan in which each piece of a file with frames is a range of whole frames. */
  static ReadPlan plan(Communicator comm, List<Source> sources) {
    ReadPlan even = new ReadPlan(sources, comm.size(), comm.rank());
    if (!even.cutsFrames()) {
      return even;
    }
    long reach = Math.max(Frames.MAX_BGZF_BYTES, MAX_EXTRA_STRETCHES * even.compressedStretch());
    Map<Integer, Piece> found = new HashMap<>();
    long[] links = new long[sources.size()];
    for (Piece piece : even.pieces()) {
      Source source = sources.get(piece.file());
      Piece frames = source.kind().hasFrames() ? framesOf(source, piece, reach) : null;
      if (frames != null) {
        found.put(piece.file(), frames);
        links[piece.file()] = link(frames.from(), frames.to());
      }
    }
    links = comm.allReduce(links, Reduction.SUM);
    List<Source> settled = new ArrayList<>();
    for (Source source : sources) {
      boolean chained = links[settled.size()] == link(0, source.size());
      settled.add(source.kind().hasFrames() && !chained ? source.uncut() : source);
    }
    ReadPlan plan = new ReadPlan(settled, comm.size(), comm.rank());
    plan.replaceFramed(found);
    return plan;
  }

  /**
   * A hash of a range. Summed over adjacent ranges, each end cancels the next start, so the sum
   * equals {@code link(0, size)} if the ranges cover the file exactly.
   */
  private static long link(long from, long to) {
    return Hashing.draw(0, to) - Hashing.draw(0, from);
  }

  /**
   * The range of the frames that start in a piece. Null if there are none, or if the file must not
   * be cut; a range that is then missing breaks the chain.
   */
  private static @Nullable Piece framesOf(Source source, Piece piece, long reach) {
    if (piece.isAllOf(source)) {
      return piece;
    }
    try (Frames frames = new Frames(source)) {
      if (piece.from() == 0 && isDecoded(source)) {
        return null;
      }
      long limit = piece.to() + reach;
      long from = piece.from() == 0 ? 0 : frames.find(piece.from(), piece.to(), limit);
      long to = from;
      while (to != Frames.NONE && to < piece.to()) {
        to = frames.end(to, limit);
      }
      Piece whole = new Piece(piece.file(), from, to);
      return to == Frames.NONE || whole.isAllOf(source) ? null : whole;
    } catch (IOException e) {
      return null;
    }
  }

  private static boolean isDecoded(Source source) throws IOException {
    try (InputStream text = source.openText()) {
      return TextStream.isDecoded(text);
    }
  }
}
