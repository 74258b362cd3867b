package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pclust.core.util.InputException.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.format.grouping.EarlierFamilies;
import pclust.format.grouping.Grouping;
import pclust.io.file.Compression;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;
import pclust.result.evaluate.Succession;

/**
 * The clusters of an earlier run, whose numbers a {@link ClusterJob} keeps. A new family gets a
 * number above all that were ever used. If the highest of those has ended, an output would look
 * like that of a first run, so it then names the next number in a last line. The outputs of PClust
 * 1.1.0 have that number only in the table of changes beside them.
 */
record PreviousFile(Grouping clusters, long next) {
  private static final String NEXT = "# next number ";
  private static final Pattern NEXT_LINE = Pattern.compile(NEXT + "(\\d{1,15})\\s*");

  /** The numbers of a run's families, its table of changes, and this rank's end of its output. */
  record Kept(Numbering numbering, Content changes, Content end) {}

  static String changesOf(String output) {
    return Compression.stem(output.replaceFirst("/+$", "")).replaceFirst("\\.(tsv|txt)$", "")
        + ".changes.tsv";
  }

  /** Collective. Also refuses a file with the name of the new table that is no such table. */
  static PreviousFile read(
      Communicator comm, Progress progress, String file, String output, Charset encoding) {
    progress.phase("previous");
    long next = comm.agree(() -> comm.isRoot() ? nextNumber(file, output) : 0L);
    Grouping clusters = EarlierFamilies.read(comm, progress, file, encoding);
    long[] highest = {next};
    LineParser lastLine =
        (text, from, to) -> {
          if (from < to && text[from] == '#') {
            Matcher line = NEXT_LINE.matcher(new String(text, from, to - from, UTF_8));
            highest[0] = Math.max(highest[0], line.matches() ? Long.parseLong(line.group(1)) : 0);
          }
        };
    Progress silent = new Progress(comm, Progress.Display.NONE);
    TextReader.read(comm, silent, List.of(file), encoding, (name, head) -> lastLine);
    return new PreviousFile(clusters, comm.max(highest[0]));
  }

  /** Collective. The output lists the families of at least {@code minSize} members. */
  Kept handOn(
      Communicator comm,
      Progress progress,
      DistributedGraph graph,
      Memberships found,
      long minSize) {
    EarlierFamilies earlier = EarlierFamilies.of(comm, clusters, graph.names(), next);
    Succession succession = new Succession(comm, found, earlier);
    Numbering kept = succession.numbering();
    long[] sizes = new Labels(comm, found.clusters(), kept.places()).counts();
    long listed =
        comm.max(
            IntStream.range(0, sizes.length)
                .mapToLong(i -> sizes[i] >= minSize ? kept.numbers()[i] : 0)
                .max()
                .orElse(0));
    boolean writes = listed + 1 < earlier.next() && comm.rank() == comm.size() - 1;
    return new Kept(
        kept,
        succession.table(progress),
        writes ? out -> out.add(NEXT + succession.next() + "\n") : Content.NONE);
  }

  /**
   * The table of changes that PClust wrote for an earlier output of this name, which an output with
   * fresh numbers would contradict. Not collective.
   */
  static Stream<Path> outdatedBy(String output) {
    String table = changesOf(output);
    if (Outputs.isStream(output) || !Files.isRegularFile(InputFiles.path(table))) {
      return Stream.empty();
    }
    try {
      Succession.readNext(table);
    } catch (InputException e) {
      // It is a file of the user's.
      return Stream.empty();
    }
    // Beside x.tsv, the table x.changes.tsv says nothing of a new x.txt.
    Path path = InputFiles.path(table);
    String[] names = path.toAbsolutePath().resolveSibling("").toFile().list();
    boolean anothers =
        !Files.exists(InputFiles.path(output))
            && Stream.ofNullable(names)
                .flatMap(Stream::of)
                .anyMatch(name -> changesOf(name).equals(String.valueOf(path.getFileName())));
    return anothers ? Stream.empty() : Stream.of(path);
  }

  static void delete(Path table) {
    try {
      Files.deleteIfExists(table);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot delete " + table + ": " + InputException.reason(e), e);
    }
  }

  private static long nextNumber(String file, String output) {
    require(
        !Outputs.isStream(output),
        "--previous needs a file for --output, as its table of changes goes beside it");
    require(
        !InputFiles.isPipe(file),
        "--previous needs a file, as a pipe does not show which numbers have ended");
    if (Files.exists(InputFiles.path(changesOf(output)))) {
      Succession.readNext(changesOf(output));
    }
    // The second is the table's name in the results of 'pclust families'.
    return Stream.of(changesOf(file), file.replaceFirst("(^|/)families\\.tsv$", "$1changes.tsv"))
        .filter(table -> !table.equals(file) && Files.exists(InputFiles.path(table)))
        .findFirst()
        .map(Succession::readNext)
        .orElse(1L);
  }
}
