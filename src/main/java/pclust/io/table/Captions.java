package pclust.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The words with which people name tables and their columns. By its form alone, a row of words
 * cannot be told from a row of data with a fault, so it is only passed over if it has such words.
 */
public final class Captions {
  private static final Pattern BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final Pattern COUNTER = Pattern.compile("(\\d{1,2}|(?<=.)\\p{Lu})$");

  private static final Pattern PAIR = Pattern.compile("(\\p{L}\\p{Ll}+[ _.]?)(1\n\\1[2]|A\n\\1B)");

  /** Each also stands for its plural. */
  private static final Set<String> WORDS =
      Set.of(
          ("acc accession affinity assignment bait bit class cluster coef coefficient col column"
               + " community conf confidence cor corr correlation cosine cost count cov coverage"
               + " data dist distance divergence domain edge end entry evalue export family feature"
               + " first for freq frequency from gene genome graph group head hit id identity idx"
               + " importance index interaction interactome interactor item jaccard label left len"
               + " length likelihood link list matrix measure membership metric module motif name"
               + " network node num number of orf overlap pair partition partner pcc pearson"
               + " percent ppi prey prob probability prot protein query rank ratio ref result rho"
               + " right rmsd row sample score search second seq sequence sim similarity snp source"
               + " spearman start strength subject support symbol table tail target the to val"
               + " value var variable versus vertex vs weight wt")
              .split(" ", -1));

  private Captions() {}

  /** Whether a text has one of the words. */
  public static boolean occurIn(String text) {
    return words(text).stream().anyMatch(Captions::isKnown);
  }

  /**
   * Whether a field names a column of ids, as V1 and protA do. It does not if the first id starts
   * with the same word, as protein_b does below protein_a.
   */
  static boolean nameIds(String field, String id) {
    List<String> words = words(field);
    return (occurIn(field)
            || (words.stream().allMatch(word -> word.length() == 1) && !field.matches(".*[3-9].*")))
        && !words.stream().findFirst().equals(words(id).stream().findFirst());
  }

  /** Whether two fields are one word with 1 and 2, or A and B, as isolate1 and isolate2 are. */
  static boolean arePair(String first, String second) {
    return PAIR.matcher(first + "\n" + second).matches();
  }

  private static boolean isKnown(String word) {
    return WORDS.contains(word) || WORDS.contains(word.replaceFirst("s$", ""));
  }

  private static List<String> words(String text) {
    return BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether either of a row's first two fields could be one of the ids below it. */
  public static boolean resembleIds(Row row, List<Row> below) {
    return below.stream()
        .filter(other -> !other.fields().equals(row.fields()))
        .flatMap(other -> Stream.of(other.get(0), other.get(1)))
        .anyMatch(id -> resembles(row.get(0), id) || resembles(row.get(1), id));
  }

  /** As gene12 does any id, gene1 and geneA do geneB, and a letter does another. */
  private static boolean resembles(String name, String id) {
    Matcher counter = COUNTER.matcher(name);
    return id.equals(name)
        || (name.length() == 1 && id.length() == 1 && !Numbers.isWhole(id))
        || (counter.find()
            && (counter.group().length() > 1 || id.startsWith(name.substring(0, counter.start()))));
  }
}
