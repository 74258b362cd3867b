package pclust.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.portal.TestPortal.TOKEN;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.portal.TestPortal.Answer;
import pclust.testing.Run;

/** The folder of a portal of release 1.1.0 opens whole. */
class RecordedPortalIT {
  private static final String UNLISTED = "portal/jobs/" + "0".repeat(24);

  @TempDir static Path folder;
  private static TestPortal portal;
  private static String token;
  private static List<JsonObject> recorded;

  @BeforeAll
  static void start() throws Exception {
    Path archive = Run.ROOT.resolve("testdata/portal-1.1.0/portal.tar.xz");
    Run.process(folder, Map.of(), "tar", "-xf", archive).succeeded();
    // As if the database came from a backup that is older than this job.
    Files.createFile(Files.createDirectory(folder.resolve(UNLISTED)).resolve("log"));
    portal = new TestPortal(folder.resolve("portal"), "--lab", "--keep-days=0");
    token = logIn("approved", "approved password").get("token");
    recorded = list(token, "/api/jobs");
  }

  @AfterAll
  static void stop() {
    portal.close();
  }

  @Test
  void accountsKeepTheirPasswordsStatesAndJobs() throws Exception {
    logIn("approved", "pending password").refused(401, "is wrong");
    logIn("pending", "pending password").refused(401, "not approved");
    logIn("disabled", "disabled password").refused(401, "not approved");
    assertThat(list(TOKEN, "/api/accounts"))
        .map(
            account ->
                account.get("name").getAsString() + ": " + account.get("state").getAsString())
        .containsExactlyInAnyOrder(
            "approved user: approved", "pending user: pending", "disabled user: disabled");
    assertThat(recorded)
        .map(job -> job.get("title").getAsString() + " " + job.get("options"))
        .containsExactly("hits.tsv {\"granularity\":\"fine\"}", "a.faa and 2 more {}");
    assertThat(list(TOKEN, "/api/jobs")).isEmpty();
    assertThat(folder.resolve(UNLISTED)).exists();
  }

  /**
   * The default method has changed since, so its stages in the checkpoint are computed once more.
   * The hits of genomes still hold.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 3, q2, '[\"q1\",\"q2\"]', resuming from the checkpoint, shingle, true",
    "1, 12, b2, '[\"a2\",\"b2\"]', all pairs were aligned before, aligning, false"
  })
  void aJobIsDownloadedSearchedAndRunAgainFromWhatItSaved(
      int index,
      int files,
      String protein,
      String family,
      String said,
      String spared,
      boolean outdated)
      throws Exception {
    String id = recorded.get(index).get("id").getAsString();
    String job = "/api/jobs/" + id;
    JsonObject offered = portal.awaitEnd(token, job, "done").json().getAsJsonObject("files");
    assertThat(offered.keySet()).hasSize(files);
    for (String name : offered.keySet()) {
      assertThat(portal.call(token, "GET", job + "/files/" + name).body())
          .isEqualTo(Files.readString(folder.resolve("portal/jobs/" + id + "/results/" + name)));
    }
    String before = portal.call(token, "GET", job + "/files/families.tsv").body();
    String again = portal.submit(token, "from=" + id, "granularity=broad");
    if (outdated) {
      assertThat(workOf(again)).contains(spared);
      again = portal.submit(token, "from=" + Path.of(again).getFileName(), "granularity=medium");
    }
    assertThat(workOf(again)).contains(said).doesNotContain(spared);
    for (String each : List.of(job, again)) {
      JsonObject found = portal.call(token, "GET", each + "/lookup?protein=" + protein).json();
      assertThat(found.get("family").getAsInt()).isEqualTo(2);
      assertThat(found.get("members")).hasToString(family);
      assertThat(portal.call(token, "GET", each + "/files/families.tsv").body()).isEqualTo(before);
    }
  }

  @Test
  void coreAsksForTheJobToBeRunAgainAndThenWorks() throws Exception {
    String from = "from=" + recorded.get(1).get("id").getAsString();
    portal.call(token, "POST", "/api/jobs", from, "command=core").refused(400, "run it again");
    String again = portal.awaitEnd(token, portal.submit(token, from), "done").get("id");
    String core = portal.submit(token, "from=" + again, "command=core", "tree=none");
    portal.awaitEnd(token, core, "done");
    assertThat(portal.call(token, "GET", core + "/files/core.faa").body()).contains(">a\n", ">c\n");
  }

  /** A job's messages and phases, once it is done. */
  private static String workOf(String job) throws Exception {
    return portal.awaitEnd(token, job, "done").json().get("log").toString()
        + portal.call(token, "GET", job + "/files/run.json").json().get("phases");
  }

  private static Answer logIn(String user, String password) throws Exception {
    return portal.call(
        "", "POST", "/api/session", "email=" + user + "@lab.example", "password=" + password);
  }

  private static List<JsonObject> list(String as, String path) throws Exception {
    return JsonParser.parseString(portal.call(as, "GET", path).body())
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }
}
