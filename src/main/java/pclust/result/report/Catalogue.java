package pclust.result.report;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.SampleSort;
import pclust.core.graph.Dictionary;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.PackedStrings;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.ClusterTable;
import pclust.result.evaluate.Evaluation;
import pclust.result.evaluate.Measures;

/**
 * Which of a clustering's clusters and members a page lists: all, up to its limits. Beyond those it
 * lists the largest clusters, and equally many members of each.
 */
final class Catalogue {
  /** The most members that are drawn of one cluster. So many are listed whatever the limit. */
  static final int MAX_DRAWN = 150;

  /** A sheet's line sorts by a number of 16 hexadecimal digits. */
  private static final int KEY_WORDS = 2;

  /** The most clusters and the most members that are listed. */
  record Limits(long clusters, long members) {
    static final Limits OF_PAGE = new Limits(300_000, 1_000_000);

    Limits sharedBy(int clusterings) {
      return new Limits(clusters / clusterings, members / clusterings);
    }
  }

  final Evaluation evaluation;
  final Limits limits;

  /** The file lacks the clusters with fewer members. */
  final long minSize;

  /** The position of each owned cluster among all, from the largest. */
  final long[] places;

  /** The most members that are listed of one cluster. */
  final long each;

  /** The clusters on all ranks that the file has. */
  final long written;

  private final Communicator comm;
  private final int[] listed;

  /** Collective. */
  Catalogue(Communicator comm, Evaluation evaluation, long minSize, Limits limits) {
    this.comm = comm;
    this.evaluation = evaluation;
    this.minSize = minSize;
    this.limits = limits;
    Grouping clusters = evaluation.clusters();
    long[] sizes = clusters.sizes();
    PackedStrings keys = new PackedStrings();
    for (int index = 0; index < sizes.length; index++) {
      keys.add(new long[] {2 * Long.BYTES, ~sizes[index], clusters.partition().id(index)}, 0);
    }
    places = Dictionary.of(comm, keys).ids();
    written = comm.sum(Arrays.stream(sizes).filter(size -> size >= minSize).count());
    listed = IntStream.range(0, sizes.length).filter(i -> isListed(places[i])).toArray();
    each = mostOfEach(Arrays.stream(listed).mapToLong(index -> sizes[index]).toArray());
  }

  boolean isListed(long place) {
    return place < Math.min(written, limits.clusters());
  }

  /** Collective. A line for each cluster, with the fields of a {@link ClusterTable.Row}. */
  Content clusters() {
    IntFunction<ClusterTable.Row> rows = ClusterTable.rows(comm, evaluation, listed);
    return sorted(
        listed.length,
        i -> places[listed[i]],
        (out, i) -> {
          ClusterTable.Row row = rows.apply(i);
          Sheets.addCell(out.addNumber(row.size()), row.name()).add('\t').addNumber(row.edges());
          Sheets.addCell(out, Objects.toString(Measures.rounded(row.density()), ""));
          Sheets.addCell(out, Objects.toString(Measures.rounded(row.weightInside()), ""));
          Sheets.addCell(out, row.label()).add('\t').addNumber(row.labelled());
          out.add('\t').addNumber(row.withLabel());
        });
  }

  /**
   * Collective. The lines of all ranks, which are given without their ends, in the order of their
   * keys, up to the limit on members.
   */
  Content sorted(int count, IntToLongFunction key, ObjIntConsumer<ByteBuilder> line) {
    PackedStrings own = new PackedStrings();
    ByteBuilder text = new ByteBuilder();
    for (int i = 0; i < count; i++) {
      text.clear();
      line.accept(text.addHex(key.applyAsLong(i)), i);
      own.add(PackedStrings.encode(text.add('\n'), 0, text.size()), 0);
    }
    PackedStrings lines = SampleSort.sort(comm, own);
    long room = limits.members() - comm.sumBelow(lines.size());
    return out -> {
      for (int i = 0; i < Math.min(lines.size(), room); i++) {
        lines.appendTo(out, i, KEY_WORDS);
      }
    };
  }

  /** Collective. The highest number with which the members stay within their limit. */
  private long mostOfEach(long[] sizes) {
    long most = MAX_DRAWN;
    for (long step = Long.highestOneBit(limits.members()); step > 0; step /= 2) {
      long tried = most + step;
      long members = comm.sum(Arrays.stream(sizes).map(size -> Math.min(size, tried)).sum());
      most = members <= limits.members() ? tried : most;
    }
    return most;
  }
}
