package pclust.core.graph;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.store.Pages;
import pclust.core.util.LongIndex;
import pclust.core.util.RadixSort;

/**
 * Builds the lists of a {@link PlacedGraph}. Each edge travels once to the rank of either end, and
 * so only once if they have the same. An edge between a {@linkplain Hubs hub} and another vertex
 * goes to that vertex alone.
 */
final class ListBuilder {
  /** Added to a hub's address. */
  private static final long HUB = 1L << 62;

  private final Communicator comm;
  private final Placement placement;
  private final long[] hubAddresses;
  private final Hubs hubs;

  /** Numbers the addresses: this rank's rows, other ranks' hubs, and ghosts as they arrive. */
  private final LongIndex slots;

  private final ArcBlocks blocks;
  private final Exchange exchange;
  private final int rank;

  /**
   * Collective. Opens an exchange.
   *
   * @param hubAddresses of all hubs, sorted
   * @param edges about how many this rank will get
   */
  ListBuilder(
      Communicator comm, Placement placement, long[] hubAddresses, Pages pages, long edges) {
    this.comm = comm;
    this.placement = placement;
    this.hubAddresses = hubAddresses;
    rank = comm.rank();
    slots = LongIndex.below(placement.address(comm.size(), 0), 8L * placement.mostRows + edges);
    for (int row = 0; row < placement.ids.length; row++) {
      slots.add(placement.address(rank, row));
    }
    int[] hubSlots = Arrays.stream(hubAddresses).mapToInt(slots::add).toArray();
    hubs = new Hubs(comm, placement.ids.length, hubSlots);
    blocks = new ArcBlocks(pages, placement.arcs, hubs);
    exchange = Exchange.ofBlocks(comm, 2, this::receive);
  }

  /** Marks the hubs among some addresses, as {@link #send} needs them. */
  void markHubs(long[] addresses) {
    for (int i = 0; hubAddresses.length > 0 && i < addresses.length; i++) {
      addresses[i] += Arrays.binarySearch(hubAddresses, addresses[i]) < 0 ? 0 : HUB;
    }
  }

  /** Sends an edge between two addresses. A loop is dropped. */
  void send(long a, long b, int weight) {
    // Without a branch that would go wrong half the time.
    long swap = (b - a) & ((b - a) >> 63);
    long low = a + swap;
    long high = b - swap;
    if (low != high) {
      int first = sendArc(low & ~HUB, high & ~HUB, weight);
      if (placement.rank(high & ~HUB) != first && (low ^ high) < HUB) {
        sendArc(high & ~HUB, low & ~HUB, weight);
      }
    }
  }

  /** Collective. Ends the exchange. A pair sent more than once keeps its largest weight. */
  PlacedGraph build(Partition partition) {
    exchange.finish();
    // Ghosts in the order of their addresses, which keeps families together.
    long[] addresses = slots.keys();
    int[] order = new int[addresses.length];
    Arrays.setAll(order, slot -> slot);
    new RadixSort().sort(addresses, order, hubs.rows(), order.length);
    int[] renumbered = new int[order.length];
    Questions ghosts = Questions.ofWords(comm, row -> (int) row);
    for (int slot = 0; slot < order.length; slot++) {
      renumbered[order[slot]] = slot;
      long address = addresses[slot];
      ghosts.ask(
          slot < placement.ids.length ? -1 : placement.rank(address), placement.row(address));
    }
    return new PlacedGraph(
        comm, partition, placement, hubs, ghosts.finish(), blocks.drain(renumbered));
  }

  private int sendArc(long source, long target, int weight) {
    int owner = placement.rank(source);
    if (owner == rank) {
      blocks.add(placement.row(source), slots.add(target), weight);
    } else {
      exchange.send(owner, (long) placement.row(source) << 31 | weight, target);
    }
    return owner;
  }

  private void receive(int source, long[] words, int from, int to) {
    for (int at = from; at < to; at += 2) {
      blocks.add(
          (int) (words[at] >>> 31), slots.add(words[at + 1]), (int) words[at] & Integer.MAX_VALUE);
    }
  }
}
