package pclust.format.input;

import java.util.List;
import pclust.core.util.InputException;
import pclust.io.table.Numbers;
import pclust.io.table.Separator;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * HMMER's {@code --domtblout} and {@code --tblout}. The protein is the target of {@code hmmsearch}
 * and the query of {@code hmmscan}, and only the file's last lines say which ran. So that is told
 * from the first hits, and checked on every line.
 */
final class HmmerFormat extends DomainFormat {
  private static final int TARGET = 0;
  private static final int QUERY = 3;

  /** A name is followed by its accession and its length. */
  private static final int ACCESSION = 1;

  private static final int LENGTH = 2;
  private static final int INDEPENDENT_EVALUE = 12;
  private static final int MODEL_END = 16;
  private static final int PROTEIN_END = 18;
  private static final int WIDTH = 22;

  /** The columns of {@code --tblout}, which has a line for each protein and model. */
  private static final int SHORT_QUERY = 2;

  private static final int SHORT_EVALUE = 4;
  private static final int SHORT_WIDTH = 18;

  @Override
  public boolean detects(GraphFile file) {
    return hasDomainLines(file) || hasSequenceLines(file);
  }

  /** Whether it is a {@code --domtblout}. */
  static boolean hasDomainLines(GraphFile file) {
    List<String> words = firstWords(file);
    return (hasComment(file, "--- full sequence --- ---") && hasComment(file, "- this domain -"))
        || (words.size() >= WIDTH
            && areWhole(words, TARGET + LENGTH, QUERY + LENGTH, 9, 10, 15, 16, 17, 18, 19, 20)
            && !Numbers.isNumber(words.get(TARGET + ACCESSION))
            && !Numbers.isNumber(words.get(QUERY + ACCESSION))
            && Numbers.isNumber(words.get(INDEPENDENT_EVALUE)));
  }

  /** Whether it is a {@code --tblout}. */
  static boolean hasSequenceLines(GraphFile file) {
    List<String> words = firstWords(file);
    return (hasComment(file, "--- full sequence ---") && hasComment(file, "- best 1 domain -"))
        || (words.size() >= SHORT_WIDTH
            && areWhole(words, 11, 12, 13, 14, 15, 16, 17)
            && !Numbers.isNumber(words.get(TARGET + ACCESSION))
            && !Numbers.isNumber(words.get(SHORT_QUERY + ACCESSION))
            && words.subList(SHORT_EVALUE, 11).stream().allMatch(Numbers::isNumber));
  }

  /** The program that the file's last lines name, if they are in its head; or the empty string. */
  static String program(GraphFile file) {
    for (String line : file.sample().lines()) {
      if (line.startsWith("# Program:")) {
        return line.substring("# Program:".length()).strip();
      }
    }
    return "";
  }

  @Override
  public LineParser open(GraphFile file) {
    boolean domains = !hasSequenceLines(file);
    int query = domains ? QUERY : SHORT_QUERY;
    boolean search =
        file.isGuessed() ? isSearch(file, query) : file.input().format() == GraphFormat.HMMSEARCH;
    String program = search ? "hmmsearch" : "hmmscan";
    int protein = search ? TARGET : query;
    int domain = search ? query : TARGET;
    return new Parser(file, "the domain table of " + program, domains ? WIDTH : SHORT_WIDTH) {
      @Override
      void hit() {
        if (domains
            && (position(MODEL_END) > position(domain + LENGTH)
                || position(PROTEIN_END) > position(protein + LENGTH))) {
          throw new LineException(
              "read as "
                  + program
                  + "'s, this hit ends past its protein or domain; give each program's table a file"
                  + " of its own, or name the program with --format");
        }
        add(protein, domain, evalue(domains ? INDEPENDENT_EVALUE : SHORT_EVALUE));
      }

      @Override
      void comment() {
        if (fields.count() == 3
            && fields.text(1).equals("Program:")
            && !fields.text(2).equals(program)) {
          throw new LineException(
              "the table was read as "
                  + program
                  + "'s, but is from "
                  + LineException.quote(fields.text(2))
                  + " (--format takes hmmsearch, hmmscan, or phmmer for phmmer and jackhmmer)");
        }
      }
    };
  }

  /** Goes by the program's name if the file is short, or else by lengths, or else by accessions. */
  private static boolean isSearch(GraphFile file, int query) {
    if (!program(file).isEmpty()) {
      return program(file).equals("hmmsearch");
    }
    int byLengths = 0;
    int byAccessions = 0;
    for (List<String> hit : file.sample().split(Separator.SPACE)) {
      if (query == QUERY
          && areWhole(hit, TARGET + LENGTH, QUERY + LENGTH, MODEL_END, PROTEIN_END)) {
        byLengths += Boolean.compare(fits(hit, TARGET, QUERY), fits(hit, QUERY, TARGET));
      }
      if (hit.size() >= SHORT_WIDTH) {
        byAccessions +=
            Boolean.compare(
                hit.get(TARGET + ACCESSION).equals("-"), hit.get(query + ACCESSION).equals("-"));
      }
    }
    if (byLengths == 0
        && byAccessions == 0
        && firstWords(file).size() >= SHORT_WIDTH
        && !file.sample().data().get(0).isMarked()) {
      throw new InputException(
          "its first hits do not show which program wrote it; give --format hmmsearch, --format"
              + " hmmscan, or --format phmmer for phmmer and jackhmmer");
    }
    return (byLengths == 0 ? byAccessions : byLengths) >= 0;
  }

  private static boolean fits(List<String> hit, int protein, int domain) {
    return Numbers.whole(hit.get(MODEL_END)) <= Numbers.whole(hit.get(domain + LENGTH))
        && Numbers.whole(hit.get(PROTEIN_END)) <= Numbers.whole(hit.get(protein + LENGTH));
  }
}
