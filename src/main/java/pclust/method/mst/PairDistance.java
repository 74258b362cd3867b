package pclust.method.mst;

/** The distance between two numbered points: not negative, and infinite where there is no edge. */
@FunctionalInterface
public interface PairDistance {
  double between(int lower, int higher);
}
