package pclust.result.report;

import java.util.ArrayList;
import java.util.List;
import pclust.core.util.Text;
import pclust.result.evaluate.SizeHistogram;

/** What looks wrong with a clustering, in plain words, and what to try. */
final class Warnings {
  private Warnings() {}

  /** Takes the number of ids in all, and of those that have an edge. */
  static List<String> of(SizeHistogram sizes, long ids, long connected) {
    long largest = sizes.largest();
    long alone = sizes.singletons();
    List<String> warnings = new ArrayList<>();
    if ((largest >= 50 && 4 * largest >= ids) || (largest >= 1000 && 10 * largest >= ids)) {
      warnings.add(
          ("One giant cluster holds " + share(largest, ids) + ". Unless you expect one family that")
              + " large, weak hits or shared domains have chained several together. Try --method"
              + " refined with a higher --granularity, or keep only stronger hits with"
              + " --min-weight.");
    }
    if (2 * alone > ids) {
      warnings.add(
          ("Mostly singletons: " + share(alone, ids) + " are in no family. ")
              + (2 * (ids - connected) > alone
                  ? "Most of them have no edge at all, so no clustering can place them. Try a more"
                      + " sensitive search, or looser filters on the hits."
                  : "Try --method refined, which also places ids with few edges, and a lower"
                      + " --granularity."));
    }
    return warnings;
  }

  private static String share(long part, long whole) {
    long percent = Math.max(1, Math.min(part < whole ? 99 : 100, (200 * part / whole + 1) / 2));
    return Text.count(part) + " of " + Text.count(whole, "id", "ids") + " (" + percent + "%)";
  }
}
