package pclust.result.evaluate;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.SampleSort;
import pclust.core.graph.Dictionary;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.util.Content;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.format.grouping.EarlierFamilies;
import pclust.io.text.SavedTable;

/**
 * Gives the present families the numbers of earlier ones, by greedy matching. Pairs of an earlier
 * and a present family are ranked by their shared members, and a pair is matched if both its
 * families are still free. Unmatched families get numbers that were never used.
 */
public final class Succession {
  private static final SavedTable TABLE = new SavedTable("changes", 1);
  private static final String NEXT = "# next number";
  private static final long NONE = -1;

  private final Communicator comm;
  private final EarlierFamilies earlier;
  private final Memberships found;

  // This rank's share of the pairs: their two families, and the members in both.
  private final long[] olds;
  private final long[] news;
  private final long[] shared;
  private final Labels byOld;
  private final Labels byNew;
  private final boolean[] matched;

  private final long[] sizes;
  private final Numbering numbering;
  private final long next;

  /** What became of some members, in the order of the table. */
  private enum Change {
    /** Their family has ended, and they are in another. */
    MERGED,
    /** They have left their family for one with a new number. */
    SPLIT,
    /** They have gone from one family to another, and both go on. */
    MOVED,
    /** The family has no member of an earlier one. */
    NEW,
    /** None of the family's members is left. */
    REMOVED
  }

  /** Collective. Each vertex must be in one family. */
  public Succession(Communicator comm, Memberships found, EarlierFamilies earlier) {
    this(
        comm,
        found,
        Lists.flatten(found.lists()),
        Arrays.stream(found.lists()).mapToLong(list -> 1).toArray(),
        earlier);
  }

  /**
   * Collective. Takes rows in place of the vertices: each row's present family by its place in the
   * output, and how many members it stands for.
   */
  public Succession(
      Communicator comm, Memberships found, long[] places, long[] copies, EarlierFamilies earlier) {
    this.comm = comm;
    this.earlier = earlier;
    this.found = found;
    Contingency pairs =
        Contingency.of(
            comm, places.length, v -> earlier.ofVertices()[v], v -> places[v], v -> copies[v]);
    olds = pairs.clusters();
    news = pairs.labels();
    shared = pairs.counts();
    byOld = new Labels(comm, earlier.partition(), olds);
    byNew = new Labels(comm, found.clusters(), news);
    sizes = new Labels(comm, found.clusters(), places).reduce(copies, Reduction.SUM);
    matched = new boolean[olds.length];
    match();
    long[] oldNumbers = byOld.pull(earlier.numbers());
    long[] numbers =
        byNew.reduce(each(pair -> matched[pair] ? oldNumbers[pair] : NONE), Reduction.MAX);
    next = earlier.next() + numberTheRest(numbers);
    numbering = new Numbering(found, numbers);
  }

  /** The table of no change, for a run whose families have the numbers below this one. */
  public static String firstTable(long next) {
    return TABLE.header() + NEXT + "\t" + next + "\nchange\tprevious\tfamily\tmembers\n";
  }

  /** The lowest number that was never used, as a {@link #table} records it. Not collective. */
  public static long readNext(String file) {
    long[] next = {1};
    TABLE.read(file, row -> next[0] = row[0].equals(NEXT) ? Long.parseLong(row[1]) : next[0]);
    return next[0];
  }

  /** The lowest number that is still unused. */
  public long next() {
    return next;
  }

  public Numbering numbering() {
    return numbering;
  }

  /** Collective. This rank's part of the table of changes. It also says how many there are. */
  public Content table(Progress progress) {
    PackedStrings rows = SampleSort.sort(comm, rows());
    long[] counts = new long[Change.values().length];
    IntStream.range(0, rows.size()).forEach(row -> counts[(int) rows.word(row, 0)]++);
    long[] all = comm.allReduce(counts, Reduction.SUM);
    long kept = found.clusters().vertices() - (next - earlier.next());
    progress.info(
        (Text.count(kept, "family keeps its number", "families keep their numbers") + "; ")
            + Stream.of(Change.values())
                .map(change -> Text.count(all[change.ordinal()]) + " " + Text.name(change))
                .collect(joining(", ")));
    if (kept == 0 && found.clusters().vertices() > 0) {
      progress.notice("no member of the previous families was found again, so all numbers are new");
    }
    return out -> {
      out.add(comm.isRoot() ? firstTable(next) : "");
      for (int row = 0; row < rows.size(); row++) {
        out.add(Text.name(Change.values()[(int) rows.word(row, 0)]));
        for (int field = 1; field <= 3; field++) {
          out.add('\t')
              .add(rows.word(row, field) == NONE ? "" : Long.toString(rows.word(row, field)));
        }
        out.add('\n');
      }
    };
  }

  /**
   * Matches in parallel rounds. Each round takes the pairs that are the best remaining pair of both
   * their families. A hash breaks ties.
   */
  private void match() {
    long[] priority =
        each(
            pair ->
                Math.min(shared[pair], Integer.MAX_VALUE) << 32
                    | Hashing.draw(Hashing.mix(olds[pair]), news[pair]) >>> 32);
    while (comm.any(Arrays.stream(priority).anyMatch(open -> open != NONE))) {
      long[] oldBest = most(byOld, priority);
      long[] newBest = most(byNew, priority);
      IntPredicate best =
          pair ->
              priority[pair] != NONE
                  && priority[pair] == oldBest[pair]
                  && priority[pair] == newBest[pair];
      // Hashes can tie too.
      long[] oldChoice = most(byOld, each(pair -> best.test(pair) ? news[pair] : NONE));
      long[] newChoice = most(byNew, each(pair -> best.test(pair) ? olds[pair] : NONE));
      for (int pair = 0; pair < priority.length; pair++) {
        matched[pair] |= oldChoice[pair] == news[pair] && newChoice[pair] == olds[pair];
      }
      long[] oldTaken = taken(byOld);
      long[] newTaken = taken(byNew);
      Arrays.setAll(priority, pair -> oldTaken[pair] + newTaken[pair] > 0 ? NONE : priority[pair]);
    }
  }

  /** Numbers the families that have none, in output order, and returns how many there were. */
  private long numberTheRest(long[] numbers) {
    int[] rest = IntStream.range(0, numbers.length).filter(i -> numbers[i] < 0).toArray();
    PackedStrings keys = new PackedStrings();
    Arrays.stream(rest).forEach(i -> keys.add(new long[] {Long.BYTES, found.clusters().id(i)}, 0));
    Dictionary order = Dictionary.of(comm, keys);
    for (int i = 0; i < rest.length; i++) {
      numbers[rest[i]] = earlier.next() + order.ids()[i];
    }
    return order.partition().vertices();
  }

  private PackedStrings rows() {
    PackedStrings rows = new PackedStrings();
    long[] from = byOld.pull(earlier.numbers());
    long[] to = byNew.pull(numbering.numbers());
    long[] goesOn = taken(byOld);
    for (int pair = 0; pair < olds.length; pair++) {
      Change left = to[pair] >= earlier.next() ? Change.SPLIT : Change.MOVED;
      if (!matched[pair]) {
        add(rows, goesOn[pair] == 0 ? Change.MERGED : left, from[pair], to[pair], shared[pair]);
      }
    }
    long[] sources = byNew.counts();
    IntStream.range(0, sources.length)
        .filter(i -> sources[i] == 0)
        .forEach(i -> add(rows, Change.NEW, NONE, numbering.numbers()[i], sizes[i]));
    long[] heirs = byOld.counts();
    IntStream.range(0, heirs.length)
        .filter(i -> heirs[i] == 0 && earlier.numbers()[i] != NONE)
        .forEach(i -> add(rows, Change.REMOVED, earlier.numbers()[i], NONE, NONE));
    return rows;
  }

  private static void add(PackedStrings rows, Change change, long from, long to, long members) {
    rows.add(new long[] {4 * Long.BYTES, change.ordinal(), from, to, members}, 0);
  }

  /** For each pair, 1 if its family on one side is matched, and else 0. */
  private long[] taken(Labels side) {
    return most(side, each(pair -> matched[pair] ? 1 : 0));
  }

  /** For each pair, the greatest value among the pairs of its family on one side. */
  private static long[] most(Labels side, long[] values) {
    return side.pull(side.reduce(values, Reduction.MAX));
  }

  private long[] each(IntToLongFunction value) {
    return IntStream.range(0, olds.length).mapToLong(value).toArray();
  }
}
