package pclust.method.cluster;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * A group's centroid, unnormalized: the sum of its items' feature vectors, each of length 1, in
 * fixed point.
 *
 * @param words the number of items, and then each feature's id and sum, in order of id
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Profile(long[] words) {
  private static final double UNIT = 1 << 20;

  /** An outline leaves out the features with less than this part of the greatest sum. */
  private static final int OUTLINE_RANGE = 64;

  /** The profile of this many items that all have just these features, with these weights. */
  static Profile of(long items, long[] features, double[] weights) {
    double squares = 0;
    for (double weight : weights) {
      squares += weight * weight;
    }
    long[] words = new long[1 + 2 * features.length];
    words[0] = items;
    for (int i = 0; i < features.length; i++) {
      words[1 + 2 * i] = features[i];
      words[2 + 2 * i] = items * Math.max(1, (long) (UNIT * weights[i] / Math.sqrt(squares)));
    }
    return new Profile(words);
  }

  static Profile sum(List<Profile> parts) {
    Long2LongOpenHashMap sums = new Long2LongOpenHashMap();
    long items = 0;
    for (Profile part : parts) {
      items += part.items();
      for (int i = 0; i < part.features(); i++) {
        sums.addTo(part.feature(i), part.sum(i));
      }
    }
    long[] features = sums.keySet().toLongArray();
    Arrays.sort(features);
    long[] words = new long[1 + 2 * features.length];
    words[0] = items;
    for (int i = 0; i < features.length; i++) {
      words[1 + 2 * i] = features[i];
      words[2 + 2 * i] = sums.get(features[i]);
    }
    return new Profile(words);
  }

  long items() {
    return words[0];
  }

  int features() {
    return words.length / 2;
  }

  long feature(int i) {
    return words[1 + 2 * i];
  }

  long sum(int i) {
    return words[2 + 2 * i];
  }

  /**
   * The profile without its rarest features, which keeps a large cluster's profile short enough to
   * send.
   */
  Profile outline() {
    long greatest = 0;
    for (int i = 0; i < features(); i++) {
      greatest = Math.max(greatest, sum(i));
    }
    long[] kept = words.clone();
    int size = 1;
    for (int i = 0; i < features(); i++) {
      if (sum(i) >= greatest / OUTLINE_RANGE) {
        kept[size++] = feature(i);
        kept[size++] = sum(i);
      }
    }
    return size == words.length ? this : new Profile(Arrays.copyOf(kept, size));
  }

  /** The cosine similarity, from 0 to 1. */
  double similarity(Profile other) {
    double product = 0;
    for (int i = 0, j = 0; i < features() && j < other.features(); ) {
      int order = Long.compare(feature(i), other.feature(j));
      if (order == 0) {
        product += (double) sum(i) * other.sum(j);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return product == 0 ? 0 : product / Math.sqrt(squares() * other.squares());
  }

  private double squares() {
    double squares = 0;
    for (int i = 0; i < features(); i++) {
      squares += (double) sum(i) * sum(i);
    }
    return squares;
  }
}
