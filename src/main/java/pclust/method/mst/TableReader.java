package pclust.method.mst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.core.util.KernelChoice;
import pclust.core.util.PackedStrings;
import pclust.format.input.GraphInput;
import pclust.format.input.Schema;
import pclust.io.file.InputFiles;
import pclust.io.file.Source;
import pclust.io.text.Head;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/**
 * Makes a tree from a file whose lines must be read in order: points or a saved tree. Rank 0 reads
 * it alone. An instance is used once, on all ranks.
 */
public final class TableReader {

  private final Communicator comm;
  private final Progress progress;
  private final String file;
  private final GraphInput options;
  private final List<double[]> rows = new ArrayList<>();
  private PackedStrings names = new PackedStrings();

  /** On rank 0, the tree of a file that needs no distances computed. */
  private @Nullable Supplier<Tree> given;

  public TableReader(Communicator comm, Progress progress, String file, GraphInput options) {
    this.comm = comm;
    this.progress = progress;
    this.file = file;
    this.options = options;
  }

  /**
   * Collective. The tree of a table of points.
   *
   * @param orSavedTree whether the file may also be a saved tree
   */
  public Tree points(Metric metric, KernelChoice kernel, boolean orSavedTree) {
    read(
        (name, head) ->
            orSavedTree && TreeFormat.matches(head) ? openTree(head) : openPoints(head, metric));
    comm.check(() -> refuseTotal(InputFiles.label(file), names));
    return foundSavedTree()
        ? givenTree()
        : new Points(names, rows).tree(comm, progress, metric, kernel);
  }

  /** Collective. Whether what {@link #points} read was a saved tree. */
  public boolean foundSavedTree() {
    return comm.any(given != null);
  }

  /** Collective. A saved tree. */
  public Tree savedTree() {
    read((name, head) -> openTree(head));
    return givenTree();
  }

  /**
   * The points in the start of a file.
   *
   * @param whole whether that start is all of the file
   */
  public record Start(List<double[]> points, boolean whole, boolean isSavedTree) {}

  /** Not collective. Tells how a table is read before any of its lines can be refused. */
  public static Start inspect(Source source, GraphInput options, Consumer<Schema> decided) {
    List<double[]> rows = new ArrayList<>();
    List<RowParser> parsers = new ArrayList<>();
    boolean whole =
        TextReader.readHead(
            source,
            (name, head) -> {
              if (TreeFormat.matches(head)) {
                return new TreeFormat(head);
              }
              parsers.add(PointFormat.open(head, options, rows::add));
              decided.accept(parsers.get(0).schema());
              return parsers.get(0);
            });
    if (whole) {
      parsers.forEach(parser -> refuseTotal(source.label(), parser.names()));
    }
    return new Start(rows, whole, parsers.isEmpty());
  }

  private static void refuseTotal(String label, PackedStrings names) {
    String last = names.size() == 0 ? "" : names.get(names.size() - 1);
    if (last.matches("(?i)(grand )?totals?|sum|mean|average")) {
      throw new InputException(
          (label + ": the last row, '" + last + "', seems to sum up the others;")
              + " remove it, or rename it if it is a point");
    }
  }

  private LineParser openTree(Head head) {
    TreeFormat parser = new TreeFormat(head);
    given = parser::tree;
    return parser;
  }

  private LineParser openPoints(Head head, Metric metric) {
    if (TreeFormat.matches(head)) {
      throw new LineException(
          "it is a saved tree, to which the options for tables do not apply", 1);
    }
    RowParser parser =
        PointFormat.open(
            head,
            options,
            row -> {
              if (metric == Metric.PEARSON && Arrays.stream(row).allMatch(x -> x == row[0])) {
                throw new LineException(
                    "the row is constant, so it has no Pearson correlation;"
                        + " remove it or choose another --distance");
              }
              rows.add(row);
            });
    parser
        .schema()
        .notices()
        .forEach(text -> progress.notice(InputFiles.label(file) + ": " + text));
    progress.info(parser.schema().describe());
    names = parser.names();
    return parser;
  }

  private void read(LineParser.Factory factory) {
    progress.phase("read");
    LineParser.Factory single =
        (name, head) -> {
          if (!name.equals(file)) {
            throw new InputException("mst takes one table; give the table itself, not its folder");
          }
          return factory.open(name, head);
        };
    comm.checkOnRoot(
        () ->
            TextReader.read(
                ThreadCommunicator.alone(), progress, List.of(file), options.encoding(), single));
  }

  private Tree givenTree() {
    return comm.agree(
        () -> {
          try {
            return given == null ? Tree.empty() : given.get();
          } catch (InputException e) {
            throw new InputException(InputFiles.label(file) + ": " + e.getMessage());
          }
        });
  }
}
