package pclust.input;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pclust.graph.EdgeSink;
import pclust.io.Compression;
import pclust.io.Head;
import pclust.table.Decimals;
import pclust.table.Fields;
import pclust.table.Sample;
import pclust.table.Separator;
import pclust.util.InputException;

/**
 * What a {@link Format} is given for one file on one rank.
 *
 * @param numbered takes edges between numbers, and names them
 * @param matrix takes the rows of a matrix
 */
record GraphFile(
    String name,
    Head head,
    Sample sample,
    GraphInput input,
    EdgeSink sink,
    NumberedEdges numbered,
    MatrixRows matrix,
    FileReport report) {
  static final int SAMPLED_ROWS = 256;

  /** Whether the name ends in one of these, in any case, and compressed or not. */
  boolean hasExtension(String... extensions) {
    String stem = Compression.stem(name).toLowerCase(Locale.ROOT);
    for (String extension : extensions) {
      if (stem.endsWith(extension)) {
        return true;
      }
    }
    return false;
  }

  /** Whether an edge goes from an item to a feature. */
  boolean isBipartite() {
    return sink instanceof TwoSidedSink;
  }

  /** Whether the format is being detected from the file. */
  boolean isGuessed() {
    return input.format() == GraphFormat.AUTO;
  }

  /** A splitter for the file, given some of its numbers. */
  Fields fields(List<String> numbers) {
    return new Fields(
        input.decimalComma()
            ? Decimals.COMMA
            : Decimals.detect(sample.separator(), numbers.stream()));
  }

  /** The same file, with its edges going elsewhere. */
  GraphFile to(EdgeSink otherSink, NumberedEdges otherNumbered) {
    return new GraphFile(name, head, sample, input, otherSink, otherNumbered, matrix, report);
  }

  /** The same file, split at another separator. */
  GraphFile splitAt(Separator separator) {
    Sample split = new Sample(head, input.skippedLines(), separator, SAMPLED_ROWS);
    return new GraphFile(name, head, split, input, sink, numbered, matrix, report);
  }

  /**
   * For a format without columns: says what it is, and refuses options that need columns.
   *
   * @param usual what the format's values are, if it says
   * @param hits its first edges
   */
  Weigher weigher(String format, boolean hasValues, @Nullable WeightType usual, Hits hits) {
    if (input.table().isGiven() || input.filters().needColumns()) {
      throw new InputException(
          "it is " + format + ", so options that name or filter columns do not apply");
    }
    boolean evalues = input.weighsBy("evalue");
    if (input.weight() != null && !input.weighsBy("none") && !(evalues && hasValues)) {
      throw new InputException("it is " + format + ", which has no --weight " + input.weight());
    }
    WeightType type =
        hasValues && !input.weighsBy("none")
            ? Direction.of(input, evalues ? WeightType.EVALUE : usual, hits, List.of())
                .settle(this, "its values")
            : null;
    Weigher weigher = new Weigher(this, type, false);
    report.describe(format + ", " + weigher.describe("its values"));
    return weigher;
  }
}
