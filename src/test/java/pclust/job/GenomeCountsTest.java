package pclust.job;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.sequence;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code genomes.tsv} says of each genome, and the notices about them. */
class GenomeCountsTest extends FamiliesCase {
  private final StringBuilder hits = new StringBuilder();
  private final Map<Integer, String> firsts = new HashMap<>();

  @BeforeEach
  void makeSoundStrains() throws IOException {
    genomes = Files.createDirectory(folder.resolve("strains"));
    for (int strain = 1; strain <= 7; strain++) {
      int variant = strain;
      add("s" + strain, gene -> gene < 20 && gene != variant ? sequence(gene, variant) : "");
    }
  }

  @Test
  void soundGenomesGetNoNotice() throws IOException {
    Map<Integer, String> own =
        Map.of(0, sequence(0, 8).substring(50), 8, "MK*" + sequence(8, 8), 9, "", 30, "MKV*");
    add("z", gene -> own.getOrDefault(gene, gene < 20 ? sequence(gene, 8) : ""));
    assertThat(run()).doesNotContain("notice").contains("1 fragment and 1 likely pseudogene");
    assertThat(read("t/genomes.tsv"))
        .contains("\ts1.faa\t19\t19\t0\t1\t0\t0\t\n")
        .endsWith("\tz.faa\t20\t20\t1\t1\t1\t1\t\n");
    assertThat(read("t/pseudogenes.tsv").lines().map(line -> line.replaceAll("\\b\\d+\t", "")))
        .containsExactly(
            "protein\tgenome\tfamily\tkind\treason\tlength\tusual_length",
            "z_0\tz\tfragment\tless than half of the usual length\t90",
            "z_8\tz\tpseudogene\ta stop codon inside\t90");
  }

  @Test
  void oddGenomesAndTwinsAreNamed() throws IOException {
    add("broken", gene -> gene < 20 ? (gene > 9 ? "M*" : "") + sequence(gene, 8) : "");
    add("mixed", gene -> sequence(gene, 9));
    add("partial", gene -> gene < 10 ? sequence(gene, 10) : "");
    add("twin", gene -> gene < 20 && gene != 2 ? sequence(gene, 2) : "");
    assertThat(run())
        .contains(
            "broken has 10 fragments and likely pseudogenes against a median of 0,"
                + " mixed has 40 proteins against a median of 19,"
                + " partial lacks 10 of the 19 families",
            "notice: twin has the same proteins as s2;");
    assertThat(read("t/genomes.tsv")).endsWith("\thas the same proteins as s2\n");
    tables("one", hits.toString(), "--method", "components", "--threads", 1).succeeded();
    for (String name : List.of("genomes.tsv", "pseudogenes.tsv", "curves.tsv")) {
      assertThat(read("one/" + name)).isEqualTo(read("t/" + name));
    }
  }

  private String run() throws IOException {
    return tables("t", hits.toString(), "--method", "components", "--threads", 3).succeeded().err();
  }

  /** Takes the sequence of each of 40 genes, or "" for one that the genome lacks. */
  private void add(String genome, IntFunction<String> residues) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int gene = 0; gene < 40; gene++) {
      if (!residues.apply(gene).isEmpty()) {
        String id = genome + "_" + gene;
        text.append(">" + id + "\n" + residues.apply(gene) + "\n");
        hits.append(id + " " + firsts.computeIfAbsent(gene, first -> id) + "\n");
      }
    }
    write(genome + ".faa", text.toString());
  }
}
