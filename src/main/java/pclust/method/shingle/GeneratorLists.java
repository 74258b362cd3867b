package pclust.method.shingle;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Lists;
import pclust.core.graph.MemoryCheck;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;

/**
 * Collects the first-level shingles that at least s2 vertices generated. Shingles with the same
 * generators would draw the same second-level shingles, so they are merged into one <i>list</i>,
 * which is kept on the rank that its generators hash to.
 */
public final class GeneratorLists {
  /** What the lists of a sparse graph of families come to, for each vertex and trial. */
  public static final int USUAL_BYTES = 60;

  // Heap at the peak, which is in the second shuffle of ShingleGraph.
  private static final long BYTES_PER_LIST = 400;
  private static final long BYTES_PER_WORD = 9;

  /**
   * A run is refused only on a cautious forecast of its memory. That uses this share of the
   * measured growth exponent, and looks ahead at most {@link #SURE_REACH} times the trials done.
   */
  private static final double SURE_GROWTH = 0.8;

  private static final double SURE_REACH = 8;

  private final Communicator comm;
  private final DistributedGraph graph;
  private final int s;
  private final int c;
  private final int s2;
  private final LongIndex known = new LongIndex();

  /** For each list, its generators' tags in order. */
  final List<long[]> generators = new ArrayList<>();

  /** For each list, the ids in its first-level shingles. */
  final List<long[]> members = new ArrayList<>();

  // The trials that had been added at the last check of memory, and the bytes that they needed.
  private int checkedTrials;
  private double checkedBytes;

  /** Prepares for the shingles that {@code first} draws. */
  public GeneratorLists(Communicator comm, DistributedGraph graph, Shingler first, int s2) {
    this.comm = comm;
    this.graph = graph;
    s = first.s();
    c = first.c();
    this.s2 = s2;
  }

  /** Collective. Refuses to go on once it is clear that all trials' lists will not fit. */
  public void add(List<Shingles> trials) {
    List<LongArrayList> shingles = shuffle(trials);
    Exchange exchange =
        Exchange.ofLists(
            comm, (unused, words, from, to) -> keep(Arrays.copyOfRange(words, from, to)));
    for (LongArrayList shingle : shingles) {
      if (shingle.size() - s >= s2) {
        long[] words = shingle.toLongArray();
        Arrays.sort(words, s, words.length);
        int home = Hashing.bucket(hashOfGenerators(words), comm.size());
        exchange.sendList(home, 0, words, 0, words.length);
      }
    }
    exchange.finish();
    int done = trials.get(trials.size() - 1).trial() + 1;
    if (done >= 2 * checkedTrials || done == c) {
      checkMemory(done);
    }
  }

  /**
   * Forecasts the memory for all trials. Later trials mostly repeat known lists, so it fits a power
   * law to the last two checks.
   */
  private void checkMemory(int done) {
    long words =
        Stream.concat(generators.stream(), members.stream()).mapToLong(list -> list.length).sum();
    double bytes = (double) comm.max(BYTES_PER_LIST * generators.size() + BYTES_PER_WORD * words);
    double power =
        checkedBytes == 0
            ? 1
            : Math.min(1, Math.log(bytes / checkedBytes) / Math.log((double) done / checkedTrials));
    double ahead = (double) c / done;
    double reach = Math.min(ahead, checkedBytes == 0 ? 1 : Math.min(done, SURE_REACH));
    MemoryCheck.beside(
        comm, graph, bytes * Math.pow(reach, SURE_GROWTH * power), bytes * Math.pow(ahead, power));
    checkedTrials = done;
    checkedBytes = bytes;
  }

  /** This rank's shingles, each as s ids with repeats and then its generators' tags. */
  private List<LongArrayList> shuffle(List<Shingles> trials) {
    LongIndex hashes = new LongIndex();
    List<LongArrayList> shingles = new ArrayList<>();
    Shingles.shuffle(
        comm,
        trials,
        (source, words, from, to) -> {
          for (int at = from; at < to; at += s + 2) {
            int number = hashes.add(words[at]);
            if (number == shingles.size()) {
              shingles.add(new LongArrayList(words, at + 1, s + 1));
            } else {
              shingles.get(number).add(words[at + s + 1]);
            }
          }
        });
    return shingles;
  }

  private void keep(long[] shingle) {
    int list = known.add(hashOfGenerators(shingle));
    if (list == generators.size()) {
      generators.add(Arrays.copyOfRange(shingle, s, shingle.length));
      members.add(Arrays.copyOf(shingle, s));
    } else {
      long[] more = Arrays.copyOf(members.get(list), members.get(list).length + s);
      System.arraycopy(shingle, 0, more, more.length - s, s);
      members.set(list, Lists.distinct(more));
    }
  }

  private long hashOfGenerators(long[] shingle) {
    long hash = shingle.length;
    for (int i = s; i < shingle.length; i++) {
      hash = Hashing.absorb(hash, shingle[i]);
    }
    return Hashing.mix(hash);
  }
}
