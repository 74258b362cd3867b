package pclust.result.report;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Partition;
import pclust.core.graph.Weights;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.GraphScores;
import pclust.result.evaluate.LabelScores;

/**
 * A line for each member of a {@link Catalogue}: its cluster's place, its id, its edges, and what
 * the {@link Background} knows of it. The ids that the file leaves out come last, without a place.
 *
 * <p>A cluster's first members are drawn, with all edges among them. So a large cluster starts with
 * the ends of random edges, since random vertices of a sparse cluster would have hardly any.
 */
final class MemberSheet {
  /** A drawn member is known by its cluster's place, shifted by this, and its position in that. */
  private static final int POSITION_BITS = 8;

  private final Communicator comm;
  private final Catalogue catalogue;
  private final GraphScores scores;
  private final DistributedGraph graph;
  private final Grouping clusters;

  /** The place of the ids that the file leaves out. */
  private final long nowhere;

  /** For each member, its cluster's place, a word that orders those of the cluster, and its id. */
  private final PackedStrings keys = new PackedStrings();

  /** Its owned vertex, or the complement of its row among the clustered ids if it has none. */
  private final IntArrayList rows = new IntArrayList();

  // Its position in its cluster, and the heaviest packed weight at any member of that.
  private long[] positions = LongArrays.EMPTY_ARRAY;
  private long[] heaviest = LongArrays.EMPTY_ARRAY;

  private MemberSheet(Communicator comm, Catalogue catalogue) {
    this.comm = comm;
    this.catalogue = catalogue;
    scores = requireNonNull(catalogue.evaluation.graphScores());
    graph = scores.graph();
    clusters = catalogue.evaluation.clusters();
    nowhere = catalogue.limits.clusters();
  }

  /** Collective. */
  static Content text(Communicator comm, Catalogue catalogue, Background background) {
    return new MemberSheet(comm, catalogue).text(background);
  }

  private Content text(Background background) {
    long[] order = arrange();
    int[] listed =
        IntStream.range(0, order.length).filter(m -> positions[m] < catalogue.each).toArray();
    GroupLists drawn = drawn(listed);
    LabelScores labels = catalogue.evaluation.labelScores();
    // The vertices were added first.
    int[] vertices = Arrays.stream(listed).map(rows::getInt).filter(row -> row >= 0).toArray();
    ObjIntConsumer<ByteBuilder> facts =
        background.describe(comm, labels == null ? null : labels.truth(), vertices);
    return catalogue.sorted(
        listed.length,
        i -> order[listed[i]],
        (out, i) -> {
          int member = listed[i];
          int row = rows.getInt(member);
          out.add(place(member) == nowhere ? "" : Long.toString(place(member)));
          Sheets.addCell(out, row >= 0 ? graph.names().get(row) : clusters.ids().get(~row));
          if (isDrawn(member)) {
            addEdges(member, drawn, out.add('\t'));
          } else if (row >= 0) {
            out.add('\t');
          }
          if (row >= 0) {
            facts.accept(out, i);
          }
        });
  }

  /** Collective. Finds the members, and returns the position of each among all. */
  private long[] arrange() {
    add(graph.names(), scores.lists(), v -> true, true);
    if (scores.matched() < clusters.idCount()) {
      long[] inGraph = Dictionary.lookUp(comm, graph.names(), graph.ones(), clusters.ids());
      add(clusters.ids(), clusters.lists(), row -> inGraph[row] < 0, false);
    }
    long[] order = Dictionary.of(comm, keys).ids();
    long[] places = IntStream.range(0, order.length).mapToLong(this::place).toArray();
    Labels byPlace = new Labels(comm, Partition.of(comm, nowhere + 1), places);
    positions = byPlace.pull(byPlace.reduce(order, Reduction.MIN));
    Arrays.setAll(positions, member -> order[member] - positions[member]);
    long[] own =
        rows.intStream().mapToLong(v -> v < 0 ? 0 : Weights.largest(graph.weights(v))).toArray();
    heaviest = byPlace.pull(byPlace.reduce(own, Reduction.MAX));
    return order;
  }

  /** Collective. Adds some ids to each of their clusters that is listed. */
  private void add(PackedStrings ids, GroupLists lists, IntPredicate wanted, boolean areVertices) {
    Labels owners = new Labels(comm, clusters.partition(), lists.groups(ids.size()));
    long[] places = owners.pull(catalogue.places);
    long[] sizes = owners.pull(clusters.sizes());
    for (int row : IntStream.range(0, ids.size()).filter(wanted).toArray()) {
      boolean written = false;
      for (int at = lists.from(row); at < lists.to(row); at++) {
        written |= sizes[at] >= catalogue.minSize;
        if (catalogue.isListed(places[at])) {
          boolean sampled = areVertices && sizes[at] > Catalogue.MAX_DRAWN;
          long rank = sampled ? firstEdge(row, lists.group(at)) : -1;
          keys.add(new long[] {places[at], rank}, ids, row, 0);
          rows.add(areVertices ? row : ~row);
        }
      }
      if (!written) {
        keys.add(new long[] {nowhere, 0}, ids, row, 0);
        rows.add(areVertices ? row : ~row);
      }
    }
  }

  private long place(int member) {
    return keys.word(member, 0);
  }

  private boolean isDrawn(int member) {
    return rows.getInt(member) >= 0
        && place(member) != nowhere
        && positions[member] < Catalogue.MAX_DRAWN;
  }

  /** The least hash of a vertex's edges inside a cluster. Both ends of an edge give it one hash. */
  private long firstEdge(int v, long cluster) {
    // Members without an edge come last, and in a random order too.
    long least = Long.MAX_VALUE - (graph.hash(v) >>> 32);
    for (int u : graph.neighbours(v)) {
      if (scores.lists().find(u, cluster) >= 0) {
        least = Math.min(least, Hashing.mix(graph.hash(v) + graph.hash(u)) >>> 1);
      }
    }
    return least;
  }

  /** Collective. Where the vertex in each slot is drawn. */
  private GroupLists drawn(int[] members) {
    IntArrayList vertices = new IntArrayList();
    LongArrayList spots = new LongArrayList();
    for (int member : members) {
      if (isDrawn(member)) {
        vertices.add(rows.getInt(member));
        spots.add(place(member) << POSITION_BITS | positions[member]);
      }
    }
    return new GroupLists(graph.owned(), vertices, spots).withGhosts(comm, graph);
  }

  /**
   * Adds two bits for each earlier member of a drawing, lowest bits first, in characters from '0'
   * that hold three each: 0 for no edge, 3 for half the heaviest weight, 2 for a fifth, or else 1.
   */
  private void addEdges(int member, GroupLists drawn, ByteBuilder out) {
    long first = place(member) << POSITION_BITS;
    byte[] text = new byte[((int) positions[member] + 2) / 3];
    Arrays.fill(text, (byte) '0');
    int[] neighbours = graph.neighbours(rows.getInt(member));
    int[] weights = graph.weights(rows.getInt(member));
    for (int i = 0; i < neighbours.length; i++) {
      for (int at = drawn.from(neighbours[i]); at < drawn.to(neighbours[i]); at++) {
        long other = drawn.group(at) - first;
        if (other >= 0 && other < positions[member]) {
          double share = Weights.unpack(weights[i]) / Weights.unpack((int) heaviest[member]);
          int level = 1 + (share >= 0.2 ? 1 : 0) + (share >= 0.5 ? 1 : 0);
          text[(int) other / 3] += (byte) (level << (2 * (other % 3)));
        }
      }
    }
    out.add(text, 0, text.length);
  }
}
