package pclust.method.cluster;

/** The ways to cluster. */
public enum Method {
  /** Shingles, refined under the map equation; see {@link RefinedMethod}. */
  REFINED,
  /** Shingling with each neighbour drawn by its weight (Rytsareva et al. 2013). */
  NORMALIZED,
  /** Shingling without weights (pClust and gpClust). */
  STANDARD,
  /** The connected components of the graph itself. */
  COMPONENTS
}
