package pclust.format.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.result.evaluate.Groups.groups;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.result.evaluate.Groups;
import pclust.testing.Run;

/** In these texts, ~ is a tab and / ends a line. */
class OtherToolsTest {
  private static final String FAMILIES = "a1~1/a2~1/a3~1/b1~2/b2~2/c1~3/";
  private static final String PANAROO = "Gene,Non-unique Gene name,Annotation,";
  private static final String ROARY =
      PANAROO
          + "No. isolates,No. sequences,Avg sequences per isolate,Genome Fragment,"
          + "Order within Fragment,Accessory Fragment,Accessory Order with Fragment,QC,"
          + "Min group size nuc,Max group size nuc,Avg group size nuc,";
  private static final String NUMBERS = "2,3,1.5,1,7,,,,90,99,93.0,";
  private static final String MCL = "(mclheader/mcltype matrix/dimensions ";
  private static final String MATRIX =
      "# cline: mcl x.mci/" + MCL + "6x3/)/(mclmatrix/begin/0  0 1/   2 $/1 3 4/ $/2 5 $/)/";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Orthogroup~x~y/OG0000000~a1, a2~a3/OG0000001~~b1, b2/OG0000002~c1~/",
        "~x~y/OG0000000~a1, a2~a3/OG0000001~b1~b2/OG0000002~c1/",
        "Orthogroup~protein~y/OG0000000~a1, a2~a3/OG0000001~b1~b2/OG0000002~~c1/",
        "Orthogroup~x~y/OG0000000~a1, a2~a3/OG0000001~b1~b2/Orthogroup~x~y/OG0000002~~c1/",
        "Run 1//,Orthogroup,x,y,Total/0,G1,\"a1, a2\",a3,3/1,G2,b1,b2,2/2,G3,NA,c1,1/",
        "OG0000000~a1, a2~a3/OG0000001~b1~b2/OG0000002~~c1/",
        "HOG~OG~Gene Tree Parent Clade~x~y/N0.HOG0000000~OG0000000~n1~a1, a2~a3/"
            + "N0.HOG0000001~OG0000000~n4~b1~b2/N0.HOG0000002~OG0000001~-~~c1/",
        "Orthogroup~Species~Gene/G1~x~a1/G1~x~a2/G1~y~a3/G2~x~b1/G2~y~b2/G3~y~c1/",
        "OG0000000: a1 a2 a3/OG0000001: b1 b2/OG0000002: c1/",
        "dnaA: a1~a2~a3/aac(6')-Ie:x y: b1~b2/group_3: c1/",
        "My run/Cluster 1: a1, a2, a3/Cluster 2: b1, b2/Cluster 3: c1/",
        ROARY
            + "x,y,Inference/dnaA,,\"starts, it\","
            + (NUMBERS + "\"a1~a2\",a3,guess/g2,,," + NUMBERS + "b1,b2,guess/g3,,,")
            + (NUMBERS + ",c1,guess/"),
        ROARY
            + "x,y/g1,p;q,,"
            + NUMBERS
            + "a1;a2,a3/g2,,,"
            + NUMBERS
            + "b1,b2/g3,,,"
            + NUMBERS
            + "c1,/",
        PANAROO + "x,y/g1,p;q,r s;t,a1_len;a2_pseudo,a3/g2,,,b1_len_stop,b2/g3,,,c1,/",
        ">Cluster 0/0~99aa, >a1... */1~90aa, >a2... at 95.00%/2~90aa, >a3... at 1:90:1:90/"
            + ">Cluster 1/0~9nt, >b1 cut text... at +/1~9nt, >b2... */>Cluster 2/0~9aa, >c1... */",
        "a1~a1,a2,a3/b2~b1,b2/c1~c1/",
        "a1~a1;a2;a3/b2~b1;b2/c1~c1/",
        "a1~a1 a2 a3/b2~b1 b2/c1~c1/",
        "a1~a1|a2|a3/b2~b1|b2/c1~c1/",
        "c1~c1/b2~b1~b2/a1~a1~a2~a3/",
        "a1 a1,a2,a3/b2 b1,b2/c1 c1/",
        "a1,\"a1,a2,a3\"/b2,\"b1,b2\"/c1,c1/",
        "a1~['a1', 'a2', 'a3']/b2~['b1', 'b2']/c1~['c1']/",
        "a1~3~a1,a2,a3/b2~2~b1,b2/c1~1~c1/",
        "cluster~representative~members/1~a1~a1,a2,a3/2~b2~b1,b2/3~c1~c1/",
        "representative~members/a1~a2,a3/b2~b1/c1~/",
        "family~size~genes/x~3~a1, a2, a3/y~2~b1, b2/z~1~c1/",
        "cluster_1 a1,a2,a3/cluster_2 b1,b2/cluster_3 c1/",
        ",representative,members/0,a1,\"a2,a3\"/1,b2,b1/2,c1,/",
        "cluster_1~a1,a2,a3/cluster_2~b1,b2/cluster_3~c1/",
        "Cluster 1~a1~a2~a3/Cluster 2~b1~b2/Cluster 3~c1/",
        "representative~members/a1~a2~a3/b2~b1/c1/",
        "members~representative/a2,a3~a1/b1~b2/~c1/",
        "top hit~the rest/a1~a1,a2,a3/b2~b1,b2/c1~c1/",
        "Orthogroup~sp1/OG0000000~a1,\u00a0a2, a3/OG0000001~b1, b2/OG0000002~c1/",
        "y,x,Annotation,Non-unique Gene name,Gene/a3,a1;a2,,,g1/b2,b1,,,g2/,c1,,,g3/",
        "1~a1 a2 a3/2~b1 b2/3~c1/"
      })
  void everyFormGivesTheSameGroups(String form) throws IOException {
    assertThat(Groups.inEveryForm(folder, expand(form)))
        .containsExactlyInAnyOrder(Set.of("a1", "a2", "a3"), Set.of("b1", "b2"), Set.of("c1"));
    agrees(evaluate(FAMILIES, "--truth", file("truth", form)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"orthofinder", "roary", "cd-hit", "mcl", "lists"})
  void largeClustersSpanRanks(String tool) throws IOException {
    int[] sizes = IntStream.range(0, 400).map(i -> 30_000 / (i + 1) / (i + 1) + 1).toArray();
    StringBuilder text = new StringBuilder(tool.equals("orthofinder") ? "Orthogroup~x~y/" : "");
    if (tool.equals("mcl")) {
      text.append(MCL + IntStream.of(sizes).sum() + "x400/)/(mclmatrix/begin/");
    }
    Map<String, Set<String>> expected = new HashMap<>();
    for (int i = 0, first = 0; i < sizes.length; first += sizes[i++]) {
      List<String> ids = IntStream.range(first, first + sizes[i]).mapToObj(k -> "" + k).toList();
      expected.put("" + first, Set.copyOf(ids));
      text.append(
          switch (tool) {
            case "orthofinder" -> first + "~~" + String.join(", ", ids);
            case "roary" -> first + ": " + String.join("~", ids);
            case "cd-hit" ->
                ">Cluster " + first + "/0~9aa, >" + String.join("... */1~9aa, >", ids) + "... *";
            case "mcl" -> first + " " + String.join("/  ", ids) + " $";
            default -> first + "~" + String.join(",", ids);
          });
      text.append('/');
    }
    Groups.assertCutAndDealt(folder, expand(text.toString()), expected);
  }

  @Test
  void listsOfNumbersAreNoDecimals() throws IOException {
    assertThat(groups(file("clusters", "1;1,2,3/4;4,5,6/"), 2))
        .isEqualTo(Map.of("1", Set.of("1", "2", "3"), "4", Set.of("4", "5", "6")));
  }

  @Test
  void readsUnassignedGenes() throws IOException {
    assertThat(groups(file("clusters", "Orthogroup~x~y/OG0000008~a~/OG0000009~~b/"), 2))
        .isEqualTo(Map.of("OG0000008", Set.of("a"), "OG0000009", Set.of("b")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a~PF1,PF2/b~PF1,PF2/c~PF1/",
        "a~kinase, putative/b~kinase, putative/c~DNA polymerase/",
        "g1~g2,x~g3/g4~g5/",
        "cluster~gene/1~E coli 1/1~E coli 2/2~E coli 3/",
        "Gene~cluster~core/a~0~1/b~0~1/c~1~0/",
        "Orthogroup~Cluster~score/a~1~7/b~1~8/c~2~9/",
        "a: 1/b: 1/c: 1/d: 2/e: 2/"
      })
  void tablesThatLookAlikeStayTables(String form) throws IOException {
    assertThat(groups(file("clusters", form), 2)).hasSize(2);
  }

  @Test
  void aTabFileNamesNativeOutput() throws IOException {
    Path truth = file("truth", FAMILIES);
    Path tab = file("x.tab", "0~a1/1~a2/2~a3/3~b1/4~b2/5~c1/");
    assertThat(evaluate(MATRIX, "--clusters-format", "mcl").out())
        .startsWith("ids\t6\nclusters\t3\n");
    evaluate(MATRIX, "--truth", truth).refused("'0'", "'a1'", "give --tab");
    agrees(evaluate(MATRIX, "--truth", truth, "--tab", tab, "--threads", 3));
    agrees(evaluate(FAMILIES, "--truth", file("native", MATRIX), "--tab", tab));
    agrees(evaluate(MATRIX, "--truth", truth, "--tab", tab, "--graph", file("g", "a1~a2~3/")));
    Path graph = file("x.mci", MCL + "6x6/)/(mclmatrix/begin/0 1:2 2:1 $/3 4:1 $/)/");
    agrees(evaluate(MATRIX, "--truth", truth, "--graph", graph));
    evaluate(MATRIX, "--graph", graph, "--tab", "none").succeeded();
    evaluate(MATRIX, "--tab", file("short.tab", "0~a1/")).refused("no name for", "index 1");
    evaluate(FAMILIES, "--tab", tab).refused("no input is one");
  }

  @Test
  void aGraphHasTwoSidesAlsoBesideATabFile() throws IOException {
    Path tab = file("x.tab", "0~a1/1~a2/2~a3/3~b1/4~b2/5~c1/");
    Path graph = file("features", "a1~PF1/a2~PF1/a3~PF1/b1~PF2/b2~PF2/c1~PF3/");
    Path page = folder.resolve("page.html");
    Run run =
        Run.pclust(
            "report",
            file("native", MATRIX),
            "--tab=" + tab,
            "--graph=" + graph,
            "--bipartite",
            "--output=" + page);
    assertThat(run.succeeded().err()).doesNotContain("in no cluster", "no edge lies inside");
  }

  @Test
  void nativeOutputMayListItsIndicesAndEndInALog() throws IOException {
    String log = "/(mclruninfo/version <22-282>/Main inflation 2.0 [-I f]/)/ncl=2 max=2/";
    String form = MCL + "3x2/)/(mclrows/7 20/31 $/)/(mclmatrix/begin/0 7 31 $/1 20 $/)/" + log;
    assertThat(groups(file("clusters", form), 3))
        .isEqualTo(Map.of("0", Set.of("7", "31"), "1", Set.of("20")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Orthogroup~x~y~Total/OG0000000~2~1~3/OG0000001~0~2~2/ | give Orthogroups.tsv",
        "# Species~Genes~Alg.-Conn.~x~y/2~3~1~a,b~c/1~1~0~*~d/ | Proteinortho",
        "S~0~300~*~*~*~*~*~a~*/H~0~300~95.0~+~0~0~300M~b~a/ | VSEARCH",
        "{/\"a\": 1}/ | JSON",
        "group_id~group_size~sp_in_grp~x~y/1~3~2~a,b~c/2~2~2~d~e/ | SonicParanoid",
        "allele_name~gene_family~x/g1_1~g1~a/g2_1~g2~b/ | PIRATE",
        "group_id~size~x~y/1~3~a,b~c/2~2~d~e/3~2~f~g/ | --clusters-format",
        "a1~a2,a3/b2~b1/c1/ | --clusters-format representatives",
        "Gene~x~y/dnaA~1~1/group_2~0~1/ | give gene_presence_absence.csv",
        "Orthogroup~x~y/G1~a, b~c/G2~d~e~f/ | line 3: expected 3 fields",
        "Orthogroup~x~y/G1~a, b~c/Orthogroup~z~y/G1~d~e/ | line 3: a second header",
        "Orthogroup~x~n/G1~a, b~2/G2~c, d~2/ | the column 'n' repeats",
        PANAROO + "x,y/g1,,,a,b/g2,,,c | line 3: expected 5 fields",
        "g1: a~b/g2: c~d/e~f/ | line 3: expected a name, a colon",
        ">Cluster 0/0~9aa, >a... */1~9aa, >b | line 3: expected CD-HIT's",
        "0~9aa, >a... */>Cluster 1/0~9aa, >b... */ | line 1: expected CD-HIT's",
        ">Cluster 0/0~9aa, >a... */>Cluster 0/0~9aa, >b... */ | of one run",
        ">Cluster 0/0~9aa, >abcdefghijklmnopqrs... */1~9aa, >abcdefghijklmnopqrs... at 99%/ | -d 0",
        MCL + "4x2/)/(mclmatrix/begin/0 0 1 $/ | declares 2 clusters, but it has 1",
        MCL + "4x2/)/(mclmatrix/begin/0 0 1 $/1 2 | does not end in $",
        MCL + "2x2/)/(mclmatrix/begin/0 1:0.5 $/1 0:0.5 $/)/ | matrix of a graph",
        MCL + "3x3/)/(mclmatrix/begin/0 1 2 $/1 0 $/2 0 $/)/ | matrix of a graph"
      })
  void refusesWhatHoldsNoClustersOrIsBroken(String form, String message) throws IOException {
    evaluate(form, "--threads", 3).refused("clusters", message);
  }

  @Test
  void adviceOnListsLeadsToTheRightReading() throws IOException {
    Path truth = file("truth", FAMILIES);
    String named = "x~a1,a2,a3/y~b1,b2/z~c1/";
    evaluate(named).refused("--clusters-format representatives if 'x'", "lists if");
    agrees(evaluate(named, "--truth", truth, "--clusters-format", "lists"));
    assertThat(evaluate(named, "--clusters-format", "representatives").out())
        .startsWith("ids\t9\n");
    assertThat(evaluate(named, "--clusters-format", "tsv").out()).startsWith("ids\t3\n");
    agrees(evaluate("x~a1~a2~a3/y~b1~b2/z~c1/", "--truth", truth, "--clusters-format", "lists"));
    agrees(
        evaluate(
            "a1: a2 a3/b1: b2/c1:/", "--truth", truth, "--clusters-format", "representatives"));
    String late = numbered("s%1$d~s%1$d/", 0, 9000) + "a~a,b/";
    evaluate(late).refused("line 9001", "--clusters-format representatives");
    assertThat(evaluate(late, "--clusters-format", "representatives").out())
        .startsWith("ids\t9002\nclusters\t9001\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "group%d~s%<d/ | big~a,b/ | lists",
        "group%d~s%<d/ | big~a~b/ | lists",
        "s%d~s%<d/ | a~a~b/ | representatives"
      })
  void aListAfterManySingletonsIsNotCutShort(String single, String last, String format)
      throws IOException {
    String late = numbered(single, 0, 9000) + last;
    evaluate(late).refused("line 9001", "--clusters-format", format);
    assertThat(evaluate(late, "--clusters-format", format).out())
        .startsWith("ids\t9002\nclusters\t9001\n");
  }

  @Test
  void shortenedIdsGetAHint() throws IOException {
    evaluate("sp|P1|A~1/sp|P2|B~1/", "--graph", file("g", "P1~P2~5/")).refused("--vertices FASTA");
  }

  @Test
  void idsThatOnlyOneSideHasAreShown() throws IOException {
    assertThat(
            evaluate("a~1/b~1/c:1~2/", "--truth", file("truth", "a~1/b~1/c_1~2/"))
                .succeeded()
                .err())
        .contains("'c:1'", "'c_1'");
  }

  @Test
  void saysWhatItLeftOutOrJoined() throws IOException {
    assertThat(evaluate("g1: a b/g2:/g3: c/g1: d/").succeeded().err())
        .contains("left out 1 group without members", "joined 1 line");
  }

  @Test
  void stopsIfFewIdsMatch() throws IOException {
    String clusters = numbered("p%d~1/", 0, 10);
    Path truth = file("truth", numbered("p%d~x/", 0, 4) + numbered("sp|p%d~x/", 4, 10));
    Path graph = file("graph", "p0~p1~5/" + numbered("p0~sp|p%d~5/", 2, 10));
    for (int ranks : new int[] {1, 3}) {
      evaluate(clusters, "--truth", truth, "--threads", ranks)
          .refused("share only 4 ids", "like 'p4'", "like 'sp|p4'", "--min-match 0");
      evaluate(clusters, "--graph", graph, "--threads", ranks).refused("'p2'", "'sp|p2'");
    }
    evaluate(clusters, "--truth", truth, "--graph", graph, "--min-match", 0).succeeded();
    evaluate(clusters, "--truth", file("part", "p1~x/p2~x/")).succeeded();
    evaluate("p1~1/p2~1/", "--truth", truth).succeeded();
    Run.pclust("report", file("c", clusters), "--graph", graph, "-o", folder.resolve("r.html"))
        .refused("share only 2 ids");
  }

  private static void agrees(Run run) {
    assertThat(run.succeeded().out()).contains("labelled_matched\t6\n", "ari\t1.000000\n");
  }

  private static String numbered(String format, int from, int to) {
    return IntStream.range(from, to).mapToObj(format::formatted).collect(Collectors.joining());
  }

  private Run evaluate(String clusters, Object... options) throws IOException {
    return Run.pclust(
        Stream.concat(Stream.of("evaluate", file("clusters", clusters)), Stream.of(options))
            .toArray());
  }

  private Path file(String name, String form) throws IOException {
    return Files.writeString(folder.resolve(name), expand(form));
  }

  private static String expand(String form) {
    return form.replace('~', '\t').replace('/', '\n');
  }
}
