package pclust.method.cluster;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;

/**
 * Finds, for each group of items, a few larger groups that may be similar to it. In each trial a
 * group draws two shingles from its profile by weighted min-hashing, one of one feature and one of
 * two. The largest group that drew a shingle is the <i>leader</i> of all that drew it. So the work
 * is linear, however many groups share a feature.
 */
final class Leaders {
  private static final int TRIALS = 3;

  /** How many leaders a group meets. */
  static final int EACH = 2 * TRIALS;

  /** The hash table has this many places for each shingle. A collision can only hide a leader. */
  private static final int PLACES = 4;

  /**
   * Quantiles of the exponential distribution. Taking the feature with the least draw / weight
   * picks each feature in proportion to its weight.
   */
  private static final double[] DRAWS = new double[1 << 12];

  static {
    Arrays.setAll(DRAWS, i -> -StrictMath.log((i + 0.5) / DRAWS.length));
  }

  private Leaders() {}

  /**
   * Collective. The ids of {@link #EACH} leaders for each group, end to end. A group may be its own
   * leader.
   *
   * @param parts for each group, the part that it is confined to. Its leaders are in the same part,
   *     except after a hash collision
   */
  static long[] find(Communicator comm, long[] ids, Profile[] profiles, long[] parts, long seed) {
    Partition table = Partition.of(comm, 2 * PLACES * comm.sum(ids.length));
    long[] bids = new long[2 * ids.length];
    Arrays.setAll(bids, i -> bid(profiles[i / 2], ids[i / 2]));
    long[] leaders = new long[Math.multiplyExact(EACH, ids.length)];
    for (int trial = 0; trial < TRIALS; trial++) {
      long[] places = new long[bids.length];
      long salt = Hashing.draw(seed, trial);
      for (int group = 0; group < ids.length; group++) {
        draw(profiles[group], salt + Hashing.mix(parts[group]), places, 2 * group);
      }
      Arrays.setAll(places, i -> (places[i] >>> 1) % table.vertices());
      Labels shingles = new Labels(comm, table, places);
      long[] winners = shingles.pull(shingles.reduce(bids, Reduction.MAX));
      for (int i = 0; i < winners.length; i++) {
        leaders[i / 2 * EACH + 2 * trial + i % 2] = winners[i] & Partition.ID_MASK;
      }
    }
    return leaders;
  }

  /**
   * Packs an amount and an id into one word, so that a maximum over such words finds the id with
   * the largest amount. The top 18 bits below the sign hold the amount as a float, to about one
   * part in a thousand. The low 40 bits hold the id, and the 5 bits between are left for a
   * tie-breaker.
   */
  static long sortKey(long amount, long id) {
    return (long) (Float.floatToRawIntBits((float) amount) >>> 13) << (Partition.ID_BITS + 5) | id;
  }

  /**
   * A group's claim to lead: the largest wins, and then the one with fewer features. Otherwise a
   * fusion protein could lead the families of both its domains.
   */
  private static long bid(Profile profile, long id) {
    return sortKey(profile.items(), id)
        | (31L - Math.min(31, profile.features())) << Partition.ID_BITS;
  }

  private static void draw(Profile profile, long salt, long[] shingles, int at) {
    double least = Double.MAX_VALUE;
    double next = Double.MAX_VALUE;
    long first = 0;
    long second = 0;
    for (int i = 0; i < profile.features(); i++) {
      long hash = Hashing.draw(salt, profile.feature(i));
      double draw = DRAWS[Hashing.bucket(hash, DRAWS.length)] / profile.sum(i);
      if (draw < least) {
        next = least;
        second = first;
        least = draw;
        first = hash;
      } else if (draw < next) {
        next = draw;
        second = hash;
      }
    }
    shingles[at] = Hashing.mix(first);
    shingles[at + 1] = Hashing.mix(first + second);
  }
}
