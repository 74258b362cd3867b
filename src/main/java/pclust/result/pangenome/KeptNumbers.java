package pclust.result.pangenome;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Labels;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.graph.Partition;
import pclust.core.util.Content;
import pclust.format.grouping.EarlierFamilies;
import pclust.genome.fold.Groups;
import pclust.genome.protein.Sequences;
import pclust.method.cluster.Level;
import pclust.result.evaluate.Succession;

/**
 * The numbers that a results folder has given to families. There is a <i>column</i> of them for
 * each named level, and one for granularities that are given as numbers. Each sequence's home keeps
 * its numbers, so a family is known again even if its proteins' ids have changed.
 */
public final class KeptNumbers {
  /** The column of granularities that are given as numbers. The named levels' come before it. */
  public static final int CUSTOM = 3;

  static final int COLUMNS = CUSTOM + 1;

  /** For each column, the number of each housed sequence, or 0. */
  final long[][] ofHoused = new long[COLUMNS][];

  /** For each column, the numbers that have not ended. */
  final BitSet[] living = new BitSet[COLUMNS];

  /** For each column, the lowest number above all that were ever used. */
  final long[] next = new long[COLUMNS];

  /** On rank 0, each genome's checksum by its name; empty if that is unknown. */
  final Map<String, String> genomes = new TreeMap<>();

  /** The column of the families in the tables. */
  int shown;

  /** The sequences that have numbers, whether or not this run has them. */
  long sequences;

  // A checksum of the numbers, and that of the numbers in another folder from which they descend.
  long checksum;
  long origin;

  /** The numbers of one column's present families, and this rank's part of the table of changes. */
  public record Handover(Numbering numbering, Content changes) {}

  /** None at all, though one column may have used those below some number. */
  public KeptNumbers(Sequences all, int shown, long unused) {
    this.shown = shown;
    Arrays.setAll(ofHoused, column -> new long[all.housed().size()]);
    Arrays.setAll(living, column -> new BitSet());
    Arrays.fill(next, 1);
    next[shown] = unused;
  }

  /** For each housed sequence, its number in the tables, or 0. */
  public long[] shownOfHoused() {
    return ofHoused[shown];
  }

  /** Whether the families in the tables are those of a level that parts paralogs. */
  public boolean showsOrthologs() {
    return shown == Level.MEDIUM.ordinal() || shown == Level.FINE.ordinal();
  }

  /**
   * The numbers for a run that names another folder's, into a folder with its own. If its own
   * descend from just those, they go on. Otherwise the named ones take their place, but no number
   * that either has used is given anew.
   */
  public KeptNumbers joinedWith(KeptNumbers own) {
    if (checksum != 0 && own.origin == checksum) {
      return own;
    }
    Arrays.setAll(next, column -> Math.max(next[column], own.next[column]));
    origin = checksum;
    return this;
  }

  /** Makes this the column of the tables. If it is new, it starts from the last such column. */
  public void show(int column) {
    if (column == CUSTOM && living[CUSTOM].isEmpty()) {
      ofHoused[CUSTOM] = ofHoused[shown];
      living[CUSTOM] = living[shown];
      next[CUSTOM] = Math.max(next[CUSTOM], next[shown]);
    }
    shown = column;
  }

  /**
   * Collective. Gives a column's numbers to the present families, and from then on has theirs.
   *
   * @param vertices which rank owns which group
   */
  public Handover handOn(
      Communicator comm,
      Progress progress,
      int column,
      Groups groups,
      Partition vertices,
      Memberships found) {
    Labels byGroup = new Labels(comm, vertices, groups.ofHoused());
    Numbering numbering = Numbering.from(found, next[column]);
    Content changes;
    if (living[column].isEmpty()) {
      next[column] += found.clusters().vertices();
      String table = Succession.firstTable(next[column]);
      changes = out -> out.add(comm.isRoot() ? table : "");
    } else {
      Succession succession =
          new Succession(
              comm,
              found,
              byGroup.pull(numbering.places()),
              groups.sequences().copies(),
              earlier(comm, column));
      numbering = succession.numbering();
      next[column] = succession.next();
      changes = column == shown ? succession.table(progress) : Content.NONE;
    }
    ofHoused[column] = byGroup.pull(numbering.ofVertices(comm));
    return new Handover(numbering, changes);
  }

  /** Whether a housed sequence has a number. */
  boolean knows(int housed) {
    return IntStream.range(0, COLUMNS).anyMatch(column -> ofHoused[column][housed] > 0);
  }

  /** An earlier family is known by its number less one. */
  private EarlierFamilies earlier(Communicator comm, int column) {
    Partition partition = Partition.of(comm, living[column].length() - 1L);
    return new EarlierFamilies(
        partition,
        Arrays.stream(partition.ownedIds())
            .map(id -> living[column].get((int) id + 1) ? id + 1 : -1)
            .toArray(),
        Arrays.stream(ofHoused[column]).map(number -> number - 1).toArray(),
        next[column]);
  }
}
