package pclust.result.pangenome;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Questions;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Numbering;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.format.output.CentralMembers;
import pclust.genome.download.Genome;
import pclust.genome.protein.Descriptions;
import pclust.genome.protein.PackedResidues;
import pclust.genome.protein.Proteomes;

/**
 * One rank's run of the families of a set of genomes, in output order; rank 0 has the first. A
 * <i>member</i> is a position among the proteins of these families.
 */
public final class Pangenome {
  final Thresholds thresholds;

  private final Communicator comm;
  private final Vertices vertices;
  private final List<String> genomes;
  private final Members members;

  /** Each member's position in the order of arrival. */
  private final int[] order;

  /** For each named level, the family of each of the members' distinct vertices. */
  private final List<long[]> levels = new ArrayList<>();

  private final List<Family> families = new ArrayList<>();
  private final Memo products;
  private final Memo geneNames;
  private final Census census;

  /**
   * Collective.
   *
   * @param labels each owned vertex's family, by the id of a member
   * @param named the families at the named levels, or none
   */
  public Pangenome(
      Communicator comm,
      Vertices vertices,
      DistributedGraph graph,
      long[] labels,
      Numbering numbering,
      List<Numbering> named,
      Thresholds thresholds) {
    this.thresholds = thresholds;
    this.comm = comm;
    this.vertices = vertices;
    genomes = vertices.proteomes.genomes().stream().map(Genome::name).toList();
    members = new Members(comm, vertices, vertices.local.pullDistinct(numbering.places()));
    products = new Memo(members.descriptions(), Descriptions::product);
    geneNames = new Memo(members.descriptions(), Descriptions::gene);
    Questions owners = graph.partition().ask(comm, members.vertices.keys());
    named.forEach(level -> levels.add(owners.pull(level.ofVertices(comm))));
    long[] places = owners.pull(numbering.places());
    order = sortedByFamily(places);
    long[] central = owners.pull(CentralMembers.of(comm, graph, labels, vertices.copies()));
    findFamilies(places, owners.pull(numbering.ofVertices(comm)), central);
    census = Census.of(comm, this);
  }

  /** The names of all genomes. */
  public List<String> genomes() {
    return genomes;
  }

  /** This rank's. */
  public List<Family> families() {
    return families;
  }

  /** The counts of all ranks. */
  public Census census() {
    return census;
  }

  public Thresholds.Category category(Family family) {
    return thresholds.of(family.genomes(), genomes.size());
  }

  /** The commonest product among a family's members. */
  public String description(Family family) {
    return products.commonest(descriptions(family));
  }

  String description(int member) {
    return products.of(members.descriptionOf[order[member]]);
  }

  Proteomes proteomes() {
    return vertices.proteomes;
  }

  /** The commonest name of a gene among a family's members. */
  String geneName(Family family) {
    return geneNames.commonest(descriptions(family));
  }

  String geneName(int member) {
    return geneNames.of(members.descriptionOf[order[member]]);
  }

  /** The names of the shorter isoforms that a member stands for. */
  List<String> isoforms(int member) {
    return members.isoforms.has(order[member])
        ? Text.words(members.isoforms.strings().get(order[member]))
        : List.of();
  }

  boolean hasPlace(int member) {
    return members.places.has(order[member]);
  }

  /** Adds a member's contig, start, end and strand, or as many empty cells. */
  ByteBuilder addPlace(ByteBuilder out, int member) {
    if (!hasPlace(member)) {
      return out.add('\t').add('\t').add('\t');
    }
    members.places.strings().appendTo(out, order[member], 1);
    return out;
  }

  /** The number of a member's contig among those of all genomes, and its own on that, from 1. */
  long[] position(int member) {
    long word = members.places.strings().word(order[member], 0);
    return new long[] {
      vertices.proteomes.contigsBefore(genome(member)) + (word >>> 32) + 1, (int) word + 1L
    };
  }

  /** Whether this rank writes the headers. */
  boolean isFirst() {
    return comm.isRoot();
  }

  boolean isLast() {
    return comm.rank() == comm.size() - 1;
  }

  int levels() {
    return levels.size();
  }

  /** The number of a member's family at a named level. */
  long level(int level, int member) {
    return levels.get(level)[members.vertexOf[order[member]]];
  }

  int genome(int member) {
    return members.genomes[order[member]];
  }

  int length(int member) {
    return members.lengths[order[member]];
  }

  boolean hasStop(int member) {
    return members.hasStop.get(order[member]);
  }

  ByteBuilder addName(ByteBuilder out, int member) {
    members.names.appendTo(out, order[member], 0);
    return out;
  }

  /** Whether members of other genomes may have its name too. */
  boolean sharesName(int member) {
    return members.sharesId.get(order[member]) && !members.hasGenomeInName.get(order[member]);
  }

  /** Whether the member before it has the same name. */
  boolean repeatsName(int member) {
    return member > 0
        && members.sharesId.get(order[member])
        && compareNames(order[member - 1], order[member]) == 0;
  }

  /** The rest of a member's header. */
  String header(int member) {
    return members.descriptions().get(members.descriptionOf[order[member]]);
  }

  /** Collective. The residues of these members, by their positions in the list. */
  IntFunction<PackedResidues.Sequence> fetch(IntStream wanted) {
    LongIndex sources = new LongIndex();
    int[] positions = wanted.map(member -> sources.add(members.sources[order[member]])).toArray();
    PackedResidues own = vertices.proteomes.sequences().residues();
    PackedResidues.Sequence[] fetched =
        own.fetch(Partition.of(comm, 0).ask(comm, sources.keys()), sources.size());
    return i -> fetched[positions[i]];
  }

  /** Collective. For each member, the string of its sequence. Takes those of the own sequences. */
  PackedStrings pull(PackedStrings byOwn) {
    long[] sources = Arrays.stream(order).mapToLong(member -> members.sources[member]).toArray();
    return Partition.of(comm, 0).ask(comm, sources).pullStrings(byOwn);
  }

  /** A number that members share if they have one vertex. */
  int vertex(int member) {
    return members.vertexOf[order[member]];
  }

  /** Whether a member has the sequence that was aligned for its vertex. */
  boolean represents(int member) {
    return members.represents.get(order[member]);
  }

  private IntStream descriptions(Family family) {
    return IntStream.range(family.from(), family.to()).map(m -> members.descriptionOf[order[m]]);
  }

  private int[] sortedByFamily(long[] places) {
    long first = Arrays.stream(places).min().orElse(0);
    int[] ends = new int[(int) (Arrays.stream(places).max().orElse(0) - first) + 2];
    for (int vertex : members.vertexOf) {
      ends[(int) (places[vertex] - first) + 1]++;
    }
    for (int family = 1; family < ends.length; family++) {
      ends[family] += ends[family - 1];
    }
    int[] sorted = new int[members.size()];
    for (int member = 0; member < sorted.length; member++) {
      sorted[ends[(int) (places[members.vertexOf[member]] - first)]++] = member;
    }
    for (int family = 0, from = 0; family < ends.length - 1; from = ends[family++]) {
      IntArrays.quickSort(sorted, from, ends[family], this::compare);
    }
    return sorted;
  }

  private int compare(int a, int b) {
    int byName = compareNames(a, b);
    int byGenome = byName != 0 ? byName : Integer.compare(members.genomes[a], members.genomes[b]);
    // Copies with one name differ at most in their descriptions.
    PackedStrings headers = members.descriptions();
    return byGenome != 0
        ? byGenome
        : headers.compare(members.descriptionOf[a], headers, members.descriptionOf[b]);
  }

  private int compareNames(int a, int b) {
    return members.names.compare(a, members.names, b);
  }

  /** Takes the place and number of each distinct vertex's family, and its central vertex. */
  private void findFamilies(long[] places, long[] numbers, long[] central) {
    ByGenome byGenome = new ByGenome(this);
    for (int from = 0, to = 1; from < order.length; to++) {
      int vertex = members.vertexOf[order[from]];
      if (to == order.length || places[members.vertexOf[order[to]]] != places[vertex]) {
        int middle = members.vertices.find(central[vertex]);
        int representative =
            IntStream.range(from, to)
                .filter(
                    m -> members.vertexOf[order[m]] == middle && members.represents.get(order[m]))
                .findFirst()
                .orElse(from);
        int present = byGenome.load(from, to).size();
        int usual = byGenome.usualLength();
        families.add(
            new Family(
                places[vertex],
                numbers[vertex],
                from,
                to,
                representative,
                present,
                usual,
                byGenome.isDuplicated(usual)));
        from = to;
      }
    }
  }
}
