package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Browser;
import pclust.testing.Run;
import pclust.testing.TestGenomes;
import pclust.testing.TestGraph;

/** Drives pages in headless Chromium. */
class ReportPageTest {
  private static final String MARKUP = "</script></title><!--<b>&amp;\u2028蛋白";
  private static final String SHOWN_NAMES = "#clusters tbody tr:not([hidden]) td:first-child";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void nothingFailedOrWasBlocked() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null");
  }

  @Test
  void markupInATitleStaysText() throws IOException {
    String html = Page.html(MARKUP, List.of(MARKUP), "panel(main, data[0]);");
    browser.open(write("page.html", html));
    assertThat(browser.texts("title, h1, h2")).containsExactly(MARKUP, MARKUP, MARKUP);
    assertThat(html.getBytes(UTF_8).length).isLessThan(Page.OVERHEAD_BYTES);
  }

  @Test
  void thePageOfGenomesHasTheirFamiliesAndDescriptions() throws Exception {
    Path first = write("<b>.faa", TestGenomes.fasta("a", 1, 1, 2, 3));
    Path second =
        write(
            "b.faa",
            TestGenomes.fasta("b", 2, 1, 2) + ">x <img src=x>\n" + TestGenomes.sequence(4, 0));
    Run.pclust("families", first, second, "-o", folder.resolve("out")).succeeded();
    browser.open(folder.resolve("out/report.html"));
    assertThat(browser.texts(".figures b")).startsWith("2", "4", "2", "2", "2");
    assertThat(browser.texts("#presence g title")).containsExactly("<b>", "b");
    assertThat(browser.texts("#presence rect")).hasSize(5);
    assertThat(browser.texts("#curves circle title")).contains("1 genome: 3 in all of them (core)");
    assertThat(browser.texts("#clusters td:nth-child(2)"))
        .containsExactly("enzyme 1", "enzyme 2", "enzyme 3", "<img src=x>");
    browser.find("#clusters input").sendKeys("enzyme 3");
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("3");
    browser.photograph("genomes");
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
    browser.photograph("chosen");
    assertThat(browser.texts("#drawing h2")).containsExactly("Cluster 2");

    browser.find("#clusters input").sendKeys("</SCRIPT>");
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("3");
    assertThat(browser.texts("#drawing .member title"))
        .containsExactlyInAnyOrder(MARKUP, "x: " + MARKUP);
    assertThat(browser.texts("#drawing .marked")).hasSize(1);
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
    assertThat(browser.texts(".warning"))
        .singleElement()
        .asString()
        .contains("Mostly singletons", "lower --granularity");
    assertThat(browser.texts(".figures b")).startsWith("200", "200", "1");

    browser.find("#comparison tbody tr").click();
    List<String> drawn =
        browser.texts("#drawing .member title").stream().map(text -> text.split(":")[0]).toList();
    String undrawn =
        Stream.iterate(0, i -> i + 1)
            .map(i -> "v" + i)
            .filter(id -> !drawn.contains(id))
            .findFirst()
            .orElseThrow();
    search(undrawn, undrawn + " is in cluster 1 (200 members).");
    assertThat(browser.texts("#drawing .note"))
        .contains(undrawn + " is a member, but is not in this sample.");
    browser.find("#clusters tbody tr").click();
    assertThat(browser.texts("#drawing summary")).contains("All ids of this cluster");
    browser.find("#comparison tbody tr:last-child").click();
    assertThat(browser.texts("#clusters [role=status]").get(0))
        .startsWith(undrawn + " is a singleton");
  }

  @Test
  void oneEdgeAndNoEdgeMakePagesToo() throws IOException {
    open(write("clusters", "a\t1\nb\t1\nc\t2\n"), "--graph", write("graph.abc", "a\tb\t1\n"));
    assertThat(browser.texts("#drawing .member text")).containsExactly("a", "b");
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
    browser.photograph("two");
  }

  @Test
  void anExactIdFindsItsClusterEvenIfThatIsNotListed() throws Exception {
    StringBuilder edges = new StringBuilder("sp|Q1|A\t0\t1\nlone\tlone\t1\nEcoli|rho\tWP_7.1\t1\n");
    StringBuilder clusters = new StringBuilder("sp|Q1|A\tc0\n");
    for (int v = 0; v < 1400; v++) {
      edges.append(v + "\t" + (v ^ 1) + "\t1\n");
      clusters.append(v + "\tc" + (v < 2 ? 0 : 700 - v / 2) + "\n");
    }
    open(write("clusters", clusters.toString()), "--graph", write("graph.abc", edges.toString()));
    search("13", "13 is in cluster c694 (2 members).");
    assertThat(browser.texts(SHOWN_NAMES)).isEmpty();
    assertThat(browser.texts("#drawing pre")).containsExactly("12\n13");
    search("q1", "sp|Q1|A is in cluster c0 (3 members).");
    assertThat(browser.texts(SHOWN_NAMES)).containsExactly("c0");
    search("lone", "lone is a singleton");
    search("rho", "Ecoli|rho is a singleton");
    search("WP_7", "WP_7.1 is a singleton");
    search("sp", "No id is exactly that.");
    search("1400", "No id is exactly that.");
    assertThat(browser.texts("#drawing *")).isEmpty();
  }

  @Test
  void aPageSaysWhyItCannotLookUpEveryId() throws Exception {
    Random random = new Random(1);
    String ids =
        Stream.generate(() -> "x" + new BigInteger(4000, random).toString(36))
            .limit(3000)
            .map(id -> id + "\t" + id + "\t1\n")
            .collect(Collectors.joining());
    open(write("clusters", "a\t1\nb\t1\n"), "--graph", write("graph.abc", "a\tb\t1\n" + ids));
    search("x", "they do not all fit in a page of 3 MB. Search clusters for it");
    search("a", "a is in cluster 1.");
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
    browser.open(page);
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
  void itemsAreDrawnWithTheirFeatures() throws Exception {
    Path graph =
        write(
            "pairs.tsv",
            "p1\tkinase\n"
                + "p2\tkinase\n"
                + "p3\tkinase\n"
                + "p1\tSH2\n"
                + "p2\tSH2\n"
                + "p3\tSH2\n"
                + "q1\tglobin\n"
                + "q2\tglobin\n");
    Path clusters = folder.resolve("clusters");
    Path page = folder.resolve("page.html");
    Run.pclust(
            "cluster",
            graph,
            "--bipartite",
            "--overlap",
            "-o",
            clusters,
            "--report",
            page,
            "--threads=3")
        .succeeded();
    browser.open(page);
    assertThat(browser.texts("#clusters td:last-child")).containsExactly("SH2, kinase", "globin");
    open(clusters, "--graph", graph, "--bipartite");
    assertThat(browser.texts(".figures b")).containsExactly("2", "0", "3");
    assertThat(browser.texts("#drawing .feature text")).containsExactly("SH2", "kinase");
    search("q2", "q2 is in cluster 2 (2 members).");
    browser.photograph("bipartite");
  }

  @Test
  void aCrowdOfValleysHasFewVsAndOneFormOfNumber() throws Exception {
    Path page = folder.resolve("page.html");
    Run.pclust(
            "mst",
            Run.SAMPLE,
            "--input",
            "similarities",
            "-o",
            folder.resolve("out"),
            "--report",
            page)
        .succeeded();
    browser.open(page);
    assertThat(browser.texts("td:nth-child(5), td:nth-child(6)"))
        .hasSizeGreaterThan(200)
        .allMatch(text -> text.matches("0|\\d\\.\\d\\de-?\\d+"));
    assertThat(browser.texts(".marked")).hasSizeLessThan(40);
    browser.photograph("valleys");
    browser.find("tbody tr:last-child").click();
    assertThat(browser.texts(".marked title")).contains(browser.texts("#caption").get(0));
  }

  private void search(String text, String answer) throws Exception {
    browser.find("#clusters input").clear();
    browser.find("#clusters input").sendKeys(text);
    browser.await("#clusters [role=status]", answer);
  }

  private void open(Object... arguments) throws IOException {
    Path page = Files.createTempFile(folder, "page", ".html");
    Run.pclust(Stream.concat(Stream.of("report", "-o", page), Stream.of(arguments)).toArray())
        .succeeded();
    browser.open(page);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, 200).mapToObj(line).collect(Collectors.joining("\n"));
  }
}
