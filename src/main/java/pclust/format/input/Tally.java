package pclust.format.input;

import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.text.LineException;

/** What one rank has of one graph file. The reader joins the numbers of all ranks. */
public final class Tally {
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

  public long get(Fact fact) {
    return facts[fact.ordinal()];
  }

  public void set(Fact fact, long value) {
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
