package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.io.file.InputFiles;
import pclust.io.file.Source;
import pclust.io.file.TextStream;

/**
 * Reads text files on all ranks at once, so that each line is parsed by exactly one. Folders,
 * compression, encodings and line endings end here: a parser sees lines of UTF-8.
 */
public final class TextReader {
  private static final int NO_FILE = Integer.MAX_VALUE;

  private final Communicator comm;
  private final List<Source> sources;
  private final LineParser.Factory factory;
  private final Progress progress;
  private final long[] linesRead;
  private @Nullable Fault fault;

  private long bytesToRead;
  private long bytesRead;

  private TextReader(
      Communicator comm, Progress progress, List<Source> sources, LineParser.Factory factory) {
    this.comm = comm;
    this.sources = sources;
    this.factory = factory;
    this.progress = progress;
    linesRead = new long[sources.size()];
  }

  /**
   * Collective. Reads the named files and folders, where {@code -} is standard input.
   *
   * @throws pclust.core.comm.AgreedInputException for the first fault, with its file and line
   */
  public static void read(
      Communicator comm,
      Progress progress,
      List<String> names,
      Charset encoding,
      LineParser.Factory factory) {
    readSources(comm, progress, Source.survey(comm, names, encoding), factory);
  }

  /** Reads all on this rank, in silence, so that the lines come in order. Not collective. */
  public static void readAlone(List<String> names, Charset encoding, LineParser.Factory factory) {
    Communicator alone = ThreadCommunicator.alone();
    Progress progress = new Progress(alone, Progress.Display.NONE);
    read(alone, progress, names, encoding, factory);
  }

  /**
   * Reads a stream that may be compressed, on this rank and in order, and closes it.
   *
   * @param name for the factory and for messages
   */
  public static void readStream(
      String name, InputStream raw, Charset encoding, LineParser.Factory factory) {
    parseAlone(name, () -> TextStream.open(raw, encoding), factory, true);
  }

  /** Parses only the head, to show how all would be read. Returns whether that was all. */
  public static boolean readHead(Source source, LineParser.Factory factory) {
    return parseAlone(source.name(), source::openText, factory, false).isWhole();
  }

  private static Head parseAlone(
      String name, IOSupplier<InputStream> text, LineParser.Factory factory, boolean all) {
    Lines lines = null;
    try (InputStream in = text.get()) {
      Head head = Head.read(0, in);
      lines = new Lines(factory.open(name, head));
      lines.begin(0, true, 0);
      if (!all) {
        head.parseWith(lines);
        return head;
      }
      BlockReader blocks = new BlockReader(head.rejoin(in), Long.MAX_VALUE, Layout.LINES);
      while (blocks.next()) {
        lines.parse(blocks.text(), blocks.length());
      }
      lines.parser().end();
      return head;
    } catch (IOException | InputException e) {
      Fault fault = Fault.of(0, lines, e);
      throw fault.refusal(InputFiles.label(name), fault.line());
    }
  }

  /** Collective. */
  public static void readSources(
      Communicator comm, Progress progress, List<Source> sources, LineParser.Factory factory) {
    TextReader reader = new TextReader(comm, progress, sources, factory);
    ReadPlan plan = FrameCuts.plan(comm, sources);
    reader.readPieces(plan.pieces());
    if (plan.hasTeams()) {
      reader.readStreams(plan.team());
    }
    for (int file = 0; file < sources.size(); file++) {
      if (sources.get(file).kind() == Source.Kind.PIPE) {
        reader.readStreams(new ReadPlan.Team(file, 0, comm.size()));
      }
    }
  }

  private void readStreams(ReadPlan.@Nullable Team team) {
    fault = new StreamDealer(comm, progress, sources, factory).run(team);
    settle();
  }

  /** Collective. Throws the fault that comes first in the input, if any rank has one. */
  private void settle() {
    int file = (int) comm.min(fault == null ? NO_FILE : fault.file());
    if (file != NO_FILE) {
      Fault.raiseFirst(comm, fault, file, sources.get(file), linesRead[file]);
    }
  }

  /** The last piece is opened first, since the next rank may need to know how many lines it has. */
  private void readPieces(List<ReadPlan.Piece> pieces) {
    for (ReadPlan.Piece piece : pieces) {
      bytesToRead += piece.to() - piece.from();
    }
    ReadPlan.Piece lastPiece = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    try (PieceReader last = lastPiece == null ? null : open(lastPiece)) {
      long counted = countedBefore(pieces, last);
      for (int i = 0; i < pieces.size() - 1 && isBeforeFault(pieces.get(i)); i++) {
        try (PieceReader reader = open(pieces.get(i))) {
          parse(pieces.get(i), reader, counted);
        }
      }
      if (lastPiece != null && isBeforeFault(lastPiece)) {
        parse(lastPiece, last, counted);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    settle();
  }

  private boolean isBeforeFault(ReadPlan.Piece piece) {
    return fault == null || piece.file() < fault.file();
  }

  private @Nullable PieceReader open(ReadPlan.Piece piece) {
    try {
      return new PieceReader(sources.get(piece.file()), piece, factory);
    } catch (IOException | InputException e) {
      fault = Fault.of(piece.file(), null, e);
      return null;
    }
  }

  /**
   * Collective. The numbered lines that lower ranks have of the file of this rank's first piece.
   */
  private long countedBefore(List<ReadPlan.Piece> pieces, @Nullable PieceReader last) {
    boolean needed = last != null && last.isCountNeeded();
    if (!comm.any(needed)) {
      return 0;
    }
    long[] files = new long[comm.size()];
    long[] counts = new long[comm.size()];
    if (last != null && needed) {
      int file = pieces.get(pieces.size() - 1).file();
      Arrays.fill(files, file);
      try {
        Arrays.fill(counts, last.count());
      } catch (IOException | InputException e) {
        fault = Fault.at(file, 0, e);
      }
    }
    files = comm.allToAll(files);
    counts = comm.allToAll(counts);
    long counted = 0;
    for (int rank = 0; rank < comm.rank() && !pieces.isEmpty(); rank++) {
      counted += files[rank] == pieces.get(0).file() ? counts[rank] : 0;
    }
    return counted;
  }

  private void parse(ReadPlan.Piece piece, @Nullable PieceReader reader, long counted) {
    if (reader == null) {
      return;
    }
    Lines lines = reader.lines();
    IntConsumer done =
        bytes -> {
          bytesRead += bytes;
          progress.advance((double) bytesRead / bytesToRead);
        };
    try {
      reader.parse(piece.from() == 0 ? 0 : counted, done);
    } catch (LineException e) {
      fault = Fault.of(piece.file(), lines, e);
    } catch (IOException | InputException e) {
      fault = Fault.of(piece.file(), lines.finished() == 0 ? null : lines, e);
    }
    linesRead[piece.file()] = lines.finished();
  }
}
