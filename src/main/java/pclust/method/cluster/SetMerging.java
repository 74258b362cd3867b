package pclust.method.cluster;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;
import pclust.method.refine.Overlap;

/**
 * Centroid linkage of feature sets, in parallel rounds. Each set starts as a group. In a round:
 *
 * <ol>
 *   <li>Each group meets a few larger ones, its {@link Leaders}.
 *   <li>It picks the most similar, if the cosine of their {@link Profile}s passes the round's
 *       threshold.
 *   <li>It joins its pick, unless it was picked itself. So no chain forms.
 * </ol>
 *
 * <p>The threshold falls from near 1 to its final value, so the most similar groups join first.
 *
 * <p>Every granularity starts from the default's result. A lower one goes on merging its groups,
 * and a higher one starts again from the sets and merges only within each of its groups. So the
 * {@link Level}s are nested, and none depends on which others are asked for.
 */
final class SetMerging {
  private static final int FALLING_ROUNDS = 6;
  private static final int MAX_ROUNDS = 16;

  /** At the final threshold, this many rounds in a row without a merge end the work. */
  private static final int QUIET_ROUNDS = 2;

  /** The granularity at which the final threshold is a half. */
  private static final double MIDDLE = 0.2;

  private final Communicator comm;
  private final Partition partition;
  private final Profile[] sets;
  private final double threshold;

  /** For each owned set, the part that it is confined to. Groups merge only within a part. */
  private final long[] parts;

  /** For each owned set, its group: the id of the set whose owner holds the group's profile. */
  private long[] labels;

  /** The indices of the owned sets that are labels, and at those indices the groups' profiles. */
  private int[] groups;

  private final Profile[] profiles;

  private SetMerging(
      Communicator comm, Partition partition, Profile[] sets, long[] parts, double granularity) {
    this.comm = comm;
    this.partition = partition;
    this.sets = sets;
    this.parts = parts;
    threshold = granularity / (granularity + MIDDLE);
    labels = partition.ownedIds();
    groups = IntStream.range(0, labels.length).toArray();
    profiles = sets.clone();
  }

  /** Collective. The groups at the default granularity. */
  static SetMerging byDefault(Communicator comm, FeatureSets sets, Progress progress, long seed) {
    long[] onePart = new long[sets.profiles().length];
    return new SetMerging(
            comm, sets.partition(), sets.profiles(), onePart, Parameters.DEFAULT_GRANULARITY)
        .run(1, progress, seed);
  }

  /** Collective. The groups at a higher granularity, which subdivide these. */
  SetMerging finer(double granularity, Progress progress, long seed) {
    return new SetMerging(comm, partition, sets, labels, granularity).run(1, progress, seed);
  }

  /** Collective. The groups at a lower granularity, which unite these. */
  SetMerging broader(double granularity, Progress progress, long seed) {
    SetMerging next = new SetMerging(comm, partition, sets, parts, granularity);
    next.labels = labels;
    next.groups = groups;
    System.arraycopy(profiles, 0, next.profiles, 0, profiles.length);
    return next.run(threshold, progress, seed);
  }

  /** The label of each owned set. */
  long[] labels() {
    return labels;
  }

  /**
   * Merges while the threshold falls from {@code top} to its final value, and then at that value.
   */
  private SetMerging run(double top, Progress progress, long seed) {
    for (int round = 1, quiet = 0; round <= MAX_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      double raised =
          threshold + (top - threshold) * Math.max(0, FALLING_ROUNDS - round) / FALLING_ROUNDS;
      boolean merged = join(pick(raised, Hashing.draw(seed, round)));
      quiet = merged || round < FALLING_ROUNDS ? 0 : quiet + 1;
      progress.advance((double) round / MAX_ROUNDS);
    }
    return this;
  }

  /**
   * Collective. The labels of each owned set: that of its own group, and those of some others.
   * Another group counts if it has the largest sum for one of the set's features, and its
   * similarity to the set passes both the final threshold and {@link Overlap#THRESHOLD} times that
   * of the set's own group.
   */
  long[][] overlap(Partition features) {
    long[][] candidates = holders(features);
    long[][] outlines = outlines(Lists.flatten(candidates));
    long[][] own = outlines(labels);
    long[][] lists = new long[sets.length][];
    for (int set = 0, at = 0; set < sets.length; set++) {
      double least =
          Math.max(threshold, Overlap.THRESHOLD * sets[set].similarity(new Profile(own[set])));
      LongArrayList list = LongArrayList.of(labels[set]);
      for (long candidate : candidates[set]) {
        Profile other = new Profile(outlines[at++]);
        if (candidate != labels[set] && sets[set].similarity(other) > least) {
          list.add(candidate);
        }
      }
      lists[set] = list.toLongArray();
    }
    return lists;
  }

  /** For each group, the one that it would join, or itself. */
  private long[] pick(double least, long seed) {
    long[] ids = Arrays.stream(groups).mapToLong(partition::id).toArray();
    Profile[] own = Arrays.stream(groups).mapToObj(i -> profiles[i]).toArray(Profile[]::new);
    long[] ownParts = Arrays.stream(groups).mapToLong(i -> parts[i]).toArray();
    long[] leaders = Leaders.find(comm, ids, own, ownParts, seed);
    long[] leaderParts = new Labels(comm, partition, leaders).pull(parts);
    long[][] outlines = outlines(leaders);
    long[] picks = ids.clone();
    for (int group = 0; group < ids.length; group++) {
      double best = least;
      for (int i = group * Leaders.EACH; i < (group + 1) * Leaders.EACH; i++) {
        boolean eligible = leaders[i] != ids[group] && leaderParts[i] == ownParts[group];
        double similarity = eligible ? own[group].similarity(new Profile(outlines[i])) : 0;
        if (similarity > best) {
          best = similarity;
          picks[group] = leaders[i];
        }
      }
    }
    return picks;
  }

  /** Returns whether any group joined another. */
  private boolean join(long[] picks) {
    long[] others =
        IntStream.range(0, picks.length)
            .filter(i -> picks[i] != partition.id(groups[i]))
            .mapToLong(i -> picks[i])
            .toArray();
    if (!comm.any(others.length > 0)) {
      return false;
    }
    long[] picked = new Labels(comm, partition, others).counts();
    long[] targets = partition.ownedIds();
    Int2ObjectOpenHashMap<List<Profile>> arrivals = new Int2ObjectOpenHashMap<>();
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (group, words, from, to) ->
                arrivals
                    .computeIfAbsent(group, key -> new ArrayList<>(List.of(profiles[group])))
                    .add(new Profile(Arrays.copyOfRange(words, from, to))));
    for (int i = 0; i < picks.length; i++) {
      int group = groups[i];
      if (picks[i] != targets[group] && picked[group] == 0) {
        targets[group] = picks[i];
        long[] words = profiles[group].words();
        exchange.sendList(
            partition.owner(picks[i]), partition.turn(picks[i]), words, 0, words.length);
      }
    }
    exchange.finish();
    arrivals.forEach((group, parts) -> profiles[group] = Profile.sum(parts));
    groups = Arrays.stream(groups).filter(i -> targets[i] == partition.id(i)).toArray();
    labels = new Labels(comm, partition, labels).pull(targets);
    return true;
  }

  private long[][] outlines(long[] ids) {
    return Lists.pull(comm, partition, ids, group -> profiles[group].outline().words());
  }

  /** For each owned set, the groups that have the greatest sum for one of its features. */
  private long[][] holders(Partition features) {
    LongArrayList held = new LongArrayList();
    LongArrayList bids = new LongArrayList();
    for (int group : groups) {
      for (int i = 0; i < profiles[group].features(); i++) {
        held.add(profiles[group].feature(i));
        bids.add(Leaders.sortKey(profiles[group].sum(i), partition.id(group)));
      }
    }
    long[] winners =
        new Labels(comm, features, held.toLongArray()).reduce(bids.toLongArray(), Reduction.MAX);
    long[][] lists = new long[sets.length][];
    Arrays.setAll(
        lists,
        set -> IntStream.range(0, sets[set].features()).mapToLong(sets[set]::feature).toArray());
    long[] found = new Labels(comm, features, Lists.flatten(lists)).pull(winners);
    for (int set = 0, at = 0; set < lists.length; set++) {
      for (int i = 0; i < lists[set].length; i++) {
        lists[set][i] = found[at++] & Partition.ID_MASK;
      }
      lists[set] = Lists.distinct(lists[set]);
    }
    return lists;
  }
}
