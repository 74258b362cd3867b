package pclust.core.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.core.util.PackedStrings;

/**
 * Takes vertices and edges from a parser. A name is a range of UTF-8 bytes, with {@link
 * pclust.core.util.Bytes#SLACK} after it, that is valid during the call only.
 */
public interface EdgeSink {
  /** The longest name, in bytes. */
  int MAX_NAME_BYTES = 1 << 16;

  void vertex(byte[] text, int from, int to);

  /** An edge between two names, with a finite weight that is not negative. */
  void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight);

  /** Takes several edges at once. The batch is valid during the call only. */
  default void edges(EdgeBatch batch) {
    batch.addTo(this);
  }

  /** Like the other overload, for names that are not in a parser's buffer. */
  default void edge(String name, String other, double weight) {
    int split = name.getBytes(UTF_8).length;
    byte[] text = (name + other).getBytes(UTF_8);
    edge(Arrays.copyOf(text, text.length + Bytes.SLACK), 0, split, split, text.length, weight);
  }

  /** An edge between two names of a list. It overwrites the buffer, which the caller can reuse. */
  default void edge(PackedStrings names, int index, int other, double weight, ByteBuilder buffer) {
    buffer.clear();
    names.appendTo(buffer, index, 0);
    int split = buffer.size();
    names.appendTo(buffer, other, 0);
    edge(buffer.withSlack(), 0, split, split, buffer.size(), weight);
  }
}
