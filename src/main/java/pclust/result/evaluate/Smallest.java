package pclust.result.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Reduction;

/** Finds, in each of several lists that are spread over the ranks, the ids of the smallest keys. */
public final class Smallest {
  private static final Comparator<Entry> ORDER =
      Comparator.comparingLong(Entry::key).thenComparingLong(Entry::id);

  private final int limit;

  /** For each list, the entries kept so far, with the worst on top. */
  private final List<PriorityQueue<Entry>> heaps = new ArrayList<>();

  private record Entry(long key, long id) {}

  public Smallest(int lists, int limit) {
    this.limit = limit;
    for (int list = 0; list < lists; list++) {
      heaps.add(new PriorityQueue<>(ORDER.reversed()));
    }
  }

  public void offer(int list, long key, long id) {
    PriorityQueue<Entry> heap = heaps.get(list);
    heap.add(new Entry(key, id));
    if (heap.size() > limit) {
      heap.remove();
    }
  }

  /** Collective. Gives every rank each list's best ids, in order of key and then of id. */
  public long[][] select(Communicator comm) {
    Smallest merged = new Smallest(heaps.size(), limit);
    Exchange exchange =
        Exchange.ofTriples(comm, (list, key, id) -> merged.offer((int) list, key, id));
    for (int list = 0; list < heaps.size(); list++) {
      for (Entry entry : heaps.get(list)) {
        exchange.send(list % comm.size(), list, entry.key(), entry.id());
      }
    }
    exchange.finish();
    long[] local = Reduction.MAX.identities(heaps.size() * limit);
    for (int list = 0; list < heaps.size(); list++) {
      PriorityQueue<Entry> heap = merged.heaps.get(list);
      for (int place = heap.size() - 1; place >= 0; place--) {
        local[list * limit + place] = heap.remove().id();
      }
    }
    long[] all = comm.allReduce(local, Reduction.MAX);
    long[][] ids = new long[heaps.size()][];
    Arrays.setAll(
        ids, i -> Arrays.stream(all, i * limit, (i + 1) * limit).filter(id -> id >= 0).toArray());
    return ids;
  }
}
