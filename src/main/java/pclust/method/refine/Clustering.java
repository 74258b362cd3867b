package pclust.method.refine;

import java.util.OptionalDouble;

/**
 * One rank's share of a partition into clusters.
 *
 * @param labels for each placed vertex, the smallest id in its cluster
 * @param codelength the {@link MapEquation} in bits per step, if the method minimized it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Clustering(long[] labels, OptionalDouble codelength) {
  public Clustering(long[] labels) {
    this(labels, OptionalDouble.empty());
  }
}
