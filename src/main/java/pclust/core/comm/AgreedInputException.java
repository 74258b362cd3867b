package pclust.core.comm;

import pclust.core.util.InputException;

/** Bad input that all ranks throw together, so that one reports it and the job ends in order. */
public final class AgreedInputException extends InputException {
  private static final long serialVersionUID = 1;

  public AgreedInputException(String message) {
    super(message);
  }
}
