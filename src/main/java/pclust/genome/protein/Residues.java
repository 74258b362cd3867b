package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.regex.Pattern;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.io.text.LineException;

/** Cleans one sequence after another, and tells whether it is protein. */
final class Residues {
  static final String NUCLEOTIDES =
      "is made of nucleotides, not amino acids; give the proteins, as Prodigal or Prokka call them";

  /** Fragments that are rich in glycine can have only the letters of DNA, but not so many. */
  private static final int SURE_LENGTH = 150;

  private static final int BASES = mask("ACGTUN");
  private static final int NEEDED = mask("ACG");
  private static final int LONGEST_WORDS = 200;
  private static final long ONES = 0x0101010101010101L;

  /** What Ensembl's BioMart writes for a gene without a protein. */
  private static final byte[] UNAVAILABLE = "SEQUENCEUNAVAILABLE".getBytes(UTF_8);

  /** What a program may have printed into the file: words, or one word such as "Killed". */
  private static final Pattern WORDS =
      Pattern.compile("(?=.*[a-zBJOUZ])(?!(?: *\\S{10})* *\\S{0,10}$).*[A-Za-z] +[A-Za-z].*");

  private static final Pattern WORD = Pattern.compile("[A-Z][a-z]{3,14}\\.?");

  private final ByteBuilder clean = new ByteBuilder();
  private boolean mostlyBases;
  private boolean hasStop;

  /** What is wrong with a sequence, as in "is made of nucleotides", and where in the text. */
  static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    final int at;

    Fault(int at, String cause) {
      super(cause, null, false, false);
      this.at = at;
    }
  }

  /**
   * The residues in {@code text[from, to)}, in capitals, without gaps or a closing stop, and with X
   * for any other stop. The text needs slack, and the result is valid until the next call. It is
   * empty for a record that has no sequence.
   */
  ByteBuilder of(byte[] text, int from, int to) throws Fault {
    clean.clear();
    hasStop = false;
    int stops = 0;
    int odd = to;
    for (int at = from; at < to; ) {
      if ((char) ((text[at] | 0x20) - 'a') < 26) {
        for (; stops > 0; stops--) {
          hasStop = true;
          clean.add('X');
        }
        odd = text[at] >= 'a' || text[at - 1] == ' ' ? Math.min(odd, at) : odd;
        int end = endOfCapitals(text, at + 1, to);
        clean.add((char) (text[at] & ~0x20)).add(text, at + 1, end);
        at = end;
      } else if (text[at] == '*' || text[at] == '.') {
        stops++;
        at++;
      } else if ("\n\t -".indexOf(text[at++]) < 0) {
        int end = Bytes.indexOfEither(text, at, Math.min(to, at + 9), '\n', '\n');
        throw new Fault(
            at - 1,
            "has a sign that is no amino acid, at " + LineException.quote(text, at - 1, end));
      }
    }
    if (Arrays.equals(clean.elements(), 0, clean.size(), UNAVAILABLE, 0, UNAVAILABLE.length)) {
      clean.clear();
    } else if (odd < to) {
      refuseWords(text, from, to, odd);
    }
    requireProtein(from);
    return clean;
  }

  /** Whether nine tenths of the last sequence are letters of DNA. */
  boolean isMostlyBases() {
    return mostlyBases;
  }

  /** Whether the last sequence had a stop before its end. */
  boolean hasStop() {
    return hasStop;
  }

  /** The first position that holds no capital letter. It tests eight at a time. */
  private static int endOfCapitals(byte[] text, int from, int to) {
    for (int at = from; at < to; at += Long.BYTES) {
      long word = Bytes.word(text, at);
      long others = (word | ~(word + (128 - 'A') * ONES) | (word + (127 - 'Z') * ONES)) & ONES << 7;
      if (others != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(others) >>> 3));
      }
    }
    return to;
  }

  /**
   * Takes the first letter that is small or follows a blank. Blocks of ten letters are no words.
   */
  private static void refuseWords(byte[] text, int from, int to, int odd) throws Fault {
    for (int start = from + 1, end; start < to; start = end + 1) {
      end = Bytes.indexOfEither(text, start, to, '\n', '\n');
      String line =
          end < odd || end - start > LONGEST_WORDS
              ? ""
              : new String(text, start, end - start, UTF_8);
      if (WORDS.matcher(line).matches()
          || (start > from + 1 && start < odd && WORD.matcher(line).matches())) {
        throw new Fault(start, "has a line that is no sequence: " + LineException.quote(line));
      }
    }
  }

  private void requireProtein(int from) throws Fault {
    byte[] letters = clean.elements();
    int length = clean.size();
    int others = 0;
    int seen = 0;
    for (int at = 0, most = length / 10; at < length && others <= most; at++) {
      seen |= 1 << (letters[at] - 'A');
      others += ~BASES >> (letters[at] - 'A') & 1;
    }
    mostlyBases = others <= length / 10;
    if (length >= SURE_LENGTH && others == 0 && (seen & NEEDED) == NEEDED) {
      throw new Fault(from, NUCLEOTIDES);
    }
  }

  private static int mask(String letters) {
    return letters.chars().map(letter -> 1 << (letter - 'A')).sum();
  }
}
