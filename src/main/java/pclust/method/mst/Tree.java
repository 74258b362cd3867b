package pclust.method.mst;

import java.util.stream.LongStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.graph.Partition;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;

/**
 * A minimum spanning tree, or a forest if the graph is disconnected. Rank 0 holds it, and the other
 * ranks an empty one. Points are numbered in the byte order of their names, and edges from the
 * shortest.
 */
public final class Tree {
  /** The most points, which keeps the tree's tables within Java's arrays. */
  static final int MAX_POINTS = 1 << 28;

  private final PackedStrings names;
  private final Edges edges;

  /** Takes sorted names, and any edges that include the forest's. */
  Tree(PackedStrings names, Edges edges) {
    this.names = names;
    this.edges = edges;
    edges.keepForest(names.size());
  }

  /** As the constructor, for edges between the numbers of names that are in any order. */
  static Tree ofUnsorted(PackedStrings names, Edges edges) {
    edges.renumber(Names.ranks(names));
    return new Tree(names.select(names.sortedOrder()), edges);
  }

  static Tree empty() {
    return new Tree(new PackedStrings(), new Edges());
  }

  /** Collective. Brings rank 0 the names that the ranks own, in order. */
  static PackedStrings gatherNames(Communicator comm, Partition partition, PackedStrings owned) {
    if (partition.vertices() > MAX_POINTS) {
      throw new AgreedInputException(tooLarge());
    }
    long[] ids = LongStream.range(0, comm.isRoot() ? partition.vertices() : 0).toArray();
    return partition.ask(comm, ids).pullStrings(owned);
  }

  static String tooLarge() {
    return "a tree can have at most " + Text.count(MAX_POINTS) + " points";
  }

  public int points() {
    return names.size();
  }

  public PackedStrings names() {
    return names;
  }

  public int edges() {
    return edges.size();
  }

  public int lower(int edge) {
    return Edges.lower(edges.pairAt(edge));
  }

  public int higher(int edge) {
    return Edges.higher(edges.pairAt(edge));
  }

  public double distance(int edge) {
    return edges.distanceAt(edge);
  }

  /** The sum of the distances. */
  public double weight() {
    double sum = 0;
    for (int edge = 0; edge < edges(); edge++) {
      sum += distance(edge);
    }
    return sum;
  }
}
