package pclust.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.CommandInfo;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpMethod;

/** Headless Chromium, driven through the {@code chromedriver} on the PATH. */
public final class Browser implements AutoCloseable {
  private static final String DEVTOOLS = "devtools";

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  public Browser(String... arguments) throws IOException {
    ChromeOptions options =
        new ChromeOptions()
            .addArguments(
                "--headless",
                "--window-size=1280,2400",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run")
            .addArguments(arguments);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
    service = new ChromeDriverService.Builder().usingDriverExecutable(chromedriver()).build();
    service.start();
    try {
      CommandInfo devtools =
          new CommandInfo("/session/:sessionId/goog/cdp/execute", HttpMethod.POST);
      driver =
          new RemoteWebDriver(
              new HttpCommandExecutor(Map.of(DEVTOOLS, devtools), service.getUrl()), options);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  public void open(Path page) {
    open(page.toUri().toString());
  }

  public void open(String address) {
    driver.get(address);
  }

  /** Waits until a CSS selector matches an element that holds some text. */
  public WebElement await(String selector, String text) throws Exception {
    String script =
        "return [...document.querySelectorAll(arguments[0])].find(e =>"
            + " e.textContent.includes(arguments[1]))";
    AtomicReference<Object> found = new AtomicReference<>();
    Run.until(
        selector + " with '" + text + "'",
        () -> found.updateAndGet(none -> driver.executeScript(script, selector, text)) != null);
    return (WebElement) found.get();
  }

  /** Drops a file or a folder on an element, as from a file manager. */
  public void drop(String selector, Path path) {
    Rectangle box = find(selector).getRect();
    Map<String, Object> data =
        Map.of("items", List.of(), "files", List.of(path.toString()), "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      send(
          "Input.dispatchDragEvent",
          Map.of("type", type, "x", box.x + 9, "y", box.y + 9, "data", data));
    }
  }

  /** Clicks twice on the spot where an element is at first, with a step between the clicks. */
  public void doubleClick(String selector, Callable<?> between) throws Exception {
    Rectangle box = find(selector).getRect();
    for (int count : new int[] {1, 2}) {
      for (String type : List.of("mousePressed", "mouseReleased")) {
        send(
            "Input.dispatchMouseEvent",
            Map.of(
                "type",
                type,
                "x",
                box.x + 9,
                "y",
                box.y + 9,
                "button",
                "left",
                "clickCount",
                count));
      }
      if (count == 1) {
        between.call();
      }
    }
  }

  /** Clicks on an element, and agrees to the question that follows. */
  public void confirm(String selector) {
    find(selector).click();
    driver.switchTo().alert().accept();
  }

  private void send(String command, Map<String, Object> parameters) {
    new RemoteExecuteMethod(driver).execute(DEVTOOLS, Map.of("cmd", command, "params", parameters));
  }

  public Object evaluate(String script) {
    return driver.executeScript(script);
  }

  /**
   * Saves the page in {@code target/screenshots}, as on a phone and on a desktop. On both it must
   * fit the width, and the charts' text must be large enough to read.
   */
  public void photograph(String name) throws Exception {
    Path folder = Files.createDirectories(Run.ROOT.resolve("target/screenshots"));
    for (int width : new int[] {390, 1280}) {
      resize(width, 2400);
      Files.write(
          folder.resolve(name + "-" + width + ".png"), driver.getScreenshotAs(OutputType.BYTES));
      assertThat(evaluate("return document.documentElement.scrollWidth <= innerWidth"))
          .as("%s fits %d pixels", name, width)
          .isEqualTo(true);
      assertThat(
              evaluate(
                  "return [...document.querySelectorAll('svg')].every(s => s.getScreenCTM().a > 0.9"
                      + " && s.getBoundingClientRect().right <= innerWidth)"))
          .as("the charts of %s fit %d pixels", name, width)
          .isEqualTo(true);
    }
  }

  /** Returns when the page has been laid out for a window of this size. */
  public void resize(int width, int height) throws Exception {
    driver.manage().window().setSize(new Dimension(width, height));
    Run.until(
        "the new width",
        () ->
            evaluate("return innerWidth <= " + width + " && innerWidth > " + (width - 40))
                .equals(true));
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  /** The first element that a CSS selector matches. */
  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each element that a CSS selector matches. */
  public List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** The script errors and blocked requests since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private static File chromedriver() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, "chromedriver"))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("chromedriver is not on the PATH"))
        .toFile();
  }
}
