package pclust.format.edge;

import org.jspecify.annotations.Nullable;
import pclust.core.graph.EdgeSink;
import pclust.format.input.Weigher;

/** Takes the vertices and edges of a format that numbers its vertices. */
public interface NumberedEdges {
  void vertex(long number);

  /** An edge, or only its ends if the weight is {@link Weigher#NO_EDGE}. */
  void edge(long number, long other, double weight);

  /** If each vertex is named by its number in decimal, the sink that takes those names. */
  default @Nullable EdgeSink numerals() {
    return null;
  }
}
