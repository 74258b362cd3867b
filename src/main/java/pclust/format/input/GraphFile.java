package pclust.format.input;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.EdgeSink;
import pclust.core.util.InputException;
import pclust.format.edge.Hits;
import pclust.format.edge.NumberedEdges;
import pclust.format.edge.TwoSidedSink;
import pclust.format.edge.WeightType;
import pclust.format.input.Tally.Fact;
import pclust.io.file.Compression;
import pclust.io.table.Fields;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Head;

/**
 * What a format is given for one file on one rank.
 *
 * @param numbered takes edges between numbers, and names them
 */
public record GraphFile(
    String name,
    Head head,
    Sample sample,
    GraphInput input,
    EdgeSink sink,
    NumberedEdges numbered,
    Tally tally) {
  /** Whether the name ends in one of these, in any case, and compressed or not. */
  public boolean hasExtension(String... extensions) {
    return Stream.of(extensions)
        .anyMatch(Compression.stem(name).toLowerCase(Locale.ROOT)::endsWith);
  }

  /** Whether an edge goes from an item to a feature. */
  boolean isBipartite() {
    return sink instanceof TwoSidedSink;
  }

  /** Whether the format is being detected from the file. */
  public boolean isGuessed() {
    return input.format() == GraphFormat.AUTO;
  }

  /** A splitter for the file, given some of its numbers. */
  Fields fields(Stream<String> numbers) {
    return input.fields(sample, numbers);
  }

  /** The same file, with its edges going elsewhere. */
  public GraphFile to(EdgeSink otherSink, NumberedEdges otherNumbered) {
    return new GraphFile(name, head, sample, input, otherSink, otherNumbered, tally);
  }

  /** The same file, split at another separator. */
  GraphFile splitAt(Separator separator) {
    Sample split = new Sample(head, input.skippedLines(), separator, GraphInput.SAMPLED_ROWS);
    return new GraphFile(name, head, split, input, sink, numbered, tally);
  }

  /** Records how the file is read. */
  Weigher adopt(Schema schema) {
    tally.schema = schema;
    tally.set(
        Fact.SCHEMA,
        1 + Integer.toUnsignedLong(Objects.hash(schema.describeGraph(), schema.notices())));
    return new Weigher(this, schema);
  }

  /**
   * Like the other overload, for a format without columns. Refuses options that need them.
   *
   * @param usual what the format's values are, if it says
   * @param hits its first edges, or null if it has no values
   */
  Weigher adopt(Schema schema, @Nullable WeightType usual, @Nullable Hits hits) {
    if (input.table().namesColumns()
        || input.filters().needColumns()
        || (input.table().header() != null && schema.columns().size() == 0)) {
      throw new InputException(
          "it is " + schema.format() + ", so options that name or filter columns do not apply");
    }
    if (input.weight() != null
        && !input.weighsBy("none")
        && (hits == null || !input.weighsBy("evalue"))) {
      throw new InputException(
          "it is " + schema.format() + ", which has no --weight " + input.weight());
    }
    return adopt(
        hits == null || input.weighsBy("none") ? schema : Weigher.typed(this, schema, usual, hits));
  }
}
