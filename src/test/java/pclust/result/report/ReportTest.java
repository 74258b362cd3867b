package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.ByteBuilder;
import pclust.format.grouping.Grouping;
import pclust.result.evaluate.Evaluation;
import pclust.testing.Ranks;
import pclust.testing.Run;
import pclust.testing.TestGenomes;
import pclust.testing.TestGraph;

/** What the page holds. {@link ReportPageTest} looks at it in a browser. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void drawingsAreInducedSubgraphsAndTheSameAtAnyRankCount() throws IOException {
    TestGraph graph = TestGraph.random(5, 900);
    Path edges = Files.write(folder.resolve("graph.abc"), graph.lines(1));
    Path clusters = write("clusters", Run.clusters(edges, "--method", "components"));
    Path labels = write("labels", Run.clusters(edges, "--method", "standard"));
    String html = report(clusters, "--graph", edges, "--truth", labels, "--threads", 1);
    assertThat(report(clusters, "--graph", edges, "--truth", labels, "--threads", 5))
        .isEqualTo(html);

    List<String[]> members =
        sheet(html, "members0").stream().map(line -> line.split("\t", -1)).toList();
    assertThat(members)
        .map(cells -> cells[1])
        .containsExactlyInAnyOrderElementsOf(graph.vertices());
    Map<String, String> known = TestGenomes.numbers(labels);
    assertThat(members).allMatch(cells -> cells[3].equals(known.get(cells[1])));
    int edgeCount = 0;
    for (int a = 0; a < Catalogue.MAX_DRAWN; a++) {
      for (int b = 0; b < a; b++) {
        boolean drawn = (members.get(a)[2].charAt(b / 3) - '0' >> 2 * (b % 3) & 3) > 0;
        assertThat(drawn)
            .isEqualTo(graph.neighbours(members.get(a)[1]).containsKey(members.get(b)[1]));
        edgeCount += drawn ? 1 : 0;
      }
    }
    assertThat(edgeCount).isGreaterThanOrEqualTo(Catalogue.MAX_DRAWN / 2);
  }

  @Test
  void resultsInMemoryGiveThePageOfTheirFile() throws IOException {
    TestGraph graph = TestGraph.random(6, 300);
    IntStream.range(0, 15).forEach(i -> graph.clique("k" + i + ".", 3 + i % 2));
    Path edges = Files.write(folder.resolve("graph.abc"), graph.lines(1));
    Path clusters = folder.resolve("clusters");
    String page = folder.resolve("direct.html").toString();
    Run.pclust("cluster", edges, "-o", clusters, "--report", page, "--threads", 3).succeeded();
    String later = report(clusters, "--graph", edges);
    for (String name : List.of("clusters0", "members0")) {
      assertThat(sheet(Files.readString(Path.of(page)), name)).isEqualTo(sheet(later, name));
    }
  }

  @Test
  void aSheetKeepsToItsRoomWithTheSameBytesAtAnyRankCount() {
    List<String> lines = new Random(1).longs(30_000).mapToObj(Long::toString).toList();
    IntFunction<String> packed =
        ranks ->
            Ranks.run(
                ranks,
                comm -> {
                  int share = lines.size() / ranks;
                  List<String> own = lines.subList(comm.rank() * share, (comm.rank() + 1) * share);
                  Sheets sheets = new Sheets();
                  sheets.add(comm, "a", out -> own.forEach(line -> out.add(line + "\n")), 200_000);
                  ByteBuilder page = new ByteBuilder();
                  sheets.addTo(page);
                  return page.toString();
                });
    String page = packed.apply(1);
    assertThat(page).hasSizeBetween(150_000, 200_000).isEqualTo(packed.apply(3));
    List<String> kept = sheet(page, "a");
    assertThat(kept).isEqualTo(lines.subList(0, kept.size())).hasSizeGreaterThan(10_000);
  }

  @Test
  void beyondTheLimitsTheLargestClustersListEquallyManyMembers() {
    TestGraph graph = new TestGraph();
    int[] sizes = {400, 300, 20, 10, 5};
    for (int c = 0; c < sizes.length; c++) {
      for (int v = 1; v < sizes[c]; v++) {
        graph.edge(c + "." + v, c + "." + v / 2, 1);
      }
    }
    String page =
        Ranks.run(
            3,
            comm -> {
              DistributedGraph own = graph.distribute(comm).joined();
              Grouping.Builder groups = new Grouping.Builder();
              graph.vertices().stream()
                  .filter(id -> comm.isRoot())
                  .forEach(id -> groups.add(id, id.substring(0, 1)));
              Evaluation evaluation =
                  new Evaluation(comm, "", new Grouping(comm, groups), own, null, 0);
              Catalogue catalogue =
                  new Catalogue(comm, evaluation, 1, new Catalogue.Limits(3, 500));
              Background background = new Background(own, null, List.of(), own.ones());
              Sheets sheets = new Sheets();
              sheets.add(comm, "a", MemberSheet.text(comm, catalogue, background), 1 << 20);
              ByteBuilder text = new ByteBuilder();
              sheets.addTo(text);
              return text.toString();
            });
    assertThat(
            sheet(page, "a").stream().collect(groupingBy(line -> line.substring(0, 3), counting())))
        .isEqualTo(Map.of("0\t0", 240L, "1\t1", 240L, "2\t2", 20L));
  }

  @Test
  void refusesASummaryThatIsNone() throws IOException {
    Path graph = write("graph.abc", "a\tb\t1\n");
    Path clusters = write("clusters", "a\t1\nb\t1\n");
    Path page = folder.resolve("page.html");
    for (String text :
        List.of("", "a\t1\n", "[]", "{}", "{\"command\": 3}", "{\"ranks\": \"x\"}")) {
      Run.pclust(
              "report",
              clusters,
              "--graph",
              graph,
              "--summary",
              write("run.json", text),
              "-o",
              page)
          .refused("run.json is not a summary");
    }
    Run.pclust(
            "report", clusters, "--graph", graph, "--summary", folder.resolve("none"), "-o", page)
        .refused("no such file");
    assertThat(page).doesNotExist();
  }

  private String report(Object... arguments) throws IOException {
    Path page = folder.resolve("page.html");
    Run.pclust(Stream.concat(Stream.of("report", "-o", page), Stream.of(arguments)).toArray())
        .succeeded();
    return Files.readString(page);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The whole lines of a page's sheet. */
  private static List<String> sheet(String html, String name) {
    String text = new String(unpack(packed(html, name)), UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  /** The page with only the first bytes of a sheet's text. */
  static String withSheetCut(String html, String name, int bytes) throws IOException {
    byte[] start = Arrays.copyOf(unpack(packed(html, name)), bytes);
    byte[] cut = new DeflaterInputStream(new ByteArrayInputStream(start)).readAllBytes();
    return html.replace(packed(html, name), Base64.getEncoder().encodeToString(cut));
  }

  private static String packed(String html, String name) {
    int from = html.indexOf('>', html.indexOf("id=\"sheet-" + name + "\"")) + 1;
    return html.substring(from, html.indexOf('<', from));
  }

  private static byte[] unpack(String packed) {
    try {
      return new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))
          .readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
