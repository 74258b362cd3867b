package pclust.job;

import static pclust.core.util.InputException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.util.Text;
import pclust.format.output.FamilySequences;
import pclust.format.output.OutputFormat;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.job.option.Granularities;
import pclust.job.option.GraphFiles;
import pclust.job.option.MethodOptions;
import pclust.job.option.Options;
import pclust.method.cluster.Method;
import pclust.result.report.Report;
import picocli.CommandLine.Option;

/** What {@code pclust cluster} writes. A file that is null is not wanted. */
final class ClusterFiles extends Options {
  /** The options that do not shape or describe the clusters of {@code --output}. */
  private static final Set<String> WITHOUT_OUTPUT = Set.of("--levels", "--summary", "--parts");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where the clusters go; - is standard output. Needed unless --levels is given.")
  @Nullable String output;

  @Option(
      names = "--levels",
      paramLabel = "FILE",
      description =
          "Write every id with its broad, medium and fine family, whatever --granularity and"
              + " --min-size are.")
  @Nullable String levels;

  @Option(
      names = "--output-format",
      paramLabel = "NAME",
      description =
          "tsv (the default: id and cluster), mcl (a cluster on each line), mmseqs (representative"
              + " and member) or pclust.")
  OutputFormat format = OutputFormat.TSV;

  @Option(
      names = "--min-size",
      paramLabel = "N",
      description = "Leave out clusters with fewer members than this.")
  long minSize = 1;

  @Option(
      names = "--fasta-dir",
      paramLabel = "DIR",
      description =
          "Write each family's sequences, from the --vertices FASTA, to DIR/NUMBER.fasta.")
  @Nullable String fastaDir;

  @Option(
      names = "--tables",
      paramLabel = "DIR",
      description = "Write tables of families by genome, where each --vertices FASTA is a genome.")
  @Nullable String tables;

  @Option(names = "--dense-tables", description = FamiliesRequest.DENSE_TABLES)
  boolean denseTables;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description =
          "Keep the numbers of the families in this earlier output, and list the changes in"
              + " OUT.changes.tsv.")
  @Nullable String previous;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a web page with figures and pictures of the result.")
  @Nullable String report;

  @Option(
      names = "--parts",
      description =
          "Make OUT, --levels and --features folders of parts, which all processes write at once.")
  boolean parts;

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description = "Write each cluster's features, with the share of its items that have each.")
  @Nullable String features;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the counts, the options, and each phase's time and traffic.")
  @Nullable String summary;

  /** One granularity, and the files that are its own. */
  record Result(
      double granularity,
      @Nullable String output,
      @Nullable String fastaDir,
      @Nullable String features) {}

  /** Refuses files that make no sense, or that this method cannot give. */
  void check(MethodOptions method) {
    require(
        output != null || levels != null,
        "say where the clusters go: give --output (-o), --levels or both");
    require(minSize >= 1, "--min-size must be at least 1, not " + minSize);
    Request.requireFolder("--fasta-dir", fastaDir);
    Request.requireFolder("--tables", tables);
    require(!denseTables || tables != null, "--dense-tables needs --tables");
    require(
        previous == null || (format == OutputFormat.TSV && levels == null && features == null),
        "--previous does not go with --levels, --features or an --output-format other than tsv");
    if (output == null) {
      Stream.concat(
              typed().keySet().stream(),
              method.typed().keySet().stream().filter("--granularity"::equals))
          .forEach(
              option ->
                  require(
                      WITHOUT_OUTPUT.contains(option),
                      option + " needs --output (-o); it does not apply to --levels"));
    }
    checkWith(method, method.granularities().count());
  }

  private void checkWith(MethodOptions method, int results) {
    if (levels != null) {
      require(
          method.method == Method.REFINED,
          "--levels does not apply to --method " + Text.name(method.method));
      require(
          !method.overlap,
          "--overlap does not go with --levels, where an id has one family at each level");
    }
    require(
        !method.overlap || format != OutputFormat.MMSEQS,
        "--overlap does not go with --output-format mmseqs, where a member names its one cluster");
    require(
        (previous == null && tables == null) || (!method.overlap && results == 1),
        (previous != null ? "--previous" : "--tables")
            + " needs one family for each id, so it does not go with --overlap or several"
            + " granularities");
    require(
        fastaDir == null || results == 1 || !fastaDir.matches("/+|(.*/)?\\.\\.?/*"),
        "several granularities need a name for --fasta-dir, not " + fastaDir);
    if (report != null) {
      Report.requireRoom(results);
    }
  }

  /** Refuses a folder that an output would replace. */
  void requireApart(Granularities all, String checkpoint) {
    Stream.concat(names(all).stream(), folders(all).stream())
        .forEach(
            name ->
                require(
                    name.equals("-") || !absolute(checkpoint).startsWith(absolute(name)),
                    "the output " + name + " would replace the --checkpoint folder"));
  }

  List<Result> results(Granularities all) {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < all.count(); i++) {
      String variant = all.variant(i).isEmpty() ? "" : "." + all.variant(i);
      results.add(
          new Result(
              all.values().get(i),
              output == null ? null : all.file(output, i),
              fastaDir == null ? null : fastaDir.replaceFirst("(?<=.)/+$", "") + variant,
              features == null ? null : all.file(features, i)));
    }
    return results;
  }

  /** Collective. Refuses what cannot be written, before any other work. */
  Outputs open(Communicator comm, GraphFiles graph, Granularities all) {
    if (all.count() > 1) {
      Stream.of(output, features)
          .flatMap(Stream::ofNullable)
          .forEach(stem -> Outputs.requireStem(comm, stem));
    }
    List<String> folders = new ArrayList<>();
    if (fastaDir != null) {
      FamilySequences.requireFit(comm, graph.input().vertices());
      folders.addAll(folders(all));
    }
    Set<String> inParts = parts ? Set.copyOf(large(all)) : Set.of();
    return new Outputs(comm, names(all), inParts, folders, graph.opened());
  }

  /** The table of what has changed since the previous output, if there is one. */
  @Nullable String changes() {
    return previous == null || output == null ? null : PreviousFile.changesOf(output);
  }

  /** The earlier tables of changes that this run contradicts and does not replace. */
  List<Path> outdated(Granularities all) {
    List<Path> written = names(all).stream().map(ClusterFiles::absolute).toList();
    return large(all).stream()
        .flatMap(PreviousFile::outdatedBy)
        .filter(table -> !written.contains(absolute(table.toString())))
        .toList();
  }

  /** Every file that a run writes, outside its folders. */
  private List<String> names(Granularities all) {
    List<@Nullable String> names = new ArrayList<>(large(all));
    Collections.addAll(names, summary, report, changes());
    Stream.ofNullable(tables).map(ClusterTables::files).forEach(names::addAll);
    return names.stream().flatMap(Stream::ofNullable).toList();
  }

  /** The files that grow with the graph. */
  List<String> large(Granularities all) {
    Stream<@Nullable String> own =
        results(all).stream().flatMap(one -> Stream.of(one.output, one.features));
    return Stream.concat(own, Stream.ofNullable(levels)).flatMap(Stream::ofNullable).toList();
  }

  private List<String> folders(Granularities all) {
    return results(all).stream().flatMap(one -> Stream.ofNullable(one.fastaDir)).toList();
  }

  private static Path absolute(String name) {
    return InputFiles.path(name).toAbsolutePath().normalize();
  }

  /** The options as a summary records them. Gson leaves out those that are null. */
  Map<String, @Nullable Object> describe() {
    Map<String, @Nullable Object> options = new TreeMap<>();
    options.put("output_format", Text.name(format));
    options.put("min_size", minSize);
    options.put("fasta_dir", fastaDir);
    options.put("tables", tables);
    options.put("previous", previous);
    options.put("parts", parts ? true : null);
    return options;
  }
}
