package pclust.format.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.testing.Run;

class DomainTablesTest {
  /** Protein, domain and e-value. The filter leaves p3 and p4 with nothing. */
  private static final List<String> HITS =
      List.of(
          "p1 Kin 1e-30",
          "p1 SH2 2e-9",
          "p1 SH2 3e-8",
          "p2 SH2 0",
          "p2 Kin 4e-12",
          "p3 Zf 0.005",
          "p4 Zf 0.007");

  private static final String CLUSTERS = "p1\t1\np2\t1\np3\t2\np4\t2\n";
  private static final String FEATURES = "1\tKin\t1\n1\tSH2\t1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"hmmsearch", "hmmscan", "pfam-scan", "interproscan"})
  void eachToolsTableGivesTheSameClusters(String tool) throws IOException {
    Path table = write(table(tool));
    Path features = folder.resolve("features");
    assertThat(Run.clusters(table, "--features", features, "--threads=3")).isEqualTo(CLUSTERS);
    assertThat(features).hasContent(FEATURES + "2\tZf\t1\n");
    assertThat(Run.clusters(table, "--features", features, "--max-evalue=1e-5", "--format", tool))
        .isEqualTo("p1\t1\np2\t1\np3\t2\np4\t3\n");
    assertThat(features).hasContent(FEATURES);
    Path weak = write(table(tool).replace("0.007", "0.7"));
    assertThat(Run.clusters(weak)).endsWith("p3\t2\np4\t3\n");
    assertThat(run(weak).err()).contains("left out 1 domain hit with an e-value above 0.01");
    assertThat(Run.clusters(weak, "--max-evalue=10")).isEqualTo(CLUSTERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hmmsearch", "hmmscan", "pfam-scan", "interproscan"})
  void badLinesAreNamed(String tool) throws IOException {
    run(write(table(tool) + "p9\t12\n")).refused("table, line 8", "fields but found 2");
    run(write(table(tool).replace("4e-12", "x"))).refused("table, line 5", "the e-value 'x'");
    run(write(table(tool)), "--min-identity=30").refused("no filter but --max-evalue");
  }

  @Test
  void hmmersProgramIsNeverGuessedWrongInSilence() throws IOException {
    run(write(table("hmmsearch") + table("hmmscan").lines().findFirst().orElseThrow()))
        .refused("line 8", "read as hmmsearch's");
    // Models without accessions, and hits that fit either way.
    String unclear = table("hmmscan").replace("PF00001.1", "-").replace(" 80 ", " 500 ");
    run(write(unclear)).refused("--format hmmsearch, --format hmmscan");
    assertThat(Run.clusters(write(unclear + "# Program:  hmmscan\n"))).isEqualTo(CLUSTERS);
    run(write(unclear + "# Program:  hmmscan\n"), "--format=hmmsearch")
        .refused("line 8", "'hmmscan'");
  }

  @Test
  void interProScansScoresAndRegionsAreNotTakenForDomainHits() throws IOException {
    String row = "%s\t" + "0".repeat(32) + "\t90\t%s\t%s\t\t1\t50\t%s\tT\t01-02-2024\n";
    Path table =
        write(
            row.formatted("a", "ProSiteProfiles", "PS1", "19.5")
                + row.formatted("b", "ProSiteProfiles", "PS1", "30")
                + row.formatted("c", "Coils", "Coil", "-")
                + row.formatted("d", "Coils", "Coil", "-"));
    assertThat(Run.clusters(table, "--max-evalue=1e-5")).isEqualTo("a\t1\nb\t1\nc\t2\nd\t3\n");
  }

  @Test
  void tablesAndMatricesHaveSeparateNameSpaces() throws IOException {
    String clusters = "1\t1\n3\t1\n2\t2\n";
    assertThat(Run.clusters(write("protein,domain\n1,2\n3,2\n2,1\n"), "--bipartite"))
        .isEqualTo(clusters);
    assertThat(
            Run.clusters(
                write("1 7 2\n3 7 2\n2 9 0.5\n"),
                "--bipartite",
                "--min-weight=1",
                "--format=edges"))
        .isEqualTo(clusters);
    assertThat(run(write("Entry,Motif\n1,2\n3,2\n2,1\n"), "--bipartite").err())
        .contains("'Entry,Motif'", "header");
    run(write("Entry,Motif\np1,d2\np3,d2\np2,d1\n"), "--bipartite")
        .refused("line 1", "--header or --no-header");
    Path matrix = write("%%MatrixMarket matrix coordinate pattern general\n3 9 2\n1 9\n3 9\n");
    assertThat(Run.clusters(matrix, "--bipartite")).isEqualTo(clusters);
    run(matrix).refused("line 2", "give --bipartite");
  }

  @Test
  void otherFilesJoinADomainTableOnlyAsItems() throws IOException {
    Path table = write(table("pfam-scan"));
    Path more = Files.writeString(folder.resolve("more"), "p5\tZf\n");
    run(table, more).refused("more is not", "--bipartite");
    assertThat(Run.clusters(table, more, "--bipartite")).startsWith("p3\t1\np4\t1\np5\t1\n");
    assertThat(Run.clusters(table, "--vertices", more)).isEqualTo(CLUSTERS + "p5\t3\n");
    Run.pclust("evaluate", Files.writeString(more, CLUSTERS), "--graph", table)
        .refused("only 'pclust cluster' and 'pclust report' read");
  }

  private static String table(String tool) {
    String scores =
        " 1e-40 90.1 0.1 1 1 1e-50 %3$s 89.0 0.1 2 70 200 270 198 272 0.9 some \"text\n";
    String row =
        switch (tool) {
          case "hmmsearch" -> "%1$s -  500 %2$s PF00001.1 80" + scores;
          case "hmmscan" -> "%2$s PF00001.1 80 %1$s -  500" + scores;
          case "pfam-scan" ->
              "%1$s  20 90 18 92 PF00001.1 %2$s  Domain 2 70 80 89.0 %3$s 1 No_clan \n";
          default ->
              "%1$s\t"
                  + "a1".repeat(16)
                  + "\t500\tPfam\t%2$s\tsome text\t20\t90\t%3$s\tT\t01-02-2024\t-\t-\n";
        };
    return String.join(
        "", HITS.stream().map(hit -> row.formatted((Object[]) hit.split(" ", -1))).toList());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("table"), text);
  }

  private Run run(Path table, Object... options) {
    Stream<Object> command = Stream.of("cluster", table, "-o", folder.resolve("out"));
    return Run.pclust(Stream.concat(command, Stream.of(options)).toArray());
  }
}
