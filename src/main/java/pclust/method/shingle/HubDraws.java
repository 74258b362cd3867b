package pclust.method.shingle;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import pclust.core.graph.Hubs;
import pclust.core.graph.PlacedGraph;
import pclust.core.util.LongIndex;
import pclust.core.util.Reduction;

/**
 * The hubs' shingles in a batch of trials. Each rank draws from its part of a hub's list, and the
 * smallest of all ranks' draws are those of the whole list. The hub's own rank gives each vertex
 * that was drawn a slot beyond the graph's own.
 */
final class HubDraws {
  private final PlacedGraph graph;
  private final Hubs hubs;
  private final int s;
  private final int trials;

  /** For each hub and trial, s slots. */
  private final int[] members;

  private final LongIndex drawnIds = new LongIndex();
  private final LongArrayList drawnHashes = new LongArrayList();

  /** Collective. */
  HubDraws(PlacedGraph graph, Neighbourhood rows, Shingler shingler, int[] salts, int trials) {
    this.graph = graph;
    this.trials = trials;
    hubs = graph.hubs();
    s = shingler.s();
    members = new int[Math.multiplyExact(hubs.count() * trials, s)];
    if (hubs.count() > 0) {
      int[] slots = new int[members.length];
      long[] hashes = Reduction.MIN.identities(members.length);
      for (int hub = 0; hub < hubs.count(); hub++) {
        drawPart(hub, rows, shingler.kernel(), salts, slots, hashes);
      }
      merge(slots, hashes);
    }
  }

  /** Puts a trial's draws of this rank's hubs among those of all placed vertices. */
  void copyTo(int trial, int[] all) {
    for (int hub = 0; hub < hubs.count(); hub++) {
      if (hubs.isHere(hub)) {
        System.arraycopy(members, (hub * trials + trial) * s, all, hubs.slot(hub) * s, s);
      }
    }
  }

  long id(int slot) {
    return slot < graph.slots() ? graph.id(slot) : drawnIds.key(slot - graph.slots());
  }

  long hash(int slot) {
    return slot < graph.slots() ? graph.hash(slot) : drawnHashes.getLong(slot - graph.slots());
  }

  private void drawPart(
      int hub, Neighbourhood rows, MinHashKernel kernel, int[] salts, int[] slots, long[] hashes) {
    KeyLists lists = new KeyLists();
    rows.addList(hubs.slot(hub), lists);
    int[] positions = new int[s * salts.length];
    kernel.select(lists, salts, s, positions);
    for (int trial = 0, at = hub * trials * s; trial < trials; trial++) {
      for (int k = 0; k < s; k++, at++) {
        int position = positions[k * salts.length + trial];
        if (position >= 0) {
          slots[at] = lists.owner(position);
          hashes[at] = MinHashKernel.hash(lists.keys()[position], salts[trial]);
        }
      }
    }
  }

  /**
   * Merges the ranks' sorted draws, and keeps the s smallest. Ties between hashes are broken as the
   * undivided list would: the hub itself first, and then by id.
   */
  private void merge(int[] slots, long[] hashes) {
    int places = hubs.count() * trials;
    int[] next = new int[places];
    Arrays.setAll(next, place -> place * s);
    for (int k = 0; k < s; k++) {
      long[][] offers = new long[4][places];
      for (int place = 0; place < places; place++) {
        int slot = slots[next[place]];
        boolean none = hashes[next[place]] == Long.MAX_VALUE;
        offers[0][place] = hashes[next[place]];
        offers[1][place] = slot == hubs.slot(place / trials) ? 0 : 1;
        offers[2][place] = none ? -1 : graph.id(slot);
        offers[3][place] = none ? 0 : graph.hash(slot);
      }
      long[][] least = hubs.least(offers);
      for (int place = 0; place < places; place++) {
        long id = least[2][place];
        next[place] += offers[2][place] == id ? 1 : 0;
        if (hubs.isHere(place / trials)) {
          members[place * s + k] = id < 0 ? -1 : slotOf(id, least[3][place]);
        }
      }
    }
  }

  private int slotOf(long id, long hash) {
    int number = drawnIds.add(id);
    if (number == drawnHashes.size()) {
      drawnHashes.add(hash);
    }
    return graph.slots() + number;
  }
}
