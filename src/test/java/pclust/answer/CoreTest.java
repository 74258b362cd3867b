package pclust.answer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.mutated;
import static pclust.testing.TestGenomes.random;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.comm.Progress;
import pclust.io.file.Disk;
import pclust.testing.Ranks;
import pclust.testing.Run;

/** Runs the real MAFFT and FastTree on four strains, of which a and b are sisters. */
class CoreTest {
  private static final List<String> NAMES = List.of("a_1", "b(2):it's", "c", "3");
  private static final String CODE =
      "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

  @TempDir static Path folder;

  /** For each strain, its proteins in the order of their ids. */
  private static final List<List<String>> PROTEINS = new ArrayList<>();

  /** Gene 0 has substitutions, 1 a deletion, 2 is split in c, 3 is twice in c and 4 not in c. */
  @BeforeAll
  static void findFamilies() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> genes = Stream.generate(() -> "M" + random(random, 199)).limit(5).toList();
    String allele = "M" + mutated(random, genes.get(0).substring(1), 6);
    String shorter = genes.get(1).substring(0, 90) + genes.get(1).substring(93);
    Path genomes = Files.createDirectory(folder.resolve("genomes"));
    for (int strain = 0; strain < NAMES.size(); strain++) {
      List<String> own = new ArrayList<>(genes);
      if (strain < 2) {
        own.set(0, allele);
        own.set(1, shorter);
      } else if (strain == 2) {
        own.set(2, genes.get(2).substring(0, 120));
        own.set(4, genes.get(3));
        own.add("M" + genes.get(2).substring(125));
      }
      PROTEINS.add(own);
      Files.writeString(genomes.resolve(NAMES.get(strain) + ".gff"), gff(own, strain / 2));
    }
    Run.pclust("families", genomes, "-o", folder.resolve("results"), "--threads", 3).succeeded();
    Disk.delete(genomes.toFile());
  }

  @Test
  void alignsTheSingleCopiesAndFindsTheSisters() throws IOException {
    assertThat(core("one", "--threads", 1).succeeded().err())
        .contains("tree from core.fna", "3 families in 600 columns");
    Map<String, String> proteins = records("one/core.faa");
    Map<String, String> codons = records("one/core.fna");
    List<String> partitions = read("one/core.faa.partitions").lines().toList();
    assertThat(partitions.get(2)).matches("LG, family_\\d = 401-600");
    assertThat(read("one/core.fna.partitions")).matches("(?s)DNA, family_\\d = 1-600\n.*-1800\n");
    for (int strain = 0; strain < NAMES.size(); strain++) {
      String row = proteins.get(NAMES.get(strain));
      List<String> own = PROTEINS.get(strain).subList(0, 3);
      assertThat(Stream.of(0, 200, 400).map(at -> row.substring(at, at + 200).replace("-", "")))
          .containsExactlyInAnyOrderElementsOf(own);
      assertThat(codons.get(NAMES.get(strain))).isEqualTo(dna(row, strain / 2));
    }
    assertThat(read("one/tree.nwk").replaceAll(":[\\d.]+|(?<=\\))[\\d.]+", ""))
        .containsAnyOf("(a_1,'b(2):it''s')", "(3,c)")
        .contains("a_1", "'b(2):it''s'");
    core("three", "--threads", 3).succeeded();
    for (String file : List.of("core.faa", "core.fna", "core.faa.partitions", "tree.nwk")) {
      assertThat(read("three/" + file)).isEqualTo(read("one/" + file));
    }
  }

  @Test
  void aSecondRunKeepsSoundAlignmentsAndLeavesNoOldTree() throws IOException {
    assertThat(core("again", "--tree", "proteins").succeeded().err()).contains("from core.faa");
    String first = read("again/core.faa");
    List<Path> saved;
    try (Stream<Path> files = Files.list(folder.resolve("again/aligned"))) {
      saved = files.toList();
    }
    assertThat(saved).hasSize(2);
    Object kept = Files.getAttribute(saved.get(0), "fileKey");
    Files.writeString(saved.get(1), ">0\nMK\n");
    core("again", "--tree", "none", "--min-share", 0.75).succeeded();
    assertThat(Files.getAttribute(saved.get(0), "fileKey")).isEqualTo(kept);
    assertThat(folder.resolve("again/tree.nwk")).doesNotExist();
    Map<String, String> rows = records("again/core.faa");
    assertThat(rows.get("3")).hasSize(1000).doesNotContain("-");
    assertThat(rows.get("c").replace("-", "")).hasSize(520);
    assertThat(read("again/core.faa")).isNotEqualTo(first);
  }

  @Test
  void refusesWhatItCannotDo() {
    core("results").refused("a folder of its own");
    core("out", "--min-share", 95).refused("such as 0.95");
    Run.pclust("core", "testdata/release-1.1.0-families/results", "-o", folder.resolve("old"))
        .refused("saved/sequences.tsv", "run 'pclust families' on the same genomes");
    assertThat(folder.resolve("old")).doesNotExist();
  }

  @Test
  void mafftKeepsRareResiduesAndOpensGapsForAShift() {
    Mafft mafft = new Mafft("any", folder);
    String start = "MKUOJBZXWHEYCW";
    String shifted = "DFHRNCPYQWKMEHIY";
    assertThat(
            mafft.align(1, List.of(start + "G" + shifted + start, start + shifted + "G" + start)))
        .containsExactly(start + "G" + shifted + "-" + start, start + "-" + shifted + "G" + start);
  }

  /** One in 500 bases has changed on the way to b, and one in 1,000 on the way to c. */
  @Test
  void branchLengthsCountTheConstantColumnsThatFastTreeNeverSaw() {
    SplittableRandom random = new SplittableRandom(1);
    int[] bases = random.ints(200_000, 0, 4).toArray();
    List<String> rows = new ArrayList<>();
    for (int period : new int[] {1, 500, 1000}) {
      StringBuilder row = new StringBuilder();
      for (int at = 0; at < bases.length; at++) {
        int change = at % period == rows.size() && period > 1 ? random.nextInt(1, 4) : 0;
        row.append("ACGT".charAt(bases[at] ^ change));
      }
      rows.add(row.toString());
    }
    String tree =
        Ranks.run(
            1,
            comm ->
                FastTree.infer(
                    new Progress(comm, Progress.Display.NONE),
                    List.of("a", "b", "c"),
                    rows::get,
                    true));
    assertThat(tree).containsPattern("b:0\\.00(19|20)").containsPattern("c:0\\.00(09|10)");
  }

  private static Run core(String output, Object... options) {
    return Run.pclust(
        Stream.concat(
                Stream.of("core", folder.resolve("results"), "-o", folder.resolve(output)),
                Stream.of(options))
            .toArray());
  }

  private static String gff(List<String> proteins, int usage) {
    StringBuilder features = new StringBuilder("##gff-version 3\n");
    StringBuilder contig = new StringBuilder();
    for (int i = 0; i < proteins.size(); i++) {
      features.append("chr\ttest\tCDS\t").append(contig.length() + 1).append('\t');
      contig.append(dna(proteins.get(i), usage)).append("TAA");
      features.append(contig.length()).append("\t.\t+\t0\tID=gene").append(i).append('\n');
    }
    return features + "##FASTA\n>chr\n" + contig + "\n";
  }

  /** With each amino acid's first codon, or with its last. */
  private static String dna(String protein, int usage) {
    return protein
        .chars()
        .map(letter -> usage == 0 ? CODE.indexOf(letter) : CODE.lastIndexOf(letter))
        .mapToObj(
            codon ->
                codon < 0
                    ? "---"
                    : ""
                        + "TCAG".charAt(codon / 16)
                        + "TCAG".charAt(codon / 4 % 4)
                        + "TCAG".charAt(codon % 4))
        .collect(joining());
  }

  private static Map<String, String> records(String file) throws IOException {
    Map<String, String> records = new LinkedHashMap<>();
    Stream.of(read(file).split(">", -1))
        .skip(1)
        .map(record -> record.split("\n", 2))
        .forEach(parts -> records.put(parts[0], parts[1].replace("\n", "")));
    return records;
  }

  private static String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
