package pclust.job.option;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.edge.WeightType;
import pclust.format.input.GraphFormat;
import pclust.format.input.GraphInput;
import pclust.io.table.Separator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How graph files are read, in every command that reads one. */
public final class GraphOptions extends Options {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "blast, edges, paf, phmmer, mash, fastani, sif, matrix, mtx, mcl, metis, pclust,"
              + " adjacency, weighted-adjacency, unweighted-adjacency; for domains hmmsearch,"
              + " hmmscan, pfam-scan or interproscan. Default: told from each file.")
  public GraphFormat format = GraphFormat.AUTO;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description =
          "bitscore (the default for hits), evalue (as -log10), identity, none, or a column's name"
              + " or number.")
  public @Nullable String weight;

  @Option(
      names = "--weight-type",
      paramLabel = "TYPE",
      converter = TypeName.class,
      description =
          "What the values are: similarity, distance, evalue or ani. Default: told from each file.")
  public @Nullable WeightType weightType;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description =
          "A FASTA or a list of ids; those without a hit become singletons. Repeatable, and *.faa"
              + " works.")
  public List<String> vertices = new ArrayList<>();

  @Option(
      names = "--max-evalue",
      paramLabel = "E",
      description = "Leave out hits above this e-value. Default: no limit, or 0.01 for domains.")
  public @Nullable Double maxEvalue;

  @Option(
      names = "--min-identity",
      paramLabel = "PERCENT",
      description = "Leave out hits with a lower identity, in percent.")
  public @Nullable Double minIdentity;

  @Option(
      names = "--min-coverage",
      paramLabel = "PERCENT",
      description = "Leave out hits that cover less of either sequence, in percent.")
  public @Nullable Double minCoverage;

  @Option(
      names = "--min-weight",
      paramLabel = "W",
      description = "Leave out edges lighter than this.")
  public @Nullable Double minWeight;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description = "All columns, as the aligner was given them: 'qseqid sseqid evalue bitscore'.")
  private @Nullable String columns;

  @Option(
      names = "--source-column",
      paramLabel = "COLUMN",
      description = "The column, by name or number, with one end of each edge.")
  private @Nullable String source;

  @Option(
      names = "--target-column",
      paramLabel = "COLUMN",
      description = "The column with the other end.")
  private @Nullable String target;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a table's first line names its columns. Default: told from each file.")
  private @Nullable Boolean header;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "tab, space, comma or semicolon. Default: told from each file.")
  private @Nullable Separator separator;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Pass over this many lines at the start of each graph file.")
  private int skippedLines;

  @Option(names = "--decimal-comma", description = "Read 1,234 as a fraction.")
  private boolean decimalComma;

  @Option(
      names = "--tab",
      paramLabel = "FILE",
      description = "The names for MCL's matrix, or none. Default: X.tab beside X.mci.")
  public @Nullable String tab;

  @Mixin public EncodingOption encoding = new EncodingOption();

  static final class TypeName implements ITypeConverter<WeightType> {
    @Override
    public WeightType convert(String word) {
      try {
        return WeightType.named(word);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** The graph in these files, or an {@link InputException} for an option that makes no sense. */
  public GraphFiles of(List<String> files) {
    List<String> names = columns == null ? List.of() : List.of(columns.strip().split("[\\s,]+"));
    return new GraphFiles(
        files,
        new GraphInput(
            format,
            encoding.get(),
            weight,
            weightType,
            skippedLines,
            separator,
            decimalComma,
            new GraphInput.Table(names, source, target, header, null),
            new GraphInput.Filters(maxEvalue, minIdentity, minCoverage, minWeight),
            vertices,
            tab));
  }

  /** The format, and each other option that was given, as a summary records them. */
  public Map<String, Object> describe() {
    Map<String, Object> all = new TreeMap<>(Map.of("format", format.toString()));
    for (OptionSpec option : given()) {
      Object value = option.getValue();
      all.put(
          option.longestName().substring(2).replace('-', '_'),
          value instanceof Enum<?>
              ? value.toString().toLowerCase(Locale.ROOT)
              : value instanceof Charset ? value.toString() : value);
    }
    return all;
  }
}
