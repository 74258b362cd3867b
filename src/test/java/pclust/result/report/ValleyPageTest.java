package pclust.result.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/** The page of {@code mst}. */
class ValleyPageTest extends PageCase {
  @Test
  void thePageMarksTheValleysAndShowsIdsAsText() throws Exception {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("id\tx\ty\n");
    for (int i = 0; i < 120; i++) {
      table.append("</script><b>a" + i + "\t" + (i / 40 * 20 + random.nextDouble()));
      table.append("\t" + random.nextDouble() + "\n");
    }
    Path points = write("points.tsv", table.toString());
    Path page = folder.resolve("page.html");
    Run.pclust(
            "mst",
            points,
            "-o",
            folder.resolve("out"),
            "--max-rho",
            0.3,
            "--min-size",
            30,
            "--report",
            page)
        .succeeded();
    browser.open(page);
    browser.await("td.text", "a0");
    assertThat(browser.texts("path.marked title"))
        .hasSize(3)
        .allMatch(t -> t.contains("40 points"));
    assertThat(browser.texts("td.text").get(0)).startsWith("</script><b>a0, ");
    browser.find("tbody tr").click();
    assertThat(browser.texts("#caption").get(0)).startsWith("Valley 1: 40 points");
    assertThat(browser.texts("path.marked title")).hasSize(1);
  }

  @Test
  void everyValleyHasABandAndAPointIsFound() throws Exception {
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
    browser.await("td", "");
    assertThat(browser.texts("td:nth-child(5), td:nth-child(6)"))
        .hasSizeGreaterThan(200)
        .allMatch(text -> text.matches("0|\\d\\.\\d\\de-?\\d+"));
    assertThat(browser.texts(".marked")).hasSizeLessThan(40);
    Map<String, String> flat = TestGenomes.numbers(folder.resolve("out"));
    Map<String, Long> sizes =
        flat.values().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    long chosen = sizes.values().stream().filter(size -> size > 1).count();
    assertThat(bands()).isEqualTo(chosen);
    String last = Long.toString(chosen);
    String id =
        flat.keySet().stream().filter(p -> flat.get(p).equals(last)).findFirst().orElseThrow();
    search(id, "in flat cluster " + last + ".");
    assertThat(browser.texts(".marked title")).contains(browser.texts("#caption").get(0));
    assertThat(bands()).isLessThan(5);
    browser.photograph("valleys");
    browser.await("button", "Show all").click();
    assertThat(bands()).isEqualTo(chosen);
  }

  private static long bands() {
    return browser.find("#bands").getAttribute("d").chars().filter(c -> c == 'M').count();
  }
}
