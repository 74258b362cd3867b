package pclust.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static pclust.io.file.FolderMark.FAMILIES;
import static pclust.io.file.FolderMark.PARTS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IORunnable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.Content;
import pclust.core.util.InputException;

/**
 * The files and folders that one run writes. All get their names, or none does.
 *
 * <p>Each file is written by one rank, in order, so no file system has to merge writes from several
 * hosts. That is rank 0, except for an output <i>in parts</i>: a folder of files from many ranks.
 */
public final class Outputs implements AutoCloseable {
  private static final String TWICE = "it is named for two outputs";

  /** From this size, and on this many processes, an output is better written in parts. */
  private static final long LARGE_BYTES = 1L << 30;

  private static final int MANY_PROCESSES = 4;

  private final Communicator comm;
  private final Set<String> inParts;
  private final Temporaries temporaries = new Temporaries();

  /** Empty except on rank 0. */
  private final Map<String, Destination> destinations = new LinkedHashMap<>();

  private final List<Path> withdrawn = new ArrayList<>();

  /** The bytes of text that have passed through rank 0 for each output. */
  private final Map<String, Long> funnelled = new HashMap<>();

  /** Collective. Like the other overload, with files alone. */
  public Outputs(Communicator comm, List<String> files, List<String> inputs) {
    this(comm, files, Set.of(), List.of(), inputs);
  }

  /**
   * Collective. Refuses, before any work, a name that cannot be written or is already in use, and
   * clears what killed runs left beside it. A later failure to write is no fault of the input, and
   * is an {@link UncheckedIOException} on the rank that meets it.
   *
   * @param inParts those of the files that are to be folders of parts
   * @param folders those of FASTA files; see {@link AtomicFolder}
   */
  public Outputs(
      Communicator comm,
      List<String> files,
      Set<String> inParts,
      List<String> folders,
      List<String> inputs) {
    this.comm = comm;
    this.inParts = inParts;
    comm.checkOnRoot(
        () -> {
          files.forEach(name -> add(name, hidden -> fileOrParts(name, hidden), inputs));
          folders.forEach(
              name -> add(name, hidden -> new AtomicFolder(name, FAMILIES, hidden), inputs));
        });
    for (String name : files) {
      if (inParts.contains(name)) {
        requireShared(name);
      }
    }
  }

  /** Writes one file, whole or not at all, without the other ranks. */
  public static void writeAlone(String file, Content text) {
    try (Outputs outputs = new Outputs(ThreadCommunicator.alone(), List.of(file), List.of())) {
      outputs.append(file, text);
      outputs.commit();
    } catch (AgreedInputException e) {
      // Only this rank knows of it.
      throw new InputException(String.valueOf(e.getMessage()));
    }
  }

  /** Whether a name is standard output, a device or a pipe, so that no file can go beside it. */
  public static boolean isStream(String name) {
    return name.matches("/dev/std(out|err)") || InputFiles.isPipe(name);
  }

  /**
   * Collective. Refuses a pipe, device or folder as the name from which several files' names are
   * made.
   */
  public static void requireStem(Communicator comm, String name) {
    if (OnRoot.holds(comm, () -> isStream(name) || AtomicFile.isFolder(name))) {
      throw new AgreedInputException(
          "several granularities need a file name, and " + name + " is a pipe, device or folder");
    }
  }

  /**
   * Deletes all unfinished files of this process, once any renaming under way is complete. For a
   * job that is being cut short.
   */
  public static void discardUnfinished() {
    Temporaries.discardAll();
  }

  /** Whether an output is a folder of parts, which takes all its text in one {@link #append}. */
  public boolean isInParts(String name) {
    return inParts.contains(name);
  }

  /** Collective. Appends every rank's text to an output, in the order of the ranks. */
  public void append(String name, Content text) {
    if (isInParts(name)) {
      attempt(
          name,
          () -> new PartWriter(comm, name, (AtomicFolder) destinations.get(name)).write(text));
    } else {
      Funnel.pour(comm, comm.size(), text, (bytes, length) -> write(name, bytes, length));
    }
  }

  /** Collective. Appends rank 0's text to an output. */
  public void append(String name, String text) {
    if (isInParts(name)) {
      append(name, out -> out.add(comm.isRoot() ? text : ""));
    } else if (comm.isRoot()) {
      byte[] bytes = text.getBytes(UTF_8);
      write(name, bytes, bytes.length);
    }
  }

  /** Gives up a file that has no text yet. An earlier one of its name goes with the commit. */
  public void withdraw(String name) {
    Destination destination = destinations.remove(name);
    if (destination != null && !destination.isInPlace()) {
      withdrawn.add(InputFiles.path(name));
    }
  }

  /** Tells the user if {@code --parts} would have written this output much sooner. */
  public void suggestParts(String name, Progress progress) {
    Destination destination = destinations.get(name);
    if (destination != null
        && !destination.isInPlace()
        && funnelled.getOrDefault(name, 0L) >= LARGE_BYTES
        && comm.size() / comm.ranksInProcess() >= MANY_PROCESSES) {
      progress.advise(
          ("one process wrote all of " + name + " while the others waited;")
              + " with --parts they would write a folder of parts at once");
    }
  }

  /** Collective. Puts all outputs on disk and gives them their names. */
  public void commit() {
    // A rank that has failed never gets here, and then nothing may be renamed.
    comm.raise(null);
    comm.checkOnRoot(() -> replace(finishAll()));
  }

  /** Deletes what was not committed, and what was replaced. Not collective. */
  @Override
  public void close() {
    destinations.values().forEach(Destination::close);
    temporaries.discard();
  }

  static UncheckedIOException failure(String name, IOException e) {
    String label = name.equals("-") ? "standard output" : name;
    return new UncheckedIOException("cannot write " + label + ": " + InputException.reason(e), e);
  }

  private static void attempt(String name, IORunnable step) {
    try {
      step.run();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private Destination fileOrParts(String name, Temporaries hidden) throws IOException {
    if (isInParts(name) && isStream(name)) {
      throw new IOException("--parts needs the name of a folder");
    }
    return isInParts(name) ? new AtomicFolder(name, PARTS, hidden) : new AtomicFile(name, hidden);
  }

  /** Collective. Checks that all writing ranks can see a trial folder. */
  private void requireShared(String name) {
    Temporaries trial = new Temporaries();
    try (AtomicFolder folder = comm.isRoot() ? new AtomicFolder(name, PARTS, trial) : null) {
      new PartWriter(comm, name, folder);
    } catch (IOException e) {
      throw failure(name, e);
    } finally {
      trial.discard();
    }
  }

  private void write(String name, byte[] bytes, int length) {
    attempt(name, () -> requireNonNull(destinations.get(name), name).write(bytes, length));
    funnelled.merge(name, (long) length, Long::sum);
  }

  /** Where the content is of each output that is still to take its name. */
  private Map<Destination, Path> finishAll() {
    Map<Destination, Path> finished = new LinkedHashMap<>();
    for (Destination output : destinations.values()) {
      attempt(
          output.name,
          () ->
              Optional.ofNullable(output.finish())
                  .ifPresent(content -> finished.put(output, content)));
    }
    return finished;
  }

  private void replace(Map<Destination, Path> finished) {
    // A signal's thread waits for this lock. If it came first, no replacement starts.
    synchronized (temporaries) {
      try {
        finished.forEach((output, content) -> attempt(output.name, () -> output.replace(content)));
      } catch (RuntimeException | Error e) {
        String left = finished.keySet().stream().map(Destination::undo).collect(joining());
        if (left.isEmpty()) {
          throw e;
        }
        throw new UncheckedIOException(e.getMessage() + left, new IOException(e));
      }
      finished.keySet().forEach(Destination::settle);
      withdrawn.forEach(file -> Disk.delete(file.toFile()));
    }
  }

  /** On rank 0. Adds an output, if it can be written. */
  void add(String name, IOFunction<Temporaries, Destination> maker, List<String> inputs) {
    try {
      Destination destination = maker.apply(temporaries);
      if (destinations.containsKey(name) && !name.equals("/dev/null")) {
        throw new IOException(TWICE);
      }
      if (!destination.isInPlace()) {
        Path target = destination.target();
        requireApart(target);
        for (String input : inputs) {
          requireApart(target, input);
        }
        Temporaries.sweep(requireNonNull(target.getParent()));
        Temporaries.requireWritable(target);
        if (Disk.has(target)) {
          destination.requireReplaceable(target);
        }
      }
      destinations.put(name, destination);
    } catch (IOException e) {
      throw new InputException("cannot write " + name, e);
    }
  }

  private void requireApart(Path target) throws IOException {
    for (Destination other : destinations.values()) {
      Path path = other.isInPlace() ? null : other.target();
      if (path != null && (path.startsWith(target) || target.startsWith(path))) {
        throw new IOException(
            path.equals(target) ? TWICE : "an output folder cannot hold another output");
      }
    }
  }

  private static void requireApart(Path target, String input) throws IOException {
    Path path = InputFiles.path(input.equals("-") ? "/dev/stdin" : input);
    if (!Files.exists(path)) {
      return;
    }
    if (Files.exists(target) && Files.isSameFile(path, target)) {
      throw new IOException("it is one of the inputs");
    }
    if (Files.isDirectory(path) && target.startsWith(path.toRealPath())) {
      throw new IOException(
          "it is in the input folder " + input + ", so a later run would read it");
    }
    if (Files.isDirectory(target)
        && Files.isRegularFile(path)
        && path.toRealPath().startsWith(target)) {
      throw new IOException("the folder would be replaced, and it holds the input " + input);
    }
  }
}
