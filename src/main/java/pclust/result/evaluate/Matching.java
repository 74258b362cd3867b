package pclust.result.evaluate;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.graph.NameMap;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.format.grouping.CdHitParser;
import pclust.format.grouping.Grouping;
import pclust.io.text.LineException;

/**
 * Refuses to score a clustering against a graph or labels that have mostly different ids. Either
 * side may be a small subset of the other, so the matching ids are counted as a share of the
 * smaller side.
 *
 * @param name the clustering's name in messages
 * @param leastPercent the share of ids that must match
 */
record Matching(Communicator comm, String name, Grouping clusters, double leastPercent) {
  private static final Pattern TAGGED = Pattern.compile("(sp|tr)\\|");
  private static final String SHORTENED =
      "an aligner may have shortened the ids, which --vertices FASTA undoes for a graph; else"
          + " shorten the others too, with sed -E 's/(sp|tr)\\|([^|]+)\\|[[:alnum:]_]*/\\2/g'";

  /**
   * Collective. Returns an unmatched id of each side, in words, if both have some; else "".
   *
   * @param ids this rank's share of the other side's
   * @param file what the other side is, unless it is a graph
   */
  String require(long matched, String other, PackedStrings ids, @Nullable Grouping file) {
    String hint = file == null ? "" : file.hint();
    long count = comm.sum(ids.size());
    long smaller = Math.min(count, clusters.idCount());
    if (matched > 0 && 100.0 * (double) matched >= leastPercent * (double) smaller) {
      if (clusters.hasCutIds()) {
        requireWhole(name, clusters.ids(), ids);
      } else if (file != null && file.hasCutIds()) {
        requireWhole(other, ids, clusters.ids());
      }
      return matched < smaller ? examples(ids, hint) : "";
    }
    String examples = examples(ids, hint);
    if (matched == 0) {
      throw new AgreedInputException("no id of " + name + " is in " + other + examples);
    }
    throw new AgreedInputException(
        (name + " (" + Text.count(clusters.idCount(), "id", "ids") + ") and " + other)
            + (" (" + Text.count(count) + ") share only " + Text.count(matched, "id", "ids"))
            + (", so a score would mislead" + examples)
            + "; if they are meant to differ, give --min-match 0");
  }

  /** Collective. */
  private String examples(PackedStrings ids, String hint) {
    String own = example(clusters.ids(), ids);
    String other = example(ids, clusters.ids());
    String reason = clusters.hint().isEmpty() ? hint : clusters.hint();
    if (reason.isEmpty() && TAGGED.matcher(own).lookingAt() != TAGGED.matcher(other).lookingAt()) {
      reason = SHORTENED;
    }
    return (": the first has " + like(own) + ", the second " + like(other))
        + (reason.isEmpty() ? "" : "; " + reason);
  }

  private static String like(String id) {
    return id.isEmpty() ? "no ids" : "ids like " + LineException.quote(id);
  }

  /** Collective. Refuses CD-HIT's clusters if they have only the start of one of these ids. */
  private void requireWhole(String file, PackedStrings cut, PackedStrings ids) {
    PackedStrings starts = new PackedStrings();
    IntStream.range(0, ids.size())
        .mapToObj(ids::get)
        .filter(id -> id.length() > CdHitParser.CUT_LENGTH)
        .forEach(id -> starts.add(id.substring(0, CdHitParser.CUT_LENGTH)));
    IntPredicate found = NameMap.among(comm, cut, starts);
    if (comm.any(IntStream.range(0, starts.size()).anyMatch(found)) && leastPercent > 0) {
      throw new AgreedInputException(
          file + " has only the start of some ids, so a score would mislead; " + CdHitParser.CUT);
    }
  }

  /** Collective. The first in order of the ids that the others lack. */
  private String example(PackedStrings ids, PackedStrings others) {
    IntPredicate found = NameMap.among(comm, others, ids);
    return comm.firstText(
        IntStream.range(0, ids.size())
            .filter(found.negate())
            .mapToObj(ids::get)
            .min(Comparator.naturalOrder())
            .orElse(""));
  }
}
