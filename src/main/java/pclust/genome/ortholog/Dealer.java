package pclust.genome.ortholog;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.DistributedGraph;

/**
 * Brings each family, with the hits inside it, to one rank. A member travels as its family, id,
 * subfamily and count of genomes, then the genomes, and then the hits.
 */
final class Dealer {
  private static final int HEAD = 4;

  private final DistributedGraph graph;
  private final Similarity similarity;
  private final long[] labels;
  private final LongArrayList words = new LongArrayList();
  private final Long2ObjectOpenHashMap<List<Member>> arrived = new Long2ObjectOpenHashMap<>();

  private Dealer(Communicator comm, DistributedGraph graph, long[] families, Genes genes) {
    this.graph = graph;
    similarity = new Similarity(comm, graph, genes);
    labels = graph.withGhosts(families);
  }

  /** Collective. Returns this rank's families in any order, each in the order of its ids. */
  static List<Member[]> deal(
      Communicator comm, DistributedGraph graph, long[] families, long[] subfamilies, Genes genes) {
    Dealer dealer = new Dealer(comm, graph.joined(), families, genes);
    LongArrayList words = dealer.words;
    Exchange exchange = Exchange.ofLists(comm, dealer::receive);
    for (int v = 0; v < families.length; v++) {
      words.clear();
      words.addElements(0, new long[] {families[v], graph.id(v), subfamilies[v], 0});
      dealer.addGenomes(genes.genomes()[v]);
      dealer.addHits(v);
      exchange.sendList(
          comm.host(families[v]), genes.lengths()[v], words.elements(), 0, words.size());
    }
    exchange.finish();
    return dealer.arrived.values().stream().map(Dealer::ordered).toList();
  }

  private void addGenomes(int[] sorted) {
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        words.add(sorted[i]);
      }
    }
    words.set(HEAD - 1, words.size() - HEAD);
  }

  private void addHits(int v) {
    int[] neighbours = graph.neighbours(v);
    int[] weights = graph.weights(v);
    for (int i = 0; i < neighbours.length; i++) {
      int slot = neighbours[i];
      if (labels[slot] == labels[v] && graph.id(slot) > graph.id(v)) {
        words.add(Member.hit(graph.id(slot), similarity.of(v, slot, weights[i])));
      }
    }
  }

  private void receive(int length, long[] block, int from, int to) {
    int[] genomes = new int[(int) block[from + HEAD - 1]];
    for (int i = 0; i < genomes.length; i++) {
      genomes[i] = (int) block[from + HEAD + i];
    }
    long[] hits = Arrays.copyOfRange(block, from + HEAD + genomes.length, to);
    arrived
        .computeIfAbsent(block[from], label -> new ArrayList<>(1))
        .add(new Member(block[from + 1], block[from + 2], length, genomes, hits));
  }

  /** Sorts a family, and turns the ids in its hits into places. */
  private static Member[] ordered(List<Member> members) {
    Member[] family = members.toArray(Member[]::new);
    Arrays.sort(family, Comparator.comparingLong(Member::id));
    long[] ids = new long[family.length];
    Arrays.setAll(ids, m -> family[m].id());
    for (Member member : family) {
      long[] hits = member.hits();
      for (int i = 0; i < hits.length; i++) {
        int place = Arrays.binarySearch(ids, Member.target(hits[i]));
        hits[i] = Member.hit(place, Member.similarity(hits[i]));
      }
    }
    return family;
  }
}
