package pclust.format.input;

import org.jspecify.annotations.Nullable;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.text.LineException;

/** What one rank has of one graph file. The reader joins the numbers of all ranks. */
public final class Tally {
  /**
   * What is counted in each file and summed over the ranks, with what the user is told of the sum.
   */
  public enum Count {
    /** The entries, rows or neighbours that were read, to be checked against the file's header. */
    ENTRIES,
    /** A sum that is zero if the file is complete, such as its unclosed parentheses. */
    BALANCE,
    /** Edges without a value. */
    UNWEIGHTED,
    /** Edges that weigh neither 0 nor 1. */
    WEIGHTED,
    /** Edges whose weight is not tiny. */
    SIZEABLE,
    FILTERED,
    WEAK_HITS("hit", "%s with an e-value of 1 or more added no edge"),
    NEGATIVE_SCORES("hit", "%s with a negative bit score added no edge"),
    UNALIGNED("line", "%s with * for an unaligned query added no edge"),
    DOUBTFUL_HITS(
        "domain hit",
        "left out %s with an e-value above "
            + DomainFormat.MAX_EVALUE
            + "; --max-evalue sets another limit"),
    REGIONS(
        "line",
        "left out %s about coils, disorder, signal peptides or membranes, which are not domains"),
    MARKED_LINES(
        "line", "took # or %% for the start of an id in %s; in a comment, put a space after it");

    private final String noun;
    private final String notice;

    Count() {
      this("", "");
    }

    Count(String noun, String notice) {
      this.noun = noun;
      this.notice = notice;
    }

    public void tell(Progress progress, long total) {
      if (total > 0 && this == FILTERED) {
        progress.info("the filters left out " + Text.count(total, "hit", "hits"));
      } else if (total > 0 && !notice.isEmpty()) {
        progress.notice(notice.formatted(Text.count(total, noun, noun + "s")));
      }
    }
  }

  /** A number that follows from a file's head. It is 0 on the ranks that did not open the file. */
  public enum Fact {
    /** A hash of the {@link Schema}'s description. */
    SCHEMA,
    /** The file has only blank lines. */
    BLANK,
    /** It is a table of protein domains, and no option has said that the graph has two sides. */
    DOMAINS,
    /** It has data, and is no such table. */
    OTHER_DATA,
    MCL_MATRIX,
    /** The file is a matrix of values, and some rank has a row of it. */
    MATRIX_ROWS,
    /** The vertices that a header declares, and the number of the first. */
    VERTICES,
    FIRST_VERTEX,
    /** The first rows have an id's hit to itself. */
    SELF_HITS,
    /**
     * The values were taken for similarities since nothing says otherwise, or their type is known.
     */
    TYPE_ASSUMED,
    TYPE_KNOWN,
    /** The {@link WeightType}, counted from 1. */
    TYPE,
    /** For identities as weights: 1 for percentages, 2 for fractions. */
    UNIT,
    /**
     * A table's number of columns, a hash of what they are used for, and whether they lack names.
     */
    WIDTH,
    COLUMNS,
    UNNAMED,
    /** 2 for an adjacency list, and 1 for an edge list that could be a piece of one. */
    LISTS
  }

  public final long[] counts = new long[Count.values().length];
  public final long[] facts = new long[Fact.values().length];
  public @Nullable MatrixRows matrix;
  public @Nullable Schema schema;

  private final long mostVertices;
  private long entries = -1;
  private String entriesName = "";
  private String imbalance = "";

  public Tally(long mostVertices) {
    this.mostVertices = mostVertices;
  }

  void add(Count count, long amount) {
    counts[count.ordinal()] += amount;
  }

  public boolean has(Fact fact) {
    return facts[fact.ordinal()] > 0;
  }

  public void set(Fact fact, boolean holds) {
    set(fact, holds ? 1 : 0);
  }

  void set(Fact fact, long value) {
    facts[fact.ordinal()] = value;
  }

  /** Declares this many numbered vertices, from 0 or 1, on a line of the head. */
  void declareVertices(long first, long count, int line) {
    if (count > mostVertices) {
      throw new LineException(
          ("it declares " + Text.count(count) + " vertices; the limit for this job's ranks and")
              + (" memory is " + Text.count(mostVertices)),
          line);
    }
    set(Fact.FIRST_VERTEX, first);
    set(Fact.VERTICES, count);
  }

  void expectEntries(long count, String name) {
    entries = count;
    entriesName = name;
  }

  void expectBalance(String otherwise) {
    imbalance = otherwise;
  }

  /** Refuses a file that does not hold what it declared, given the counts of all ranks. */
  public void verify(String label, long found, long balance) {
    if (entries >= 0 && found != entries) {
      throw new InputException(
          (label + ": expected " + Text.count(entries) + " " + entriesName)
              + (" but found "
                  + Text.count(found)
                  + (found < entries ? "; is it truncated?" : "")));
    }
    if (balance != 0 && !imbalance.isEmpty()) {
      throw new InputException(label + ": " + imbalance);
    }
  }
}
