package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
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

    JsonObject drawing = listed(html).get(0).getAsJsonObject().getAsJsonObject("drawing");
    List<String> members =
        drawing.getAsJsonArray("members").asList().stream().map(JsonElement::getAsString).toList();
    assertThat(members).hasSize(Subgraphs.MAX_MEMBERS).doesNotHaveDuplicates();
    BitSet bits = BitSet.valueOf(Base64.getDecoder().decode(drawing.get("edges").getAsString()));
    assertThat(bits.cardinality()).isGreaterThanOrEqualTo(members.size() / 2);
    int at = 0;
    for (int a = 0; a < members.size(); a++) {
      for (int b = 0; b < a; b++, at += 2) {
        assertThat(bits.get(at) || bits.get(at + 1))
            .isEqualTo(graph.neighbours(members.get(a)).containsKey(members.get(b)));
      }
    }
  }

  @Test
  void resultsInMemoryGiveThePageOfTheirFile() throws IOException {
    TestGraph graph = TestGraph.random(6, 300);
    IntStream.range(0, 15).forEach(i -> graph.clique("k" + i + ".", 3 + i % 2));
    Path edges = Files.write(folder.resolve("graph.abc"), graph.lines(1));
    Path clusters = folder.resolve("clusters");
    String page = folder.resolve("direct.html").toString();
    Run.pclust("cluster", edges, "-o", clusters, "--report", page, "--threads", 3).succeeded();
    assertThat(listed(Files.readString(Path.of(page))))
        .isEqualTo(listed(report(clusters, "--graph", edges)));
  }

  @Test
  void longIdsThatEscapeBadlyStayWithinTheLimit() throws IOException {
    StringBuilder edges = new StringBuilder();
    StringBuilder clusters = new StringBuilder();
    String tail = "<".repeat(120);
    for (int v = 0; v < 6000; v++) {
      edges.append(v + tail + "\t" + (v ^ 1) + tail + "\t1\n");
      clusters.append(v + tail + "\t" + v / 150 + "\n");
    }
    Path file = write("clusters", clusters.toString());
    String html = report(file, file, "--graph", write("graph.abc", edges.toString()));
    assertThat(html.getBytes(UTF_8).length).isBetween(2_000_000, Report.MAX_BYTES);
    assertThat(listed(html).size()).isBetween(1, 39);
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

  private static JsonArray listed(String html) {
    int from = html.indexOf('>', html.indexOf("id=\"data\"")) + 1;
    return JsonParser.parseString(html.substring(from, html.indexOf("</script>", from)))
        .getAsJsonObject()
        .getAsJsonArray("clusterings")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("listed");
  }
}
