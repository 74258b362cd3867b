package pclust.genome;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows the id in a record's header. */
public final class Descriptions {
  /** The ends of a header in which NCBI, UniProt, Prodigal and Ensembl name no function. */
  private static final Pattern NO_FUNCTION =
      Pattern.compile("(?:^| )OS=.*|^# \\d+ # \\d+ # .*| ?\\[Source:.*");

  private static final Pattern LABELLED =
      Pattern.compile("(?:\\[protein=|description:)([^\\[\\]]*+)");

  private Descriptions() {}

  /** A description without what only tells this protein's organism or place. */
  public static String product(String description) {
    Matcher labelled = LABELLED.matcher(description);
    if (labelled.find()) {
      return labelled.group(1).strip();
    }
    String text = NO_FUNCTION.matcher(description).replaceFirst("");
    text = text.substring(0, organismStart(text));
    return (text.startsWith("MULTISPECIES: ") ? text.substring(text.indexOf(' ')) : text).strip();
  }

  /** Where a closing "[Escherichia coli]" starts. Its name may hold brackets too. */
  private static int organismStart(String text) {
    int depth = 0;
    for (int at = text.length() - 1; at >= 0 && text.endsWith("]"); at--) {
      depth += text.charAt(at) == ']' ? 1 : text.charAt(at) == '[' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return text.length();
  }
}
