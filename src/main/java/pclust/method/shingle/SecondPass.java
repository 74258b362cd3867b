package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.LongIndex;
import pclust.method.components.Links;

/**
 * Pass II of the pClust papers. A shingle's <i>generators</i> are the vertices that drew it. Tuples
 * ⟨shingle, generator⟩ are shuffled by shingle hash. Where at least s2 vertices generated a
 * shingle, their list is shingled in turn, and the vertices of the shingle and of its second-level
 * shingles are linked.
 */
public final class SecondPass {
  /** What a member of one trial's shingles takes, with the room for its list to grow. */
  public static final int BYTES_PER_MEMBER = 20;

  private final Communicator comm;
  private final int s;
  private final Shingler second;
  private final int[] salts;
  private final Links links;

  // The shingles received. Each has s member ids, a count and a chain of generators' tags.
  private final LongIndex shingles = new LongIndex();
  private final LongArrayList members = new LongArrayList();
  private final IntArrayList counts = new IntArrayList();
  private final IntArrayList lastTuples = new IntArrayList();
  private final LongArrayList generators = new LongArrayList();
  private final IntArrayList earlierTuples = new IntArrayList();

  // The generator lists that wait for the kernel, with the node that each is to be linked to.
  private final KeyLists lists = new KeyLists();
  private final IntArrayList anchors = new IntArrayList();
  private int[] positions = new int[0];
  private long[] tags = new long[0];

  /** Prepares for first-level shingles of size {@code s}; {@code second} draws the second level. */
  public SecondPass(Communicator comm, PlacedGraph graph, int s, Shingler second) {
    this.comm = comm;
    this.s = s;
    this.second = second;
    links = new Links(graph.partition());
    salts = second.kernel().salts(second.seed(), 0, second.c());
  }

  /** Collective. Adds the links that some trials give. */
  public void add(List<Shingles> trials) {
    Shingles.shuffle(comm, trials, this::receive);
    for (int shingle = 0; shingle < shingles.size(); shingle++) {
      if (counts.getInt(shingle) >= second.s()) {
        link(shingle);
      }
    }
    linkWaitingLists();
    shingles.clear();
    members.clear();
    counts.clear();
    lastTuples.clear();
    generators.clear();
    earlierTuples.clear();
  }

  public Links links() {
    return links;
  }

  private void receive(int source, long[] words, int from, int to) {
    for (int at = from, record = 0; at < to; at += 2 + s) {
      if (record++ % LongIndex.BATCH == 0) {
        shingles.prefetch(words, at, Math.min(to, at + (2 + s) * LongIndex.BATCH), 2 + s);
      }
      int shingle = shingles.add(words[at]);
      if (shingle == counts.size()) {
        counts.add(0);
        lastTuples.add(-1);
        for (int k = 0; k < s; k++) {
          members.add(words[at + 1 + k]);
        }
      }
      counts.elements()[shingle]++;
      earlierTuples.add(lastTuples.set(shingle, generators.size()));
      generators.add(words[at + 1 + s]);
    }
  }

  private void link(int shingle) {
    int anchor = links.node(members.getLong(shingle * s));
    for (int k = 1; k < s; k++) {
      links.union(anchor, links.node(members.getLong(shingle * s + k)));
    }
    int count = counts.getInt(shingle);
    tags = LongArrays.grow(tags, count, 0);
    int root = links.find(anchor);
    boolean linked = true;
    for (int i = 0, tuple = lastTuples.getInt(shingle);
        i < count;
        i++, tuple = earlierTuples.getInt(tuple)) {
      tags[i] = generators.getLong(tuple);
      linked = linked && links.find(links.node(tags[i] & Partition.ID_MASK)) == root;
    }
    // After the first few trials most lists are linked already, and no draw could add anything.
    if (!linked) {
      queue(anchor, count);
    }
  }

  private void queue(int anchor, int count) {
    // In a fixed order, since the kernel breaks ties by position.
    Arrays.sort(tags, 0, count);
    for (int i = 0; i < count; i++) {
      lists.add(links.node(tags[i] & Partition.ID_MASK), tags[i] >>> Partition.ID_BITS, 1);
    }
    lists.endList();
    anchors.add(anchor);
    if (second.kernel().isFull(lists, second.s() * salts.length)) {
      linkWaitingLists();
    }
  }

  private void linkWaitingLists() {
    int rows = lists.lists() * second.s();
    positions = IntArrays.grow(positions, rows * salts.length, 0);
    second.kernel().select(lists, salts, second.s(), positions);
    boolean[] drawn = new boolean[lists.start(lists.lists())];
    for (int row = 0; row < rows; row++) {
      for (int trial = 0; trial < second.c(); trial++) {
        drawn[positions[row * salts.length + trial]] = true;
      }
    }
    for (int list = 0; list < lists.lists(); list++) {
      for (int position = lists.start(list); position < lists.start(list + 1); position++) {
        if (drawn[position]) {
          links.union(anchors.getInt(list), lists.owner(position));
        }
      }
    }
    lists.clear();
    anchors.clear();
  }
}
