package pclust.core.graph;

import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.util.LongIndex;

/**
 * Which rank owns which vertex.
 *
 * <p>A vertex's <i>id</i> is the position of its name in the byte order of all names, so it is the
 * same at any rank count. Ids go to the ranks round-robin: the owner is {@code id % ranks}.
 * Clusters are labelled by their smallest id, so this spreads the labels too.
 *
 * <p>A vertex's <i>turn</i> is {@code id / ranks}, so any rank can compute it. Its <i>index</i> is
 * its position in its owner's arrays, which only the owner knows. The two are equal unless the
 * owner keeps {@linkplain #only only some} of its vertices. With 3 ranks, id 7 belongs to rank 1
 * and has turn 2.
 */
public final class Partition {
  /** Ids fit in this many bits. */
  public static final int ID_BITS = 40;

  public static final long ID_MASK = (1L << ID_BITS) - 1;

  private final long vertices;
  private final int ranks;
  private final int rank;

  // The turn of each index, and the index of each turn; null if they are the same.
  private final int @Nullable [] turns;
  private final int @Nullable [] indices;

  public Partition(long vertices, int ranks, int rank) {
    this(vertices, ranks, rank, null, null);
  }

  private Partition(
      long vertices, int ranks, int rank, int @Nullable [] turns, int @Nullable [] indices) {
    this.vertices = vertices;
    this.ranks = ranks;
    this.rank = rank;
    this.turns = turns;
    this.indices = indices;
  }

  public static Partition of(Communicator comm, long vertices) {
    return new Partition(vertices, comm.size(), comm.rank());
  }

  /** Collective. Gives each of this rank's items, by its index, an id that no other rank's has. */
  public static Partition ofItems(Communicator comm, int items) {
    return of(comm, comm.max(items) * comm.size());
  }

  /** The same owners, of which this rank keeps only the vertices of these turns, in this order. */
  public Partition only(int[] kept) {
    int[] inverse = new int[owned()];
    for (int index = 0; index < kept.length; index++) {
      inverse[kept[index]] = index;
    }
    return new Partition(vertices, ranks, rank, kept, inverse);
  }

  /** The vertices with the lowest ids. */
  Partition first(long count) {
    return new Partition(count, ranks, rank);
  }

  public long vertices() {
    return vertices;
  }

  public int ranks() {
    return ranks;
  }

  public int rank() {
    return rank;
  }

  public int owner(long id) {
    return (int) (id % ranks);
  }

  public int turn(long id) {
    return (int) (id / ranks);
  }

  /** The index of a vertex that this rank owns. */
  public int index(long id) {
    return indexAt(turn(id));
  }

  /** The index of this rank's vertex of some turn. */
  public int indexAt(int turn) {
    return indices == null ? turn : indices[turn];
  }

  /** The id of a vertex that this rank owns. */
  public long id(int index) {
    return (long) (turns == null ? index : turns[index]) * ranks + rank;
  }

  /** How many vertices this rank owns. */
  public int owned() {
    return turns != null ? turns.length : Math.toIntExact((vertices + ranks - 1 - rank) / ranks);
  }

  /** The most vertices that any rank owns. */
  public int mostOwned() {
    return Math.toIntExact((vertices + ranks - 1) / ranks);
  }

  /**
   * Whether one rank can finish a task of this many records alone. That saves many collectives, and
   * takes at most a few times the memory of that rank's own vertices.
   */
  public boolean fitsOneRank(long records) {
    return records <= Math.min(Exchange.ROUND_WORDS / 2, 16L * mostOwned());
  }

  /**
   * A new index for vertex ids, for about this many look-ups. It uses a plain array instead of
   * hashing if the array is at most a few times what the rank holds anyway.
   */
  public LongIndex newIndex(long lookUps) {
    return LongIndex.below(vertices, 8L * mostOwned() + lookUps);
  }

  /**
   * Collective. Sends each id to its owner as a question, whose subject is the vertex's index.
   * Negative ids are skipped.
   */
  public Questions ask(Communicator comm, long[] ids) {
    Questions questions = Questions.ofWords(comm, turn -> indexAt((int) turn));
    for (long id : ids) {
      questions.ask(id < 0 ? -1 : owner(id), turn(id));
    }
    return questions.finish();
  }

  /** A new array of the ids that this rank owns. */
  public long[] ownedIds() {
    long[] ids = new long[owned()];
    for (int index = 0; index < ids.length; index++) {
      ids[index] = id(index);
    }
    return ids;
  }
}
