package pclust.format.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pclust.core.util.InputException.require;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.edge.WeightType;
import pclust.io.table.Decimals;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Head;

/**
 * What the user has said about a graph's files. What is null or empty is detected in each file.
 *
 * @param weight {@code bitscore}, {@code evalue}, {@code identity}, {@code none}, or a column
 * @param weightType what the values that weigh the edges are
 * @param skippedLines how many lines at the top of each file are not data
 * @param vertices lists of ids and FASTA files, whose ids are vertices with or without edges
 * @param tab the names for MCL's matrices, or {@code none}
 */
public record GraphInput(
    GraphFormat format,
    Charset encoding,
    @Nullable String weight,
    @Nullable WeightType weightType,
    int skippedLines,
    @Nullable Separator separator,
    boolean decimalComma,
    Table table,
    Filters filters,
    List<String> vertices,
    @Nullable String tab) {
  static final int SAMPLED_ROWS = 256;

  /** Everything is detected. */
  public static final GraphInput DEFAULT =
      new GraphInput(
          GraphFormat.AUTO,
          UTF_8,
          null,
          null,
          0,
          null,
          false,
          new Table(List.of(), null, null, null, null),
          new Filters(null, null, null, null),
          List.of(),
          null);

  /**
   * What applies to tables alone.
   *
   * @param columns the names of all columns
   * @param source the column, by name or number, with one end of each edge
   * @param header whether the first line names the columns
   * @param ids whether the first column of points or of a matrix names the rows
   */
  public record Table(
      List<String> columns,
      @Nullable String source,
      @Nullable String target,
      @Nullable Boolean header,
      @Nullable Boolean ids) {
    /** Refuses what cannot describe a table. */
    public Table {
      require(
          (source == null) == (target == null),
          "--source-column and --target-column must be given together");
      require(
          columns.size() != 1 || columns.contains("std"),
          "--columns needs the name of every column, as in 'qseqid sseqid evalue'");
    }

    boolean namesColumns() {
      return !columns.isEmpty() || source != null;
    }

    boolean isGiven() {
      return namesColumns() || header != null;
    }
  }

  /** What an edge must meet. Identity and coverage are percentages. */
  public record Filters(
      @Nullable Double maxEvalue,
      @Nullable Double minIdentity,
      @Nullable Double minCoverage,
      @Nullable Double minWeight) {
    /** Refuses a limit that is out of range. */
    public Filters {
      requireAmount("--max-evalue", maxEvalue);
      requireAmount("--min-weight", minWeight);
      requirePercentage("--min-identity", minIdentity);
      requirePercentage("--min-coverage", minCoverage);
    }

    private static void requireAmount(String option, @Nullable Double value) {
      if (value != null && !(value >= 0 && Double.isFinite(value))) {
        throw new InputException(option + " must be a finite number from 0, not " + value);
      }
    }

    public static void requirePercentage(String option, @Nullable Double value) {
      if (value != null && value != 0 && !(value >= 1 && value <= 100)) {
        throw new InputException(
            option + " is a percentage from 1 to 100, such as 30 for 0.3, not " + value);
      }
    }

    boolean needColumns() {
      return maxEvalue != null || minIdentity != null || minCoverage != null;
    }
  }

  /** Refuses options that make no sense. */
  public GraphInput {
    require(skippedLines >= 0, "--skip-lines cannot be negative");
    require(
        filters.minWeight() == null || !"none".equalsIgnoreCase(weight),
        "--min-weight does not apply to --weight none");
    require(
        !"evalue".equalsIgnoreCase(weight) || weightType == null || weightType == WeightType.EVALUE,
        "--weight evalue does not go with another --weight-type");
  }

  /** These options for a table of points, or else for a matrix of distances. */
  public GraphInput forRows(@Nullable Boolean ids) {
    Table rows = new Table(List.of(), null, null, table.header(), ids);
    return new GraphInput(
        GraphFormat.MATRIX,
        encoding,
        null,
        WeightType.DISTANCE,
        skippedLines,
        separator,
        decimalComma,
        rows,
        filters,
        vertices,
        tab);
  }

  /** The first rows of a file. */
  public Sample sample(Head head) {
    Sample sample = new Sample(head, skippedLines, separator, SAMPLED_ROWS);
    if (separator != null || !decimalComma || sample.separator() != Separator.COMMA) {
      return sample;
    }
    // Where commas separate the fields, a decimal comma needs quotes.
    List<String> pointed =
        sample.data().stream()
            .map(Row::text)
            .map(text -> text.contains("\"") ? text : text.replaceAll("(?<=\\d),(?=\\d)", "."))
            .toList();
    return new Sample(head, skippedLines, Separator.detect(pointed), SAMPLED_ROWS);
  }

  /** A splitter for a file, given some of its numbers. */
  public Fields fields(Sample sample, Stream<String> numbers) {
    return new Fields(decimalComma ? Decimals.COMMA : Decimals.detect(sample.separator(), numbers));
  }

  /** Whether the user has said which way the values run. */
  boolean statesType() {
    return weightType != null || weighsBy("evalue");
  }

  boolean weighsBy(String word) {
    return word.equalsIgnoreCase(weight);
  }
}
