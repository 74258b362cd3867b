package pclust.genome.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search of a range of {@linkplain Roster numbered} queries against a range of targets. A pair
 * is aligned in one direction only: its query is the sequence with the lower digest.
 */
record Block(int from, int to, int targetsFrom, int targetsTo) {
  /** Below this many queries, an aligner would spend most of its time on the targets' index. */
  private static final int SMALLEST_SHARE = 200;

  /**
   * The blocks that are still needed to align every pair. A query's finished targets are always a
   * prefix of the sequences. So it lacks one range: all targets if the query is new, and otherwise
   * the new ones.
   */
  static List<Block> missing(List<Block> finished, Presence present) {
    int[] cuts =
        IntStream.concat(
                IntStream.of(0, present.size()),
                finished.stream().flatMapToInt(block -> IntStream.of(block.from, block.to)))
            .distinct()
            .sorted()
            .toArray();
    int[] reached = new int[cuts.length - 1];
    for (Block block :
        finished.stream().sorted(Comparator.comparingInt(Block::targetsFrom)).toList()) {
      for (int run = Arrays.binarySearch(cuts, block.from); cuts[run] < block.to; run++) {
        if (reached[run] >= block.targetsFrom) {
          reached[run] = Math.max(reached[run], block.targetsTo);
        }
      }
    }
    List<Block> missing = new ArrayList<>();
    for (int first = 0, run = 1; run <= reached.length; run++) {
      if (run == reached.length || reached[run] != reached[first]) {
        missing.add(new Block(cuts[first], cuts[run], reached[first], present.size()));
        first = run;
      }
    }
    missing.removeIf(block -> block.work(present) == 0);
    return missing;
  }

  /**
   * Cuts blocks so that none has more than {@code most} queries, and the work is in at least about
   * so many pieces.
   */
  static List<Block> cut(List<Block> blocks, Presence present, int most, int pieces) {
    double all = work(blocks, present);
    List<Block> cut = new ArrayList<>();
    for (Block block : blocks) {
      int queries = present.count(block.from, block.to);
      long bySize = (queries - 1L) / most + 1;
      long shares = Math.round(pieces * block.work(present) / all);
      long count = Math.max(bySize, Math.min(shares, queries / SMALLEST_SHARE));
      for (int piece = 1, from = block.from; piece <= count; piece++) {
        int to =
            piece == count
                ? block.to
                : present.after(block.from, (int) ((long) queries * piece / count));
        cut.add(new Block(from, to, block.targetsFrom, block.targetsTo));
        from = to;
      }
    }
    return cut;
  }

  static double work(List<Block> blocks, Presence present) {
    return blocks.stream().mapToDouble(block -> block.work(present)).sum();
  }

  /** Its queries times its targets. */
  double work(Presence present) {
    return (double) present.count(from, to) * present.count(targetsFrom, targetsTo);
  }

  boolean overlaps(Block other) {
    return Math.max(from, other.from) < Math.min(to, other.to)
        && Math.max(targetsFrom, other.targetsFrom) < Math.min(targetsTo, other.targetsTo);
  }

  /** Whether it is a block of so many sequences. */
  boolean fits(int numbers) {
    return from < to && to <= numbers && targetsFrom < targetsTo && targetsTo <= numbers;
  }
}
