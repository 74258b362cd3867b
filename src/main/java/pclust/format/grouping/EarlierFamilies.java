package pclust.format.grouping;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Partition;
import pclust.core.util.PackedStrings;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;

/**
 * The families of an earlier run, whose numbers are to be kept.
 *
 * @param partition which rank owns which of them, in the order of their numbers
 * @param numbers of those that this rank owns, or -1 where there is no family
 * @param ofVertices the earlier family of each owned vertex, or -1
 * @param next a number above all that were ever used
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EarlierFamilies(Partition partition, long[] numbers, long[] ofVertices, long next) {
  /** Numbers must leave room to count on. */
  private static final long MOST = 999_999_999_999L;

  /** Collective. Reads a list of ids and the numbers of their families. */
  public static Grouping read(Communicator comm, Progress progress, String file, Charset encoding) {
    GroupingInput input = new GroupingInput(file, false, GroupingFormat.TSV, null);
    Grouping read = GroupingReader.read(comm, progress, input, encoding, null);
    String fault = read.overlapping() > 0 ? "an id is in several families" : null;
    long[] numbers = numbers(read);
    for (int i = 0; i < numbers.length && fault == null; i++) {
      if (numbers[i] < 0 || numbers[i] > MOST || !read.name(i).equals(Long.toString(numbers[i]))) {
        fault = LineException.quote(read.name(i)) + " is not a family's number";
      }
    }
    comm.raise(
        fault == null
            ? null
            : "--previous " + file + ": " + fault + "; give a file that 'pclust cluster -o' wrote");
    return read;
  }

  /** Collective. Takes what {@link #read} gave, and a number that may be too low for the next. */
  public static EarlierFamilies of(
      Communicator comm, Grouping read, PackedStrings vertices, long next) {
    long[] numbers = numbers(read);
    GroupLists lists = read.lookUp(comm, vertices);
    return new EarlierFamilies(
        read.partition(),
        numbers,
        IntStream.range(0, vertices.size()).mapToLong(lists::first).toArray(),
        Math.max(next, 1 + comm.max(Arrays.stream(numbers).max().orElse(0))));
  }

  private static long[] numbers(Grouping read) {
    return IntStream.range(0, read.sizes().length)
        .mapToLong(i -> Numbers.whole(read.name(i)))
        .toArray();
  }
}
