package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.genome.fold.Groups;
import pclust.genome.protein.Digests;
import pclust.io.text.TextReader;

/**
 * Reads saved hits as the graph of the groups. A vertex is named by its representative's digest, so
 * its id is its group's number, and nothing depends on the numbers in the files.
 */
public final class HitGraph {
  private final Groups groups;
  private final Roster roster;
  private final List<String> files;
  private final ByteBuilder names = new ByteBuilder();

  // The hits of sequences to themselves that this rank has read: numbers, and tenths of a bit.
  private final LongArrayList selfNumbers = new LongArrayList();
  private final LongArrayList selfTenths = new LongArrayList();

  HitGraph(Groups groups, Roster roster, List<String> files) {
    this.groups = groups;
    this.roster = roster;
    this.files = files;
  }

  /** Collective. */
  public DistributedGraph read(Communicator comm, Progress progress) {
    return read(comm, progress, sink -> {});
  }

  /**
   * Collective. The same graph, in which each group of several proteins also hits a <i>twin</i> as
   * well as it hits itself. Without that, its best hit would be a paralog, and look as good as a
   * near copy. The twins' ids follow those of the groups.
   *
   * @param copies the proteins of each owned group
   */
  public DistributedGraph readWithTwins(Communicator comm, Progress progress, long[] copies) {
    long[] ofHoused = Partition.of(comm, groups.count()).ask(comm, housedGroups()).pull(copies);
    return read(
        comm,
        progress,
        sink -> {
          long[] tenths = housedSelfTenths(comm);
          for (int i = 0; i < tenths.length; i++) {
            if (ofHoused[i] > 1) {
              long number = roster.numbers[i];
              edge(sink, number, number + roster.present.size(), (double) tenths[i] / 10);
            }
          }
        });
  }

  private DistributedGraph read(Communicator comm, Progress progress, Consumer<EdgeSink> more) {
    return GraphBuilder.buildRenamed(
        comm,
        progress,
        sink -> {
          Arrays.stream(roster.numbers).forEach(number -> edge(sink, number, number, 0));
          HitParser parser =
              new HitParser(
                  roster.present.size(),
                  4,
                  (query, target, bits, e) -> hit(sink, query, target, bits, e));
          TextReader.read(comm, progress, files, UTF_8, (name, head) -> parser);
          more.accept(sink);
          return numbers -> digests(comm, numbers);
        });
  }

  /** Collective. For each owned vertex of what was read, the score of its hit to itself, or 0. */
  public double[] selfScores(Communicator comm, DistributedGraph graph) {
    long[] tenths = new long[graph.owned()];
    graph.partition().ask(comm, housedGroups()).push(housedSelfTenths(comm), tenths, Reduction.MAX);
    return Arrays.stream(tenths).mapToDouble(score -> (double) score / 10).toArray();
  }

  /** The groups whose representatives are housed here, in the order of the roster's numbers. */
  private long[] housedGroups() {
    return Arrays.stream(groups.housedRepresentatives())
        .mapToLong(housed -> groups.ofHoused()[housed])
        .toArray();
  }

  /** Collective. The score of each of those groups with itself. */
  private long[] housedSelfTenths(Communicator comm) {
    Partition numbers = Partition.of(comm, roster.present.size());
    long[] byNumber = new long[numbers.owned()];
    numbers
        .ask(comm, selfNumbers.toLongArray())
        .push(selfTenths.toLongArray(), byNumber, Reduction.MAX);
    return numbers.ask(comm, roster.numbers).pull(byNumber);
  }

  private void hit(EdgeSink sink, long query, long target, double bits, double evalue) {
    if (evalue < roster.maxEvalue && roster.present.has(query) && roster.present.has(target)) {
      if (query == target) {
        selfNumbers.add(query);
        selfTenths.add(Math.round(10 * bits));
      } else {
        edge(sink, query, target, bits);
      }
    }
  }

  private void edge(EdgeSink sink, long query, long target, double bits) {
    names.clear();
    int split = names.addNumber(query).size();
    names.addNumber(target);
    sink.edge(names.withSlack(), 0, split, split, names.size(), bits);
  }

  /**
   * Collective. Replaces numbers in decimal by their digests. A twin's sorts after all of those.
   */
  private PackedStrings digests(Communicator comm, PackedStrings decimal) {
    Partition numbers = Partition.of(comm, roster.present.size());
    Questions known = numbers.ask(comm, roster.numbers);
    long[] given = new long[decimal.size()];
    Arrays.setAll(given, i -> Long.parseLong(decimal.get(i)));
    Questions wanted =
        numbers.ask(comm, Arrays.stream(given).map(n -> n % numbers.vertices()).toArray());
    Digests housed = groups.sequences().housed();
    long[] high = wanted.pull(byNumber(numbers, known, housed::high));
    long[] low = wanted.pull(byNumber(numbers, known, housed::low));
    PackedStrings digests = new PackedStrings();
    for (int i = 0; i < high.length; i++) {
      names.clear();
      names.add(given[i] < numbers.vertices() ? "" : "twin ");
      digests.add(PackedStrings.encode(names.addHex(high[i]).addHex(low[i]), 0, names.size()), 0);
    }
    return digests;
  }

  private long[] byNumber(Partition numbers, Questions known, IntToLongFunction ofHoused) {
    long[] values = new long[numbers.owned()];
    known.push(
        Arrays.stream(groups.housedRepresentatives()).mapToLong(ofHoused).toArray(),
        values,
        Reduction.SUM);
    return values;
  }
}
