package pclust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.World;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.format.edge.TwoSidedSink;
import pclust.format.edge.WeightType;
import pclust.format.input.GraphInput;
import pclust.format.output.ClusterListing;
import pclust.job.Families;
import pclust.job.option.GraphFiles;
import pclust.job.option.GraphOptions;
import pclust.job.option.MethodOptions;
import pclust.method.cluster.Level;

/**
 * The families in a similarity graph, found on this JVM's threads. The options, their defaults and
 * the result are those of {@code pclust cluster}, and the result does not depend on the number of
 * threads.
 *
 * <pre>{@code
 * PClustResult result = new PClust().granularity("fine").cluster(Path.of("hits.tsv"));
 * }</pre>
 */
public final class PClust {
  /** The most threads that a job may have, here and on the command line. */
  public static final int MAX_THREADS = 4096;

  private int threads = Runtime.getRuntime().availableProcessors();
  private final MethodOptions options = new MethodOptions();
  private final GraphOptions reading = new GraphOptions();

  /** The ways to cluster. */
  public enum Method {
    /** Shingles, refined under the map equation. */
    REFINED,
    /** Shingling with each neighbour drawn by its weight. */
    NORMALIZED,
    /** Shingling without weights. */
    STANDARD,
    /** The connected components of the graph itself. */
    COMPONENTS
  }

  /**
   * An undirected edge. A pair given more than once keeps its largest weight. A loop, or a weight
   * of zero, only names its vertices.
   */
  public record Edge(String first, String second, double weight) {
    /** Refuses an id that is empty or no text, and a weight that is negative or not finite. */
    public Edge {
      requireId(first);
      requireId(second);
      if (weight < 0 || !Double.isFinite(weight)) {
        throw new IllegalArgumentException(
            "the weight between " + first + " and " + second + " is " + weight);
      }
    }

    private static void requireId(String id) {
      byte[] bytes = id.getBytes(UTF_8);
      if (bytes.length == 0 || bytes.length > EdgeSink.MAX_NAME_BYTES) {
        throw new IllegalArgumentException(
            "an id must have 1 to " + EdgeSink.MAX_NAME_BYTES + " bytes, not " + bytes.length);
      }
      if (!new String(bytes, UTF_8).equals(id)) {
        throw new IllegalArgumentException("the id " + id + " has half a surrogate pair");
      }
    }
  }

  /** How many threads share the work. By default, one for each core. */
  public PClust threads(int threads) {
    this.threads = checkedThreads(threads);
    return this;
  }

  static int checkedThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    return threads;
  }

  /** By default, {@link Method#REFINED}. */
  public PClust method(Method method) {
    options.method = pclust.method.cluster.Method.valueOf(method.name());
    return this;
  }

  /** Higher gives smaller families. For {@link Method#REFINED} only. */
  public PClust granularity(double granularity) {
    options.granularity = Double.toString(granularity);
    return this;
  }

  /**
   * A named level, in any case: "broad" (Pfam-like families), "medium" (the default: orthogroups
   * and subfamilies) or "fine" (orthologs, the genes of a pangenome). The three are nested. For
   * {@link Method#REFINED} only.
   *
   * @throws IllegalArgumentException if no level has this name
   */
  public PClust granularity(String level) {
    String fault = "a level is broad, medium or fine, not '" + level + "'";
    return granularity(
        Level.named(level).orElseThrow(() -> new IllegalArgumentException(fault)).granularity());
  }

  /** The seed of all random choices. */
  public PClust seed(long seed) {
    options.seed = seed;
    return this;
  }

  /** Whether the first ends of the edges are items, to be clustered by their second ends. */
  public PClust bipartite(boolean bipartite) {
    options.bipartite = bipartite;
    return this;
  }

  /** Whether an id may be in several clusters. */
  public PClust overlap(boolean overlap) {
    options.overlap = overlap;
    return this;
  }

  /** What weighs a hit: "bitscore", "evalue", "identity", "none", or a column's name or number. */
  public PClust weight(String weight) {
    reading.weight = weight;
    return this;
  }

  /**
   * What a file's values are, if it leaves that in doubt: "similarity", "distance", "evalue" or
   * "ani".
   */
  public PClust weightType(String type) {
    reading.weightType = WeightType.named(type);
    return this;
  }

  /** The code page of files without a byte-order mark. By default, UTF-8. */
  public PClust encoding(Charset encoding) {
    reading.encoding.set(encoding);
    return this;
  }

  /** Leaves out hits with a greater e-value. */
  public PClust maxEvalue(double maxEvalue) {
    reading.maxEvalue = maxEvalue;
    return this;
  }

  /** Leaves out hits with a lower identity, in percent. */
  public PClust minIdentity(double minIdentity) {
    reading.minIdentity = minIdentity;
    return this;
  }

  /** Leaves out hits that cover less of either sequence, in percent. */
  public PClust minCoverage(double minCoverage) {
    reading.minCoverage = minCoverage;
    return this;
  }

  /** Leaves out lighter edges. */
  public PClust minWeight(double minWeight) {
    reading.minWeight = minWeight;
    return this;
  }

  /** FASTA files or lists of ids. Those of their ids that have no hit become singletons. */
  public PClust vertices(Path... files) {
    reading.vertices = Arrays.stream(files).map(PClust::nameOf).toList();
    return this;
  }

  /**
   * Clusters the graph in files or folders, each of any format and compression that PClust reads.
   *
   * @throws IllegalArgumentException if an option is out of range, or a file is missing, faulty, or
   *     outside the default file system
   */
  public PClustResult cluster(Path file, Path... more) {
    List<String> names = new ArrayList<>(List.of(nameOf(file)));
    Arrays.stream(more).map(PClust::nameOf).forEach(names::add);
    GraphFiles files = checked(() -> reading.of(names));
    return run((comm, progress) -> files.read(comm, progress, options.sides()));
  }

  /**
   * Clusters the graph of these edges.
   *
   * @throws IllegalArgumentException if an option is out of range, or the graph does not fit
   */
  public PClustResult cluster(Collection<Edge> edges) {
    List<Edge> all = List.copyOf(edges);
    if (!checked(() -> reading.of(List.of())).input().equals(GraphInput.DEFAULT)) {
      throw new IllegalArgumentException("weight, the filters and vertices apply only to files");
    }
    return run(
        (comm, progress) ->
            GraphBuilder.build(
                comm,
                progress,
                sink -> share(comm, all, options.bipartite ? new TwoSidedSink(sink) : sink)));
  }

  /** The readers open files by name, which they look up in the default file system. */
  private static String nameOf(Path file) {
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      throw new IllegalArgumentException(
          file.toUri() + " is not in the default file system; copy it there first");
    }
    return file.toString();
  }

  private static void share(Communicator comm, List<Edge> edges, EdgeSink sink) {
    int from = (int) ((long) edges.size() * comm.rank() / comm.size());
    int to = (int) (edges.size() * (comm.rank() + 1L) / comm.size());
    edges.subList(from, to).forEach(e -> sink.edge(e.first(), e.second(), e.weight()));
  }

  /** Turns a fault of the user's into the exception of the API. */
  static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private PClustResult run(BiFunction<Communicator, Progress, DistributedGraph> read) {
    List<String> notices = new ArrayList<>();
    AtomicReferenceArray<ClusterListing> listings = new AtomicReferenceArray<>(threads);
    AtomicLong edges = new AtomicLong();
    Consumer<Communicator> job =
        comm -> {
          Progress progress = new Progress(comm, Progress.Display.ofNotices(notices::add));
          DistributedGraph graph = options.withRoom(() -> read.apply(comm, progress));
          listings.set(
              comm.rank(),
              Families.of(comm, graph).find(comm, progress, options, List.of()).list(comm));
          edges.set(graph.edges());
          graph.pages().close();
        };
    return checked(
        () -> {
          options.check(options.bipartite);
          World.alone().run(threads, job, failure -> {});
          return new PClustResult(clusters(listings), edges.get(), List.copyOf(notices));
        });
  }

  private static List<List<String>> clusters(AtomicReferenceArray<ClusterListing> listings) {
    List<List<String>> clusters = new ArrayList<>();
    ByteBuilder name = new ByteBuilder();
    for (int rank = 0; rank < listings.length(); rank++) {
      ClusterListing listing = listings.get(rank);
      for (int entry = 0; entry < listing.size(); entry++) {
        if (listing.startsCluster(entry)) {
          clusters.add(new ArrayList<>());
        }
        name.clear();
        listing.appendName(name, entry);
        clusters.get(clusters.size() - 1).add(name.toString());
      }
    }
    return clusters.stream().map(List::copyOf).toList();
  }
}
