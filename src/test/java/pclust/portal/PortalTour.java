package pclust.portal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.openqa.selenium.Keys;
import pclust.io.file.ResultFolder;
import pclust.testing.Browser;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/** A user's steps through the pages, each of which goes on from the one before. */
record PortalTour(Browser browser, Path folder, Path data) {
  private static final String SHARED = ">WP_1 shared\n" + TestGenomes.sequence(9, 0) + "\n";

  void previewFiles() throws Exception {
    browser.await("#files", "").sendKeys(Run.ROOT.resolve("docs/portal.png").toString());
    browser.await("#preview .warning", "it is a picture");
    assertThat(browser.find("#new .primary").isEnabled()).isFalse();

    String whole =
        IntStream.range(0, 60)
            .mapToObj(i -> 100 * i + " " + (7 + 100 * i) + "\n")
            .collect(joining());
    browser.find("#files").sendKeys(write("whole.txt", whole).toString());
    browser.await("#preview .warning", "--no-ids");
    browser.find("#new summary").click();
    browser.photograph("portal-refusal");
    browser.find("[name=ids]").sendKeys("false");
    browser.await("#inspection", "60 points. The first starts with [0.0, 7.0]");
    assertThat(browser.find("#new .primary").isEnabled()).isTrue();
  }

  void dropAFolderOverFilesThatAreStillBeingInspected() throws Exception {
    write("genomes/<b>one/protein.faa", TestGenomes.fasta("<i>a", 1, 1, 2, 3) + SHARED);
    write("genomes/two/protein.faa", TestGenomes.fasta("b", 2, 1, 2) + SHARED);
    write("genomes/._hidden.faa", "\0");
    try (ResultFolder results = new ResultFolder(folder + "/genomes/results")) {
      results.claim(List.of("representatives.fasta"));
      write("genomes/results/representatives.fasta", SHARED);
    }
    // The answer to the first upload is held back until the second has been shown.
    browser.evaluate(
        """
        const send = XMLHttpRequest.prototype.send;
        XMLHttpRequest.prototype.send = function (form) {
          if (form?.get("file")?.name === "edge.tsv") {
            window.answer = this.onload;
            this.onload = () => (document.body.dataset.held = this.response.id);
          }
          send.call(this, form);
        };
        """);
    browser.find("#files").sendKeys(write("edge.tsv", "a b\n").toString());
    String first = browser.await("body[data-held]", "").getAttribute("data-held");
    browser.drop("#files", folder.resolve("genomes"));
    browser.await("#inspection", "is the genome two, with 3 proteins");
    browser.evaluate("answer()");
    Run.until("the first upload's removal", () -> !Files.exists(data.resolve("jobs/" + first)));
    assertThat(browser.texts("#preview").get(0))
        .contains("is the genome <b>one")
        .doesNotContain("._", "representatives");
    browser.photograph("portal-new");
  }

  void exploreTheFamilies() throws Exception {
    browser.find("#new .primary").sendKeys(Keys.ENTER);
    browser.await("#lookup input", "").sendKeys("b_2" + Keys.ENTER);
    assertThat(browser.await("#found", "2 members").getText()).contains("<i>a_2", "enzyme 2");
    browser.find("#lookup input").clear();
    browser.find("#lookup input").sendKeys("WP_1" + Keys.ENTER);
    assertThat(browser.await("#found", "WP_1").getText())
        .contains("2 members", "WP_1 in <b>one\nWP_1 in two");
    assertThat(browser.texts("h1")).containsExactly("genomes: medium families");
    assertThat(browser.texts("#files a")).contains("presence.tsv", "families.tsv");
    assertThat(browser.texts("#files li > span")).doesNotContain("");
    browser.photograph("portal-job");
    String report = browser.find("#report").getAttribute("href");

    browser.find("#again select").sendKeys("fine");
    browser.find("#again .primary").click();
    browser.await("h1", "genomes: fine families");
    browser.await("#state", "done");
    assertThat(browser.texts("#command").get(0)).contains("--granularity=fine");
    assertThat(browser.texts("#log").get(0)).contains("all pairs were aligned before");

    askForATreeAndPlaceAProtein();

    browser.open(report);
    assertThat(browser.texts("#presence g title")).containsExactly("<b>one", "two");
    assertThat(browser.evaluate("return origin")).isEqualTo("null");
  }

  private void askForATreeAndPlaceAProtein() throws Exception {
    String page = String.valueOf(browser.evaluate("return location.href"));
    browser.await("#core .primary", "").click();
    browser.await("h1", "genomes: core alignment and tree");
    assertThat(download("tree.nwk")).contains("two:").endsWith(";\n");

    browser.open(page);
    Path added = write("new.faa", TestGenomes.fasta("c", 3, 3));
    browser.await("#assign input", "").sendKeys(added.toString());
    browser.find("#assign .primary").click();
    browser.await("h1", "new.faa: known families");
    assertThat(download("assigned.tsv")).containsPattern("c_3\t.*<i>a_3\t");
  }

  /** Waits for the job's end. */
  private String download(String name) throws Exception {
    browser.await("#delete", "");
    assertThat(browser.texts("#message")).isEmpty();
    assertThat(browser.texts("#files li > span")).doesNotContain("");
    String address = browser.find("#files a[href$='" + name + "']").getAttribute("href");
    return String.valueOf(browser.evaluate("return fetch('" + address + "').then(r => r.text())"));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
