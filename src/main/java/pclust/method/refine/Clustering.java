package pclust.method.refine;

import java.util.OptionalDouble;

/**
 * One rank's share of a partition into clusters.
 *
 * @param labels the smallest id in each vertex's cluster. A step of the default method gives them
 *     for the placed vertices, and a finished method for the owned ones
 * @param codelength the {@link MapEquation} in bits per step, if the method minimized it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Clustering(long[] labels, OptionalDouble codelength) {
  public Clustering(long[] labels) {
    this(labels, OptionalDouble.empty());
  }
}
