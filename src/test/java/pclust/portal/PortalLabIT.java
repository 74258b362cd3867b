package pclust.portal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.portal.TestPortal.TOKEN;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import pclust.portal.TestPortal.Answer;
import pclust.portal.TestPortal.Upload;
import pclust.portal.run.Mailer;
import pclust.portal.run.Mailer.Smtp;
import pclust.portal.store.Account;
import pclust.testing.Browser;
import pclust.testing.Run;

/** The portal for a lab: accounts, mail and limits. The browser reaches it through nginx. */
class PortalLabIT {
  private static final String PASSWORD = "password=correct horse";
  private static final Upload EDGE = new Upload("edge.tsv", "a\tb\t1\n");

  @TempDir static Path folder;
  private static LabServers servers;
  private static TestPortal portal;

  @BeforeAll
  static void start() throws Exception {
    servers = new LabServers(folder);
    portal =
        new TestPortal(
            folder.resolve("data"),
            servers.portalPort,
            Map.of(
                "PCLUST_SMTP_USER", "portal",
                "PCLUST_SMTP_PASSWORD", "secret",
                "PCLUST_JAVA_OPTS", servers.trust()),
            "--lab",
            "--url=https://" + LabServers.HOST + ":443",
            "--quota=3M",
            "--max-queued=1",
            "--mail-from=pclust@lab.example",
            "--smtp=127.0.0.1:" + servers.smtpPort);
  }

  @AfterAll
  static void stop() {
    portal.close();
    servers.close();
  }

  @Test
  void aUserAppliesIsApprovedTriesTheSampleAndIsRemoved() throws Exception {
    String home = "https://" + LabServers.HOST + "/";
    try (Browser browser =
        new Browser(
            "--host-resolver-rules=MAP " + LabServers.HOST + " 127.0.0.1:" + servers.proxyPort,
            "--no-proxy-server",
            "--ignore-certificate-errors")) {
      browser.open(home);
      browser
          .await("#apply input", "")
          .sendKeys(
              "<img src=x>" + Keys.TAB + "New@lab.example" + Keys.TAB + "long enough" + Keys.ENTER);
      browser.await("#apply", "once the administrator");
      logIn(browser, "long enough");
      browser.await("#login .warning", "not approved");
      browser.photograph("portal-welcome");
      apply("next", PASSWORD);

      logIn(browser, approve(browser));
      browser.await("nav a:not([hidden])", "Jobs").click();
      browser.await(
          "#usage",
          "0 bytes of 3 MB. Jobs that wait or run: 0 of at most 1. Jobs are deleted 30 days");
      browser.doubleClick("#sample-cluster", () -> browser.await("#state", ""));
      browser.await("#status", "It will be deleted on");
      assertThat(browser.texts("#state")).containsExactly("done");

      // The login ends, and a link to a file leads back in, as any other click does.
      String download = browser.find("#files a").getAttribute("href");
      browser.evaluate("return fetch('/api/session', {method: 'DELETE'})");
      browser.find("#again .primary").click();
      browser.await("main > .warning", "Your login has ended");
      browser.open(download);
      browser.await("#login", "");
      assertThat(browser.evaluate("return location.hash")).asString().startsWith("#job/");

      Path job = folder.resolve("data/jobs/" + download.split("/", -1)[5]);
      String kept = portal.call(TOKEN, "POST", "/api/uploads", EDGE).get("id");
      String id = idOf("new");
      browser.open(portal.link);
      browser.await("nav a", "Accounts").click();
      browser.await("#remove-" + id, "");
      assertThat(job).exists();
      browser.confirm("#remove-" + id);
      browser.await("#account-" + id, "removed");
      Run.until("the files' removal", () -> !Files.exists(job));
      portal.call(TOKEN, "DELETE", "/api/jobs/" + kept).json();
    }
    Run.until("two mails", () -> servers.mailOf("new@lab.example").size() == 2);
    assertThat(servers.mailOf("new@lab.example"))
        .allSatisfy(mail -> assertThat(mail).contains(" TLS portal ", home).doesNotContain("<img"))
        .satisfiesExactly(
            mail -> assertThat(mail).contains("account is ready"),
            mail -> assertThat(mail).contains("job is done", "#job/"));
  }

  /** As the administrator. Returns the new password. */
  private static String approve(Browser browser) throws Exception {
    String id = idOf("new");
    browser.open(portal.link);
    browser.await("nav a", "Accounts (2 waiting)").click();
    browser.await("#accounts li", "<img src=x>, new@lab.example");
    browser.doubleClick("#approve-" + id, () -> browser.await("nav a", "Accounts (1 waiting)"));
    assertThat(browser.texts("#accounts .state")).startsWith("approved", "pending");
    browser.confirm("#reset-" + id);
    String password = browser.await("#account-" + id + " code", "").getText();
    browser.photograph("portal-accounts");
    browser.find("#logout").click();
    return password;
  }

  private static void logIn(Browser browser, String password) throws Exception {
    browser
        .await("#login input", "")
        .sendKeys("new@lab.example" + Keys.TAB + password + Keys.ENTER);
  }

  @Test
  void mailIsEncryptedWhereItCanBeAndALoginGoesOnlyToATrustedServer() throws Exception {
    BlockingQueue<String> log = new LinkedBlockingQueue<>();
    for (int port : new int[] {servers.smtpPort, servers.plainSmtpPort}) {
      Account account = new Account(1, port + "@lab.example", "", Account.State.APPROVED);
      // This JVM does not trust the certificate.
      new Mailer(new Smtp("127.0.0.1", port, "a@lab.example", "portal", "secret"), "", log::add)
          .approved(account);
      assertThat(log.poll(2, TimeUnit.MINUTES))
          .contains(port == servers.smtpPort ? "certification path" : "STARTTLS is required");
      new Mailer(new Smtp("127.0.0.1", port, "a@lab.example", null, null), "", log::add)
          .approved(account);
      Run.until("a mail", () -> !servers.mailOf(account.email()).isEmpty() || !log.isEmpty());
      assertThat(servers.mailOf(account.email()))
          .singleElement()
          .asString()
          .contains(port == servers.smtpPort ? " TLS None " : " plain None ");
    }
  }

  @Test
  void noRouteLeadsToAnothersJob() throws Exception {
    String owner = user("owner");
    String other = user("other");
    String job =
        portal.awaitEnd(owner, portal.submit(owner, "command=cluster", EDGE), "done").get("id");
    String upload = portal.call(owner, "POST", "/api/uploads", EDGE).get("id");
    JsonObject paths = portal.call("", "GET", "/api/openapi.json").json().getAsJsonObject("paths");
    for (String path : paths.keySet()) {
      for (Map.Entry<String, JsonElement> operation : paths.getAsJsonObject(path).entrySet()) {
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        String id = path.startsWith("/api/jobs") ? job : idOf("owner");
        String filled = path.replace("{id}", id).replace("{name}", "families.tsv") + "?protein=a";
        if (!operation.getValue().getAsJsonObject().has("security")) {
          portal.call("nobody", method, filled).refused(401, "log in");
        }
        if (path.startsWith("/api/jobs/")) {
          portal.call(other, method, filled).refused(404, "no such job");
          portal.call(TOKEN, method, filled).refused(404, "no such job");
          portal.call(other, method, filled.replace(job, upload)).refused(404, "no such job");
        } else if (operation.getValue().toString().contains("(administrator)")) {
          portal.call(other, method, filled).refused(403, "only the administrator");
        }
      }
    }
    portal.call(other, "POST", "/api/jobs", "from=" + job).refused(404, "no such job");
    portal
        .call(other, "POST", "/api/jobs", "from=" + upload, "command=cluster")
        .refused(404, "no such job");
    assertThat(portal.call(other, "GET", "/api/jobs").body()).isEqualTo("[]\n");
    assertThat(portal.call(owner, "GET", "/api/jobs/" + job + "/lookup?protein=a").get("size"))
        .isEqualTo("2");

    // On the command line, this would be a list of genomes.
    Upload list = new Upload("list.txt", folder.resolve("data/jobs") + "\n");
    assertThat(
            portal
                .awaitEnd(other, portal.submit(other, "command=families", list), "failed")
                .get("message"))
        .startsWith("found no genome in inputs");
  }

  @Test
  void sessionsEndAndGuessingIsStopped() throws Exception {
    String first = user("guess");
    apply("guess", "password=taken over");
    String second =
        portal
            .call(first, "POST", "/api/password", "old=correct horse", "password=another horse")
            .get("token");
    portal.call(first, "GET", "/api/jobs").refused(401, "log in");
    portal.call(TOKEN, "POST", "/api/accounts/" + idOf("guess") + "/disable").json();
    portal.call(second, "GET", "/api/jobs").refused(401, "log in");
    for (int i = 0; i < 5; i++) {
      logIn("guess").refused(401, "is wrong");
    }
    // These would lock out everyone on this machine, if they counted.
    for (int i = 0; i < 30; i++) {
      logIn("guess").refused(429, "too many attempts");
    }
    portal.call(TOKEN, "POST", "/api/accounts/" + idOf("guess") + "/approve").json();
    portal
        .call("", "POST", "/api/session", "email=guess@lab.example", "password=another horse")
        .json();
    portal
        .call(
            "",
            "POST",
            "/api/accounts",
            "name=x",
            "email=a@b.example\r\nBcc: c@d.example",
            PASSWORD)
        .refused(400, "mail address");
  }

  @Test
  void whatWouldPassTheQuotaIsRefused() throws Exception {
    String token = user("greedy");
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (OutputStream one = new GZIPOutputStream(gzip);
        ZipOutputStream other = new ZipOutputStream(zip)) {
      one.write(new byte[4 << 20]);
      other.putNextEntry(new ZipEntry("a.faa"));
      other.write(new byte[4 << 20]);
    }
    for (Upload small :
        List.of(
            new Upload("small", gzip.toByteArray()), new Upload("small.zip", zip.toByteArray()))) {
      portal
          .call(token, "POST", "/api/jobs", "command=cluster", small)
          .refused(413, "quota of 3 MB");
    }
    assertThat(
            portal
                .call(token, "GET", "/api/session")
                .json()
                .getAsJsonObject("account")
                .get("bytes")
                .getAsLong())
        .isZero();
    String[] start = {
      "command=cluster", "from=" + portal.call(token, "POST", "/api/uploads", EDGE).get("id")
    };
    String ids =
        IntStream.range(0, 8000)
            .mapToObj(i -> "a%099d\tb%099d\n".formatted(i, i))
            .collect(joining());
    String job = portal.submit(token, "command=cluster", new Upload("ids.tsv", ids));
    // The job's results fill the quota, but the upload can still start once there is room.
    Run.until(
        "the job's end",
        () -> !portal.call(token, "GET", job).get("state").matches("queued|running"));
    portal.call(token, "POST", "/api/jobs", (Object[]) start).refused(413, "delete a job");
    portal.call(token, "DELETE", job).json();
    portal.call(token, "POST", portal.submit(token, (Object[]) start) + "/cancel");
    portal.call(token, "POST", "/api/jobs", (Object[]) start).refused(404, "no such job");
  }

  /** Returns the token of a new, approved user. */
  private static String user(String name) throws Exception {
    apply(name, PASSWORD);
    portal.call(TOKEN, "POST", "/api/accounts/" + idOf(name) + "/approve").json();
    return logIn(name).get("token");
  }

  private static void apply(String name, String password) throws Exception {
    portal
        .call(
            "", "POST", "/api/accounts", "name=" + name, "email=" + name + "@lab.example", password)
        .json();
  }

  private static Answer logIn(String name) throws Exception {
    return portal.call("", "POST", "/api/session", "email=" + name + "@lab.example", PASSWORD);
  }

  private static String idOf(String name) throws Exception {
    return JsonParser.parseString(portal.call(TOKEN, "GET", "/api/accounts").body())
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .filter(account -> account.get("email").getAsString().equals(name + "@lab.example"))
        .findFirst()
        .orElseThrow()
        .get("id")
        .getAsString();
  }
}
