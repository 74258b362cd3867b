package pclust.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pclust.input.Columns.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.graph.EdgeSink;
import pclust.io.Comments;
import pclust.io.LineException;
import pclust.io.LineParser;
import pclust.table.Fields;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Separator;

/** Reads the rows of a table. This is the hot loop: a plain row allocates nothing. */
final class TableParser implements LineParser {
  private final FileReport report;
  private final EdgeSink sink;
  private final Separator separator;
  private final Fields fields;
  private final Weigher weigher;
  private final @Nullable HitFilter filter;
  private final Plan plan;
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
  private String checkedComment = "";

  /**
   * How a table is read.
   *
   * @param known the program's table that it is, if it has no names of its own
   * @param header the row that names the columns
   * @param headed whether the file names its columns, in that row or in a comment
   * @param blast whether it is an aligner's
   */
  record Plan(
      Columns columns,
      @Nullable KnownTable known,
      int preamble,
      @Nullable Row header,
      boolean headed,
      Columns.Ends ends,
      int weight,
      boolean blast) {}

  TableParser(GraphFile file, Plan plan, List<Row> rows, Weigher weigher, Fields fields) {
    this.plan = plan;
    this.weigher = weigher;
    this.fields = fields;
    report = file.report();
    sink = file.sink();
    separator = file.sample().separator();
    boolean filters = file.input().filters().needColumns();
    filter = filters ? new HitFilter(file, plan.columns(), plan.ends(), rows) : null;
    boolean limited = file.isBipartite() && file.input().filters().maxEvalue() == null;
    domainEvalue = limited ? plan.columns().find(Columns.Role.EVALUE) : NONE;
    width = plan.columns().size();
    source = plan.ends().source();
    target = plan.ends().target();
    value = Math.max(0, plan.weight());
    numberedIds = file.sample().hasNumberedIds(plan.preamble());
    Row header = plan.header();
    sourceName = header == null ? null : header.get(source).getBytes(UTF_8);
    targetName = header == null ? null : header.get(target).getBytes(UTF_8);
    guessed = file.isGuessed() && !plan.headed() && !plan.blast() && plan.known() == null;
    ragged = plan.known() != null && plan.known().isRagged();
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
    return plan.preamble();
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
      report.add(FileReport.Count.UNALIGNED, 1);
      fields.vertex(sink, source);
      return;
    }
    double weight = Weigher.NO_EDGE;
    if (domainEvalue != NONE && fields.parse(domainEvalue) > DomainFormat.MAX_EVALUE) {
      report.add(FileReport.Count.DOUBTFUL_HITS, 1);
    } else if (filter == null || filter.passes(fields)) {
      weight = weigh();
    } else {
      report.add(FileReport.Count.FILTERED, 1);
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

  /** DIAMOND's and minimap2's line for a query without a hit. */
  private boolean isUnaligned(byte[] text) {
    return fields.to(target) - fields.from(target) == 1
        && text[fields.from(target)] == '*'
        && (plan.blast()
            || plan.weight() == NONE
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
            && (plan.weight() == NONE
                ? !numberedIds || Numbers.isWhole(fields.text(target))
                : Numbers.isNumber(fields.text(value)));
    report.add(FileReport.Count.MARKED_LINES, data ? 1 : 0);
    return data;
  }

  /** BLAST names the columns again for each query, and joined files may differ in them. */
  private void checkComment(byte[] text, int from, int to) {
    if (!plan.blast() || to - from < 4 || (text[from + 2] != 'F' && text[from + 3] != 'F')) {
      return;
    }
    String comment = new String(text, from, to - from, UTF_8);
    Columns named = comment.equals(checkedComment) ? null : Columns.ofComment(comment);
    if (named != null) {
      if (!named.padded(width).agreesWith(plan.columns())) {
        throw new LineException(
            "this comment disagrees with "
                + plan.columns().list()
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
    if (plan.known() == KnownTable.PAF
        && KnownTable.isDiamondsMiss(
            IntStream.range(0, fields.count()).mapToObj(fields::text).toList())) {
      report.add(FileReport.Count.UNALIGNED, 1);
      fields.vertex(sink, source);
      return false;
    }
    if (plan.blast() && fields.text(0).equals("Search has CONVERGED!")) {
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
        && (plan.weight() == NONE || !Numbers.isNumber(fields.text(value)) || isHeader());
  }

  /** For pandas' names, which are numbers. */
  private boolean isHeader() {
    Row header = plan.header();
    return header != null && !plan.headed() && header.get(value).equals(fields.text(value));
  }

  private boolean holds(byte[] text, int field, byte[] name) {
    return Arrays.equals(text, fields.from(field), fields.to(field), name, 0, name.length);
  }
}
