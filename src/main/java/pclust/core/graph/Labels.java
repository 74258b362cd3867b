package pclust.core.graph;

import java.util.Arrays;
import java.util.function.BiFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.LongIndex;
import pclust.core.util.Reduction;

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

  /** Labels, and a sum for each label that this rank owns. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Summed(Labels labels, long[] sums) {}

  /** Collective. */
  public Labels(Communicator comm, Partition partition, long[] labels) {
    this(partition, labels, (numbers, distinct) -> partition.ask(comm, distinct));
  }

  private Labels(Partition partition, long[] labels, BiFunction<int[], long[], Questions> ask) {
    this.partition = partition;
    boolean few = labels.length < partition.vertices() / 32;
    LongIndex index = few ? new LongIndex() : partition.newIndex(labels.length);
    numbers = index.addAll(labels);
    distinct = index.keys();
    owners = ask.apply(numbers, distinct);
  }

  /**
   * Collective. Saves an exchange, by sending what {@link #reduce} would sum with the questions.
   */
  public static Summed summing(
      Communicator comm, Partition partition, long[] labels, long[] values) {
    long[] sums = new long[partition.owned()];
    Questions questions =
        new Questions(
            comm,
            2,
            (words, from, to, subjects) -> {
              for (int at = from; at < to; at += 2) {
                int index = partition.indexAt((int) words[at]);
                subjects.add(index);
                sums[index] += words[at + 1];
              }
            });
    BiFunction<int[], long[], Questions> ask =
        (numbers, distinct) -> {
          long[] parts = byLabel(numbers, distinct.length, values, Reduction.SUM);
          for (int i = 0; i < distinct.length; i++) {
            questions.ask(partition.owner(distinct[i]), partition.turn(distinct[i]), parts[i]);
          }
          return questions.finish();
        };
    return new Summed(new Labels(partition, labels, ask), sums);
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
    return pullAll(owned)[0];
  }

  /** Collective. As {@link #pull}, for several columns in one exchange. */
  public long[][] pullAll(long[]... owned) {
    long[][] columns = owners.pullAll(owned);
    for (int column = 0; column < columns.length; column++) {
      long[] byLabel = columns[column];
      columns[column] = new long[numbers.length];
      for (int i = 0; i < numbers.length; i++) {
        columns[column][i] = byLabel[numbers[i]];
      }
    }
    return columns;
  }

  /**
   * Collective. Combines values by label, and returns the totals of the labels that this rank owns.
   *
   * @param values one for each of the first entries of the list
   */
  public long[] reduce(long[] values, Reduction reduction) {
    return reduceAll(reduction, values)[0];
  }

  /** Collective. As {@link #reduce}, for several columns of one length in one exchange. */
  public long[][] reduceAll(Reduction reduction, long[]... values) {
    int count = 0;
    for (int i = 0; i < values[0].length; i++) {
      count = Math.max(count, numbers[i] + 1);
    }
    long[][] parts = new long[values.length][];
    long[][] owned = new long[values.length][];
    for (int column = 0; column < values.length; column++) {
      parts[column] = byLabel(numbers, count, values[column], reduction);
      owned[column] = reduction.identities(partition.owned());
    }
    owners.pushAll(parts, owned, reduction);
    return owned;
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

  private static long[] byLabel(int[] numbers, int count, long[] values, Reduction reduction) {
    long[] byLabel = reduction.identities(count);
    for (int i = 0; i < values.length; i++) {
      byLabel[numbers[i]] = reduction.apply(byLabel[numbers[i]], values[i]);
    }
    return byLabel;
  }
}
