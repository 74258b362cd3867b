package pclust.result.pangenome;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.genome.ortholog.Genes;
import pclust.genome.protein.Proteomes;

/**
 * Which vertex of a graph stands for each of a rank's proteins. The vertices that this rank's
 * proteins have are its <i>local</i> ones, and are numbered from 0.
 */
public final class Vertices {
  final Proteomes proteomes;
  final Partition partition;
  final Labels local;

  /** Whether a protein has the sequence that was aligned for its vertex. */
  final IntPredicate represents;

  // The proteins in the order of their local vertices, and where those of each start.
  private final int[] proteins;
  private final int[] starts;
  private final long[] copies;

  /** Collective. Takes the id of each protein's vertex. */
  public Vertices(
      Communicator comm,
      Proteomes proteomes,
      Partition partition,
      long[] ids,
      IntPredicate represents) {
    this.proteomes = proteomes;
    this.partition = partition;
    this.represents = represents;
    local = new Labels(comm, partition, ids);
    starts = new int[local.distinct().length + 1];
    for (int vertex : local.numbers()) {
      starts[vertex]++;
    }
    copies =
        local.reduceDistinct(
            IntStream.range(0, size()).mapToLong(v -> starts[v]).toArray(), Reduction.SUM);
    for (int vertex = 0; vertex < size(); vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    proteins = new int[ids.length];
    for (int protein = ids.length - 1; protein >= 0; protein--) {
      proteins[--starts[local.numbers()[protein]]] = protein;
    }
  }

  /** For each owned vertex, the number of its proteins on all ranks. */
  public long[] copies() {
    return copies;
  }

  /** Collective. The genomes and the length of each owned vertex. */
  public Genes genes(Communicator comm, double[] selfScores) {
    int[] lengths = new int[partition.owned()];
    int[] filled = new int[lengths.length];
    int[][] genomes =
        Arrays.stream(copies).mapToObj(count -> new int[(int) count]).toArray(int[][]::new);
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (length, words, from, to) -> {
              int index = partition.index(words[from]);
              lengths[index] = Math.max(lengths[index], length);
              for (int at = from + 1; at < to; at++) {
                genomes[index][filled[index]++] = (int) words[at];
              }
            });
    LongArrayList record = new LongArrayList();
    for (int vertex = 0; vertex < size(); vertex++) {
      long id = local.distinct()[vertex];
      record.clear();
      record.add(id);
      proteins(vertex).forEach(protein -> record.add(proteomes.genome(protein)));
      int length = proteins(vertex).filter(represents).map(proteomes::length).findAny().orElse(0);
      exchange.sendList(partition.owner(id), length, record.elements(), 0, record.size());
    }
    exchange.finish();
    Arrays.stream(genomes).forEach(Arrays::sort);
    return new Genes(selfScores, lengths, genomes);
  }

  /** Collective. For each owned vertex, the first name among the proteins that represent it. */
  public PackedStrings names(Communicator comm) {
    PackedStrings own = proteomes.names();
    PackedStrings arrived = new PackedStrings();
    int[] first = new int[partition.owned()];
    Arrays.fill(first, -1);
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, id, words, at) -> {
              int index = partition.index(id);
              first[index] = earlier(arrived, first[index], arrived.add(words, at));
            });
    for (int vertex = 0; vertex < size(); vertex++) {
      int protein = proteins(vertex).filter(represents).reduce(-1, (a, b) -> earlier(own, a, b));
      if (protein >= 0) {
        exchange.send(
            partition.owner(local.distinct()[vertex]), local.distinct()[vertex], own, protein);
      }
    }
    exchange.finish();
    return arrived.select(first);
  }

  /** The number of local vertices. */
  int size() {
    return starts.length - 1;
  }

  /** This rank's proteins of a local vertex. */
  IntStream proteins(int vertex) {
    return Arrays.stream(proteins, starts[vertex], starts[vertex + 1]);
  }

  private static int earlier(PackedStrings names, int known, int other) {
    return known < 0 || names.compare(other, names, known) < 0 ? other : known;
  }
}
