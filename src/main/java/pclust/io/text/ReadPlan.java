package pclust.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.io.file.Source;

/**
 * What one rank reads. The files are laid end to end, and each rank takes an equal stretch. A plain
 * file is cut where the stretches meet. So is a file with frames, whose cuts {@link FrameCuts} then
 * adjusts. Any other file cannot be cut, and goes to the ranks whose stretches have their midpoints
 * in it. If there are several, they form a team, whose first rank streams the file to the others.
 */
final class ReadPlan {
  /** A compressed byte counts as this many plain ones. */
  private static final int EXPANSION = 4;

  private final List<Source> sources;
  private final long stretch;
  private final List<Piece> pieces = new ArrayList<>();
  private @Nullable Team team;
  private boolean hasTeams;
  private boolean cutsFrames;

  /** The records of a file that belong to its bytes {@code [from, to)}. */
  record Piece(int file, long from, long to) {
    boolean isAllOf(Source source) {
      return from == 0 && to == source.size();
    }
  }

  /** The ranks {@code [leader, leader + size)}, which share the parsing of a stream. */
  record Team(int file, int leader, int size) {}

  ReadPlan(List<Source> sources, int ranks, int rank) {
    this.sources = sources;
    long total = 0;
    for (Source source : sources) {
      total += source.size() * expansion(source);
    }
    stretch = Math.max(1, (total + ranks - 1) / ranks);
    long start = 0;
    for (int file = 0; file < sources.size(); file++) {
      Source source = sources.get(file);
      long end = start + source.size() * expansion(source);
      if (source.kind() == Source.Kind.ENCODED) {
        deal(file, start, end, rank);
      } else {
        long from = (Math.max(start, rank * stretch) - start) / expansion(source);
        long to = (Math.min(end, (rank + 1) * stretch) - start) / expansion(source);
        if (from < to) {
          pieces.add(new Piece(file, from, to));
        }
        cutsFrames |= source.kind().hasFrames() && start / stretch != (end - 1) / stretch;
      }
      start = end;
    }
  }

  /** Whether any rank has a team. */
  boolean hasTeams() {
    return hasTeams;
  }

  /** Whether a file with frames reaches into the stretches of several ranks. */
  boolean cutsFrames() {
    return cutsFrames;
  }

  /** How many compressed bytes fill a stretch. */
  long compressedStretch() {
    return stretch / EXPANSION;
  }

  /**
   * Replaces this rank's pieces of the files with frames by the given ones, which are keyed by
   * file.
   */
  void replaceFramed(Map<Integer, Piece> byFile) {
    List<Piece> even = List.copyOf(pieces);
    pieces.clear();
    for (Piece piece : even) {
      Piece kept = sources.get(piece.file()).kind().hasFrames() ? byFile.get(piece.file()) : piece;
      if (kept != null) {
        pieces.add(kept);
      }
    }
  }

  List<Piece> pieces() {
    return pieces;
  }

  @Nullable Team team() {
    return team;
  }

  private void deal(int file, long start, long end, int rank) {
    int first = middlesBelow(start);
    int size = middlesBelow(end) - first;
    hasTeams |= size > 1;
    if (size > 1 && rank >= first && rank < first + size) {
      team = new Team(file, first, size);
    } else if (size <= 1 && rank == (start + end) / 2 / stretch) {
      pieces.add(new Piece(file, 0, sources.get(file).size()));
    }
  }

  private static int expansion(Source source) {
    return source.kind() == Source.Kind.PLAIN ? 1 : EXPANSION;
  }

  private int middlesBelow(long position) {
    return (int) ((position - stretch / 2 + stretch - 1) / stretch);
  }
}
