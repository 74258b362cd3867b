package pclust.input;

import java.util.ArrayList;
import java.util.List;
import pclust.io.LineException;
import pclust.util.InputException;
import pclust.util.Text;

/** What one rank learnt of one graph file. {@link Findings} joins it with what the others did. */
final class FileReport {
  /** What is summed over the ranks. */
  enum Count {
    /** The entries, rows or neighbours that were read, to be checked against the file's header. */
    ENTRIES,
    /** A sum that is zero if the file is complete, such as its unclosed parentheses. */
    BALANCE,
    /** Not 0 if the file has only blank lines. */
    BLANK,
    /** Not 0 if the file is a table of protein domains whose sides no option has settled. */
    DOMAIN_TABLE,
    /** Not 0 if the file has other data, and no option has settled its sides. */
    OTHER_DATA,
    /** Not 0 if the file is one of MCL's matrices. */
    MCL_MATRIX,
    /** Not 0 if the file is a matrix of values, and has rows. */
    MATRIX_ROWS,
    /** Not 0 if the file's header declares vertices. */
    DECLARATIONS,
    /** Not 0 if the file's values were taken for similarities without any evidence. */
    ASSUMED,
    /** Not 0 if it is known what the file's values are. */
    TYPED,
    /** Not 0 if the file is a table, and its first rows have an id's hit to itself. */
    SELF_HITS,
    /** Edges without a value. */
    UNWEIGHTED,
    /** Edges that weigh neither 0 nor 1. */
    WEIGHTED,
    /** Edges whose weight is not tiny. */
    SIZEABLE,
    WEAK_HITS,
    NEGATIVE_SCORES,
    /** Lines for a query without a hit. */
    UNALIGNED,
    FILTERED,
    /** Domain hits above the default limit on the e-value. */
    DOUBTFUL_HITS,
    /** InterProScan's lines that are about no domain. */
    REGIONS,
    /** Lines that start with {@code #} or {@code %}, and were read as data. */
    MARKED_LINES
  }

  /** The kinds of remark. A remark is its kind's letter and then its text. */
  static final char DESCRIPTION = 'D';

  static final char NOTICE = 'N';
  static final char KNOWN = 'K';
  static final char GUESS = 'G';

  final long[] counts = new long[Count.values().length];
  final List<String> remarks = new ArrayList<>();

  /** What each column means, and the evidence. Only {@link Inspection} shows them. */
  final List<String> explanations = new ArrayList<>();

  private final long mostVertices;
  private long firstVertex;
  private long vertices;
  private long entries = -1;
  private String entriesName = "";
  private String imbalance = "";

  FileReport(long mostVertices) {
    this.mostVertices = mostVertices;
  }

  void add(Count count, long amount) {
    counts[count.ordinal()] += amount;
  }

  boolean has(Count count) {
    return counts[count.ordinal()] > 0;
  }

  /** Says how the file is read. */
  void describe(String text) {
    remarks.add(DESCRIPTION + text);
  }

  void notice(String text) {
    remarks.add(NOTICE + text);
  }

  void explain(String what, String meaning) {
    explanations.add(what + ": " + meaning);
  }

  List<String> remarks(char kind) {
    return remarks.stream().filter(r -> r.charAt(0) == kind).map(r -> r.substring(1)).toList();
  }

  /**
   * Records how this file's lines of some pattern, the {@code look}, were interpreted. The pieces
   * of a split file can lead to different guesses, so a guess that another file contradicts is
   * refused.
   */
  void claim(String look, String meaning, boolean guessed) {
    remarks.add((guessed ? GUESS : KNOWN) + look + "\t" + meaning);
  }

  /** Declares this many numbered vertices, from 0 or 1, on a line of the head. */
  void declareVertices(long first, long count, int line) {
    if (count > mostVertices) {
      throw new LineException(
          "it declares "
              + Text.count(count)
              + " vertices; the limit for this job's ranks and memory is "
              + Text.count(mostVertices),
          line);
    }
    firstVertex = first;
    vertices = count;
    add(Count.DECLARATIONS, 1);
  }

  long firstVertex() {
    return firstVertex;
  }

  long vertices() {
    return vertices;
  }

  void expectEntries(long count, String name) {
    entries = count;
    entriesName = name;
  }

  void expectBalance(String otherwise) {
    imbalance = otherwise;
  }

  /** Refuses a file that does not hold what it declared, given the counts of all ranks. */
  void verify(String label, long found, long balance) {
    if (entries >= 0 && found != entries) {
      throw new InputException(
          label
              + ": expected "
              + Text.count(entries)
              + " "
              + entriesName
              + " but found "
              + Text.count(found)
              + (found < entries ? "; is it truncated?" : ""));
    }
    if (balance != 0 && !imbalance.isEmpty()) {
      throw new InputException(label + ": " + imbalance);
    }
  }
}
