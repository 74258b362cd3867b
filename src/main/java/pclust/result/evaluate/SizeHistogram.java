package pclust.result.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.util.Reduction;
import pclust.format.grouping.Grouping;

/**
 * How many clusters there are of each size, and how many members they hold.
 *
 * @param singletons the clusters of one member
 */
public record SizeHistogram(List<Bin> bins, long singletons, long largest) {
  /** The smallest size in each bin. */
  private static final long[] STARTS = {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000};

  /** The clusters of a range of sizes, such as "1", "20-49" or "2000+". */
  public record Bin(String sizes, long clusters, long members) {}

  /** Collective. */
  static SizeHistogram of(Communicator comm, Grouping clusters) {
    long[] counts = new long[2 * STARTS.length];
    long largest = 0;
    for (long size : clusters.sizes()) {
      int found = Arrays.binarySearch(STARTS, size);
      int bin = found >= 0 ? found : -found - 2;
      counts[2 * bin]++;
      counts[2 * bin + 1] += size;
      largest = Math.max(largest, size);
    }
    counts = comm.allReduce(counts, Reduction.SUM);
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < STARTS.length; bin++) {
      bins.add(new Bin(range(bin), counts[2 * bin], counts[2 * bin + 1]));
    }
    return new SizeHistogram(bins, counts[0], comm.max(largest));
  }

  /** The same, with so many more singletons. */
  SizeHistogram withSingletons(long more) {
    List<Bin> all = new ArrayList<>(bins);
    all.set(0, new Bin(range(0), singletons + more, singletons + more));
    return new SizeHistogram(all, singletons + more, Math.max(largest, Math.min(1, more)));
  }

  private static String range(int bin) {
    if (bin == 0) {
      return "1";
    }
    return STARTS[bin] + (bin + 1 == STARTS.length ? "+" : "-" + (STARTS[bin + 1] - 1));
  }
}
