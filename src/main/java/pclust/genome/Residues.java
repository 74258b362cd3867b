package pclust.genome;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import pclust.io.LineException;
import pclust.util.ByteBuilder;
import pclust.util.Bytes;
import pclust.util.InputException;

/** Cleans one sequence after another, and tells whether it is protein. */
final class Residues {
  static final String NUCLEOTIDES =
      "is made of nucleotides, not amino acids; give the proteins, as Prodigal or Prokka call them";

  /** No protein this long has only the letters of DNA, and all four. */
  private static final int SURE_LENGTH = 60;

  private static final int BASES = mask("ACGTUN");
  private static final int NEEDED = mask("ACG");
  private static final long ONES = 0x0101010101010101L;

  /** What Ensembl's BioMart writes for a gene without a protein. */
  private static final byte[] UNAVAILABLE = "SEQUENCEUNAVAILABLE".getBytes(UTF_8);

  private final ByteBuilder clean = new ByteBuilder();
  private boolean mostlyBases;

  /**
   * The residues in {@code text[from, to)}, in capitals, without gaps or a closing stop, and with X
   * for any other stop. The text needs slack, and the result is valid until the next call.
   *
   * @throws InputException with what is wrong with the sequence, as in "has no sequence"
   */
  ByteBuilder of(byte[] text, int from, int to) {
    clean.clear();
    int stops = 0;
    for (int at = from; at < to; ) {
      if ((char) ((text[at] | 0x20) - 'a') < 26) {
        for (; stops > 0; stops--) {
          clean.add('X');
        }
        int end = endOfCapitals(text, at + 1, to);
        clean.add((char) (text[at] & ~0x20)).add(text, at + 1, end);
        at = end;
      } else if (text[at] == '*' || text[at] == '.') {
        stops++;
        at++;
      } else if ("\n\t -".indexOf(text[at++]) < 0) {
        throw new InputException(
            "has a sign that is no amino acid, at "
                + LineException.quote(text, at - 1, Math.min(to, at + 9)));
      }
    }
    requireProtein();
    return clean;
  }

  /** Whether nine tenths of the last sequence are letters of DNA. */
  boolean isMostlyBases() {
    return mostlyBases;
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

  private void requireProtein() {
    byte[] letters = clean.elements();
    int length = clean.size();
    if (length == 0) {
      throw new InputException("has no sequence; remove it");
    }
    if (length == UNAVAILABLE.length && Arrays.equals(letters, 0, length, UNAVAILABLE, 0, length)) {
      throw new InputException(
          "has only the words 'Sequence unavailable'; remove all such records");
    }
    int others = 0;
    int seen = 0;
    for (int at = 0, most = length / 10; at < length && others <= most; at++) {
      seen |= 1 << (letters[at] - 'A');
      others += ~BASES >> (letters[at] - 'A') & 1;
    }
    mostlyBases = others <= length / 10;
    if (length >= SURE_LENGTH && others == 0 && (seen & NEEDED) == NEEDED) {
      throw new InputException(NUCLEOTIDES);
    }
  }

  private static int mask(String letters) {
    return letters.chars().map(letter -> 1 << (letter - 'A')).sum();
  }
}
