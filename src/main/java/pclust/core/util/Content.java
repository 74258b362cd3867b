package pclust.core.util;

/**
 * One rank's part of an output. It is generated while it is written, so it need not fit in memory.
 */
@FunctionalInterface
public interface Content {
  Content NONE = out -> {};

  /** Adds the text. It must call no collective, as adding may wait for the lower ranks. */
  void addTo(ByteBuilder out);

  default Content then(Content next) {
    return out -> {
      addTo(out);
      next.addTo(out);
    };
  }
}
