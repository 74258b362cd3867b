package pclust.format.input;

import static pclust.format.input.Schema.NONE;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import pclust.core.util.InputException;
import pclust.format.edge.Hits;
import pclust.format.input.Columns.Role;
import pclust.io.table.Fields;
import pclust.io.table.Row;
import pclust.io.text.LineException;

/** The limits on a hit's e-value, identity and coverage. */
final class HitFilter {
  /** So that a fraction of 0.29 meets a limit of 29%. */
  private static final double ROUNDING = 1e-9;

  /** Gaps can take a coverage a little above 1. */
  private static final double MAX_FRACTION = 1.5;

  private final GraphInput.Filters limits;
  private final int evalue;
  private final Share identity;

  /** PAF's column of matching bases, which the alignment's length follows; or none. */
  private final int matches;

  private final Coverage query;
  private final Coverage subject;

  /** A column of fractions or of percentages. */
  private record Share(int column, boolean percentages) {
    double percentage(Fields fields) {
      double value = fields.number(column);
      if (!percentages && value > MAX_FRACTION) {
        throw new LineException(
            ("column " + (column + 1) + " has " + value + ", but fractions in the first lines;")
                + " put each aligner's table in a file of its own");
      }
      return percentages ? value : 100 * value + ROUNDING;
    }
  }

  /** The columns that tell how much of one of the two sequences a hit covers. */
  private record Coverage(int percent, Share share, int start, int end, int length, int first) {
    static Coverage of(
        Columns columns, Role percent, Share share, Role start, Role end, Role length) {
      // PAF leaves the last position out of a range.
      int first = columns.has("qoffset") ? 0 : 1;
      return new Coverage(
          columns.find(percent),
          share,
          columns.find(start),
          columns.find(end),
          columns.find(length),
          first);
    }

    boolean isKnown() {
      return percent != NONE
          || share.column() != NONE
          || (start != NONE && end != NONE && length != NONE);
    }

    boolean reaches(Fields fields, double limit) {
      if (percent != NONE) {
        return fields.number(percent) >= limit;
      }
      if (share.column() != NONE) {
        return share.percentage(fields) >= limit;
      }
      return 100 * (Math.abs(fields.number(end) - fields.number(start)) + first)
          >= limit * fields.number(length);
    }
  }

  /** Refuses a limit that the columns cannot check. */
  HitFilter(GraphFile file, Columns columns, List<Row> rows) {
    limits = file.input().filters();
    evalue = columns.find(Role.EVALUE);
    Function<Role, Share> shares =
        role -> {
          int column = columns.find(role);
          return new Share(column, column == NONE || arePercentages(Hits.of(rows, 0, 1, column)));
        };
    identity = shares.apply(Role.IDENTITY);
    matches = Collections.indexOfSubList(columns.names(), List.of("matches", "block"));
    query =
        Coverage.of(
            columns,
            Role.QUERY_PERCENT,
            shares.apply(Role.QUERY_COVERAGE),
            Role.QUERY_START,
            Role.QUERY_END,
            Role.QUERY_LENGTH);
    subject =
        Coverage.of(
            columns,
            Role.SUBJECT_PERCENT,
            shares.apply(Role.SUBJECT_COVERAGE),
            Role.SUBJECT_START,
            Role.SUBJECT_END,
            Role.SUBJECT_LENGTH);
    require(limits.maxEvalue() == null || evalue != NONE, "--max-evalue needs evalue", columns);
    require(
        limits.minIdentity() == null || identity.column() != NONE || matches != NONE,
        "--min-identity needs pident",
        columns);
    if (limits.minCoverage() != null) {
      require(
          query.isKnown() && subject.isKnown(),
          "--min-coverage checks both sequences, so it needs "
              + (query.isKnown()
                  ? "scovhsp, or slen"
                  : subject.isKnown()
                      ? "qcovhsp, or qlen"
                      : "qcovhsp and scovhsp, or qlen and slen")
              + " with the starts and ends",
          columns);
    }
  }

  boolean passes(Fields fields) {
    Double maxEvalue = limits.maxEvalue();
    Double minIdentity = limits.minIdentity();
    Double minCoverage = limits.minCoverage();
    return (maxEvalue == null
            || fields.measure("the e-value", fields.from(evalue), fields.to(evalue)) <= maxEvalue)
        && (minIdentity == null || isAsIdentical(fields, minIdentity))
        && (minCoverage == null
            || (query.reaches(fields, minCoverage) && subject.reaches(fields, minCoverage)));
  }

  private boolean isAsIdentical(Fields fields, double limit) {
    return identity.column() != NONE
        ? identity.percentage(fields) >= limit
        : 100 * fields.number(matches) >= limit * fields.number(matches + 1);
  }

  /** MMseqs2 writes fractions where BLAST writes percentages. A column is all one or the other. */
  static boolean arePercentages(Hits values) {
    return values.largest() > MAX_FRACTION || values.all().isEmpty();
  }

  private static void require(boolean met, String need, Columns columns) {
    if (!met) {
      throw new InputException(
          need + ", which is not among " + columns.list() + "; --columns names them");
    }
  }
}
