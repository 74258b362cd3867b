package pclust.format.input;

import pclust.core.comm.Progress;
import pclust.core.util.Text;

/**
 * What is counted in each file and summed over the ranks, with what the user is told of the sum.
 */
public enum Count {
  /** The entries, rows or neighbours that were read, to be checked against the file's header. */
  ENTRIES,
  /** A sum that is zero if the file is complete, such as its unclosed parentheses. */
  BALANCE,
  /** Edges without a value. */
  UNWEIGHTED,
  /** Edges that weigh neither 0 nor 1. */
  WEIGHTED,
  /** Edges whose weight is not tiny. */
  SIZEABLE,
  FILTERED,
  WEAK_HITS("hit", "%s with an e-value of 1 or more added no edge"),
  NEGATIVE_SCORES("hit", "%s with a negative bit score added no edge"),
  UNALIGNED("line", "%s with * for an unaligned query added no edge"),
  DOUBTFUL_HITS(
      "domain hit",
      "left out %s with an e-value above "
          + DomainFormat.MAX_EVALUE
          + "; --max-evalue sets another limit"),
  REGIONS(
      "line",
      "left out %s about coils, disorder, signal peptides or membranes, which are not domains"),
  MARKED_LINES(
      "line", "took # or %% for the start of an id in %s; in a comment, put a space after it");

  private final String noun;
  private final String notice;

  Count() {
    this("", "");
  }

  Count(String noun, String notice) {
    this.noun = noun;
    this.notice = notice;
  }

  public void tell(Progress progress, long total) {
    if (total > 0 && this == FILTERED) {
      progress.info("the filters left out " + Text.count(total, "hit", "hits"));
    } else if (total > 0 && !notice.isEmpty()) {
      progress.notice(notice.formatted(Text.count(total, noun, noun + "s")));
    }
  }
}
