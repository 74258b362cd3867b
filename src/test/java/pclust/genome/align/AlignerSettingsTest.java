package pclust.genome.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import pclust.core.util.Text;
import pclust.genome.fold.Nearness;

class AlignerSettingsTest {
  private static final Aligner.Search SEARCH = new Aligner.Search("q", "t", "h", "w", 9, 1e-3, "1");

  @Test
  void mmseqsIsToldHowMuchMemoryItHas() {
    assertThat(command(Aligner.MMSEQS, "")).containsSequence("--split-memory-limit", "8192M");
    assertThat(command(Aligner.MMSEQS, "--split-memory-limit 3G"))
        .containsOnlyOnce("--split-memory-limit")
        .endsWith("3G");
  }

  @Test
  void anySensitivityReplacesTheDefault() {
    assertThat(command(Aligner.DIAMOND, "--id 30")).contains("--more-sensitive");
    assertThat(command(Aligner.DIAMOND, "--shapes-30x10")).doesNotContain("--more-sensitive");
  }

  @Test
  void aMatrixIsFoundFromTheAlignersOwnFolder() {
    assertThat(command(Aligner.DIAMOND, "--custom-matrix pom.xml"))
        .endsWith(Path.of("pom.xml").toAbsolutePath().toString());
  }

  @Test
  void foldingHeedsTheUsersLimitsAndStopsAtUnknownOnes() {
    assertThat(settings(Aligner.DIAMOND, "--id 98 --fast --query-cover=50").nearness())
        .extracting(Nearness::identity, Nearness::coverage)
        .containsExactly(0.98, 0.5);
    assertThat(settings(Aligner.MMSEQS, "-s 7 --min-seq-id 0.99 -c .8").nearness())
        .extracting(Nearness::identity, Nearness::coverage)
        .containsExactly(0.99, 0.8);
    assertThat(settings(Aligner.DIAMOND, "--min-score 500").nearness()).isEqualTo(Nearness.NONE);
  }

  private static List<String> command(Aligner aligner, String arguments) {
    return settings(aligner, arguments).command(SEARCH, 10L << 30);
  }

  private static AlignerSettings settings(Aligner aligner, String arguments) {
    return new AlignerSettings(aligner, Text.words(arguments), 1e-3, 1);
  }
}
