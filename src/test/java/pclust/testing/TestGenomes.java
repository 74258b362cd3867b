package pclust.testing;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up genomes with known families: a gene is a random sequence, or a close relative of one. */
public final class TestGenomes {
  private static final String AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";

  private TestGenomes() {}

  /** Variant 0 is the gene itself; the others differ from it in a tenth of their residues. */
  public static String sequence(int gene, int variant) {
    SplittableRandom ancestor = new SplittableRandom(gene);
    SplittableRandom changes = new SplittableRandom(1000L * variant + gene + 1_000_000);
    StringBuilder residues = new StringBuilder();
    for (int i = 0; i < 90; i++) {
      int letter = ancestor.nextInt(20);
      residues.append(
          AMINO_ACIDS.charAt(
              variant > 0 && changes.nextInt(10) == 0 ? changes.nextInt(20) : letter));
    }
    return residues.toString();
  }

  public static String random(SplittableRandom random, int length) {
    return random
        .ints(length, 0, 20)
        .mapToObj(i -> AMINO_ACIDS.substring(i, i + 1))
        .collect(joining());
  }

  /** A copy in which so many residues are drawn anew. */
  public static String mutated(SplittableRandom random, String sequence, int changes) {
    StringBuilder copy = new StringBuilder(sequence);
    random
        .ints(changes, 0, sequence.length())
        .forEach(at -> copy.replace(at, at + 1, random(random, 1)));
    return copy.toString();
  }

  /** The records NAME_GENE of these genes, in one variant. */
  public static String fasta(String name, int variant, int... genes) {
    return IntStream.of(genes)
        .mapToObj(
            gene ->
                ">"
                    + name
                    + "_"
                    + gene
                    + " enzyme "
                    + gene
                    + " [Species "
                    + name
                    + "]\n"
                    + sequence(gene, variant)
                    + "\n")
        .collect(joining());
  }

  /** The family of each id in a file of such lines. */
  public static Map<String, String> numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(line -> line.split("\t", -1))
        .collect(Collectors.toMap(row -> row[0], row -> row[1]));
  }

  /** The families in a file of ids and numbers, without the numbers. */
  public static Set<Set<String>> families(Path file) throws IOException {
    Map<String, Set<String>> members = new HashMap<>();
    numbers(file)
        .forEach((id, number) -> members.computeIfAbsent(number, n -> new TreeSet<>()).add(id));
    return new HashSet<>(members.values());
  }
}
