package pclust.genome.ortholog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Average linkage on a sparse graph, in which a judge may refuse a merge. Two groups that were
 * refused stay apart, whatever they take in later.
 *
 * <p>It follows chains of nearest neighbours. Each group has a heap of its links, keyed by their
 * score over the weight of the far group. Its own growth leaves those keys in order, and a merge at
 * the far end can only lower the better of two keys, so they are mended when they reach the top. A
 * merge moves the smaller heap into the larger. So the cost follows the links, also for a star.
 *
 * <p>A group is known by one of its members. Link i has the <i>ends</i> 2i and 2i + 1.
 */
final class Linkage {
  /** Decides on merges, and hears what became of them. */
  interface Judge {
    double weight(int group);

    /** Whether to merge two groups that are each other's nearest. */
    boolean allows(int a, int b, Link link, double similarity);

    void merged(int kept, int gone, Link link);

    void refused(int a, int b, Link link, double similarity, Linkage linkage);
  }

  private final Judge judge;
  private final int[] parents;
  private final Heap[] heaps;
  private final Link[] links;
  private final boolean[] refused;
  private final Long2IntOpenHashMap linkOfPair;

  /** By end: its group, or -1 once the link is gone; and the key under which it is in that heap. */
  private final int[] groups;

  private final int[] keys;
  private int count;

  /** Has room for so many links. */
  Linkage(int members, int capacity, Judge judge) {
    this.judge = judge;
    parents = new int[members];
    Arrays.setAll(parents, m -> m);
    heaps = new Heap[members];
    Arrays.setAll(heaps, m -> new Heap());
    links = new Link[capacity];
    refused = new boolean[capacity];
    linkOfPair = new Long2IntOpenHashMap(capacity);
    linkOfPair.defaultReturnValue(-1);
    groups = new int[2 * capacity];
    keys = new int[2 * capacity];
  }

  /** Links two members, at most once. Of equal links, the earlier one merges first. */
  void add(int a, int b, Link link) {
    links[count] = link;
    linkOfPair.put(pair(a, b), count);
    groups[2 * count] = a;
    groups[2 * count + 1] = b;
    push(2 * count);
    push(2 * count + 1);
    count++;
  }

  /** Merges until every link is refused. Returns the group of each member. */
  int[] run() {
    IntArrayList chain = new IntArrayList();
    for (int start = 0; start < parents.length; start++) {
      chain.push(start);
      while (!chain.isEmpty()) {
        int end = nearest(chain.topInt());
        if (end < 0) {
          chain.popInt();
        } else if (nearestSimilarity(groups[end ^ 1]) > similarity(end)) {
          chain.push(groups[end ^ 1]);
        } else {
          decide(end, chain);
        }
      }
    }
    Arrays.setAll(parents, this::root);
    return parents;
  }

  /** The similarity of a group to the nearest one that it may yet join, or 0. */
  double nearestSimilarity(int group) {
    int end = nearest(group);
    return end < 0 ? 0 : similarity(end);
  }

  private void decide(int end, IntArrayList chain) {
    int a = groups[end];
    int b = groups[end ^ 1];
    Link link = links[end / 2];
    double similarity = similarity(end);
    if (judge.allows(a, b, link, similarity)) {
      int kept = heaps[a].size() >= heaps[b].size() ? a : b;
      linkOfPair.remove(pair(a, b));
      drop(end);
      judge.merged(kept, a + b - kept, link);
      merge(kept, a + b - kept);
      chain.set(chain.size() - 1, kept);
    } else {
      refused[end / 2] = true;
      judge.refused(a, b, link, similarity, this);
    }
  }

  private void merge(int kept, int gone) {
    parents[gone] = kept;
    Heap heap = heaps[gone];
    for (int i = 0; i < heap.size(); i++) {
      if (isCurrent(heap.entry(i), gone)) {
        move((int) heap.entry(i), kept);
      }
    }
    heap.clear();
    heap.trim();
  }

  /**
   * Gives an end to another group. If that has a link to the same far group, the two become one.
   */
  private void move(int end, int group) {
    int far = groups[end ^ 1];
    linkOfPair.remove(pair(groups[end], far));
    groups[end] = group;
    int twin = linkOfPair.put(pair(group, far), end / 2);
    int staying = end;
    if (twin >= 0) {
      int twinEnd = groups[2 * twin] == group ? 2 * twin : 2 * twin + 1;
      // The one with the higher key in the far group's heap stays, as that key bounds their mean.
      staying = keys[twinEnd ^ 1] > keys[end ^ 1] ? twinEnd : end;
      int leaving = end + twinEnd - staying;
      links[staying / 2].add(links[leaving / 2]);
      refused[staying / 2] |= refused[leaving / 2];
      linkOfPair.put(pair(group, far), staying / 2);
      drop(leaving);
    }
    push(staying);
  }

  private void drop(int end) {
    groups[end] = -1;
    groups[end ^ 1] = -1;
  }

  /** The group's end of its best link that is not refused, or -1. */
  private int nearest(int group) {
    Heap heap = heaps[group];
    while (!heap.isEmpty()) {
      int end = (int) heap.firstLong();
      if (!isCurrent(heap.firstLong(), group)) {
        heap.dequeueLong();
      } else if (key(end) != keys[end]) {
        heap.dequeueLong();
        push(end);
      } else {
        return refused[end / 2] ? -1 : end;
      }
    }
    return -1;
  }

  private boolean isCurrent(long entry, int group) {
    return groups[(int) entry] == group && keys[(int) entry] == -(entry >> Integer.SIZE);
  }

  private void push(int end) {
    keys[end] = key(end);
    heaps[groups[end]].enqueue((long) -keys[end] << Integer.SIZE | end);
  }

  /** The bits of a positive float, which sort as it does; 0 for a refused link. */
  private int key(int end) {
    double key = links[end / 2].score / judge.weight(groups[end ^ 1]);
    return refused[end / 2] ? 0 : Float.floatToRawIntBits((float) key);
  }

  private double similarity(int end) {
    return links[end / 2].score / (judge.weight(groups[end]) * judge.weight(groups[end ^ 1]));
  }

  private int root(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static long pair(int a, int b) {
    return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
  }

  /** Entries are a negated key and an end, so the least is the best. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class Heap extends LongHeapPriorityQueue {
    long entry(int index) {
      return heap[index];
    }
  }
}
