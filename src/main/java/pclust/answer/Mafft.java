package pclust.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.store.TempFolder;
import pclust.core.util.Hashing;
import pclust.genome.align.Program;
import pclust.io.file.Outputs;
import pclust.io.file.Scratch;

/**
 * Aligns sequences with MAFFT, on one thread. Each alignment is kept in a folder under a checksum
 * of the version, the options and the sequences, so no run needs to make it again.
 */
record Mafft(String version, Path folder) {
  /** Without these it would take a peptide of A, C, G and T for DNA, and refuse U, O and J. */
  static final List<String> OPTIONS = List.of("--auto", "--amino", "--anysymbol");

  private static final int WINDOW = 10;
  private static final int MOST_IN_WINDOW = 3;

  static String findVersion() {
    return "MAFFT " + Program.version(List.of("mafft", "--version"), "mafft", "mafft");
  }

  /** The rows of these distinct sequences, in their order. */
  List<String> align(long family, List<String> sequences) {
    if (sequences.stream().allMatch(one -> needsNoGaps(sequences.get(0), one))) {
      return sequences;
    }
    StringBuilder fasta = new StringBuilder();
    IntStream.range(0, sequences.size())
        .forEach(
            i -> fasta.append('>').append(i).append('\n').append(sequences.get(i)).append('\n'));
    byte[] key = (version + OPTIONS + fasta).getBytes(UTF_8);
    Path saved = folder.resolve(Hashing.digest(key, key.length) + ".faa");
    try {
      List<String> rows = Files.exists(saved) ? rows(saved, sequences) : List.of();
      return rows.isEmpty() ? run(fasta, sequences, saved) : rows;
    } catch (IOException e) {
      throw new UncheckedIOException(
          ("mafft failed on family " + family + ", and the finished families are kept: ")
              + e.getMessage(),
          e);
    }
  }

  /**
   * Whether they have one length, and differ only here and there. Residues that were shifted
   * between two gaps would differ side by side. Most genes of strains are so spared MAFFT's start,
   * which takes longer than its work.
   */
  private static boolean needsNoGaps(String one, String other) {
    int recent = 0;
    for (int at = 0; at < one.length() && one.length() == other.length(); at++) {
      recent = (recent << 1 | (one.charAt(at) == other.charAt(at) ? 0 : 1)) & ((1 << WINDOW) - 1);
      if (Integer.bitCount(recent) > MOST_IN_WINDOW) {
        return false;
      }
    }
    return one.length() == other.length();
  }

  private static List<String> run(CharSequence fasta, List<String> sequences, Path saved)
      throws IOException {
    try (Scratch scratch = new Scratch(TempFolder.path())) {
      Path input = Files.writeString(scratch.resolve("in"), fasta);
      Program.run(
          Stream.of(List.of("mafft"), OPTIONS, List.of("--out", "out", "in"))
              .flatMap(List::stream)
              .toList(),
          input.toFile().getParentFile(),
          line -> {});
      List<String> rows = rows(scratch.resolve("out"), sequences);
      if (rows.isEmpty()) {
        throw new IOException("what it wrote is no alignment of the sequences");
      }
      String text = Files.readString(scratch.resolve("out"));
      Outputs.writeAlone(saved.toString(), out -> out.add(text));
      return rows;
    }
  }

  /** Those in a FASTA file, or none unless they are an alignment of just these sequences. */
  private static List<String> rows(Path file, List<String> sequences) throws IOException {
    List<String> rows = new ArrayList<>();
    Stream.of(new String(Files.readAllBytes(file), UTF_8).split(">\\d+\n", -1))
        .skip(1)
        .forEach(lines -> rows.add(lines.replace("\n", "")));
    boolean fit =
        rows.stream().map(row -> row.replace("-", "")).toList().equals(sequences)
            && rows.stream().allMatch(row -> row.length() == rows.get(0).length());
    return fit ? rows : List.of();
  }
}
