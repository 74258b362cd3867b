package pclust.format.edge;

import pclust.core.graph.EdgeSink;

/** A sink for which an edge's value is a distance: the smaller, the more alike. */
public interface DistanceSink extends EdgeSink {
  /** Whether a matrix must have a distance in each cell, and 0 on its diagonal. */
  boolean needsAllPairs();

  /** The number of a point, which is added if it is new. */
  int number(String name);

  /** A distance between two such numbers. */
  void distance(int point, int other, double distance);
}
