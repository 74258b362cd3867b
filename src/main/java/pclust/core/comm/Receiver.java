package pclust.core.comm;

/** Takes one block of whole records from another rank. */
@FunctionalInterface
public interface Receiver {
  /** The block is {@code words[from, to)}, to be read during this call only and never changed. */
  void receive(int source, long[] words, int from, int to);
}
