package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.testing.Ranks;

class ProteomesTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">p x\nmkvlw\n",
        ">p x\r\nMKV\r\n\r\nLW*\r\n",
        "\ufeff>p\tx\nMK-V LW.",
        "> p x\rMKVLW\r>p x\rMKVLW*",
        ">p\u00a0x\nMKVLW\n>none\n>gone\nSequence unavailable\n"
      })
  void aSequenceIsTheSameHoweverItIsSaved(String text) throws IOException {
    Files.writeString(folder.resolve("my genome.faa"), text);
    Proteomes read = read();
    assertThat(read.count()).isOne();
    assertThat(read.names().get(0)).isEqualTo("p");
    assertThat(read.descriptions().get(read.description(0))).isEqualTo("x");
    assertThat(residues(read)).isEqualTo("MKVLW");
    assertThat(read.genomes().get(0).name()).isEqualTo("my_genome");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          "";                     line 1: the file is empty
          >a/ACGT/>b/ggnt;        line 1: the file is made of nucleotides
          >a/MKV/>b/@;            line 3: 'b' is made of nucleotides
          >a/MKV//>b/MW/>a/MKW;   line 6: 'a' has another sequence than in line 1
          >a/MKV//Broken pipe/>b/MW; line 4: 'a' has a line that is no sequence
          >a/MKV/Killed/>b/MW;    line 3: 'a' has a line that is no sequence
          >a/MKV>b/MW;            line 2: 'a' has a sign that is no amino acid, at '>b
          a b 1;                  line 1: expected a line that starts with >
          """)
  void aBadFileIsRefusedWithItsLine(String text, String message) throws IOException {
    Files.writeString(
        folder.resolve("g.faa"), text.replace('/', '\n').replace("@", "ACGT".repeat(40)));
    for (int ranks : new int[] {1, 5}) {
      assertThatThrownBy(() -> read(ranks))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("g.faa, " + message);
    }
  }

  @Test
  void otherFilesInAFolderAreNamedAndNamesakesRefused() throws IOException {
    Files.writeString(folder.resolve("g.faa"), ">a\nMK*V\n");
    Files.writeString(folder.resolve("README"), "notes\n");
    assertThat(residues(read())).isEqualTo("MKXV");
    assertThat(notices).singleElement().asString().contains("README is not FASTA");
    Files.writeString(folder.resolve("g.fasta"), ">b\nMKV\n");
    assertThatThrownBy(this::read)
        .hasMessageContainingAll("g.faa and", "g.fasta would both be the genome 'g'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MULTISPECIES: DnaA [Bacillus]                             | DnaA
          3-oxoacyl-[acyl-carrier] synthase [[Clostridium] scindens] | 3-oxoacyl-[acyl-carrier] synthase
          Superoxide dismutase [Cu-Zn]                              | Superoxide dismutase [Cu-Zn]
          [protein=[protein-PII] ligase [NADH]] [gbkey=CDS]         | [protein-PII] ligase [NADH]
          pacid=1 transcript=A.1 locus=A annot-version=v2           | ''
          Actin OS=Homo sapiens OX=9606                             | Actin
          '# 2 # 400 # 1 # ID=1_1;partial=10'                       | ''
          [gene=thrL] [protein=leader peptide] [location=190..255]  | leader peptide
          pep gene:G1 description:actin beta [Source:HGNC]          | actin beta
          """)
  void aProductLeavesOutTheOrganism(String description, String product) {
    assertThat(Descriptions.product(description)).isEqualTo(product);
  }

  @Test
  void allFaultsAreListedAtOnce() throws IOException {
    Files.writeString(folder.resolve("a.faa"), ">p\nMK1\n>q\nMKV\n>q\nMKW\n");
    Files.writeString(folder.resolve("b.faa"), ">p\nMKV\n");
    Files.writeString(folder.resolve("c.faa"), "");
    assertThatThrownBy(() -> read(4))
        .hasMessageContainingAll(
            "3 faults", "a.faa, line 2: 'p'", "a.faa, line 5: 'q'", "c.faa, line 1");
  }

  @Test
  void oddButSoundRecordsAreProteins() throws IOException {
    Files.writeString(
        folder.resolve("g.faa"),
        (">masked\nMKVLW\nppppq\n>blocks\nmkvlwmkvlw mkvlwmkvlw mkv\n>glycine\n"
                + "GGAGGTGC".repeat(9))
            + ("\n>copy\n" + "MKVLW".repeat(40) + "\n>copy\n" + "MKVLW".repeat(40) + "\n>none\n"));
    assertThat(read(3).count()).isEqualTo(5);
    assertThat(notices)
        .anyMatch(text -> text.contains("'none' of g"))
        .anyMatch(text -> text.contains("counts as a copy"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a pep gene:G1 x      | b pep gene:G1 y      | c pep gene:G2       | 2
          a locus=L1           | b locus=L1           | c locus=L1          | 1
          a [GeneID=7]         | b [GeneID=7]         | c [GeneID=71]       | 2
          a actin isoform X1   | b actin isoform X2   | c myosin isoform X1 | 2
          a actin isoform X1   | b actin isoform X2   | c actin isoform X1  | 3
          a [gene=tnpA]        | b [gene=tnpA]        | c [gene=tnpA]       | 3
          g1.t1                | g1.t2                | g11.t1              | 2
          AT1G01010.1          | AT1G01010.2          | WP_000000001.2      | 2
          """)
  void theIsoformsOfAGeneCountOnce(String first, String second, String third, int genes)
      throws IOException {
    Files.writeString(
        folder.resolve("g.faa"),
        ">" + first + "\nMKVL\n>" + second + "\nMKVLW\n>" + third + "\nMKW\n");
    assertThat(read(3).count()).isEqualTo(genes);
    Proteomes read = read();
    assertThat(read.otherIsoforms()).isEqualTo(3 - genes);
    assertThat(read.sequences().count()).isEqualTo(genes);
    assertThat(residues(read)).isEqualTo(genes == 3 ? "MKVL" : "MKVLW");
  }

  @Test
  void idsThatLookLikeIsoformsNeedACommonStretch() throws IOException {
    Files.writeString(
        folder.resolve("g.faa"),
        ">K-T1\nMKVLWDEFGHIKLMNPQ\n>K-T2\nMDEFGHIKLMNPQ\n>K-T3\nMYYWWRRSSEEPP\n");
    assertThat(read(3).count()).isEqualTo(2);
  }

  @Test
  void anAnnotationWithFewerGenesThanItsProteinsGivesWay() throws IOException {
    Files.writeString(folder.resolve("g.gff"), "c\t.\tCDS\t1\t12\t.\t+\t0\tID=a\n");
    Files.writeString(folder.resolve("g.faa"), ">a\nMKV\n>b\nMKW\n");
    assertThat(read().count()).isEqualTo(2);
  }

  @Test
  void aFileThatMayBeAGenomeIsNeverLeftOut() throws IOException {
    String record = ">a\n" + "MKVLW".repeat(2000) + "\n";
    Files.writeString(folder.resolve("g.faa"), record);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(record.getBytes(UTF_8));
    }
    Path other = Files.write(folder.resolve("other.gz"), bytes.toByteArray());
    assertThat(read().count()).isEqualTo(2);
    for (int at : new int[] {0, 12, 30}) {
      byte[] damaged = bytes.toByteArray();
      damaged[at] ^= 0x55;
      Files.write(other, damaged);
      assertThatThrownBy(this::read)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("other.gz");
    }
    Files.delete(other);
    Files.writeString(folder.resolve("titled.txt"), "My proteins\n" + record);
    assertThatThrownBy(this::read).hasMessageContaining("titled.txt, line 1");
  }

  private static String residues(Proteomes read) {
    return read.sequences()
        .residues()
        .get(0)
        .appendTo(new ByteBuilder(), 0, read.length(0))
        .toString();
  }

  private Proteomes read() {
    return read(1);
  }

  private Proteomes read(int ranks) {
    return Ranks.run(
        ranks,
        comm -> {
          Progress progress = new Progress(comm, Progress.Display.ofNotices(notices::add));
          return Proteomes.read(comm, progress, List.of(folder.toString()), UTF_8, null);
        });
  }
}
