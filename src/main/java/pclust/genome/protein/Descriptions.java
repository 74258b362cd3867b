package pclust.genome.protein;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What follows the id in a record's header, as NCBI, UniProt, Ensembl, Prodigal and others write
 * it.
 */
public final class Descriptions {
  /** The ends of a header that name no function, and headers of nothing but keys and values. */
  private static final Pattern NO_FUNCTION =
      Pattern.compile(
          "(?:^| )OS=.*|^# \\d+ # \\d+ # .*| ?\\[Source:.*|^(?:[\\w-]+=\\S*+ ?)++$|^\\[\\w+=.*|^pep"
              + " .*gene:.*");

  /** A product may hold brackets itself, so it ends only where the next key starts. */
  private static final Pattern LABELLED =
      Pattern.compile("\\[protein=(.*?)\\](?= \\[\\w+=|$)|description:(.*?)(?: ?\\[Source:.*)?$");

  private static final Pattern ORGANISM =
      Pattern.compile("\\[(?:\\[?[A-Z][a-z]{3,}.*|[^\\]]* [^\\]]*)\\]");
  private static final Pattern GENE =
      Pattern.compile("\\[gene=([^\\]]+)\\]|(?:\\bGN=|gene_symbol:)(\\S+)");

  private Descriptions() {}

  /** A description without what only tells a protein's organism or place. */
  public static String product(String description) {
    Matcher labelled = LABELLED.matcher(description);
    if (labelled.find()) {
      return labelled.group(labelled.group(1) == null ? 2 : 1).strip();
    }
    String text = NO_FUNCTION.matcher(description).replaceFirst("");
    text = text.substring(0, organismStart(text));
    return (text.startsWith("MULTISPECIES: ") ? text.substring(text.indexOf(' ')) : text).strip();
  }

  /** The name of the gene, such as dnaA, or empty. */
  public static String gene(String description) {
    Matcher gene = GENE.matcher(description);
    return gene.find() ? gene.group(gene.group(1) == null ? 2 : 1) : "";
  }

  /** The organism at the end of one of NCBI's headers, or empty. */
  static String organism(String description) {
    int start = organismStart(description);
    return start == description.length() || description.startsWith("[")
        ? ""
        : description.substring(start + 1, description.length() - 1);
  }

  /**
   * Where a closing "[Escherichia coli]" starts. Its name may hold brackets too; "[NADH]" is none.
   */
  private static int organismStart(String text) {
    int depth = 0;
    for (int at = text.length() - 1; at >= 0 && text.endsWith("]"); at--) {
      depth += text.charAt(at) == ']' ? 1 : text.charAt(at) == '[' ? -1 : 0;
      if (depth == 0) {
        return ORGANISM.matcher(text.substring(at)).matches() ? at : text.length();
      }
    }
    return text.length();
  }
}
