package pclust.ortholog;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Comparator;
import java.util.List;
import pclust.comm.Communicator;
import pclust.comm.Exchange;
import pclust.graph.DistributedGraph;

/** Brings each family, with the hits inside it, to one rank. */
final class Dealer {
  /** The words of a member's record that come before its genomes. */
  private static final int HEAD = 4;

  private final Communicator comm;
  private final DistributedGraph graph;
  private final long[] labels;
  private final Long2ObjectOpenHashMap<Family> byLabel = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<Family> byMember = new Long2ObjectOpenHashMap<>();
  private final Long2IntOpenHashMap places = new Long2IntOpenHashMap();

  private Dealer(Communicator comm, DistributedGraph graph, long[] families) {
    this.comm = comm;
    this.graph = graph.joined();
    labels = this.graph.withGhosts(families);
  }

  /** Collective. Returns this rank's families, in any order. */
  static List<Family> deal(
      Communicator comm, DistributedGraph graph, long[] families, long[] subfamilies, Genes genes) {
    Dealer dealer = new Dealer(comm, graph, families);
    dealer.sendMembers(subfamilies, genes);
    dealer.byLabel.values().forEach(dealer::place);
    dealer.sendHits();
    return List.copyOf(dealer.byLabel.values());
  }

  private void sendMembers(long[] subfamilies, Genes genes) {
    Exchange exchange = Exchange.ofLists(comm, this::receiveMember);
    LongArrayList words = new LongArrayList();
    for (int v = 0; v < graph.owned(); v++) {
      words.clear();
      words.add(labels[v]);
      words.add(graph.id(v));
      words.add(subfamilies[v]);
      words.add(Double.doubleToLongBits(genes.selfScores()[v]));
      addDistinct(genes.genomes()[v], words);
      exchange.sendList(
          comm.host(labels[v]), genes.lengths()[v], words.elements(), 0, words.size());
    }
    exchange.finish();
  }

  private static void addDistinct(int[] sorted, LongArrayList words) {
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        words.add(sorted[i]);
      }
    }
  }

  private void receiveMember(int length, long[] words, int from, int to) {
    int[] genomes = new int[to - from - HEAD];
    for (int i = 0; i < genomes.length; i++) {
      genomes[i] = (int) words[from + HEAD + i];
    }
    double selfScore = Double.longBitsToDouble(words[from + 3]);
    Family family = byLabel.computeIfAbsent(words[from], label -> new Family());
    family.members.add(new Member(words[from + 1], words[from + 2], selfScore, length, genomes));
  }

  private void place(Family family) {
    family.members.sort(Comparator.comparingLong(Member::id));
    for (int place = 0; place < family.size(); place++) {
      places.put(family.members.get(place).id(), place);
      byMember.put(family.members.get(place).id(), family);
    }
  }

  private void sendHits() {
    Exchange exchange =
        Exchange.ofTriples(
            comm,
            (a, b, weight) -> byMember.get(a).addHit(places.get(a), places.get(b), (int) weight));
    for (int v = 0; v < graph.owned(); v++) {
      int[] neighbours = graph.neighbours(v);
      int[] weights = graph.weights(v);
      int host = comm.host(labels[v]);
      for (int i = 0; i < neighbours.length; i++) {
        if (labels[neighbours[i]] == labels[v] && graph.id(v) < graph.id(neighbours[i])) {
          exchange.send(host, graph.id(v), graph.id(neighbours[i]), weights[i]);
        }
      }
    }
    exchange.finish();
  }
}
