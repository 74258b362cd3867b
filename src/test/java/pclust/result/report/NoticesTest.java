package pclust.result.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/** Summaries and reports repeat a run's notices, and reports hold none of the user's folders. */
class NoticesTest {
  private static final String NOTICE = "pclust: notice: ";

  @TempDir Path root;
  private Path folder;

  /** Each command gets an empty file, which earns a notice with its path. */
  @BeforeEach
  void writeInputs() throws IOException {
    folder = Files.createDirectories(root.resolve("secret home/secret work"));
    Files.writeString(folder.resolve("graph"), "a\tb\t9\nb\te\t9\nc\td\t9\n");
    Files.createFile(folder.resolve("void"));
    Path genomes = Files.createDirectory(folder.resolve("genomes"));
    Files.writeString(genomes.resolve("g.faa"), TestGenomes.fasta("g", 1, 1, 2));
    Files.createFile(genomes.resolve("void"));
  }

  @ParameterizedTest
  @CsvSource({
    "cluster @/graph @/void -o@/out --checkpoint=@//saved --tmp-dir @ --min-size 3, empty",
    "mst @/graph @/void --input distances -o @/out, empty",
    "families @/genomes/ --output=@/out, not FASTA"
  })
  void everyNoticeIsRepeated(String command, String what) throws IOException {
    boolean inFolder = command.startsWith("families");
    Run run = run(command + (inFolder ? "" : " --summary @/run.json --report @/report.html"));
    Path results = inFolder ? folder.resolve("out") : folder;
    List<String> shown =
        run.err()
            .lines()
            .filter(line -> line.startsWith(NOTICE))
            .map(line -> line.substring(NOTICE.length()))
            .toList();
    assertThat(
            JsonParser.parseString(Files.readString(results.resolve("run.json")))
                .getAsJsonObject()
                .getAsJsonArray("notices"))
        .map(JsonElement::getAsString)
        .isEqualTo(shown);
    assertThat(Files.readString(results.resolve("report.html")))
        .contains("\"void is " + what, "\"count\":" + shown.size() + "}")
        .doesNotContain("secret", root.toString());
  }

  @Test
  void aLaterReportHasBothRunsNoticesAndTheSameBytesAtAnyRankCount() throws IOException {
    run("cluster @/graph @/void -o @/out --min-size 3 --summary @/run.json");
    Files.copy(folder.resolve("out"), folder.resolve("genomes/out"));
    String command =
        "report @/out @/genomes/out --graph @/graph --graph @/void --summary @/run.json -o @/page";
    run(command + " --threads 1");
    String page = Files.readString(folder.resolve("page"));
    assertThat(page)
        .contains("--min-size 3 left out", "\"out: 2 vertices", "\"out (1)\"", "\"out (2)\"")
        .containsOnlyOnce("void is empty")
        .doesNotContain("secret", root.toString());
    run(command + " --threads 3");
    assertThat(folder.resolve("page")).hasContent(page);
  }

  @Test
  void adviceIsNoNoticeOfTheData() {
    Progress progress = new Progress(ThreadCommunicator.alone(), Progress.Display.NONE);
    progress.advise("use more ranks");
    progress.notice("a title was skipped");
    assertThat(progress.notices()).containsExactly("use more ranks", "a title was skipped");
    assertThat(progress.noticesOfData()).containsExactly("a title was skipped");
  }

  @Test
  void onlyTheFoldersAreTakenOut() {
    FolderMask mask =
        new FolderMask(
            List.of(
                "../my data/g/",
                "-qoa//b/out",
                "--aligner-args=--tmpdir /x/y --id 30",
                "--tmp-dir=/scratch/me",
                "/dev/stdin",
                "-"));
    assertThat(String.join(" ", mask.command()))
        .isEqualTo("g -qoout --aligner-args=--tmpdir y --id 30 --tmp-dir=… /dev/stdin -");
    assertThat(
            mask.hide(
                List.of(
                    "../my data/g/A.faa: the id PF1/2-9 and/or '/'",
                    "cannot delete a/b/out: busy",
                    "files in /big disk/me (--tmp-dir), or /tmp.")))
        .containsExactly(
            "A.faa: the id PF1/2-9 and/or '/'",
            "cannot delete out: busy",
            "files in … (--tmp-dir), or ….");
  }

  private Run run(String command) {
    return Run.pclust(
            Stream.of(command.split(" "))
                .map(word -> word.replace("@", folder.toString()))
                .toArray())
        .succeeded();
  }
}
