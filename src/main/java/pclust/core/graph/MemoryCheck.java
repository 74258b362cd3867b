package pclust.core.graph;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.store.Pages;
import pclust.core.store.TempFolder;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.core.util.PackedStrings;

/**
 * Divides a rank's heap between vertices and edges. The vertices must fit in memory. As soon as it
 * is clear that they will not, the graph is refused, with advice on the memory that it needs. The
 * edges get the rest of the heap, and overflow to disk.
 */
public final class MemoryCheck {
  // Heap at the peak of the default method.
  private static final double BYTES_PER_VERTEX = 120;
  private static final double BYTES_PER_SLOT = 80;
  private static final double BYTES_PER_NAME_MET = 70;

  /** Pages at their usual peak. */
  private static final double BYTES_PER_EDGE = 24;

  /** Pages at worst: the lists, their affinities, and a pair of clusters for each edge. */
  private static final double MAX_BYTES_PER_EDGE = 36;

  /** The collector needs the rest of the heap. */
  private static final double USABLE_SHARE = 0.85;

  /** Buffers take this share of the edges' bytes, up to the limit below. */
  private static final double BUFFER_SHARE = 0.25;

  private static final double MAX_BUFFER_BYTES = 32 << 20;

  /**
   * The demand of the method that will run on the graph. It is thread-local, since a rank is a
   * thread, so that the readers need not pass it along.
   */
  private static final ThreadLocal<Demand> DEMAND = ThreadLocal.withInitial(() -> Demand.NONE);

  private final Communicator comm;
  private final Progress progress;
  private final Pages pages = new Pages(this::announceDisk);

  /** The most bytes that this rank is expected to put on disk. */
  private double diskBytes;

  /** Whether that estimate covers the whole input, and not only the part read so far. */
  private boolean foreseen;

  private boolean announced;

  /**
   * The memory that a method needs on each rank, beside the graph.
   *
   * @param trials the bytes that its trials take, given the vertices that the rank holds
   * @param paged the bytes for each vertex that they keep in pages
   * @param guess further bytes for each vertex that depend on the data; they count in the advice,
   *     but refuse no graph
   */
  public record Demand(DoubleUnaryOperator trials, double paged, double guess) {
    public static final Demand NONE = new Demand(vertices -> 0, 0, 0);
  }

  public MemoryCheck(Communicator comm, Progress progress) {
    this.comm = comm;
    this.progress = progress;
  }

  /** Collective. Builds a graph that leaves room for a demand. */
  public static <T> T withRoomFor(Demand demand, Supplier<T> build) {
    DEMAND.set(demand);
    try {
      return build.get();
    } finally {
      DEMAND.remove();
    }
  }

  Pages pages() {
    return pages;
  }

  /** Checks what this rank holds while it reads. Not collective. */
  void whileReading(long lines, PackedStrings names) {
    foreseen = progress.fraction() > 0;
    double scale = foreseen ? 1 / progress.fraction() : 1;
    diskBytes = mostInPages(scale * lines, names.size());
    double held = BYTES_PER_NAME_MET * names.size() + 3.0 * Long.BYTES * names.wordCount();
    if (held > share(comm)) {
      // The other ranks may have met other names.
      double owned = scale * names.size();
      double slots = Math.min(owned * comm.size(), owned + 2 * scale * lines);
      double later = bytesOfVertices(owned) + DEMAND.get().guess() * owned + BYTES_PER_SLOT * slots;
      throw new InputException(
          advice(
              comm,
              Math.max(scale * held, later + scale * Long.BYTES * names.wordCount())
                  + buffers(scale * BYTES_PER_EDGE * lines),
              foreseen ? "up to" : "for the part read so far, at least"));
    }
    pages.limit((long) (share(comm) - held - buffers(BYTES_PER_EDGE * lines)));
  }

  /**
   * Collective. Checks the whole, once the vertices are known.
   *
   * @param all the edges of all ranks, which may have repeats
   * @param names of the vertices that this rank owns
   */
  void beforeClustering(Partition partition, long all, PackedStrings names) {
    check(partition, all, names, partition.mostOwned());
    if (comm.any(pages.diskBytes() > 0)) {
      announceDisk();
    }
  }

  /**
   * Collective. Checks again, given the rows of the fullest rank. Ranks get equal work, so one with
   * short lists may hold several times the vertices that it owns.
   */
  void afterPlacing(Partition partition, long all, PackedStrings names, int rows) {
    if (rows > partition.mostOwned()) {
      check(partition, all, names, rows);
    }
  }

  /**
   * Collective. Makes room for what a method has found that it will need beside the graph.
   *
   * @param least the bytes that must fit on each rank
   * @param likely the bytes to advise if they do not
   */
  public static void beside(
      Communicator comm, DistributedGraph graph, double least, double likely) {
    double held =
        bytesOfGraph(
            graph.partition(), graph.edges(), graph.names(), graph.partition().mostOwned());
    require(comm, graph.pages(), held + least, held + likely);
  }

  private void check(Partition partition, long all, PackedStrings names, double rows) {
    double least = bytesOfGraph(partition, all, names, rows) + bytesOfVertices(rows);
    diskBytes = mostInPages((double) all / comm.size(), rows);
    foreseen = true;
    require(comm, pages, least, least + DEMAND.get().guess() * partition.mostOwned());
  }

  private static void require(Communicator comm, Pages pages, double least, double likely) {
    comm.raise(least > share(comm) ? advice(comm, likely, "about") : null);
    pages.limit((long) (share(comm) - likely));
  }

  private static double bytesOfGraph(
      Partition partition, long edges, PackedStrings names, double rows) {
    double share = (double) edges / partition.ranks();
    double slots = Math.min((double) partition.vertices(), rows + 2 * share);
    return BYTES_PER_SLOT * slots
        + (double) Long.BYTES * names.wordCount()
        + buffers(BYTES_PER_EDGE * share);
  }

  private static double bytesOfVertices(double owned) {
    return BYTES_PER_VERTEX * owned + DEMAND.get().trials().applyAsDouble(owned);
  }

  /**
   * The most bytes in pages. They may all go to disk, since a method may still claim their memory.
   */
  private static double mostInPages(double edges, double vertices) {
    return Math.max(
        MAX_BYTES_PER_EDGE * edges, BYTES_PER_EDGE * edges + DEMAND.get().paged() * vertices);
  }

  /**
   * The bytes of buffers: an open page for each of the {@link ArcBlocks}, and room to scatter one
   * block.
   */
  private static double buffers(double edgeBytes) {
    return Math.min(BUFFER_SHARE * edgeBytes, MAX_BUFFER_BYTES) + edgeBytes / 256;
  }

  private static double share(Communicator comm) {
    return USABLE_SHARE * (double) Memory.heap() / comm.ranksInProcess();
  }

  private void announceDisk() {
    if (announced) {
      return;
    }
    announced = true;
    String need =
        foreseen
            ? "up to about "
                + size(diskBytes * comm.ranksInProcess())
                + (comm.ranksInProcess() < comm.size() ? " for each process" : "")
            : "up to about " + Math.round(MAX_BYTES_PER_EDGE) + " bytes a line";
    progress.advise(
        ("the edges do not fit in memory, so some go to temporary files in " + TempFolder.path())
            + (" (--tmp-dir); they need "
                + need
                + ", and "
                + size((double) TempFolder.freeBytes())
                + " is free")
            + (TempFolder.isInMemory()
                ? ". That folder is itself in memory; name one on a disk"
                : ""));
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? (long) Math.ceil(Math.max(1, bytes / 1e6)) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }

  private static String advice(Communicator comm, double neededByRank, String certainty) {
    double needed = neededByRank * comm.ranksInProcess() / USABLE_SHARE;
    long processes = comm.size() / comm.ranksInProcess();
    return ("the graph does not fit in the " + Memory.size())
        + (" of memory that a process has; what cannot go to disk needs "
            + certainty
            + " --memory ")
        + (Memory.sizeFor(1.05 * needed) + ", or ")
        + (long) Math.ceil(1.5 * (double) processes * needed / (double) Memory.heap())
        + " processes (--np) of the present size"
        + (comm.ranksInProcess() > 1 ? "; fewer --threads also need less" : "");
  }
}
