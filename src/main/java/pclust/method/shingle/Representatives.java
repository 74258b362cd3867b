package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.graph.PlacedGraph;
import pclust.core.store.Tape;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.method.components.Links;

/**
 * Finds the vertices that nearly always draw the same shingle. A <i>generator</i> of a shingle is a
 * vertex that drew it, and its <i>representative</i> is the generator with the smallest {@linkplain
 * Shingles#tag tag}. In each trial, each vertex records its shingle's representative.
 *
 * <p>Vertices that draw the same shingle are placed close together. A rank remembers its recent
 * shingles, and sends one tuple with the smallest tag for such a run. So even a very common shingle
 * costs its owner little.
 */
public final class Representatives {
  /** What is kept in pages for each placed vertex and trial. */
  public static final int BYTES = Long.BYTES;

  /** This many representatives are read back at once. */
  private static final int BLOCK = 1 << 16;

  private final Communicator comm;
  private final PlacedGraph graph;

  private final int trials;

  /** For each trial and placed vertex, the two halves of the representative's id. */
  private final Tape recorded;

  private final long[] batch = new long[LongIndex.BATCH];

  /** By the low bits of a shingle's hash, the number of the last tuple that had them. */
  private final int[] recent = new int[1 << 12];

  // The tuples that this rank will send.
  private final LongArrayList shingles = new LongArrayList();
  private final LongArrayList tags = new LongArrayList();

  // The shingles that it has received, and the smallest tag of each.
  private final LongIndex received = new LongIndex();
  private long[] winners = LongArrays.EMPTY_ARRAY;

  public Representatives(Communicator comm, PlacedGraph graph, int trials) {
    this.comm = comm;
    this.graph = graph;
    this.trials = trials;
    recorded = new Tape(graph.pages());
  }

  /** Collective. Shuffles the next trials' tuples by hash, and records the representatives. */
  public void add(List<Shingles> next) {
    List<int[]> numbers = next.stream().map(this::combine).toList();
    Questions owners = ask();
    long[] replies = owners.pull(winners);
    numbers.forEach(trial -> record(trial, replies));
    shingles.clear();
    tags.clear();
    received.clear();
  }

  /**
   * Links each vertex to its most frequent representative other than itself, if that was the
   * representative in at least seven eighths of the trials.
   */
  public Links links() {
    Links links = new Links(graph.partition());
    int width = Math.min(graph.placed(), 1 + BLOCK / trials);
    int[][] block = new int[trials][2 * width];
    for (int from = 0; from < graph.placed(); from += width) {
      int count = Math.min(width, graph.placed() - from);
      for (int trial = 0; trial < trials; trial++) {
        recorded.read(2 * ((long) trial * graph.placed() + from), block[trial], 0, 2 * count);
      }
      link(links, block, from, count);
    }
    recorded.clear();
    return links;
  }

  private void link(Links links, int[][] block, int from, int count) {
    long[] met = new long[trials];
    int[] times = new int[trials];
    for (int i = 0; i < count; i++) {
      int best = mostOftenMet(graph.id(from + i), block, 2 * i, met, times);
      if (best >= 0 && 8 * times[best] >= 7 * trials) {
        links.link(graph.id(from + i), met[best]);
      }
    }
  }

  /** Tallies a vertex's other representatives, and returns the winner's position or -1. */
  private static int mostOftenMet(long own, int[][] block, int column, long[] met, int[] times) {
    int count = 0;
    int best = -1;
    for (int[] trial : block) {
      long id = Tape.joined(trial, column);
      if (id != own) {
        met[count] = id;
        times[count] = 0;
        int at = 0;
        while (met[at] != id) {
          at++;
        }
        count = Math.max(count, at + 1);
        times[at]++;
        if (best < 0 || times[at] > times[best] || (times[at] == times[best] && id < met[best])) {
          best = at;
        }
      }
    }
    return best;
  }

  /** The number of each placed vertex's tuple, or -1. */
  private int[] combine(Shingles trial) {
    int[] numbers = new int[graph.placed()];
    for (int from = 0; from < numbers.length; from += batch.length) {
      int count = Math.min(batch.length, numbers.length - from);
      trial.hashes(from, count, batch);
      for (int i = 0, v = from; i < count; i++, v++) {
        numbers[v] = trial.has(v) ? tuple(batch[i], Shingles.tag(graph, v)) : -1;
      }
    }
    return numbers;
  }

  private int tuple(long shingle, long tag) {
    int place = (int) shingle & (recent.length - 1);
    int number = recent[place];
    if (number < shingles.size() && shingles.getLong(number) == shingle) {
      tags.set(number, Math.min(tag, tags.getLong(number)));
      return number;
    }
    recent[place] = shingles.size();
    shingles.add(shingle);
    tags.add(tag);
    return recent[place];
  }

  private Questions ask() {
    Questions questions = new Questions(comm, 2, this::receive);
    for (int i = 0; i < shingles.size(); i++) {
      long shingle = shingles.getLong(i);
      questions.ask(Hashing.bucket(shingle, comm.size()), shingle, tags.getLong(i));
    }
    return questions.finish();
  }

  private void receive(long[] words, int from, int to, IntArrayList subjects) {
    winners = LongArrays.grow(winners, received.size() + (to - from) / 2);
    for (int at = from; at < to; at += 2) {
      if ((at - from) % (2 * LongIndex.BATCH) == 0) {
        received.prefetch(words, at, Math.min(to, at + 2 * LongIndex.BATCH), 2);
      }
      int known = received.size();
      int number = received.add(words[at]);
      winners[number] = number == known ? words[at + 1] : Math.min(winners[number], words[at + 1]);
      subjects.add(number);
    }
  }

  private void record(int[] numbers, long[] replies) {
    for (int v = 0; v < numbers.length; v++) {
      long id = numbers[v] < 0 ? graph.id(v) : replies[numbers[v]] & Partition.ID_MASK;
      recorded.add((int) (id >>> 32), (int) id);
    }
  }
}
