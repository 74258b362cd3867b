package pclust.result.pangenome;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.SampleSort;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.RadixSort;
import pclust.core.util.StringTable;
import pclust.genome.protein.OptionalStrings;
import pclust.genome.protein.Proteomes;

/**
 * The proteins of a run of whole families, without their residues. The runs follow each other as
 * the ranks do, and have about equal numbers of proteins.
 */
final class Members {
  private static final int SAMPLED_ONE_IN = 16;

  final PackedStrings names = new PackedStrings();

  /** The members' distinct vertices, by id. */
  final LongIndex vertices = new LongIndex();

  // For each member. A source is the address of its residues: a position times ranks, plus a rank.
  final int[] genomes;
  final int[] lengths;
  final int[] vertexOf;
  final int[] descriptionOf;
  final long[] sources;
  final BitSet represents = new BitSet();
  final BitSet sharesId = new BitSet();
  final BitSet hasGenomeInName = new BitSet();
  final BitSet hasStop = new BitSet();
  final OptionalStrings places = new OptionalStrings();
  final OptionalStrings isoforms = new OptionalStrings();

  private final StringTable descriptions = new StringTable();

  /** Collective. Takes the place of each local vertex's family in the output. */
  Members(Communicator comm, Vertices own, long[] families) {
    int[] targets = targets(comm, own, families);
    long[] counts = new long[comm.size()];
    for (int vertex : own.local.numbers()) {
      counts[targets[vertex]]++;
    }
    int size = Math.toIntExact(Arrays.stream(comm.allToAll(counts)).sum());
    genomes = new int[size];
    lengths = new int[size];
    vertexOf = new int[size];
    descriptionOf = new int[size];
    sources = new long[size];
    // In the order of the families, so that their members arrive together.
    int[] order = IntStream.range(0, families.length).toArray();
    new RadixSort().sort(families.clone(), order, 0, order.length);
    int start = (int) IntStream.of(targets).filter(target -> target < comm.rank()).count();
    Exchange exchange = Exchange.ofLists(comm, this::receive);
    LongArrayList record = new LongArrayList();
    for (int i = 0; i < order.length; i++) {
      int vertex = order[(start + i) % order.length];
      own.proteins(vertex)
          .forEach(
              protein -> {
                encode(comm, own, protein, record);
                int genome = own.proteomes.genome(protein);
                exchange.sendList(targets[vertex], genome, record.elements(), 0, record.size());
              });
    }
    exchange.finish();
  }

  int size() {
    return genomes.length;
  }

  /** The distinct rests of the members' headers. */
  PackedStrings descriptions() {
    return descriptions.strings();
  }

  private static int[] targets(Communicator comm, Vertices own, long[] families) {
    PackedStrings keys = new PackedStrings();
    Arrays.stream(families).forEach(place -> keys.add(new long[] {Long.BYTES, place}, 0));
    int[] sample =
        IntStream.iterate(0, i -> i < own.proteomes.size(), i -> i + SAMPLED_ONE_IN)
            .map(protein -> own.local.numbers()[protein])
            .toArray();
    SampleSort ranges = new SampleSort(comm, keys.select(sample));
    return IntStream.range(0, families.length).map(vertex -> ranges.rankOf(keys, vertex)).toArray();
  }

  private static void encode(Communicator comm, Vertices own, int protein, LongArrayList record) {
    Proteomes proteomes = own.proteomes;
    int flags =
        (own.represents.test(protein) ? 1 : 0)
            | (proteomes.sharesId(protein) ? 2 : 0)
            | (proteomes.hasGenomeInName(protein) ? 4 : 0)
            | (proteomes.hasStop(protein) ? 8 : 0);
    record.clear();
    record.add(own.local.distinct()[own.local.numbers()[protein]]);
    record.add((long) proteomes.sequence(protein) * comm.size() + comm.rank());
    record.add((long) proteomes.length(protein) << 4 | flags);
    proteomes.names().appendRecord(record, protein);
    proteomes.descriptions().appendRecord(record, proteomes.description(protein));
    proteomes.places().appendRecord(record, protein);
    proteomes.isoforms().appendRecord(record, protein);
  }

  private void receive(int genome, long[] words, int from, int to) {
    int member = names.add(words, from + 3);
    genomes[member] = genome;
    vertexOf[member] = vertices.add(words[from]);
    sources[member] = words[from + 1];
    lengths[member] = (int) (words[from + 2] >>> 4);
    represents.set(member, (words[from + 2] & 1) != 0);
    sharesId.set(member, (words[from + 2] & 2) != 0);
    hasGenomeInName.set(member, (words[from + 2] & 4) != 0);
    hasStop.set(member, (words[from + 2] & 8) != 0);
    int at = from + 3 + PackedStrings.recordWords(words[from + 3]);
    descriptionOf[member] = descriptions.intern(words, at);
    at += PackedStrings.recordWords(words[at]);
    places.set(member, words, at);
    isoforms.set(member, words, at + PackedStrings.recordWords(words[at]));
  }
}
