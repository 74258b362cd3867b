package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.fasta;
import static pclust.testing.TestGenomes.mutated;
import static pclust.testing.TestGenomes.numbers;
import static pclust.testing.TestGenomes.random;
import static pclust.testing.TestGenomes.sequence;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.result.pangenome.GenomeTables;
import pclust.testing.Run;

/** What one run writes. */
class FamiliesTest extends FamiliesCase {
  @ParameterizedTest
  @ValueSource(strings = {"diamond", "mmseqs"})
  void writesTheKnownTables(String aligner) throws IOException {
    Run run =
        run("out", "--aligner", aligner, "--fasta-dir", folder.resolve("out/fasta")).succeeded();
    assertThat(run.err())
        .contains(
            "10 proteins, 8 distinct",
            "2 in every genome, of which 1 single-copy, and 2 accessory");
    assertThat(read("out/families.tsv"))
        .isEqualTo(
            "a_2\t1\nb_2\t1\nc_2\t1\ncopy_2\t1\na_1\t2\nb_1\t2\nc_1\t2\na_3\t3\nb_3\t3\nc_4\t4\n");
    assertThat(read("out/presence.tsv"))
        .isEqualTo("family\ta\tb\tc\n1\t2\t1\t1\n2\t1\t1\t1\n3\t1\t1\t0\n4\t0\t0\t1\n");
    assertThat(read("out/summary.tsv"))
        .contains(
            "\n1\t4\t3\tcore\t",
            "\n2\t3\t3\tsingle-copy\tb_1\tenzyme 1\t2\t2\t",
            "\n4\t1\t1\taccessory\tc_4\t");
    assertThat(read("out/representatives.fasta").replace("\n", ""))
        .contains(">2 b_1 enzyme 1 [Species b]" + sequence(1, 2) + ">3 ");
    assertThat(read("out/Orthogroups.tsv"))
        .startsWith("Orthogroup\ta\tb\tc\nOG0000001\ta_2, copy_2\tb_2\tc_2\n")
        .endsWith("OG0000003\ta_3\tb_3\t\n");
    assertThat(read("out/Orthogroups_UnassignedGenes.tsv")).endsWith("c\nOG0000004\t\t\tc_4\n");
    assertThat(read("out/Orthogroups.GeneCount.tsv"))
        .isEqualTo(
            "Orthogroup\ta\tb\tc\tTotal\n"
                + "OG0000001\t2\t1\t1\t4\n"
                + "OG0000002\t1\t1\t1\t3\n"
                + "OG0000003\t1\t1\t0\t2\n");
    assertThat(read("out/Orthogroups.CAFE5.tsv"))
        .startsWith("Desc\tFamily ID\ta\tb\tc\n(null)\tOG0000001\t2\t1\t1\n");
    assertThat(read("out/Orthogroups.txt")).endsWith("\nOG0000003: a_3 b_3\nOG0000004: c_4\n");
    assertThat(read("out/Orthogroups_SingleCopyOrthologues.txt")).isEqualTo("OG0000002\n");
    assertThat(read("out/START_HERE.txt"))
        .contains(
            GenomeTables.files().stream()
                .map(name -> name.replaceAll("(groups|absence).*", "$1"))
                .toList());
    assertThat(read("out/gene_presence_absence.csv").replace('"', '\''))
        .contains(
            "\n"
                + "'group_1','','enzyme 2','3','4','1.33','','','','','','273','273','273','a_2"
                + "\tcopy_2','b_2','c_2'\n");
    assertThat(read("out/gene_presence_absence.Rtab"))
        .startsWith("Gene\ta\tb\tc\ngroup_1\t1\t1\t1\n");
    assertThat(read("out/fasta/3.fasta").lines().filter(line -> line.startsWith(">")))
        .containsExactly(">a_3 enzyme 3 [Species a]", ">b_3 enzyme 3 [Species b]");
  }

  @Test
  void agreesWithClusterOnHitsMadeByHand() throws Exception {
    run("out").succeeded();
    String byHand =
        "cat \"$0\"/* > all.faa; diamond blastp -q all.faa -d all.faa -o hits.tsv -f 6 qseqid"
            + " sseqid bitscore";
    Run.process(folder, Map.of(), "sh", "-c", byHand, genomes).succeeded();
    tables("tables", read("hits.tsv"), "--threads", 2).succeeded();
    assertThat(read("clusters.tsv")).isEqualTo(read("out/families.tsv"));
    for (String name :
        List.of("proteins.tsv", "presence.tsv", "Orthogroups.tsv", "gene_presence_absence.csv")) {
      assertThat(read("tables/" + name)).isEqualTo(read("out/" + name));
    }
  }

  @Test
  void theBytesDependOnNeitherRanksNorBlocksNorTheOrderOfSequences() throws IOException {
    genomes = Files.createDirectory(folder.resolve("plants"));
    for (String name :
        List.of("Arabidopsis_thaliana.faa", "Brassica_rapa.faa", "Capsella_rubella.faa")) {
      Path file = Run.ROOT.resolve("testdata/genomes/" + name + ".gz");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        write(name, new String(in.readAllBytes(), UTF_8));
      }
    }
    run("one", "--threads", 1).succeeded();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(genomes)) {
      for (Path file : files) {
        List<String> records = Arrays.asList(Files.readString(file).split("(?m)^(?=>)", -1));
        Collections.reverse(records);
        Files.writeString(file, String.join("", records));
      }
    }
    run("many", "--threads", 7, "--block-size", 200).succeeded();
    assertThat(blocks("many")).hasSizeGreaterThan(1);
    assertThat(edges("many")).isEqualTo(edges("one"));
    for (String name :
        Stream.concat(
                GenomeTables.files().stream(),
                Stream.of("levels.tsv", "saved/numbers.tsv", "saved/sequences.tsv"))
            .toList()) {
      assertThat(folder.resolve("many/" + name))
          .hasSameBinaryContentAs(folder.resolve("one/" + name));
    }
  }

  @Test
  void nearCopiesAreAlignedOnceAndAllComeBack() throws IOException {
    genomes = Files.createDirectory(folder.resolve("strains"));
    SplittableRandom random = new SplittableRandom(1);
    for (int strain = 0; strain < 12; strain++) {
      write(
          "s" + strain + ".faa",
          ">p" + strain + "\n" + mutated(random, sequence(1, 0), strain < 2 ? 0 : 2) + "\n");
    }
    assertThat(run("out", "--fasta-dir", folder.resolve("fasta"), "--threads", 3).succeeded().err())
        .contains(
            "11 distinct", " 1 group of near copies", "1 in every genome, of which 1 single-copy");
    assertThat(read("out/proteins.tsv"))
        .startsWith("protein\tgenome\tfamily\tbroad\tmedium\tfine\t")
        .contains("\np0\ts0\t1\t1\t1\t1\t")
        .hasLineCount(13);
    assertThat(read("fasta/1.fasta").replace("\n", ""))
        .contains(read("strains/s7.faa").replace("\n", ""));
    assertThat(run("strict", "--aligner-args=--id 100").succeeded().err())
        .contains("11 groups", "11 families");
  }

  @ParameterizedTest
  @CsvSource({"1, fine, 1", "1, 1.25, 3", "3, 1.25, 2"})
  void theGraphAloneKeepsFoldedParalogsApart(int files, String level, int threads)
      throws IOException {
    genomes = Files.createDirectory(folder.resolve("strains"));
    SplittableRandom random = new SplittableRandom(1);
    String gene = random(random, 240);
    String pair = ">a%1$d\n" + gene + "\n>b%1$d\n" + mutated(random, gene, 110) + "\n";
    for (int copy = 0; copy < 3; copy++) {
      Path file = genomes.resolve(copy % files + ".faa");
      Files.writeString(file, pair.formatted(copy), CREATE, APPEND);
    }
    run("out", "--granularity", level, "--threads", threads).succeeded();
    assertThat(edges("out")).contains(" 1,");
    assertThat(read("out/summary.tsv").lines().skip(1).map(line -> line.split("\t")[1]))
        .containsExactly("3", "3");
  }

  @Test
  void thePiecesOfASplitGeneAreOneCopy() throws IOException {
    String gene = random(new SplittableRandom(1), 240);
    write("a.faa", ">a\n" + gene + "\n");
    write("b.fasta", ">b\n" + gene + "\n");
    write("c.fa", ">head\n" + gene.substring(0, 130) + "\n>tail\n" + gene.substring(135) + "\n");
    run("out", "--granularity", "fine").succeeded();
    assertThat(read("out/summary.tsv")).contains("\n1\t4\t3\tsingle-copy\ta\t");
    assertThat(read("out/pseudogenes.tsv"))
        .endsWith("\ntail\tc\t1\tfragment\ta piece of a split gene\t105\t240\n")
        .hasLineCount(3);
    assertThat(read("out/Orthogroups_SingleCopyOrthologues.txt")).isEmpty();
  }

  @Test
  void denseTablesAboveTheirLimitAreWrittenOnlyOnRequest() throws IOException {
    genomes = Files.createDirectory(folder.resolve("tiny"));
    SplittableRandom random = new SplittableRandom(1);
    for (int genome = 0; genome <= 1000; genome++) {
      StringBuilder text = new StringBuilder();
      for (int gene = 0; gene < 50; gene++) {
        text.append(">" + genome + "_" + gene + "\nM" + random(random, 9) + "\n");
      }
      write(genome + ".faa", text.toString());
      if (genome == 1) {
        tables("t", "0_0 0_1 50\n", "--method", "components").succeeded();
        assertThat(read("t/presence.tsv")).hasLineCount(100);
      }
    }
    assertThat(tables("t", "0_0 0_1 50\n", "--method", "components").succeeded().err())
        .contains("50,099,049 cells", "--dense-tables");
    assertThat(folder.resolve("t/presence.tsv")).doesNotExist();
    assertThat(read("t/proteins.tsv")).hasLineCount(50_051);
  }

  @Test
  void mmseqsTakesNewSequencesThatAreTooShortForASeed() throws IOException {
    // Its table of shorter words is made much sooner.
    Object[] quick = {"--aligner=mmseqs", "--aligner-args=-k 5"};
    run("out", quick).succeeded();
    write("d.faa", ">short\nMKV\n");
    run("out", quick).succeeded();
    assertThat(read("out/families.tsv")).endsWith("c_4\t4\nshort\t5\n");
  }

  @Test
  void anIdMayBeInSeveralGenomes() throws IOException {
    genomes = Files.createDirectory(folder.resolve("strains"));
    for (int strain = 1; strain <= 4; strain++) {
      write(
          "s" + strain + ".faa", fasta("WP", 0, 1) + ">gene\n" + sequence(2 + strain / 4, strain));
    }
    run("out", "--thresholds", "75,50,30").succeeded();
    assertThat(read("out/summary.tsv").lines().map(line -> line.replaceAll(".*\t", "")))
        .containsExactly("category", "core", "core", "cloud");
    assertThat(read("out/families.tsv"))
        .isEqualTo("WP_1\t1\ns1|gene\t2\ns2|gene\t2\ns3|gene\t2\ns4|gene\t3\n");
    assertThat(read("out/presence.tsv")).contains("\n1\t1\t1\t1\t1\n2\t1\t1\t1\t0\n");
    tables("t", "WP_1 gene 5\n").refused("'gene' has another sequence");
  }

  @Test
  void aProteinHasOneNameInAllTablesWhichStaysText() throws IOException {
    genomes = Files.createDirectory(folder.resolve("odd"));
    List<String> ids = List.of("=1+1", "\"q", "0", "#7", "twice");
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < ids.size(); i++) {
      text.append(">" + ids.get(i) + " -2,\"x\"\n" + sequence(i, 0) + "\n");
    }
    write("@x.faa", text.toString());
    write("y.faa", ">twice\n" + sequence(4, 1));
    run("out").succeeded();
    List<String> names = ids.stream().map(id -> "_@x|" + id).toList();
    assertThat(numbers(folder.resolve("out/families.tsv")))
        .containsKeys(names.toArray(String[]::new))
        .containsKey("y|twice");
    for (String table : List.of("levels.tsv", "proteins.tsv", "summary.tsv")) {
      assertThat(read("out/" + table).split("[\t\n]")).containsAll(names.subList(0, 4));
    }
    assertThat(
            (read("out/Orthogroups.tsv") + read("out/Orthogroups_UnassignedGenes.tsv"))
                .split("[\t\n]"))
        .containsAll(names);
    assertThat(read("out/gene_presence_absence.csv"))
        .contains(",\"_@x\",\"y\"\n", ",\"'-2,\"\"x\"\"\",", ",\"_@x|\"\"q\",", ",\"_@x|0\",");
    assertThat(read("out/gene_presence_absence.Rtab")).startsWith("Gene\t_@x\ty\n");
    assertThat(read("out/summary.tsv")).contains("\t_@x|=1+1\t'-2,");
  }

  @Test
  void aFailureOfTheAlignerShowsItsWords() {
    Run run = run("out", "--aligner-args", "--matrix $(nonsense)");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("diamond failed", "Error:")
        .containsIgnoringCase("$(nonsense)")
        .doesNotContain("\tat ");
    run("out", "--aligner-args", "--outfmt 5").refused("--outfmt, which PClust sets");
  }
}
