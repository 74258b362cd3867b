package pclust.method.checkpoint;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.GraphRows;
import pclust.core.util.InputException;
import pclust.io.file.InputFiles;
import pclust.io.file.OnRoot;

/**
 * One rank's handle on a folder of checkpoints. A <i>stage</i> is the result of a phase, and its
 * <i>origin</i> is everything that it depends on. A stage is loaded if it was saved with the same
 * origin; otherwise it is computed and saved. The graph's origin is the content of the input files
 * and the options of reading. That of a later stage is the graph itself and a method's options.
 */
public final class Checkpoints {
  /** Computes every stage and saves none. */
  public static final Checkpoints NONE = new Checkpoints(null);

  private static final String GRAPH = "graph";

  /**
   * Part of a graph's origin. Raise it whenever the readers refuse a file that they took before, or
   * read it differently, so that a saved graph cannot stand in for that file.
   */
  private static final String READER_REVISION = "2";

  private final @Nullable Store store;

  /** That of the run's one graph, once it is known. */
  private @Nullable Long digest;

  private Checkpoints(@Nullable Store store) {
    this.store = store;
  }

  /** Collective. Makes the folder if need be, and refuses one that some rank cannot write to. */
  public static Checkpoints open(
      Communicator comm, Progress progress, String name, List<String> inputs) {
    Path folder = comm.agree(() -> comm.isRoot() ? create(name, inputs) : InputFiles.path(name));
    comm.check(
        () -> {
          if (!Files.isDirectory(folder)) {
            throw refusal(name, "rank " + comm.rank() + " cannot see it; use a shared file system");
          }
          if (!Files.isWritable(folder)) {
            throw refusal(name, "permission denied");
          }
        });
    return new Checkpoints(new Store(comm, progress, folder));
  }

  /**
   * Collective. The saved graph of these inputs, or else the one that {@code read} gives.
   *
   * @param inputs every file or folder that reading opens
   * @param options every option that shapes the graph
   */
  public DistributedGraph graph(
      Communicator comm,
      Progress progress,
      List<String> inputs,
      Map<String, String> options,
      Supplier<DistributedGraph> read) {
    if (store == null) {
      return read.get();
    }
    List<String> listed = OnRoot.texts(comm, () -> InputFiles.regularFiles(inputs));
    if (listed.isEmpty()) {
      progress.notice(
          "a pipe cannot be compared with an earlier one, so the graph is read and not saved;"
              + " the later phases still resume if it is the same graph");
      return read.get();
    }
    progress.phase("checkpoint");
    InputStamps stamps = new InputStamps(comm, listed);
    Map<String, String> origin = stamps.describe();
    origin.putAll(Manifest.withoutFolders(options));
    origin.put(Store.READER, READER_REVISION);
    DistributedGraph saved =
        store.load(
            GRAPH,
            origin,
            (partition, header) -> {
              GraphRows rows = new GraphRows(comm, progress, partition, header[0]);
              return new Store.Decoder<>(rows::decode, () -> rows.build(comm));
            });
    if (saved != null) {
      return saved;
    }
    store.noticeOthers(GRAPH, origin);
    DistributedGraph graph = read.get();
    if (stamps.haveChanged()) {
      progress.notice("an input changed while it was read, so the graph is not saved");
    } else {
      graph.withJoinedCopy(
          whole -> {
            digest = GraphRows.digest(comm, whole);
            store.save(
                GRAPH,
                origin,
                whole.partition(),
                new long[] {whole.edges()},
                (v, out) -> GraphRows.encode(whole, v, out));
          });
    }
    return graph;
  }

  /** Collective. The stages of work on a graph. */
  public Stages stages(Communicator comm, DistributedGraph graph) {
    Stages stages = new Stages(store, graph.partition(), Map.of());
    if (store == null) {
      return stages;
    }
    if (digest == null) {
      graph.withJoinedCopy(whole -> digest = GraphRows.digest(comm, whole));
    }
    return stages.with(GRAPH, Checksum.hex(requireNonNull(digest)));
  }

  private static Path create(String name, List<String> inputs) {
    Path folder = InputFiles.path(name);
    if (name.isEmpty()
        || name.equals("-")
        || (Files.exists(folder) && !Files.isDirectory(folder))) {
      throw refusal("'" + name + "'", "it is not a folder");
    }
    try {
      Path existing = folder.toAbsolutePath().normalize();
      while (!Files.exists(existing)) {
        existing = existing.resolve("..").normalize();
      }
      for (String input : inputs) {
        Path path = InputFiles.path(input);
        if (!input.isEmpty()
            && Files.isDirectory(path)
            && existing.toRealPath().startsWith(path.toRealPath())) {
          throw refusal(name, "it is in the input folder " + input + ", so it would be read");
        }
      }
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw refusal(name, InputException.reason(e));
    }
  }

  private static InputException refusal(String name, String cause) {
    return new InputException("cannot keep checkpoints in " + name + ": " + cause);
  }
}
