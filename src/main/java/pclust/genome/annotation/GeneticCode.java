package pclust.genome.annotation;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Map.entry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;

/**
 * NCBI's genetic codes, by their numbers. A <i>codon</i> is a number from 0 to 63, with the bases
 * in the order T, C, A, G, or {@link #UNKNOWN}.
 */
public final class GeneticCode {
  static final String BASES = "TCAG";
  static final int UNKNOWN = 64;

  private static final String STANDARD =
      "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGGX";

  /** Where each code differs from the standard one: a codon, and then its amino acid. */
  private static final Map<Integer, String> DIFFERENCES =
      Map.ofEntries(
          entry(1, ""),
          entry(2, "AGA* AGG* ATAM TGAW"),
          entry(3, "ATAM CTTT CTCT CTAT CTGT TGAW"),
          entry(4, "TGAW"),
          entry(5, "AGAS AGGS ATAM TGAW"),
          entry(6, "TAAQ TAGQ"),
          entry(9, "AAAN AGAS AGGS TGAW"),
          entry(10, "TGAC"),
          entry(11, ""),
          entry(12, "CTGS"),
          entry(13, "AGAG AGGG ATAM TGAW"),
          entry(14, "AAAN AGAS AGGS TAAY TGAW"),
          entry(15, "TAGQ"),
          entry(16, "TAGL"),
          entry(21, "AAAN AGAS AGGS ATAM TGAW"),
          entry(22, "TCA* TAGL"),
          entry(23, "TTA*"),
          entry(24, "AGAS AGGK TGAW"),
          entry(25, "TGAG"),
          entry(26, "CTGA"),
          entry(27, "TAAQ TAGQ TGAW"),
          entry(28, "TAAQ TAGQ TGAW"),
          entry(29, "TAAY TAGY"),
          entry(30, "TAAE TAGE"),
          entry(31, "TAAE TAGE TGAW"),
          entry(32, "TAGW"),
          entry(33, "AGAS AGGK TAAY TGAW"));

  private static final Map<Integer, byte[]> TABLES = new ConcurrentHashMap<>();

  /** The codons that start genes in some code, and then stand for methionine. */
  private static final long STARTS =
      Stream.of("TTG", "CTG", "ATT", "ATC", "ATA", "ATG", "GTG")
          .mapToLong(bases -> 1L << codon(bases))
          .sum();

  private GeneticCode() {}

  /** The number of a code, as a file gives it. */
  static int number(String text) {
    int number = (int) Math.min(Byte.MAX_VALUE, Numbers.whole(text));
    if (!DIFFERENCES.containsKey(number)) {
      throw new LineException("there is no genetic code " + LineException.quote(text));
    }
    return number;
  }

  /** The amino acid of each codon, with * for a stop. */
  static byte[] table(int number) {
    return TABLES.computeIfAbsent(
        number,
        known -> {
          byte[] table = STANDARD.getBytes(US_ASCII);
          String differences = DIFFERENCES.getOrDefault(known, "");
          for (int at = 0; at < differences.length(); at += 5) {
            table[codon(differences.substring(at))] = (byte) differences.charAt(at + 3);
          }
          return table;
        });
  }

  /** A codon's bases, or NNN for any other number. */
  public static String bases(int codon) {
    return codon < 0 || codon >= UNKNOWN
        ? "NNN"
        : "" + BASES.charAt(codon >> 4) + BASES.charAt(codon >> 2 & 3) + BASES.charAt(codon & 3);
  }

  static boolean isStart(int codon) {
    return codon < UNKNOWN && (STARTS >>> codon & 1) == 1;
  }

  /** The codon that a text starts with. */
  static int codon(String bases) {
    return bases.chars().limit(3).reduce(0, (codon, base) -> 4 * codon + BASES.indexOf(base));
  }
}
