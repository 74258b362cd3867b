package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.comm.Reduction;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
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
          return numbers -> digests(comm, numbers);
        });
  }

  /** Collective. For each owned vertex of what was read, the score of its hit to itself, or 0. */
  public double[] selfScores(Communicator comm, DistributedGraph graph) {
    Partition numbers = Partition.of(comm, roster.present.size());
    long[] byNumber = new long[numbers.owned()];
    numbers
        .ask(comm, selfNumbers.toLongArray())
        .push(selfTenths.toLongArray(), byNumber, Reduction.MAX);
    long[] tenths = numbers.ask(comm, roster.numbers).pull(byNumber);
    Partition vertices = graph.partition();
    double[] scores = new double[graph.owned()];
    Exchange exchange =
        Exchange.ofPairs(comm, (id, score) -> scores[vertices.index(id)] = (double) score / 10);
    for (int i = 0; i < tenths.length; i++) {
      long group = groups.ofHoused()[groups.housedRepresentatives()[i]];
      exchange.send(vertices.owner(group), group, tenths[i]);
    }
    exchange.finish();
    return scores;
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

  /** Collective. Replaces numbers in decimal by their digests. */
  private PackedStrings digests(Communicator comm, PackedStrings decimal) {
    Partition numbers = Partition.of(comm, roster.present.size());
    Questions known = numbers.ask(comm, roster.numbers);
    Questions wanted =
        numbers.ask(
            comm,
            IntStream.range(0, decimal.size())
                .mapToLong(i -> Long.parseLong(decimal.get(i)))
                .toArray());
    Digests housed = groups.sequences().housed();
    long[] high = wanted.pull(byNumber(numbers, known, housed::high));
    long[] low = wanted.pull(byNumber(numbers, known, housed::low));
    PackedStrings digests = new PackedStrings();
    for (int i = 0; i < high.length; i++) {
      names.clear();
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
