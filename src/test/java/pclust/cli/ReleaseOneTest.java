package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;

/** Holds the present code to what release 1.0.0 wrote. See the folder's README. */
class ReleaseOneTest {
  private static final Path RELEASE = Run.ROOT.resolve("testdata/release-1.0.0");
  private static final Path OLD = RELEASE.resolve("out");

  @TempDir Path folder;

  @Test
  void itsCommandsWriteTheSameFiles() throws IOException {
    for (String line : commands()) {
      run(line);
    }
    for (Path old : files(OLD)) {
      Path name = OLD.relativize(old);
      Path now = folder.resolve(name);
      if (name.startsWith("saved")) {
        continue;
      }
      if (name.toString().endsWith(".html")) {
        assertThat(now).isNotEmptyFile();
      } else if (name.toString().endsWith(".json") && text(old).contains("\"phases\"")) {
        assertThat(keys("", JsonParser.parseString(text(now))))
            .as("%s", name)
            .containsAll(keys("", JsonParser.parseString(text(old))).toList());
      } else {
        assertThat(text(now)).as("%s", name).isEqualTo(text(old));
      }
    }
  }

  @Test
  void itsCheckpointsOfThePapersMethodsResume() throws IOException {
    for (Path old : files(OLD.resolve("saved"))) {
      Path copy = folder.resolve(OLD.relativize(old));
      Files.createDirectories(copy.getParent());
      Files.copy(old, copy);
    }
    List<String> lines = commands().stream().filter(line -> line.contains("--checkpoint")).toList();
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      assertThat(run(line).err()).contains("resuming").doesNotContain("not used", "] shingle");
      String output = line.replaceAll(".* -o \\$new/(\\S+).*", "$1");
      assertThat(folder.resolve(output)).hasSameBinaryContentAs(OLD.resolve(output));
    }
  }

  private static List<String> commands() throws IOException {
    return Files.readAllLines(RELEASE.resolve("commands.txt")).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  private Run run(String line) throws IOException {
    String[] commandAndOutput = line.split(" > ");
    Run run = Run.pclust(Stream.of(commandAndOutput[0].split(" ")).map(this::expand).toArray());
    assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
    if (commandAndOutput.length > 1) {
      Files.writeString(Path.of(expand(commandAndOutput[1])), run.out());
    }
    return run;
  }

  private String expand(String word) {
    return word.replace("$in", RELEASE.resolve("in").toString())
        .replace("$old", OLD.toString())
        .replace("$new", folder.toString());
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static String text(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      boolean packed = file.toString().endsWith(".gz");
      return new String((packed ? new GZIPInputStream(in) : in).readAllBytes(), UTF_8);
    }
  }

  /** The paths to a summary's values, which themselves vary from run to run. */
  private static Stream<String> keys(String path, JsonElement json) {
    List<String> keys = new ArrayList<>(List.of(path));
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> keys(path + "/" + key, value).forEach(keys::add));
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(value -> keys(path + "/*", value).forEach(keys::add));
    }
    return keys.stream();
  }
}
