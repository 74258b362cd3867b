package pclust.format.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pclust.format.input.Schema.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.EdgeBatch;
import pclust.core.graph.EdgeSink;
import pclust.format.edge.TwoSidedSink;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.io.table.Decimals;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.PlainRows;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** Reads the rows of a table. This is the hot loop: a plain row allocates nothing. */
final class TableParser implements LineParser {
  private final Tally tally;
  private final EdgeSink sink;
  private final Separator separator;
  private final Fields fields;
  private final Weigher weigher;
  private final @Nullable HitFilter filter;
  private final Schema schema;
  private final @Nullable KnownTable known;

  /** Whether the table is an aligner's. */
  private final boolean aligner;

  private final int width;
  private final int source;
  private final int target;

  /** The weight's column, or any column if there is none. */
  private final int value;

  /** The e-values that the default limit on domain hits applies to, or none. */
  private final int domainEvalue;

  private final boolean ragged;
  private final boolean numberedIds;
  private final boolean guessed;

  /** The header's names for the ends, or null. */
  private final byte @Nullable [] sourceName;

  private final byte @Nullable [] targetName;
  private final @Nullable RowBatches batches;
  private String checkedComment = "";

  /** Takes the table's first rows, and the program's table that it is, if it has no names. */
  TableParser(
      GraphFile file, Schema schema, List<Row> rows, @Nullable KnownTable known, boolean aligner) {
    this.schema = schema;
    this.known = known;
    this.aligner = aligner;
    tally = file.tally();
    sink = file.sink();
    separator = schema.separator();
    width = schema.columns().size();
    source = schema.source();
    target = schema.target();
    value = Math.max(0, schema.weight());
    weigher = file.adopt(schema);
    fields =
        file.fields(
            rows.stream()
                .flatMap(
                    row ->
                        IntStream.range(0, Math.min(row.size(), 32))
                            .filter(i -> i != schema.source() && i != schema.target())
                            .mapToObj(row::get)));
    filter =
        file.input().filters().needColumns() ? new HitFilter(file, schema.columns(), rows) : null;
    boolean limited = file.isBipartite() && file.input().filters().maxEvalue() == null;
    domainEvalue = limited ? schema.columns().find(Columns.Role.EVALUE) : NONE;
    numberedIds = file.sample().hasNumberedIds(schema.preamble());
    Row header = schema.header();
    sourceName = header == null ? null : header.get(source).getBytes(UTF_8);
    targetName = header == null ? null : header.get(target).getBytes(UTF_8);
    guessed = file.isGuessed() && tally.has(Fact.UNNAMED) && known == null;
    ragged = known != null && known.isRagged();
    batches =
        filter != null || domainEvalue != NONE || fields.decimals() == Decimals.COMMA
            ? null
            : new RowBatches(
                new PlainRows(separator, width),
                source,
                target,
                value,
                weigher,
                sink,
                this::ordinary,
                new EdgeBatch());
  }

  /** For a file whose head has only comments. */
  static LineParser withoutData(int preamble) {
    Fields fields = new Fields();
    return new LineParser() {
      @Override
      public int preamble() {
        return preamble;
      }

      @Override
      public void parse(byte[] text, int from, int to) {
        fields.splitAtRuns(text, from, to, ' ', '\t');
        if (fields.count() > 0
            && !Comments.isCommentMark(text[fields.from(0)])
            && !fields.text(0).replace(",", "").replace(";", "").isEmpty()) {
          throw new LineException("the data starts too far down for its format to be told");
        }
      }
    };
  }

  @Override
  public int preamble() {
    return schema.preamble();
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    // Blanks, quotes and comment marks all come before & in ASCII.
    if (from < to && text[from] > '%') {
      fields.split(separator, text, from, to);
    } else if (!splitUnusual(text, from, to)) {
      return;
    }
    if ((fields.count() != width && !isPadded(from, to)) || repeatsHeader(text)) {
      return;
    }
    if (isUnaligned(text)) {
      tally.add(Count.UNALIGNED, 1);
      fields.vertex(sink, source);
      return;
    }
    double weight = Weigher.NO_EDGE;
    if (domainEvalue != NONE && fields.parse(domainEvalue) > DomainFormat.MAX_EVALUE) {
      tally.add(Count.DOUBTFUL_HITS, 1);
    } else if (filter == null || filter.passes(fields)) {
      weight = weigh();
    } else {
      tally.add(Count.FILTERED, 1);
    }
    if (weight == Weigher.NO_EDGE) {
      fields.vertex(sink, source);
      if (TwoSidedSink.keepsTargets(sink)) {
        fields.vertex(sink, target);
      }
    } else {
      fields.edge(sink, source, target, weight);
    }
  }

  @Override
  public Run parseRun(byte[] text, int from, int to) {
    return batches == null ? new Run(0, from) : batches.parse(text, from, to);
  }

  /** The rows before the first that may be a comment, a header or a query without a hit. */
  private int ordinary(byte[] text, PlainRows rows, int count) {
    for (int row = 0; row < count; row++) {
      if (text[rows.from(row, 0)] <= '%'
          || text[rows.from(row, target)] == '*'
          || (sourceName != null
              && Arrays.equals(
                  text,
                  rows.from(row, source),
                  rows.to(row, source),
                  sourceName,
                  0,
                  sourceName.length))) {
        return row;
      }
    }
    return count;
  }

  /** DIAMOND's and minimap2's line for a query without a hit. */
  private boolean isUnaligned(byte[] text) {
    return fields.to(target) - fields.from(target) == 1
        && text[fields.from(target)] == '*'
        && (aligner
            || schema.weight() == NONE
            || fields.isNegative(fields.from(value), fields.to(value)));
  }

  private double weigh() {
    try {
      return weigher.weigh(fields, fields.from(value), fields.to(value));
    } catch (LineException e) {
      String field = fields.text(value);
      if (guessed && !field.isEmpty() && !Numbers.isNumber(field)) {
        throw new LineException(
            e.getMessage()
                + " (for a header, give --header; for a label, --weight none;"
                + " for an adjacency list, --format adjacency)");
      }
      throw e;
    }
  }

  /** Splits a line that may be a comment, and returns whether it is data. */
  private boolean splitUnusual(byte[] text, int from, int to) {
    if (Comments.isComment(text, from, to)) {
      checkComment(text, from, to);
      return false;
    }
    if (from == to || !Comments.isCommentMark(text[from])) {
      fields.split(separator, text, from, to);
      return true;
    }
    try {
      fields.split(separator, text, from, to);
    } catch (LineException e) {
      return false;
    }
    boolean data =
        (fields.count() <= width || ragged)
            && fields.written() >= width
            && !repeatsHeader(text)
            && (schema.weight() == NONE
                ? !numberedIds || Numbers.isWhole(fields.text(target))
                : Numbers.isNumber(fields.text(value)));
    tally.add(Count.MARKED_LINES, data ? 1 : 0);
    return data;
  }

  /** BLAST names the columns again for each query, and joined files may differ in them. */
  private void checkComment(byte[] text, int from, int to) {
    if (!aligner || to - from < 4 || (text[from + 2] != 'F' && text[from + 3] != 'F')) {
      return;
    }
    String comment = new String(text, from, to - from, UTF_8);
    Columns named = comment.equals(checkedComment) ? null : Columns.ofComment(comment);
    if (named != null) {
      if (!named.padded(width).agreesWith(schema.columns())) {
        throw new LineException(
            "this comment disagrees with "
                + schema.columns().list()
                + "; put each kind of table in a file of its own");
      }
      checkedComment = comment;
    }
  }

  /**
   * Whether a row of another length is one with empty or free fields at its end. Refuses any other.
   */
  private boolean isPadded(int from, int to) {
    if (fields.count() == 0) {
      return false;
    }
    if (fields.count() < width ? fields.written() >= width : ragged) {
      return true;
    }
    if (known == KnownTable.PAF
        && KnownTable.isDiamondsMiss(
            IntStream.range(0, fields.count()).mapToObj(fields::text).toList())) {
      tally.add(Count.UNALIGNED, 1);
      fields.vertex(sink, source);
      return false;
    }
    if (aligner && fields.text(0).equals("Search has CONVERGED!")) {
      return false;
    }
    throw fields.wrongCount(
        width, from, to, guessed ? " (for an adjacency list, give --format adjacency)" : "");
  }

  private boolean repeatsHeader(byte[] text) {
    return sourceName != null
        && targetName != null
        && holds(text, source, sourceName)
        && holds(text, target, targetName)
        && (schema.weight() == NONE || !Numbers.isNumber(fields.text(value)) || isHeader());
  }

  /** For pandas' names, which are numbers. */
  private boolean isHeader() {
    Row header = schema.header();
    return header != null && header.countsColumns() && header.get(value).equals(fields.text(value));
  }

  private boolean holds(byte[] text, int field, byte[] name) {
    return Arrays.equals(text, fields.from(field), fields.to(field), name, 0, name.length);
  }
}
