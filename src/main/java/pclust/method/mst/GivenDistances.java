package pclust.method.mst;

import java.util.function.UnaryOperator;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Dictionary;
import pclust.core.util.PackedStrings;
import pclust.format.edge.DistanceSink;

/**
 * The distances that one rank has read, with all their digits. Zero is an edge, the smallest of a
 * repeated pair counts, and a loop only names its point.
 */
public final class GivenDistances implements DistanceSink {
  private static final int MIN_BATCH = 1 << 16;

  private final Names names = new Names();
  private final Edges edges = new Edges();
  private final boolean matrix;

  /** Takes whether the input must be a full matrix. */
  public GivenDistances(boolean matrix) {
    this.matrix = matrix;
  }

  @Override
  public boolean needsAllPairs() {
    return matrix;
  }

  @Override
  public void vertex(byte[] text, int from, int to) {
    names.number(text, from, to);
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double distance) {
    distance(names.number(text, from, to), names.number(text, otherFrom, otherTo), distance);
  }

  @Override
  public int number(String name) {
    return names.number(name);
  }

  @Override
  public void distance(int a, int b, double distance) {
    if (a != b) {
      edges.add(Edges.key(distance), Edges.pair(a, b));
    }
    if (matrix && edges.size() > MIN_BATCH + 16L * names.strings().size()) {
      thin();
    }
  }

  /** Drops the edges that cannot be in the tree. Ties go by name, as they do in the end. */
  private void thin() {
    edges.renumber(Names.ranks(names.strings()));
    edges.keepForest(names.strings().size());
    edges.renumber(names.strings().sortedOrder());
  }

  /** Collective. The forest of all ranks' distances, under the names that {@code rename} gives. */
  public Tree tree(Communicator comm, Progress progress, UnaryOperator<PackedStrings> rename) {
    progress.phase("names");
    Dictionary dictionary = Dictionary.of(comm, rename.apply(names.strings()));
    progress.phase("tree");
    return Boruvka.tree(comm, dictionary.partition(), dictionary.names(), dictionary.ids(), edges);
  }
}
