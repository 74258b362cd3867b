package pclust.format.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.format.edge.PairSample;
import pclust.format.input.Schema;
import pclust.format.input.Tally;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.format.input.Weigher;
import pclust.io.file.Source;

/** The {@link Tally} of each file over all ranks, and the checks that need the whole input. */
final class Totals {
  private static final int COUNTS = Count.values().length;
  private static final int FACTS = Fact.values().length;

  /** With more kinds of file than this, the rest are only counted. */
  private static final int MAX_TOLD = 10;

  private final Communicator comm;
  private final List<Source> sources;
  private final Map<Integer, Tally> tallies;
  private final long[] counts;
  private final long[] facts;

  /** Collective. Takes this rank's tallies, by file. */
  Totals(Communicator comm, List<Source> sources, Map<Integer, Tally> tallies) {
    this.comm = comm;
    this.sources = sources;
    this.tallies = tallies;
    long[] ownCounts = new long[COUNTS * sources.size()];
    long[] ownFacts = new long[FACTS * sources.size()];
    tallies.forEach(
        (file, tally) -> {
          System.arraycopy(tally.counts, 0, ownCounts, COUNTS * file, COUNTS);
          System.arraycopy(tally.facts, 0, ownFacts, FACTS * file, FACTS);
        });
    counts = comm.allReduce(ownCounts, Reduction.SUM);
    facts = comm.allReduce(ownFacts, Reduction.MAX);
  }

  long get(int file, Count count) {
    return counts[COUNTS * file + count.ordinal()];
  }

  long get(int file, Fact fact) {
    return facts[FACTS * file + fact.ordinal()];
  }

  long sum(Count count) {
    return IntStream.range(0, sources.size()).mapToLong(file -> get(file, count)).sum();
  }

  List<Integer> files(Fact fact) {
    return files(file -> get(file, fact) > 0);
  }

  /** Collective. Says how each kind of file was read, and what was left out. */
  void tell(Progress progress) {
    List<Long> kinds =
        files(Fact.SCHEMA).stream().map(file -> get(file, Fact.SCHEMA)).distinct().toList();
    for (long kind : kinds.subList(0, Math.min(kinds.size(), MAX_TOLD))) {
      List<Integer> alike = files(file -> get(file, Fact.SCHEMA) == kind);
      Tally own = tallies.get(alike.get(0));
      Schema schema = own == null ? null : own.schema;
      progress.info(
          label(alike) + ": " + comm.firstText(schema == null ? "" : schema.describeGraph()));
      Map<Long, String> notices = new HashMap<>();
      if (schema != null) {
        schema.notices().forEach(notice -> notices.put((long) notices.size(), notice));
      }
      comm.gather(notices)
          .values()
          .forEach(notice -> progress.notice(label(alike) + ": " + notice));
    }
    if (kinds.size() > MAX_TOLD) {
      progress.notice(
          "and "
              + (kinds.size() - MAX_TOLD)
              + " more kinds of file; 'pclust inspect' shows how each is read");
    }
    List<Integer> empty = files(this::isEmpty);
    if (!empty.isEmpty() && sources.size() > 1) {
      progress.notice(label(empty) + (empty.size() > 1 ? " are" : " is") + " empty");
    }
    Stream.of(Count.values()).forEach(count -> count.tell(progress, sum(count)));
  }

  /** Collective. Refuses files that are cut short, or that do not belong together. */
  void verify(boolean bipartite) {
    comm.check(
        () ->
            tallies.forEach(
                (file, tally) ->
                    tally.verify(
                        sources.get(file).label(),
                        get(file, Count.ENTRIES),
                        get(file, Count.BALANCE))));
    requireAlike(file -> !bipartite, Fact.TYPE, "have weights of different types");
    requireAlike(file -> true, Fact.UNIT, "have identities as percentages and as fractions");
    requireAlike(file -> true, Fact.LISTS, "read as an edge list and as an adjacency list");

    files(Fact.UNNAMED).stream()
        .map(file -> get(file, Fact.WIDTH))
        .distinct()
        .forEach(
            width ->
                requireAlike(
                    file -> get(file, Fact.WIDTH) == width,
                    Fact.COLUMNS,
                    "have as many columns, but use them differently"));
    // In a search of all against all, every query at least hits itself.
    List<Integer> empty = files(this::isEmpty);
    int searches = files(Fact.SELF_HITS).size();
    if (!empty.isEmpty() && searches > 0 && empty.size() + searches == sources.size()) {
      throw new AgreedInputException(
          (label(empty) + ": empty, though every other input has hits of ids to themselves;")
              + " run its aligner again, or leave it out");
    }
    // Beside weights such as bit scores, an edge of weight 1 would count for next to nothing.
    List<Integer> weighted = files(file -> get(file, Count.WEIGHTED) > 0);
    List<Integer> bare =
        files(file -> get(file, Count.UNWEIGHTED) > 0 && get(file, Count.WEIGHTED) == 0);
    if (!bipartite && !bare.isEmpty() && !weighted.isEmpty()) {
      throw new AgreedInputException(
          (label(bare) + ": no weights, unlike " + label(weighted))
              + "; add them, or give --weight none to let all edges count alike");
    }
  }

  /** Collective. Checks the values that were taken for similarities as nothing said otherwise. */
  void requireSimilarities(PairSample sample) {
    List<Integer> assumed = files(Fact.TYPE_ASSUMED);
    if (assumed.stream().allMatch(file -> get(file, Count.WEIGHTED) == 0)) {
      return;
    }
    boolean tiny = assumed.stream().allMatch(file -> get(file, Count.SIZEABLE) == 0);
    if (tiny || (files(Fact.TYPE_KNOWN).isEmpty() && sample.showsDistances(comm))) {
      throw new AgreedInputException(
          (label(assumed) + ": ")
              + (tiny
                  ? "all values are below " + Weigher.TINY
                  : "nearly all pairs are listed, and their values behave as distances")
              + ". If the lowest are best, give --weight-type distance, or --weight-type evalue for"
              + " e-values; if not, give --weight-type similarity");
    }
  }

  /** The pieces of a split file can be read in different ways, since each has its own head. */
  private void requireAlike(IntPredicate among, Fact fact, String otherwise) {
    List<Integer> files = files(among.and(file -> get(file, fact) > 0));
    for (int file : files) {
      if (get(file, fact) != get(files.get(0), fact)) {
        throw new AgreedInputException(
            "%s and %s %s".formatted(label(files.subList(0, 1)), label(List.of(file)), otherwise)
                + "; settle it for all files with --format, --columns, --weight or --weight-type");
      }
    }
  }

  /** Whether a file has no bytes, or none once it is unpacked. */
  private boolean isEmpty(int file) {
    return sources.get(file).isEmpty() || get(file, Fact.BLANK) > 0;
  }

  private List<Integer> files(IntPredicate test) {
    return IntStream.range(0, sources.size()).filter(test).boxed().toList();
  }

  String label(List<Integer> files) {
    String first = sources.get(files.get(0)).label();
    return files.size() == 1
        ? first
        : first + " and " + Text.count(files.size() - 1L, "other file", "other files");
  }
}
