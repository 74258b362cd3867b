package pclust.io.text;

import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.util.InputException;
import pclust.io.file.Source;

/**
 * The first thing that a rank found wrong with the input.
 *
 * @param line counted from 1 in what the rank read of the file, or 0 if no line is at fault
 * @param inHead whether the line is counted from the file's start instead
 */
record Fault(int file, long line, boolean inHead, String cause) {
  /** A fault in the next of these lines, or in the head if the file could not be opened. */
  static Fault of(int file, @Nullable Lines lines, Exception e) {
    return lines == null
        ? new Fault(file, e instanceof LineException at ? at.line() : 0, true, causeOf(e))
        : at(file, lines.finished() + 1, e);
  }

  static Fault at(int file, long line, Exception e) {
    return new Fault(file, line, false, causeOf(e));
  }

  InputException refusal(String label, long lineOfFile) {
    return new InputException(
        label + (lineOfFile == 0 ? "" : ", line " + lineOfFile) + ": " + cause);
  }

  private static String causeOf(Exception e) {
    if (e instanceof EOFException) {
      return "the compressed data ends too early: the file is truncated";
    }
    return e instanceof IOException io
        ? "cannot read it: " + InputException.reason(io)
        : String.valueOf(e.getMessage());
  }

  /**
   * Collective. Throws on all ranks the fault that comes first in a file, the first that has any.
   *
   * @param linesRead the lines in this rank's byte range of that file
   */
  static void raiseFirst(
      Communicator comm, @Nullable Fault fault, int file, Source source, long linesRead) {
    long before = comm.sumBelow(linesRead);
    long line = Long.MAX_VALUE;
    if (fault != null && fault.file == file) {
      line = fault.line == 0 || fault.inHead ? fault.line : before + fault.line;
    }
    long first = comm.min(line);
    comm.raise(
        fault != null && line == first ? fault.refusal(source.label(), first).getMessage() : null);
  }
}
