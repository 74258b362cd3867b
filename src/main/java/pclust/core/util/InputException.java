package pclust.core.util;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A fault that the user can mend: bad input, a bad option, an unwritable output. Exit status 2. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  /** Says what failed and why, as in "cannot read x.tsv: no such file or folder". */
  public InputException(String what, IOException cause) {
    super(what + ": " + reason(cause), cause);
  }

  /** Refuses the input unless the condition holds. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }

  /** The cause of an I/O failure in a user's words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
