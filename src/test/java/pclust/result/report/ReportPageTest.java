package pclust.result.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import pclust.testing.Run;
import pclust.testing.TestGenomes;
import pclust.testing.TestGraph;

/** Drives pages in headless Chromium. */
class ReportPageTest extends PageCase {
  private static final String MARKUP = "</script></title><!--<b>&amp;\u2028蛋白";
  private static final String SHOWN_NAMES = "#clusters td:first-child";

  @Test
  void aFamilyOfGenomesIsFoundByWhatAnyMemberHas() throws Exception {
    Path first = write("<b>.faa", TestGenomes.fasta("a", 0, 1, 2, 3));
    String copy = ">b_2 another name for it GN=gyrA\n" + TestGenomes.sequence(2, 0) + "\n";
    String own = ">x <img src=x>\tand more\n" + TestGenomes.sequence(4, 0);
    Path second = write("b.faa", TestGenomes.fasta("b", 2, 1) + copy + own);
    Run.pclust("families", first, second, "-o", folder.resolve("out")).succeeded();
    show(folder.resolve("out/report.html"));
    assertThat(browser.texts("title, h1")).contains("Families of <b>.faa, b.faa");
    assertThat(browser.texts(".figures b")).startsWith("2", "4", "2", "0", "2", "0", "2");
    browser.await("#genomes td", "<b>");
    assertThat(browser.texts("#genomes td")).startsWith("<b>", "3", "3", "1");
    assertThat(browser.texts("#presence g title")).containsExactly("<b>", "b");
    assertThat(browser.texts("#presence rect")).hasSize(5);
    assertThat(browser.texts("#curves circle title")).contains("1 genome: 3 in all of them");
    assertThat(browser.texts("#clusters td:nth-child(2)")).contains("<img src=x> and more");
    assertThat(browser.texts("#methods").get(0))
        .contains("6 proteins of 2 genomes", "diamond version 2.", "orthogroups", "gave 4 families")
        .contains("s41592-021-01101-x", "pnas.0706851105")
        .doesNotContain("MMseqs2");
    Map<String, String> numbers = TestGenomes.numbers(folder.resolve("out/families.tsv"));
    for (String pair : List.of("GYRA=b_2", "OG0000003=a_3", "zyme 2=b_2", "4=x", "b_2=b_2")) {
      search(pair.split("=", -1)[0], "1 family matches");
      assertThat(browser.texts("#drawing h2").get(0))
          .startsWith("Family " + numbers.get(pair.split("=", -1)[1]) + " ");
    }
    assertThat(browser.texts("#having summary, #having p").toString())
        .contains("In 2 of 2 genomes", "<b>, b");
    assertThat(browser.texts("#members td"))
        .containsSubsequence("b_2", "b", "gyrA", "2 / 2 / 2", "a_2", "<b>", "enzyme 2");
    browser.photograph("genomes");
  }

  @Test
  void aGenomeThatIsThereTwiceLeadsTheList() throws Exception {
    Path genomes = Files.createDirectory(folder.resolve("genomes"));
    for (String name : List.of("a", "b", "c")) {
      write("genomes/" + name + ".faa", TestGenomes.fasta(name, name.equals("a") ? 1 : 2, 1, 2));
    }
    Run.pclust("families", genomes, "-o", folder.resolve("out"), "--threads=2").succeeded();
    show(folder.resolve("out/report.html"));
    browser.await("#genomes .odd", "c ⚠ has the same proteins as b");
    assertThat(browser.texts("#presence g:has(.odd) title")).containsExactly("c");
    byte[] sum =
        MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(genomes.resolve("b.faa")));
    assertThat(folder.resolve("out/run.json"))
        .content()
        .contains("b.faa\": \"" + HexFormat.of().formatHex(sum), "\"families\": 2,");
  }

  @Test
  void aUserSortsSearchesAndDraws() throws Exception {
    TestGraph graph = new TestGraph().clique("big", 9).clique("mid", 5).edge("mid0", "tail", 1);
    Path edges = Files.write(folder.resolve("graph.abc"), graph.edge(MARKUP, "x", 2).lines(1));
    Path clusters = folder.resolve("clusters.tsv");
    Path summary = folder.resolve("my run.json");
    Run.pclust("cluster", edges, "-o", clusters, "--method", "components", "--summary", summary)
        .succeeded();
    Path labels = write("labels", "big0\tkinase\nbig1\tkinase\nx\t" + MARKUP + "\n");
    open(clusters, "--graph", edges, "--truth", labels, "--summary", summary);

    assertThat(browser.texts(".figures b")).startsWith("3", "0", "9");
    assertThat(browser.texts(".warning")).isEmpty();
    assertThat(browser.texts("#density .dot")).hasSize(3);
    assertThat(browser.texts("#run pre").get(0))
        .startsWith("pclust cluster ")
        .endsWith("my run.json'");
    assertThat(browser.texts("#run text")).contains("read");
    assertThat(browser.texts("#labels b")).containsOnly("1.0000");
    assertThat(browser.texts("#drawing .member")).hasSize(9);

    browser.find("#clusters th:nth-child(4) button").click();
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("1", "3", "2");
    browser.find("#clusters th:nth-child(4) button").click();
    assertThat(browser.texts(SHOWN_NAMES)).startsWith("2");
    browser.find("#clusters tbody tr").click();
    assertThat(browser.texts("#drawing h2, #drawing .note").toString())
        .contains("Cluster 2", "6 members and 11 edges");
    assertThat(browser.texts("#methods p").get(0)).contains("17 vertices", "connected components");

    browser.resize(390, 800);
    browser.find("#clusters .chosen").sendKeys(Keys.END, Keys.UP);
    List<String> order = browser.texts(SHOWN_NAMES);
    browser.resize(800, 500);
    assertThat(browser.texts(SHOWN_NAMES)).isEqualTo(order);
    assertThat(browser.texts("#drawing h2")).containsExactly("Cluster " + order.get(1));
    String inSight = "const y = document.activeElement.getBoundingClientRect().top;";
    assertThat(browser.evaluate(inSight + "return y > 0 && y < innerHeight")).isEqualTo(true);
    browser.find(":focus").sendKeys(Keys.TAB);
    assertThat(browser.find(":focus").getAttribute("id")).isEqualTo("drawing");
    browser.resize(1280, 2400);

    search("</SCRIPT>", "1 cluster matches");
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("3");
    assertThat(browser.texts("#drawing .member title"))
        .containsExactlyInAnyOrder(MARKUP, "x: " + MARKUP);
    assertThat(browser.texts("#members td")).contains(MARKUP, "x");
  }

  @Test
  void granularitiesStandSideBySideWithTheirWarnings() throws Exception {
    String edges = lines(i -> "v" + i + "\tv" + (i + 1) % 200 + "\t1");
    String summary =
        """
        {"version": "1", "command": ["cluster"], "vertices": 200, "edges": 200, "phases": [],
         "results": [{"granularity": 0.1, "output": "old/coarse"}, {"granularity": 2, "output": "fine"}]}
        """;
    open(
        write("coarse", lines(i -> "v" + i + "\t1")),
        write("fine", lines(i -> "v" + i + "\t" + (i + 1))),
        "--graph",
        write("graph.abc", edges),
        "--summary",
        write("run.json", summary));

    assertThat(browser.texts("#comparison td:first-child")).containsExactly("0.1", "2");
    assertThat(browser.texts(".warning"))
        .singleElement()
        .asString()
        .contains("giant", "200 of 200", "higher --granularity");
    assertThat(browser.texts("#drawing .note").get(0)).contains("A sample: 150 of its 200");
    assertThat(browser.texts("#omitted li").toString()).contains("more than 150 members");
    browser.find("#comparison tbody tr:last-child").click();
    browser.await("#omitted", "");
    assertThat(browser.texts(".warning"))
        .singleElement()
        .asString()
        .contains("Mostly singletons", "lower --granularity");
    assertThat(browser.texts(".figures b")).startsWith("200", "200", "1");

    browser.find("#comparison tbody tr").click();
    search("v7", "v7 is in cluster 1 (200 members).");
    assertThat(browser.texts("#members td:first-child")).hasSize(200).startsWith("v7");
    browser.find("#comparison tbody tr:last-child").click();
    browser.await("#clusters [role=status]", "v7 is in cluster 8 (1 member).");
  }

  @Test
  void oneEdgeAndNoEdgeMakePagesToo() throws Exception {
    open(write("clusters", "a\t1\nb\t1\nc\t2\n"), "--graph", write("graph.abc", "a\tb\t1\n"));
    assertThat(browser.texts("#drawing .name")).containsExactly("a", "b");
    assertThat(browser.texts("#notices li"))
        .containsExactly("1 clustered id is not in the graph, and so has no edges");
    browser.find("#clusters tbody tr:last-child").click();
    assertThat(browser.texts("#drawing .note").get(0)).contains("The graph lacks");
    open(write("clusters", ""), "--graph", write("graph.abc", ""));
    assertThat(browser.texts(".figures b")).startsWith("0", "0", "0", "–");
  }

  @Test
  void idsThatAFileLeavesOutAreSingletonsAndDifferencesAreNamed() throws Exception {
    Path graph = write("graph.abc", "a\tb\t1\nb\tc\t1\nc\td\t1\ne\tf\t1\nf\tg\t1\n");
    open(
        write("short", "a\t1\nb\t1\nc\t1\nd\t1\ne\t2\nf\t2\n"),
        write("long", "a\t7\nb\t7\nc\t8\nd\t8\ne\t8\nf\t8\ng\t9\n"),
        "--graph",
        graph);
    assertThat(browser.texts("#comparison td:nth-child(3)")).containsExactly("1", "1");
    // Both ways, four ids keep half of their cluster and three keep all.
    assertThat(browser.texts("#differences > p").get(0)).contains("B-cubed F of 0.714");
    assertThat(browser.texts("#splits li"))
        .containsExactly("Cluster 1, of 4: 2 in cluster 7, 2 in cluster 8");
    assertThat(browser.texts("#merges li"))
        .containsExactly("Cluster 8, of 4: 2 in cluster 1, 2 in cluster 2");
    browser.find("#splits span:nth-of-type(2) .link").click();
    browser.await("#members h2", "The 4 members of cluster 8");
    browser.find("#merges span:nth-of-type(2) .link").click();
    browser.await("#members h2", "The 2 members of cluster 2");
    browser.photograph("two");
  }

  @Test
  void everyClusterIsFoundByItsNameOrAnId() throws Exception {
    StringBuilder edges = new StringBuilder("sp|Q1|A\t0\t1\nlone\tlone\t1\nEcoli|rho\tWP_7.1\t1\n");
    StringBuilder clusters = new StringBuilder("sp|Q1|A\tc0\n");
    for (int v = 0; v < 1400; v++) {
      edges.append(v + "\t" + (v ^ 1) + "\t1\n");
      clusters.append(v + "\tc" + (v < 2 ? 0 : 700 - v / 2) + "\n");
    }
    open(write("clusters", clusters.toString()), "--graph", write("graph.abc", edges.toString()));
    search("13", "13 is in cluster c694 (2 members).");
    assertThat(browser.texts("#members pre")).containsExactly("12\n13");
    search("q1", "sp|Q1|A is in cluster c0 (3 members).");
    assertThat(browser.texts("#drawing .member:has(.marked) title"))
        .singleElement()
        .asString()
        .startsWith("sp|Q1|A");
    search("sp", "1 cluster matches");
    assertThat(browser.texts("[role=status]").get(0)).doesNotContain(" is in ");
    search("lone", "lone is in no cluster of clusters");
    search("WP_7", "WP_7.1 is in no cluster");
    search("1400", "clusters has no cluster 1400. 0 clusters match.");
    assertThat(browser.texts("#drawing *")).isEmpty();
    search("c69", "11 clusters match");
    assertThat(browser.texts("#drawing h2")).containsExactly("Cluster c69");
    search("c", "700 clusters match");
    browser.find("#clusters .chosen").sendKeys(Keys.END);
    assertThat(browser.texts("#clusters .buttons span, #drawing h2"))
        .containsExactly("501–700 of 700", "Cluster c699");
  }

  @Test
  void aPageThatLacksRoomSaysSo() throws Exception {
    Random random = new Random(1);
    String ids =
        Stream.generate(() -> "x" + new BigInteger(4000, random).toString(32))
            .limit(5)
            .map(id -> id + "\t" + id + "\t1\n")
            .collect(Collectors.joining());
    Path page = folder.resolve("page.html");
    Path graph = write("graph.abc", ids);
    Run.pclust("cluster", graph, "-o", folder.resolve("out"), "--report", page).succeeded();
    // A sheet ends anywhere in a line; ReportTest has one that really is full.
    Files.writeString(page, ReportTest.withSheetCut(Files.readString(page), "members0", 2000));
    show(page);
    search("5", "no room for every cluster and member, so search out too");
    assertThat(browser.texts("#members h2")).containsExactly("0 of the 1 member of cluster 5");
    assertThat(browser.texts("#omitted li").toString()).contains("lists 2 of their 5 members");
  }

  @Test
  void onlyTheClustersThatTheFileHasAreListed() throws Exception {
    TestGraph graph = new TestGraph().clique("big.", 6).clique("small", 3);
    Path edges = Files.write(folder.resolve("graph.abc"), graph.lines(1));
    Path page = folder.resolve("page.html");
    Run.pclust("cluster", edges, "-o", folder.resolve("out"), "--min-size=4", "--report", page)
        .succeeded();
    show(page);
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("1");
    assertThat(browser.texts(".warning").get(0)).contains("left 1 cluster out of out");
    assertThat(browser.texts("#omitted").get(0)).doesNotContain("every cluster");
    search("small1", "small1 is in no cluster of out.");
    search("2", "out has no cluster 2. 1 cluster matches.");
    assertThat(browser.texts("#drawing *")).isEmpty();
  }

  @Test
  void aFamilyIsColouredByItsFinerLevel() throws Exception {
    Path page = folder.resolve("page.html");
    Path levels = folder.resolve("levels.tsv");
    Run.pclust(
            "cluster",
            Run.SAMPLE,
            "-o",
            folder.resolve("out"),
            "--granularity=broad",
            "--report",
            page,
            "--levels",
            levels)
        .succeeded();
    Map<String, String[]> families = new HashMap<>();
    Files.readAllLines(levels).stream()
        .map(line -> line.split("\t"))
        .forEach(fields -> families.put(fields[0], fields));
    show(page);
    browser.find("#drawing select").sendKeys("fine");
    List<String> members = browser.texts("#drawing .member title");
    assertThat(members)
        .hasSizeGreaterThan(20)
        .allMatch(text -> text.endsWith(": fine family " + families.get(text.split(":")[0])[3]));
    String medium = families.get(members.get(0).split(":")[0])[2];
    long size = families.values().stream().filter(fields -> fields[2].equals(medium)).count();
    assertThat(browser.texts("#nesting title"))
        .anyMatch(text -> text.startsWith("medium family " + medium + ": " + size + " member"));
    browser.photograph("levels");
  }

  @Test
  void itemsAreDrawnWithTheirFeaturesAndSharedOnesAreListed() throws Exception {
    StringBuilder pairs = new StringBuilder("both\tglobin\nq1\tglobin\nq2\tglobin\n");
    StringBuilder clusters = new StringBuilder("both\t1\nboth\t2\nq1\t2\nq2\t2\n");
    for (int item = 0; item < 10; item++) {
      clusters.append("a_rather_long_protein_" + item + "\t1\n");
      for (int feature = 0; feature <= item; feature++) {
        pairs.append("a_rather_long_protein_" + item + "\tdomain" + feature + "\n");
      }
    }
    Path graph = write("pairs.tsv", pairs.toString());
    open(write("clusters", clusters.toString()), "--graph", graph, "--bipartite");
    assertThat(browser.texts("#clusters td:last-child"))
        .containsExactly("domain0, domain1, domain2", "globin");
    assertThat(browser.texts("#drawing li")).hasSize(11).startsWith("domain0 (10)", "domain1 (9)");
    String overprinted =
        """
        const boxes = [...document.querySelectorAll('#drawing .name, #drawing .feature rect')]
          .map(e => e.getBoundingClientRect());
        return boxes.length < 15 || boxes.some((a, i) => boxes.slice(0, i).some(b =>
          a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
        """;
    assertThat(browser.evaluate(overprinted)).isEqualTo(false);
    assertThat(browser.texts("#shared td")).containsExactly("both", "1, 2");
    browser.find("#members .link").click();
    assertThat(browser.texts("#members td")).startsWith("both", "1", "globin");
    browser.photograph("bipartite");
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, 200).mapToObj(line).collect(Collectors.joining("\n"));
  }
}
