package pclust.result.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * One way in which a text may name an id, as a regular expression. The portal and the pages' script
 * both apply it, so it must mean the same in Java and in JavaScript.
 */
public record IdSearch(String before, String after, boolean anyCase) {
  private static final String PART_START = "(^|\\|)";

  /** A part may lack its version. A database's tag at the start, such as sp, names nothing. */
  private static final String PART_END = "(?!(?<=^[A-Za-z]{2,3})\\|)(\\.\\d+)?(\\||$)";

  /**
   * The whole id, or else a part between bars, as in sp|P69905|HBA_HUMAN. The first way that finds
   * any id counts, and the last finds all that the others do.
   */
  public static final List<IdSearch> WAYS =
      List.of(
          new IdSearch("^", "$", false),
          new IdSearch("^", "$", true),
          new IdSearch(PART_START, PART_END, false),
          new IdSearch(PART_START, PART_END, true));

  public Predicate<String> of(String text) {
    return Pattern.compile((anyCase ? "(?iu)" : "") + before + Pattern.quote(text) + after)
        .asPredicate();
  }
}
