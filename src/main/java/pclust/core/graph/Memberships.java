package pclust.core.graph;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * Clusters that may overlap. They are numbered from 0 in output order: largest first, ties by their
 * smallest id, and then by a hash of their members.
 *
 * @param clusters which rank owns which cluster
 * @param lists the clusters of each owned vertex, in order; at least one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Memberships(Partition clusters, long[][] lists) {
  /** Collective. Takes a label, which is any vertex id, for each owned vertex. */
  public static Memberships of(Communicator comm, Partition vertices, long[] labels) {
    return of(comm, vertices, vertices, alone(labels));
  }

  /**
   * Collective. Likewise, for vertices that each stand for several members.
   *
   * @param copies how many members each owned vertex has
   * @param ties distinct numbers that break ties in place of the ids
   */
  public static Memberships of(
      Communicator comm, Partition vertices, long[] labels, long[] copies, long[] ties) {
    return of(comm, vertices, alone(labels), v -> copies[v], v -> ties[v]);
  }

  /**
   * Collective. Numbers clusters by their members alone, so those with the same members become one.
   * A vertex without a cluster gets one of its own.
   *
   * @param labels which rank owns which label
   * @param lists the distinct labels of each owned vertex
   */
  public static Memberships of(
      Communicator comm, Partition vertices, Partition labels, long[][] lists) {
    return of(comm, labels, lists, v -> 1, vertices::id);
  }

  private static Memberships of(
      Communicator comm,
      Partition labels,
      long[][] lists,
      IntToLongFunction copies,
      IntToLongFunction id) {
    Labels all = new Labels(comm, labels, Lists.flatten(lists));
    int[] owners = Lists.owners(lists);
    long[] ids = Arrays.stream(owners).mapToLong(id).toArray();
    long[] sizes =
        all.pullDistinct(
            all.reduce(Arrays.stream(owners).mapToLong(copies).toArray(), Reduction.SUM));
    long[] smallest = all.pullDistinct(all.reduce(ids, Reduction.MIN));
    long[] hashes =
        all.pullDistinct(all.reduce(Arrays.stream(ids).map(Hashing::mix).toArray(), Reduction.SUM));
    PackedStrings keys = new PackedStrings();
    for (int i = 0; i < sizes.length; i++) {
      addKey(keys, sizes[i], smallest[i], hashes[i]);
    }
    for (int v = 0; v < lists.length; v++) {
      if (lists[v].length == 0) {
        addKey(keys, 1, id.applyAsLong(v), Hashing.mix(id.applyAsLong(v)));
      }
    }
    Dictionary numbers = Dictionary.of(comm, keys);
    long[][] numbered = new long[lists.length][];
    for (int v = 0, at = 0, alone = sizes.length; v < lists.length; v++) {
      long[] list = new long[Math.max(1, lists[v].length)];
      for (int i = 0; i < list.length; i++) {
        list[i] = numbers.ids()[lists[v].length == 0 ? alone++ : all.numbers()[at++]];
      }
      numbered[v] = Lists.distinct(list);
    }
    return new Memberships(numbers.partition(), numbered);
  }

  /** Collective. How many vertices are in more than one cluster. */
  public long overlapping(Communicator comm) {
    return comm.sum(Arrays.stream(lists).filter(list -> list.length > 1).count());
  }

  private static long[][] alone(long[] labels) {
    return Arrays.stream(labels).mapToObj(label -> new long[] {label}).toArray(long[][]::new);
  }

  private static void addKey(PackedStrings keys, long size, long smallest, long hash) {
    keys.add(new long[] {3 * Long.BYTES, ~size, smallest, hash}, 0);
  }
}
