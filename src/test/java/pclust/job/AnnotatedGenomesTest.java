package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.sequence;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import pclust.testing.Run;

/** Genomes in the layouts in which they are downloaded, from the files to the tables. */
class AnnotatedGenomesTest extends FamiliesCase {
  private static final String AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";
  private static final String CODONS =
      "GCTTGTGATGAATTTGGTCATATTAAACTAATGAATCCTCAACGTTCTACTGTTTGGTAT";

  /** It has gene 1 twice under one accession, as RefSeq lists identical copies. */
  @Test
  void aZipOfNcbiDatasetsCountsLociAndKeepsWhatItsFilesKnow() throws IOException {
    genomes = folder.resolve("ncbi_dataset.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(genomes))) {
      for (int strain = 1; strain <= 2; strain++) {
        String accession = "GCF_00000000" + strain + ".1";
        String data = "ncbi_dataset/data/" + accession + "/";
        List<Integer> genes = strain == 1 ? List.of(1, 2, 1) : List.of(2, 1);
        add(zip, data + "genomic.gff", gff("S" + strain, genes));
        add(
            zip,
            data + accession + "_A_genomic.fna",
            ">c\n" + genes.stream().map(AnnotatedGenomesTest::dna).collect(joining()));
        add(zip, data + "protein.faa", ">WP_1.1 enzyme 1 [Exemplum fictum]\n" + protein(1) + "\n");
      }
    }
    assertThat(run("out", "--threads", 3).succeeded().err())
        .contains("2 genomes from GFF3", "5 proteins, 2 distinct");
    assertThat(read("out/presence.tsv"))
        .isEqualTo("family\tGCF_000000001.1\tGCF_000000002.1\n1\t2\t1\n2\t1\t1\n");
    assertThat(read("out/proteins.tsv"))
        .contains("\nS1_2\tGCF_000000001.1\t1\t1\t1\t1\tenz1\tc\t553\t828\t+\t\n");
    assertThat(read("out/gene_presence_absence.csv"))
        .contains("\"group_2\",\"enz2\",\"enzyme 2\",\"2\",\"2\",\"1\",\"1\",\"2\",");
    assertThat(read("out/genomes.tsv"))
        .contains("\nGCF_000000002.1\tExemplum fictum\tS2\tGFF3\tgenomic.gff\t");
    assertThat(read("out/representatives.fasta").replace("\n", "")).contains(protein(2));
    String codons =
        read("out/saved/codons.tsv")
            .lines()
            .filter(line -> line.contains("\tS2_0\t"))
            .findAny()
            .orElseThrow();
    assertThat(
            codons
                .substring(codons.lastIndexOf('\t') + 1)
                .chars()
                .mapToObj(c -> bases(c - '0'))
                .collect(joining()))
        .isEqualTo(dna(2));

    run("one", "--threads", 1).succeeded();
    for (String name :
        List.of("proteins.tsv", "gene_presence_absence.csv", "genomes.tsv", "saved/codons.tsv")) {
      assertThat(read("one/" + name)).isEqualTo(read("out/" + name));
    }
    assertThat(Run.pclust("inspect", "--genomes", genomes).succeeded().out())
        .contains(
            "genomic.gff is the genome GCF_000000001.1 (Exemplum fictum S1), with 3 proteins",
            "_genomic.fna has its contigs");
  }

  @Test
  void everyIsoformIsListedAndItsGeneCountsOnce() throws IOException {
    genomes = Files.createDirectory(folder.resolve("animals"));
    for (int species = 1; species <= 2; species++) {
      String gene = sequence(1, species);
      write(
          species + ".fa",
          ">short"
              + species
              + " pep gene:G\n"
              + gene.substring(50)
              + "\n>long"
              + species
              + " pep gene:G\n"
              + gene
              + "\n");
    }
    assertThat(run("out", "--threads", 3).succeeded().err())
        .contains("2 shorter isoforms", "1 single-copy");
    assertThat(read("out/families.tsv")).isEqualTo("long1\t1\nshort1\t1\nlong2\t1\nshort2\t1\n");
    assertThat(read("out/Orthogroups.tsv")).endsWith("\tlong1\tlong2\n");
    assertThat(read("out/proteins.tsv")).contains("\tshort1\n").hasLineCount(3);
  }

  private static String gff(String strain, List<Integer> genes) {
    StringBuilder text =
        new StringBuilder(
            "##gff-version 3\nc\t.\tregion\t1\t9\t.\t+\t.\tID=c;strain=" + strain + "\n");
    for (int i = 0; i < genes.size(); i++) {
      int gene = genes.get(i);
      text.append(
          "c\t.\tCDS\t%d\t%d\t.\t+\t0\tID=cds%d;locus_tag=%s_%d;gene=enz%d;product=enzyme %d;protein_id=WP_%d.1\n"
              .formatted(276 * i + 1, 276 * (i + 1), i, strain, i, gene, gene, gene));
    }
    return text.toString();
  }

  private static String protein(int gene) {
    return "M" + sequence(gene, 0);
  }

  private static String dna(int gene) {
    return protein(gene)
            .chars()
            .map(AMINO_ACIDS::indexOf)
            .mapToObj(i -> CODONS.substring(3 * i, 3 * i + 3))
            .collect(joining())
        + "TAA";
  }

  private static String bases(int codon) {
    return "" + "TCAG".charAt(codon / 16) + "TCAG".charAt(codon / 4 % 4) + "TCAG".charAt(codon % 4);
  }

  private static void add(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(UTF_8));
  }
}
