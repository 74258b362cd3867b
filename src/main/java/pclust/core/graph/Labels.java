package pclust.core.graph;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.comm.Reduction;
import pclust.core.util.LongIndex;

/**
 * Reads and reduces values by label. A label is a vertex id, such as the one that names a vertex's
 * cluster, and the label's owner holds its value. This wraps one rank's list of labels, which may
 * have repeats. It asks the owners about each distinct id once, so a label that millions share
 * costs its owner one word from each rank.
 *
 * <pre>{@code
 * Labels clusters = new Labels(comm, partition, clusterOfVertex);
 * long[] sizes = clusters.counts(); // by the index of each label that this rank owns
 * long[] sizeOfVertex = clusters.pull(sizes); // by position in clusterOfVertex
 * }</pre>
 */
public final class Labels {
  private final Partition partition;
  private final int[] numbers;
  private final long[] distinct;
  private final Questions owners;

  /** Collective. */
  public Labels(Communicator comm, Partition partition, long[] labels) {
    this.partition = partition;
    boolean few = labels.length < partition.vertices() / 32;
    LongIndex index = few ? new LongIndex() : partition.newIndex(labels.length);
    numbers = new int[labels.length];
    for (int i = 0; i < labels.length; i++) {
      numbers[i] = index.add(labels[i]);
    }
    distinct = index.keys();
    owners = partition.ask(comm, distinct);
  }

  /** The distinct labels, in order of first appearance. */
  public long[] distinct() {
    return distinct;
  }

  /** For each entry of the list, the position of its label in {@link #distinct}. */
  public int[] numbers() {
    return numbers;
  }

  /** Collective. For each distinct label, the value that its owner holds. */
  public long[] pullDistinct(long[] owned) {
    return owners.pull(owned);
  }

  /** Collective. For each entry of the list, the value that its label's owner holds. */
  public long[] pull(long[] owned) {
    long[] byLabel = owners.pull(owned);
    long[] values = new long[numbers.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = byLabel[numbers[i]];
    }
    return values;
  }

  /**
   * Collective. Combines values by label, and returns the totals of the labels that this rank owns.
   *
   * @param values one for each of the first entries of the list
   */
  public long[] reduce(long[] values, Reduction reduction) {
    long[] byLabel = reduction.identities(distinct.length);
    int last = -1;
    for (int i = 0; i < values.length; i++) {
      byLabel[numbers[i]] = reduction.apply(byLabel[numbers[i]], values[i]);
      last = Math.max(last, numbers[i]);
    }
    return reduceDistinct(Arrays.copyOf(byLabel, last + 1), reduction);
  }

  /** Collective. As {@link #reduce}, given a value for each of the first distinct labels. */
  public long[] reduceDistinct(long[] byLabel, Reduction reduction) {
    long[] owned = reduction.identities(partition.owned());
    owners.push(byLabel, owned, reduction);
    return owned;
  }

  /** Collective. How often each label that this rank owns occurs in all ranks' lists. */
  public long[] counts() {
    long[] ones = new long[numbers.length];
    Arrays.fill(ones, 1);
    return reduce(ones, Reduction.SUM);
  }
}
