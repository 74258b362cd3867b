package pclust.genome.annotation;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Tiny genes whose proteins follow from the genetic codes at a glance. */
class AnnotationTest {
  /**
   * GTG AAA TTT TAA at 3, the reverse of ATG CAT GGG TAG at 16, and ATG GA|C TGG TAA around 36..40.
   */
  private static final String DNA =
      "CC" + "GTGAAATTTTAA" + "C" + "CTACCCATGCAT" + "CCC" + "ATGGA" + "GTNAG" + "CTGGTAA";

  private final List<String> faults = new ArrayList<>();
  private final Annotation annotation =
      new Annotation((line, cause) -> faults.add(line + ": " + cause));

  @Test
  void gffHasStrandsJoinsPhasesAndStarts() {
    gff(
        "c 3 14 + 0 ID=cds-1;locus_tag=T1;gene=abcD;product=alpha%2C beta+",
        "c 16 27 - 0 ID=two",
        "c 41 47 + 1 ID=x;Parent=m",
        "c 31 35 + 0 ID=y;Parent=m",
        "c 2 14 + 1 ID=phased",
        "c 3 11 + 0 ID=open;partial=true;start_range=.,3",
        "c 3 14 + 0 ID=dead;pseudo=true",
        "c 45 50 + 0 ID=circle");
    assertThat(proteins())
        .containsExactly("phased VKF*", "T1 MKF*", "open VKF", "two MHG*", "m MDW*", "circle *P");
    Gene first = annotation.finish().get(0).get(1);
    assertThat(first.description()).isEqualTo("[gene=abcD] [protein=alpha, beta+]");
    assertThat(first.codons()).containsExactly(51, 42, 0, 10);
    assertThat(annotation.pseudogenes()).isOne();
    assertThat(faults).isEmpty();
  }

  @Test
  void onlyACircleIsReadPastItsEnd() {
    read(annotation.gffParser(), "c\t.\tCDS\t1\t12\t.\t+\t0\tID=a\n>c\nATG AAA TTT\n");
    annotation.finish();
    assertThat(faults).singleElement().asString().contains("past the end");
  }

  @Test
  void aReversedGeneIsJoinedFromItsRightEnd() {
    gff("c 16 20 - 2 ID=g", "c 21 27 - 0 ID=g");
    assertThat(proteins()).containsExactly("g MHG*");
  }

  @Test
  void theGeneticCodeIsStatedOrFollowsFromTheStops() {
    String genes = "c\t.\tCDS\t1\t12\t.\t+\t0\tID=a\nc\t.\tCDS\t13\t24\t.\t+\t0\tID=b\n";
    read(
        annotation.gffParser(),
        genes
            + "c\t.\tCDS\t1\t12\t.\t+\t0\tID=s;transl_table=25\n>c\natgtgaaaataa\nATGCTGTGATAA\n");
    assertThat(proteins()).containsExactly("a MWK*", "s MGK*", "b MLW*");
    assertThat(annotation.unusualCode()).isEqualTo(4);
  }

  @Test
  void aGeneWithoutItsSequenceIsAFault() {
    gff("c 160 165 + 0 ID=far", "other 1 9 + 0 ID=lost");
    annotation.finish();
    assertThat(faults)
        .hasSize(2)
        .anyMatch(text -> text.startsWith("3: the gene lies past"))
        .anyMatch(text -> text.startsWith("4: found no sequence for 'other'"));
  }

  @Test
  void genBankGivesItsTranslationsAndQualifiers() {
    String record =
        """
        LOCUS       c   47 bp    DNA
        VERSION     c.1
        FEATURES             Location/Qualifiers
             source          1..47
                             /organism="Exemplum fictum"
                             /strain="K 1"
             CDS             3..14
                             /locus_tag="T1"
                             /note="no qualifier follows, but
                             /pseudo"
                             /product="a ""long"" acyl-
                             carrier
                             protein"
                             /translation="MK
                             U"
             CDS             complement(join(16..20,
                             21..27))
                             /protein_id="P2.1"
             CDS             join(complement(21..27),complement(<16..20))
                             /locus_tag="T3"
             CDS             31..35
                             /pseudo
        ORIGIN
                1 %s
        """
            .formatted(DNA.toLowerCase(Locale.ROOT));
    assertThatThrownBy(() -> read(new Annotation((line, cause) -> {}).genBankParser(), record))
        .hasMessageContaining("cut short");
    read(annotation.genBankParser(), record + "//\n");
    assertThat(proteins()).containsExactly("T1 MKU", "P2.1 MHG*", "T3 MHG*");
    List<Gene> genes = annotation.finish().get(0);
    assertThat(genes.get(0).description()).isEqualTo("[protein=a \"long\" acyl-carrier protein]");
    assertThat(genes.get(1))
        .extracting(Gene::contig, Gene::start, Gene::end, Gene::isReversed)
        .containsExactly("c.1", 16, 27, true);
    assertThat(annotation.organism() + annotation.strain()).isEqualTo("Exemplum fictumK 1");
    assertThat(annotation.pseudogenes()).isOne();
  }

  /** Takes lines of contig, start, end, strand, phase and attributes. */
  private void gff(String... lines) {
    StringBuilder text =
        new StringBuilder("##gff-version 3\nc\t.\tregion\t1\t47\t.\t+\t.\tIs_circular=true\n");
    for (String line : lines) {
      text.append("%s\t.\tCDS\t%s\t%s\t.\t%s\t%s\t%s\n".formatted((Object[]) line.split(" ", 6)));
    }
    read(annotation.gffParser(), text + "##FASTA\n>c circle\n" + DNA + "\n");
  }

  private static void read(LineParser parser, String text) {
    TextReader.readStream(
        "file", new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8, (name, head) -> parser);
  }

  private List<String> proteins() {
    return annotation.finish().get(0).stream()
        .map(gene -> gene.id() + " " + new String(gene.residues(), US_ASCII))
        .toList();
  }
}
