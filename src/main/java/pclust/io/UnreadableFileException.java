package pclust.io;

import pclust.util.InputException;

/**
 * A file whose content cannot be had: it is damaged, cut short or cannot be opened. Nothing is
 * known of its format, so a caller must not pass over it as a file of another kind.
 */
public final class UnreadableFileException extends InputException {
  private static final long serialVersionUID = 1;

  UnreadableFileException(String message) {
    super(message);
  }
}
