package pclust.genome.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadsTest {
  private static final String ACCESSION = "GCF_000000001.1";

  @TempDir Path folder;

  /** A genome is its name and its files, and @ stands for an accession. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d/@/protein.faa d/@/cds_from_genomic.fna d/@/@_A1_genomic.fna           | @ protein.faa
          d/@/protein.faa d/@/genomic.gff d/@/@_A1_genomic.fna                    | @ genomic.gff @_A1_genomic.fna protein.faa
          K12/genomic.gff K12/@_A1_genomic.fna                                    | K12 genomic.gff @_A1_genomic.fna
          @_A_protein.faa @_A_translated_cds.faa @_A_cds_from_genomic.fna         | @ @_A_translated_cds.faa
          a/a.faa a/a.ffn a/a.fna a/a.fsa a/a.gbk a/a.gff a/a.txt                 | a a.gbk a.faa
          a/a.faa a/a.hypotheticals.faa b/b.faa b/b.hypotheticals.faa             | a a.faa; b b.faa
          x/PROKKA_1.faa x/PROKKA_1.fna y/PROKKA_1.faa y/PROKKA_1.fna             | x PROKKA_1.faa; y PROKKA_1.faa
          x/PROKKA_1.gff y/PROKKA_1.faa                                           | x PROKKA_1.gff; y PROKKA_1.faa
          gff/a.gff faa/a.faa                                                     | a a.gff a.faa
          Mus_m.GRC39.110.gff Mus_m.GRC39.110.chr.gff Mus_m.GRC39.pep.all.fa      | Mus_m.GRC39.110 Mus_m.GRC39.110.gff Mus_m.GRC39.pep.all.fa
          d/@/protein.faa d/GCA_000000001.1/GCA_000000001.1_A_genomic.fna         | @ protein.faa
          gff/a.gff gff/b.gff dna/a.fna dna/b.fna                                 | a a.gff a.fna; b b.gff b.fna
          Mus_m.GRC39.pep.all.fa Mus_m.GRC39.pep.abinitio.fa                      | Mus_m.GRC39.pep.all Mus_m.GRC39.pep.all.fa
          a.faa OrthoFinder/Results/Orthogroups/x.txt OrthoFinder/Results/s/0.faa | a a.faa
          a.faa roary/gene_presence_absence.csv roary/pan_genome_reference.fa     | a a.faa
          """)
  void eachGenomeIsTakenFromItsBestFile(String files, String expected) throws IOException {
    write(files.replace("@", ACCESSION).split(" ", -1));
    assertThat(find("")).isEqualTo(expected.replace("@", ACCESSION));
  }

  @Test
  void aGenomesOwnPartsAreNoOtherProgramsResults() throws IOException {
    write("K12/genome.gbk", "K12/ddbj/mss.fa", "roary/gene_presence_absence.csv");
    Downloads found = Downloads.find(List.of(folder.toString()), UTF_8, false);
    assertThat(found.spare()).extracting(GenomeFile::name).containsExactly("ddbj");
    assertThat(found.notices(true))
        .containsExactly(folder + "/roary is another program's result, and was left out");
  }

  @Test
  void aGffThatIsNamedAloneFindsItsAssembly() throws IOException {
    write("a.gff", "a.fna", "ab.fna");
    assertThat(find("a.gff")).isEqualTo("a a.gff a.fna");
  }

  @Test
  void doubtsAndAssembliesAreRefusedTogether() throws IOException {
    write("a.gbk", "a.gbff", "b.fna", "c.fna", "d.faa");
    assertThatThrownBy(() -> find(""))
        .hasMessageContainingAll(
            "2 faults", "a.gbff and", "a.gbk would both be", "b.fna, ", "c.fna are", "prodigal -i");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s/1.faa~~s/2 b.gbk                                  | 1 1.faa; 2_b 2 b.gbk
          name,file~Штамм 1,s/1.faa~"two","s/2 b.gbk"         | two 2 b.gbk; Штамм_1 1.faa
          Isolate,Where,Year~"a, b",s/1.faa,2020              | a,_b 1.faa
          s/1.faa>one~s/2 b.gbk>=two                          | _=two 2 b.gbk; one 1.faa
          """)
  void aListNamesGenomes(String lines, String expected) throws IOException {
    write("s/1.faa", "s/2 b.gbk");
    Files.writeString(folder.resolve("list"), lines.replace("~", "\r\n").replace('>', '\t'));
    assertThat(find("list")).isEqualTo(expected);
    Files.writeString(folder.resolve("list"), "s/3.faa\ns/1.faa\ns/4.faa\n");
    assertThatThrownBy(() -> find("list"))
        .hasMessageContainingAll("line 1: there is no file", "line 3");
  }

  @Test
  void aZipIsReadInPlaceAndWithinALimit() throws IOException {
    String report =
        "{\"accession\":\"%s\",\"organism\":{\"organismName\":\"E."
            + " fictum\",\"infraspecificNames\":{\"strain\":\"K1\"}}}";
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("n.zip")))) {
      zip.putNextEntry(new ZipEntry("ncbi_dataset/data/" + ACCESSION + "/protein.faa"));
      zip.write(content("faa").getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("ncbi_dataset/data/assembly_data_report.jsonl"));
      zip.write(report.formatted(ACCESSION).getBytes(UTF_8));
    }
    assertThat(Downloads.find(List.of(folder.toString()), UTF_8, false).genomes())
        .singleElement()
        .extracting(Genome::name, Genome::organism, Genome::strain)
        .containsExactly(ACCESSION, "E. fictum", "K1");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("big.zip")))) {
      zip.putNextEntry(new ZipEntry("big.faa"));
      for (int megabytes = 0; megabytes < 130; megabytes++) {
        zip.write(new byte[1_000_000]);
      }
    }
    assertThatThrownBy(() -> find("big.zip")).hasMessageContaining("the limit is 100 times");
  }

  private String find(String input) {
    return Downloads.find(List.of(folder.resolve(input).toString()), UTF_8, false)
        .genomes()
        .stream()
        .map(
            genome ->
                Stream.concat(
                        Stream.of(genome.name()), genome.files().stream().map(GenomeFile::name))
                    .collect(joining(" ")))
        .collect(joining("; "));
  }

  private void write(String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.writeString(folder.resolve(file), content(file.substring(file.lastIndexOf('.') + 1)));
    }
  }

  private static String content(String extension) {
    return switch (extension) {
      case "faa", "fa" -> ">p\nMKVLW\n";
      case "fna", "ffn", "fsa" -> ">c\nATGAAATAA\n";
      case "gbk", "gbff" -> "LOCUS       c  9 bp\n//\n";
      case "gff" -> "##gff-version 3\n";
      default -> "notes\n";
    };
  }
}
