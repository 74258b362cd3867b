package pclust.genome.annotation;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.util.ByteBuilder;

/** One coding sequence of an annotation. A text that the file does not give is empty. */
public final class Gene {
  /** For each letter, its position in {@link GeneticCode#BASES}, or what makes a codon unknown. */
  private static final byte[] BASE = new byte[256];

  static {
    Arrays.fill(BASE, (byte) GeneticCode.UNKNOWN);
    "TCAGUtcagu"
        .chars()
        .forEach(c -> BASE[c] = (byte) Math.max(0, GeneticCode.BASES.indexOf(c & ~0x20)));
  }

  /** Where the file first mentions it. */
  final long line;

  final String contig;

  /** The start and end of each piece, from 1 and in the order of reading; negative if reversed. */
  final IntArrayList pieces = new IntArrayList(2);

  // What may serve as its id, in the order of preference.
  String locusTag = "";
  String proteinId = "";
  String featureId = "";

  /** What all coding sequences of one gene share. */
  String locus = "";

  String name = "";
  String product = "";
  int phase;

  /** Its genetic code, or 0. */
  int code;

  boolean isOutside;
  boolean lacksStart;
  boolean hasSelenocysteine;
  String id = "";
  byte[] codons = ByteArrays.EMPTY_ARRAY;
  byte[] residues = ByteArrays.EMPTY_ARRAY;

  Gene(long line, String contig) {
    this.line = line;
    this.contig = contig;
  }

  public long line() {
    return line;
  }

  /** Unique in its genome. */
  public String id() {
    return id;
  }

  /** What its isoforms have too, or empty. */
  public String locus() {
    return locus.isEmpty() ? "" : contig + " " + locus;
  }

  /** Its name and product, as NCBI's FASTA headers have them. */
  public String description() {
    return ((name.isEmpty() ? "" : "[gene=" + name + "] ")
            + (product.isEmpty() ? "" : "[protein=" + product + "]"))
        .strip();
  }

  public String contig() {
    return contig;
  }

  /** The lower end of its first piece on the forward strand. */
  public int start() {
    return Math.abs(pieces.getInt(isReversed() ? pieces.size() - 2 : 0));
  }

  /** It is below the start if the gene runs over the origin of a circle. */
  public int end() {
    return Math.abs(pieces.getInt(isReversed() ? 1 : pieces.size() - 1));
  }

  public boolean isReversed() {
    return pieces.getInt(0) < 0;
  }

  public byte[] residues() {
    return residues;
  }

  /** Its {@linkplain GeneticCode codons}; none if the genome's sequence is unknown. */
  public byte[] codons() {
    return codons;
  }

  void addPiece(int start, int end, boolean reversed) {
    pieces.add(reversed ? -start : start);
    pieces.add(reversed ? -end : end);
  }

  /** Turns the pieces from a position in {@link #pieces} on to the other strand. */
  void reversePieces(int first) {
    int[] given = pieces.subList(first, pieces.size()).toIntArray();
    pieces.size(first);
    for (int at = given.length - 2; at >= 0; at -= 2) {
      pieces.add(-given[at]);
      pieces.add(-given[at + 1]);
    }
  }

  /** Puts the pieces in the order of reading, if they are on one strand. */
  void sortPieces() {
    int[] given = pieces.toIntArray();
    if (given.length > 2 && Arrays.stream(given).map(Integer::signum).distinct().count() == 1) {
      pieces.clear();
      IntStream.range(0, given.length / 2)
          .mapToLong(piece -> (long) given[2 * piece] << 32 | piece)
          .sorted()
          .forEach(key -> pieces.addElements(pieces.size(), given, 2 * (int) key, 2));
    }
  }

  /** Takes its codons from its contig. NCBI lets a gene over a circle's origin run past the end. */
  void cut(ByteBuilder dna, boolean isCircle) {
    long length = 0;
    for (int at = 0; at < pieces.size(); at += 2) {
      int end = Math.abs(pieces.getInt(at + 1));
      length += end - Math.abs(pieces.getInt(at)) + 1;
      isOutside |= end > (isCircle ? 2L : 1L) * dna.size() || length > 2L * dna.size();
    }
    if (isOutside) {
      return;
    }
    codons = new byte[(int) Math.max(0, length - phase) / 3];
    if (pieces.size() == 2 && end() <= dna.size()) {
      read(dna.elements(), isReversed() ? end() - 1 - phase : start() - 1 + phase, isReversed());
    } else {
      read(spliced(dna), phase, false);
    }
  }

  void translate(int assumedCode) {
    byte[] table = GeneticCode.table(code == 0 ? assumedCode : code);
    byte[] letters = codons.clone();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = table[letters[i]];
    }
    residues = letters;
    for (int i = 0; hasSelenocysteine && i < codons.length - 1; i++) {
      residues[i] = codons[i] == GeneticCode.codon("TGA") ? (byte) 'U' : residues[i];
    }
    if (codons.length > 0 && phase == 0 && !lacksStart && GeneticCode.isStart(codons[0])) {
      residues[0] = 'M';
    }
  }

  /** A bit for each codon that it has before its last. */
  long innerCodons() {
    long seen = 0;
    for (int i = 0; i < codons.length - 1; i++) {
      seen |= 1L << codons[i];
    }
    return seen;
  }

  /** Reads the codons from a position on. Complementary bases differ in their second bit. */
  private void read(byte[] letters, int from, boolean reversed) {
    int step = reversed ? -1 : 1;
    int complement = reversed ? 0b101010 : 0;
    byte[] found = codons;
    for (int i = 0, at = from; i < found.length; i++, at += 3 * step) {
      int codon =
          16 * base(letters[at]) + 4 * base(letters[at + step]) + base(letters[at + 2 * step]);
      found[i] = (byte) (codon < GeneticCode.UNKNOWN ? codon ^ complement : GeneticCode.UNKNOWN);
    }
  }

  /** The letters of all pieces, as they are read. */
  private byte[] spliced(ByteBuilder dna) {
    ByteBuilder letters = new ByteBuilder();
    for (int piece = 0; piece < pieces.size(); piece += 2) {
      int start = pieces.getInt(piece);
      int end = pieces.getInt(piece + 1);
      for (int at = Math.min(start, end); at <= Math.max(start, end); at++) {
        int base = base(dna.elements()[(Math.abs(at) - 1) % dna.size()]);
        letters.add(
            base == GeneticCode.UNKNOWN ? 'N' : GeneticCode.BASES.charAt(at < 0 ? base ^ 2 : base));
      }
    }
    return letters.elements();
  }

  private static int base(byte letter) {
    return BASE[letter & 255];
  }
}
