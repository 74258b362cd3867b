package pclust.method.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.Partition;
import pclust.core.util.InputException;
import pclust.core.util.Reduction;
import pclust.io.file.OnRoot;

/**
 * Saves and loads stages on all ranks. Trouble with a stage never ends the job: one that cannot be
 * loaded is computed again, and one that cannot be saved is left out, each with a notice.
 */
final class Store {
  /** The key of an origin under which a graph has the revision of the readers that made it. */
  static final String READER = "reader";

  private static final String PHASE = "checkpoint";
  private static final String NOT_USED = "a checkpoint is not used: ";

  private final Communicator comm;
  private final Progress progress;
  private final Path folder;

  /** On rank 0, the unfinished and damaged attempts at stages that this run will save anew. */
  private final List<StageFolder> useless = new ArrayList<>();

  /**
   * Rebuilds a stage from its rows.
   *
   * @param rows takes each owned vertex's turn and row once, in any order
   * @param result called on all ranks, if all rows were intact
   */
  record Decoder<T>(Exchange.ListReceiver rows, Supplier<T> result) {}

  Store(Communicator comm, Progress progress, Path folder) {
    this.comm = comm;
    this.progress = progress;
    this.folder = folder;
  }

  /**
   * Collective. The stage of this origin, or null if none is complete and intact.
   *
   * @param decoders makes a decoder from the new partition, in the order of turns, and the stage's
   *     header
   */
  <T> @Nullable T load(
      String stage,
      Map<String, String> origin,
      BiFunction<Partition, long[], Decoder<T>> decoders) {
    progress.phase(PHASE);
    for (String name : OnRoot.texts(comm, () -> find(stage, origin))) {
      StageFolder saved = new StageFolder(folder.resolve(name));
      Decoder<T> decoder;
      try {
        decoder = read(saved, decoders);
      } catch (AgreedInputException e) {
        progress.notice(NOT_USED + e.getMessage());
        useless.add(saved);
        continue;
      }
      progress.info("resuming from the checkpoint " + saved.path());
      return decoder.result().get();
    }
    return null;
  }

  /** Collective. */
  void save(
      String stage,
      Map<String, String> origin,
      Partition partition,
      long[] header,
      PartFile.RowSource rows) {
    progress.phase(PHASE);
    deleteUseless();
    try {
      IOSupplier<List<String>> create =
          () -> List.of(StageFolder.create(folder, stage, origin).name());
      StageFolder target =
          new StageFolder(folder.resolve(OnRoot.texts(comm, () -> at(folder, create)).get(0)));
      useless.add(target);
      PartFile part = target.part(comm.rank());
      long[] blocks = new long[comm.size()];
      blocks[comm.rank()] = comm.agree(() -> at(part.path(), () -> part.write(partition, rows)));
      Manifest manifest =
          new Manifest(
              new TreeMap<>(origin),
              partition.vertices(),
              header,
              comm.allReduce(blocks, Reduction.SUM));
      comm.checkOnRoot(() -> at(target.manifestPath(), () -> target.commit(manifest)));
      useless.clear();
    } catch (AgreedInputException e) {
      progress.notice("the run goes on without its " + stage + " checkpoint: " + e.getMessage());
      deleteUseless();
    }
  }

  /** Says so if a stage was saved with another origin, and what differs. Not collective. */
  void noticeOthers(String stage, Map<String, String> origin) {
    Map<String, String> unrevised = new TreeMap<>(origin);
    unrevised.remove(READER);
    for (StageFolder other : attempts(stage)) {
      if (other.isComplete() && other.isFor(unrevised)) {
        progress.info(
            ("an earlier release saved " + other.path() + ", so the input is read again;")
                + " the later phases still resume if it is the same graph");
        return;
      }
    }
    for (StageFolder other : attempts(stage)) {
      if (other.isComplete() && !other.isFor(origin)) {
        try {
          progress.notice(
              NOT_USED
                  + other.path()
                  + " is of other input ("
                  + difference(other.origin(), origin)
                  + " differs), and stays until you delete it");
        } catch (IOException e) {
          notUsed(other.manifestPath(), e);
        }
        return;
      }
    }
  }

  private static String difference(Map<String, String> a, Map<String, String> b) {
    Map<String, String> both = new TreeMap<>(a);
    both.putAll(b);
    both.keySet().removeIf(key -> a.containsKey(key) && a.get(key).equals(b.get(key)));
    String otherwise = both.remove(READER) == null ? "its name" : READER;
    return both.keySet().stream().findFirst().orElse(otherwise);
  }

  /** On rank 0, the folders of a stage. */
  private List<StageFolder> attempts(String stage) {
    try {
      return comm.isRoot() ? StageFolder.list(folder, stage) : List.of();
    } catch (IOException e) {
      notUsed(folder, e);
      return List.of();
    }
  }

  private void notUsed(Path path, IOException cause) {
    progress.notice(NOT_USED + path + ": " + InputException.reason(cause));
  }

  /** On rank 0, the names of the complete stages of an origin. */
  private List<String> find(String stage, Map<String, String> origin) {
    List<String> names = new ArrayList<>();
    for (StageFolder saved : attempts(stage)) {
      if (!saved.isFor(origin)) {
        continue;
      }
      try {
        if (!saved.isComplete()) {
          useless.add(saved);
        } else if (saved.origin().equals(origin)) {
          names.add(saved.name());
        }
      } catch (IOException e) {
        notUsed(saved.manifestPath(), e);
        if (!(e instanceof Manifest.OtherFormatException)) {
          useless.add(saved);
        }
      }
    }
    return names;
  }

  /** Each rank reads a share of the blocks, and sends their rows to the vertices' new owners. */
  private <T> Decoder<T> read(
      StageFolder saved, BiFunction<Partition, long[], Decoder<T>> decoders) {
    Manifest none = new Manifest(Map.of(), 0, new long[0], new long[0]);
    Manifest manifest =
        comm.agree(() -> comm.isRoot() ? at(saved.manifestPath(), saved::manifest) : none);
    Partition partition = Partition.of(comm, comm.sum(manifest.vertices()));
    long[] blocks = comm.broadcast(manifest.blocks(), 0);
    Decoder<T> decoder = decoders.apply(partition, comm.broadcast(manifest.header(), 0));
    Exchange exchange = Exchange.ofLists(comm, decoder.rows());
    String fault = sendShare(saved, blocks, partition, exchange);
    exchange.finish();
    comm.raise(fault);
    return decoder;
  }

  /** Returns what went wrong, if anything did. */
  private @Nullable String sendShare(
      StageFolder saved, long[] blocks, Partition partition, Exchange exchange) {
    long total = Arrays.stream(blocks).sum();
    long first = total * comm.rank() / comm.size();
    long last = total * (comm.rank() + 1) / comm.size();
    long before = 0;
    for (int rank = 0; rank < blocks.length; before += blocks[rank++]) {
      long from = Math.max(0, first - before);
      long to = Math.min(blocks[rank], last - before);
      if (from < to) {
        PartFile part = saved.part(rank);
        try {
          part.read(
              (int) blocks[rank], (int) from, (int) to, rows -> send(rows, partition, exchange));
        } catch (IOException e) {
          return part.path() + ": " + InputException.reason(e);
        }
      }
    }
    return null;
  }

  private static void send(long[] rows, Partition partition, Exchange exchange) {
    for (int at = 0; at < rows.length; at += 2 + (int) rows[at + 1]) {
      int end = at + 2 + (int) rows[at + 1];
      exchange.sendList(partition.owner(rows[at]), partition.turn(rows[at]), rows, at + 2, end);
    }
  }

  private void deleteUseless() {
    for (StageFolder stage : comm.isRoot() ? useless : List.<StageFolder>of()) {
      try {
        stage.delete();
      } catch (IOException e) {
        progress.notice("cannot delete " + stage.path() + ": " + InputException.reason(e));
      }
    }
    useless.clear();
  }

  private static <T> T at(Path path, IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw new InputException(path.toString(), e);
    }
  }
}
