package pclust.result.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import pclust.testing.Browser;
import pclust.testing.Run;

/** A class of tests that share a headless Chromium. */
abstract class PageCase {
  static Browser browser;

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

  /** Waits for the answer to the whole text, as a pause in the typing brings one to a part. */
  static void search(String text, String answer) throws Exception {
    browser.await("[type=search]", "").sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    assertThat(browser.await("[role=status][aria-busy=false]", "").getText()).contains(answer);
  }

  static void show(Path page) throws Exception {
    browser.open(page);
    browser.await("#omitted", "");
  }

  void open(Object... arguments) throws Exception {
    Path page = Files.createTempFile(folder, "page", ".html");
    Run.pclust(Stream.concat(Stream.of("report", "-o", page), Stream.of(arguments)).toArray())
        .succeeded();
    show(page);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
