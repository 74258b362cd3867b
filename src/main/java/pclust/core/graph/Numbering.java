package pclust.core.graph;

import java.util.Arrays;
import pclust.core.comm.Communicator;

/**
 * The numbers that clusters have in the output. They are consecutive, unless they were kept from an
 * earlier run.
 *
 * @param numbers one for each cluster that this rank owns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Numbering(Memberships found, long[] numbers) {
  /** Numbers the clusters in output order. */
  public static Numbering from(Memberships found, long first) {
    return new Numbering(
        found, Arrays.stream(found.clusters().ownedIds()).map(id -> first + id).toArray());
  }

  /** The first cluster of each owned vertex, by its place in output order. */
  public long[] places() {
    return Arrays.stream(found.lists()).mapToLong(list -> list[0]).toArray();
  }

  /** Collective. The numbers of the clusters at these places; a negative one is ignored. */
  public long[] at(Communicator comm, long[] places) {
    return found.clusters().ask(comm, places).pull(numbers);
  }

  /** Collective. The number of each owned vertex's first cluster. */
  public long[] ofVertices(Communicator comm) {
    return new Labels(comm, found.clusters(), places()).pull(numbers);
  }
}
