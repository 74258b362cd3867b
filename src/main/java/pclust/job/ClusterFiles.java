package pclust.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.cluster.Method;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.input.GraphInput;
import pclust.io.InputFiles;
import pclust.io.Outputs;
import pclust.output.FamilySequences;
import pclust.output.OutputFormat;
import pclust.output.UnmarkedFolder;
import pclust.report.Report;
import pclust.util.InputException;
import pclust.util.Text;

/**
 * What {@link ClusterJob} writes. A file that is null is not wanted.
 *
 * @param output the clusters; with several granularities, the pattern of their files' names
 * @param minSize the fewest members of a cluster that is listed
 * @param fastaDir the folder for each family's sequences
 * @param features each cluster's features, for a bipartite graph
 * @param levels each id with its family at every named level
 * @param parts whether the output, the features and the levels are folders of parts
 * @param genomeTables the folder for the tables of families by genome
 * @param denseTables whether those with a cell for each genome and family are written at any size
 * @param previous an earlier output, whose numbers are kept
 */
public record ClusterFiles(
    @Nullable String output,
    OutputFormat format,
    long minSize,
    @Nullable String fastaDir,
    @Nullable String features,
    @Nullable String levels,
    @Nullable String summary,
    @Nullable String report,
    boolean parts,
    @Nullable String genomeTables,
    boolean denseTables,
    @Nullable String previous) {
  /** Refuses options that make no sense. */
  public ClusterFiles {
    if (output == null && levels == null) {
      throw new InputException("say where the clusters go: give --output (-o), --levels or both");
    }
    if (minSize < 1) {
      throw new InputException("--min-size must be at least 1, not " + minSize);
    }
    requireFolder("--fasta-dir", fastaDir);
    requireFolder("--tables", genomeTables);
    if (denseTables && genomeTables == null) {
      throw new InputException("--dense-tables needs --tables");
    }
    if (previous != null && (format != OutputFormat.TSV || levels != null || features != null)) {
      throw new InputException(
          "--previous does not go with --levels, --features or an --output-format other than tsv");
    }
  }

  /** Refuses what cannot name a folder. */
  public static void requireFolder(String option, @Nullable String name) {
    if ("".equals(name) || "-".equals(name)) {
      throw new InputException(option + " needs the name of a folder");
    }
  }

  /** Refuses files that these options cannot give. */
  void requireFit(ClusterOptions options) {
    MethodSettings method = options.method();
    if (levels != null && method.method() != Method.REFINED) {
      throw new InputException("--levels does not apply to --method " + Text.name(method.method()));
    }
    if (method.overlap() && levels != null) {
      throw new InputException(
          "--overlap does not go with --levels, where an id has one family at each level");
    }
    if (method.overlap() && format == OutputFormat.MMSEQS) {
      throw new InputException(
          "--overlap does not go with --output-format mmseqs, where a member names its one"
              + " cluster");
    }
    if (report != null) {
      Report.requireRoom(method.granularities().count());
    }
    requireFitFamilies(options);
    requireFitNames(method.granularities(), options.checkpoint());
  }

  private void requireFitFamilies(ClusterOptions options) {
    if ((fastaDir != null || genomeTables != null)
        && options.graph().input().vertices().isEmpty()) {
      throw new InputException(
          (fastaDir != null ? "--fasta-dir" : "--tables")
              + " needs the sequences: give --vertices FASTA");
    }
    if ((previous != null || genomeTables != null)
        && (options.method().overlap() || options.method().granularities().count() > 1)) {
      throw new InputException(
          (previous != null ? "--previous" : "--tables")
              + " needs one family for each id, so it does not go with --overlap or several"
              + " granularities");
    }
  }

  private void requireFitNames(Granularities all, ClusterOptions.@Nullable Checkpoint checkpoint) {
    if (fastaDir != null && all.count() > 1 && fastaDir.matches("/+|(.*/)?\\.\\.?/*")) {
      throw new InputException(
          "several granularities need a name for --fasta-dir, not " + fastaDir);
    }
    List<String> written = new ArrayList<>(names(all));
    written.addAll(folders(all));
    if (checkpoint != null) {
      Path saved = absolute(checkpoint.folder());
      for (String name : written) {
        if (!name.equals("-") && saved.startsWith(absolute(name))) {
          throw new InputException("the output " + name + " would replace the --checkpoint folder");
        }
      }
    }
  }

  /** Refuses what does not go with this kind of graph, which may show only once it is read. */
  void requireFit(boolean isBipartite) {
    if (!isBipartite && features != null) {
      throw new InputException("--features needs --bipartite, or a table of protein domains");
    }
  }

  /** The files of one of the results. */
  ClusterFiles of(Granularities all, int result) {
    String variant = all.variant(result).isEmpty() ? "" : "." + all.variant(result);
    return new ClusterFiles(
        output == null ? null : all.file(output, result),
        format,
        minSize,
        fastaDir == null ? null : fastaDir.replaceFirst("(?<=.)/+$", "") + variant,
        features == null ? null : all.file(features, result),
        levels,
        summary,
        report,
        parts,
        genomeTables,
        denseTables,
        previous);
  }

  /** Collective. Refuses what cannot be written, before any other work. */
  Outputs open(Communicator comm, Progress progress, ClusterOptions options) {
    Granularities all = options.method().granularities();
    if (all.count() > 1) {
      Stream.of(output, features)
          .flatMap(Stream::ofNullable)
          .forEach(stem -> Outputs.requireStem(comm, stem));
    }
    List<Outputs.Folder> folders = new ArrayList<>();
    if (fastaDir != null) {
      GraphInput input = options.graph().input();
      FamilySequences.requireFit(comm, progress, input.vertices(), input.encoding());
      Outputs.Proof unmarked = new UnmarkedFolder(input.vertices(), input.encoding());
      folders(all).forEach(name -> folders.add(new Outputs.Folder(name, unmarked)));
    }
    Set<String> inParts = parts ? Set.copyOf(tables(all)) : Set.of();
    return new Outputs(comm, names(all), inParts, folders, options.graph().opened());
  }

  /** The table of what has changed since the previous output, if there is one. */
  @Nullable String changes() {
    return previous == null || output == null ? null : PreviousFile.changesOf(output);
  }

  /** The earlier tables of changes that this run contradicts and does not replace. */
  List<Path> outdated(Granularities all) {
    List<Path> written = names(all).stream().map(ClusterFiles::absolute).toList();
    return tables(all).stream()
        .flatMap(PreviousFile::outdatedBy)
        .filter(table -> !written.contains(absolute(table.toString())))
        .toList();
  }

  /** Every file that a run writes, outside its folders. */
  private List<String> names(Granularities all) {
    List<@Nullable String> names = new ArrayList<>(tables(all));
    Collections.addAll(names, summary, report, changes());
    Stream.ofNullable(genomeTables).map(ClusterTables::files).forEach(names::addAll);
    return names.stream().flatMap(Stream::ofNullable).toList();
  }

  /** The files that grow with the graph. */
  List<String> tables(Granularities all) {
    List<@Nullable String> names = new ArrayList<>();
    for (int i = 0; i < all.count(); i++) {
      ClusterFiles one = of(all, i);
      Collections.addAll(names, one.output, one.features);
    }
    names.add(levels);
    return names.stream().flatMap(Stream::ofNullable).toList();
  }

  private List<String> folders(Granularities all) {
    return IntStream.range(0, all.count())
        .boxed()
        .flatMap(i -> Stream.ofNullable(of(all, i).fastaDir))
        .toList();
  }

  private static Path absolute(String name) {
    return InputFiles.path(name).toAbsolutePath().normalize();
  }

  /** The options as a summary records them. */
  Map<String, Object> describe() {
    Map<String, Object> options = new TreeMap<>();
    options.put("output_format", Text.name(format));
    options.put("min_size", minSize);
    if (fastaDir != null) {
      options.put("fasta_dir", fastaDir);
    }
    if (genomeTables != null) {
      options.put("tables", genomeTables);
    }
    if (previous != null) {
      options.put("previous", previous);
    }
    if (parts) {
      options.put("parts", true);
    }
    return options;
  }
}
