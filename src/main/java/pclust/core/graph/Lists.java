package pclust.core.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.util.LongIndex;

/**
 * Fetches lists of words from their owners, as {@link Labels} fetches single words, and has helpers
 * for lists of lists.
 */
public final class Lists {
  private Lists() {}

  /**
   * Collective. For each of these ids, the list that its owner gives for its index. Each distinct
   * id is asked for once, and repeats share one array.
   */
  public static long[][] pull(
      Communicator comm, Partition partition, long[] ids, IntFunction<long[]> owned) {
    LongIndex distinct = new LongIndex();
    int[] numbers = Arrays.stream(ids).mapToInt(distinct::add).toArray();
    long[][] answers = new long[distinct.size()][];
    Arrays.fill(answers, LongArrays.EMPTY_ARRAY);
    Questions owners = partition.ask(comm, distinct.keys());
    owners.pullLists(
        (index, reply) -> reply.addElements(0, owned.apply(index)),
        (number, words, from, to) -> answers[number] = Arrays.copyOfRange(words, from, to));
    return Arrays.stream(numbers).mapToObj(number -> answers[number]).toArray(long[][]::new);
  }

  /** The lists end to end. */
  public static long[] flatten(long[][] lists) {
    LongArrayList all = new LongArrayList();
    for (long[] list : lists) {
      all.addElements(all.size(), list);
    }
    return all.toLongArray();
  }

  /**
   * For each word of the {@linkplain #flatten flattened} lists, the index of the list that it is
   * from.
   */
  public static int[] owners(long[][] lists) {
    int[] owners = new int[Math.toIntExact(Arrays.stream(lists).mapToLong(l -> l.length).sum())];
    for (int i = 0, at = 0; i < lists.length; at += lists[i++].length) {
      Arrays.fill(owners, at, at + lists[i].length, i);
    }
    return owners;
  }

  /** The distinct words of a list, in order. Reorders the list. */
  public static long[] distinct(long[] list) {
    Arrays.sort(list);
    int size = 0;
    for (long word : list) {
      if (size == 0 || word != list[size - 1]) {
        list[size++] = word;
      }
    }
    return size == list.length ? list : Arrays.copyOf(list, size);
  }
}
