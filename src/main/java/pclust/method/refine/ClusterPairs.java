package pclust.method.refine;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import pclust.core.store.Pages;
import pclust.core.store.Tape;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;

/**
 * Adds up the affinities of pairs of clusters, which go by local numbers. A pair's parts wait in
 * the bucket that it hashes to, so only one bucket's pairs are in a table at a time.
 */
final class ClusterPairs {
  private static final int BUCKET_PAIRS = 1 << 14;
  private static final int MAX_BUCKETS = 256;

  private final Tape[] buckets;
  private final LongIndex table = new LongIndex();
  private long[] sums = LongArrays.EMPTY_ARRAY;

  /** Takes a pair with its affinity. */
  @FunctionalInterface
  interface Consumer {
    void accept(int first, int second, long affinity);
  }

  /** Prepares for about this many distinct pairs. */
  ClusterPairs(Pages pages, long expected) {
    buckets = new Tape[(int) Math.min(MAX_BUCKETS, 1 + expected / BUCKET_PAIRS)];
    Arrays.setAll(buckets, bucket -> new Tape(pages));
  }

  /** Puts a pair on a tape, as a record of four ints. */
  static void write(Tape tape, int first, int second, long affinity) {
    tape.add(first, second, (int) (affinity >>> 32), (int) affinity);
  }

  /** Adds a part of a pair's affinity. */
  void add(int first, int second, long affinity) {
    int bucket = Hashing.bucket(Hashing.draw(first, second), buckets.length);
    write(buckets[bucket], first, second, affinity);
  }

  /** Hands over each pair once, with the sum of its parts, and forgets them. */
  void drain(Consumer consumer) {
    for (Tape bucket : buckets) {
      table.clear();
      bucket.drain(this::sum);
      handOver(consumer);
    }
  }

  private void sum(int[] parts, int count) {
    sums = LongArrays.grow(sums, table.size() + count / 4);
    for (int at = 0; at < count; at += 4) {
      sums[table.add(Tape.joined(parts, at))] += Tape.joined(parts, at + 2);
    }
  }

  private void handOver(Consumer consumer) {
    for (int pair = 0; pair < table.size(); pair++) {
      consumer.accept((int) (table.key(pair) >>> 32), (int) table.key(pair), sums[pair]);
      sums[pair] = 0;
    }
  }
}
