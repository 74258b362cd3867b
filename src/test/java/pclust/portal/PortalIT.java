package pclust.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.portal.TestPortal.TOKEN;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.portal.TestPortal.Answer;
import pclust.portal.TestPortal.Upload;
import pclust.testing.Browser;
import pclust.testing.Run;

/** The portal for one user: its jobs, its guards and its pages. */
class PortalIT {
  private static final Upload EDGE = new Upload("edge.tsv", "a\tb\t1\n");

  @TempDir static Path folder;
  private static TestPortal portal;

  @BeforeAll
  static void start() throws Exception {
    portal = new TestPortal(folder.resolve("my data"));
  }

  @AfterAll
  static void stop() {
    portal.close();
  }

  @Test
  void aJobGivesTheCommandsBytesAndRunsAgainFromItsCheckpoint() throws Exception {
    Upload hits = new Upload("../-my $(hits);.m8.gz", Files.readAllBytes(Run.SAMPLE));
    String job = portal.submit(TOKEN, hits, "command=cluster", "min-identity=30");
    assertThat(portal.awaitEnd(TOKEN, job, "done").get("commandLine"))
        .startsWith("pclust cluster 'inputs/-my $(hits);.m8.gz' ");
    assertThat(get(job + "/files/families.tsv").body())
        .isEqualTo(Run.clusters(Run.SAMPLE, "--min-identity", 30));

    String again = portal.submit(TOKEN, "from=" + get(job).get("id"), "granularity=fine");
    portal.call(TOKEN, "DELETE", job).json();
    portal.awaitEnd(TOKEN, again, "done");
    assertThat(get(again + "/files/families.tsv").body())
        .isEqualTo(Run.clusters(Run.SAMPLE, "--min-identity", 30, "--granularity", "fine"));
    assertThat(get(again + "/files/run.json").body())
        .contains("\"checkpoint\"")
        .doesNotContain("\"read\"");
    get(job).refused(404, "no such job");
    get(again + "/files/log").refused(404, "no such file");
    assertThat(get(again + "/files/..%2Farguments").status()).isBetween(400, 404);
  }

  @Test
  void aTreeIsCutAgain() throws Exception {
    String points =
        IntStream.range(0, 40).mapToObj(i -> (1000 * (i / 20) + i) + "\t0.5\n").collect(joining());
    String job =
        portal.submit(
            TOKEN,
            "command=mst",
            "distance=manhattan",
            "ids=false",
            new Upload("points.tsv", points));
    String again =
        portal.submit(TOKEN, "from=" + portal.awaitEnd(TOKEN, job, "done").get("id"), "max-size=5");
    assertThat(portal.awaitEnd(TOKEN, again, "done").get("commandLine"))
        .contains("inputs/points.tsv.tree")
        .doesNotContain("distance");
    assertThat(get(job + "/lookup?family=1").get("size")).isEqualTo("20");
    assertThat(get(again + "/lookup?family=1").get("size")).isEqualTo("1");
    assertThat(portal.call(TOKEN, "POST", again + "/preview", "command=mst").get("inspection"))
        .contains("a saved tree");
    String anew = portal.submit(TOKEN, "from=" + get(job).get("id"), "distance=euclidean");
    assertThat(portal.awaitEnd(TOKEN, anew, "done").get("commandLine"))
        .contains("inputs/points.tsv ", "--ids=false");
  }

  @Test
  void aPartOfSeveralIdsIsNotGuessed() throws Exception {
    String job =
        portal.submit(
            TOKEN,
            "command=cluster",
            new Upload(
                "ids.tsv", "A|g7\tA|WP_1.1\t1\nB|g7\tB|g8\t1\nC|G8\tC|G9\t1\nsp|P1|X\tz\t1\n"));
    portal.awaitEnd(TOKEN, job, "done");
    assertThat(get(job + "/lookup?protein=G8").body()).contains("C|G9");
    get(job + "/lookup?protein=sp").refused(404, "no such id");
    assertThat(get(job + "/lookup?protein=p1").body()).contains("sp|P1|X");
    get(job + "/lookup?protein=g7").refused(400, "A|g7 or B|g7");
    assertThat(get(job + "/lookup?protein=WP_1").body()).contains("A|g7").doesNotContain("B|");
    assertThat(get(job + "/lookup?protein=wp_1").body()).contains("A|g7").doesNotContain("B|");
  }

  @Test
  void aFailedJobHasOneMessage() throws Exception {
    String job =
        portal.submit(TOKEN, "command=cluster", new Upload("bad.tsv", "a\tb\t1\nb\tc\t-4\n"));
    assertThat(portal.awaitEnd(TOKEN, job, "failed").get("message"))
        .startsWith("inputs/bad.tsv, line 2")
        .hasLineCount(1);
    get(job + "/files/families.tsv").refused(409, "failed");
  }

  @ParameterizedTest
  @CsvSource({
    "command=generate, '', must be families",
    "command=cluster, vertices=x, is not offered",
    "command=cluster, weight=/etc/passwd, one word or number",
    "command=cluster, granularity=1 --np 9, one word or number",
    "command=cluster, granularity=coarse, '--granularity takes broad'",
    "command=cluster, min-size=0, --min-size must be at least 1",
    "command=cluster, command=mst, given twice"
  })
  void anOptionIsRefusedAtOnce(String command, String option, String cause) throws Exception {
    Object[] form =
        option.isEmpty() ? new Object[] {command, EDGE} : new Object[] {command, option, EDGE};
    portal.call(TOKEN, "POST", "/api/jobs", form).refused(400, cause);
  }

  @Test
  void onlyTheTokensHolderGetsInAndOnlyFromThePortalsOwnPage() throws Exception {
    portal.call("another", "GET", "/api/jobs").refused(401, "log in");
    portal.call(TOKEN, "POST", "/api/accounts", "name=x").refused(404, "no such page");
    assertThat(portal.raw("GET /api/jobs HTTP/1.1\r\nHost: other.example")).contains("403");
    assertThat(portal.raw("GET /api/jobs HTTP/1.1\r\nHost: localhost:9")).contains("200");
    String cookie =
        portal
            .send(portal.request("GET", portal.link))
            .headers()
            .firstValue("Set-Cookie")
            .orElseThrow();
    assertThat(cookie).contains("HttpOnly", "SameSite=Strict").doesNotContain("token");
    HttpRequest.Builder forged =
        portal.request("POST", "/api/jobs/0/cancel").header("Cookie", cookie.split(";", 2)[0]);
    portal.send(forged).refused(403, "own page");
    portal.send(forged.setHeader("Origin", "null")).refused(403, "own page");
    portal.send(forged.setHeader("Origin", "http://127.0.0.1:9")).refused(403, "own page");
    portal
        .send(forged.setHeader("Origin", "http://" + portal.address.getAuthority()))
        .refused(404, "no such job");
  }

  @Test
  void aBodyMayArriveAfterItsRefusal() throws Exception {
    try (Socket socket = new Socket(portal.address.getHost(), portal.address.getPort())) {
      OutputStream out = socket.getOutputStream();
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      out.write(
          "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 4\r\n\r\n"
              .getBytes(UTF_8));
      assertThat(in.lines().filter(line -> line.contains("log in")).findFirst()).isPresent();
      // Time for a server that does not wait for the body to hang up.
      Thread.sleep(300);
      out.write("bodyGET /api/session HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
      assertThat(in.lines().filter(line -> line.startsWith("HTTP/")).findFirst())
          .contains("HTTP/1.1 200 OK");
    }
  }

  @Test
  void anUploadMayBeLargerThanTheHeapButNotThanTheQuota() throws Exception {
    String upload =
        portal
            .call(
                TOKEN,
                "POST",
                "/api/uploads",
                new Upload("large.tsv", "a\tb\t1\n".repeat(12 << 20)))
            .get("id");
    Path kept = folder.resolve("my data/jobs/" + upload);
    assertThat(kept.resolve("inputs/large.tsv")).hasSize(72 << 20);
    portal.call(TOKEN, "DELETE", "/api/jobs/" + upload).json();
    assertThat(kept).doesNotExist();
    assertThat(
            portal.raw(
                "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999000000000"))
        .contains("413");
  }

  @Test
  void aFileThatArrivesInOddPiecesKeepsItsBytes() throws Exception {
    String text = "a\tb\t1\r\n\r\n-\tc\t2\r\r\n--a\td\t3\r\n".repeat(40) + "\r";
    String form =
        "--b\r\n"
            + "Content-Disposition: form-data; name=\"file\";"
            + " filename=\"/.a/../a\u200b.tsv\"\r\n\r\n"
            + text
            + "\r\n--b--\r\n";
    byte[] bytes = form.getBytes(UTF_8);
    List<byte[]> pieces = new ArrayList<>();
    for (int at = 0, size = 1; at < bytes.length; at += size, size = 1 + (size + 2) % 7) {
      pieces.add(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size)));
    }
    HttpRequest.Builder request =
        portal.request("POST", "/api/uploads", EDGE).header("Authorization", "Bearer " + TOKEN);
    String upload =
        portal.send(request.POST(HttpRequest.BodyPublishers.ofByteArrays(pieces))).get("id");
    assertThat(Files.readString(folder.resolve("my data/jobs/" + upload + "/inputs/_.a/a_.tsv")))
        .isEqualTo(text);
  }

  @Test
  void noFileTakesAnothersPlace() throws Exception {
    for (String name : List.of("edge.tsv", "./edge.tsv", "edge.tsv/inner")) {
      portal
          .call(TOKEN, "POST", "/api/uploads", EDGE, new Upload(name, ""))
          .refused(400, "both be called edge.tsv;");
    }
  }

  @Test
  void aFolderHasOneServer() throws Exception {
    Run.process(folder, Map.of(), Run.LAUNCHER, "serve", "--port=0", "--data", "my data")
        .refused("another 'pclust serve'");
  }

  @Test
  void aUserGoesFromFilesToAFamilyInTheBrowser() throws Exception {
    try (Browser browser = new Browser()) {
      PortalTour tour = new PortalTour(browser, folder, folder.resolve("my data"));
      browser.open(portal.link);
      tour.previewFiles();
      tour.dropAFolderOverFilesThatAreStillBeingInspected();
      tour.exploreTheFamilies();
      assertThat(browser.errors()).isEmpty();
    }
  }

  private static Answer get(String path) throws Exception {
    return portal.call(TOKEN, "GET", path);
  }
}
