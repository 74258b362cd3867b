package pclust.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import pclust.testing.TestGenomes;

/** The aligner as a child of real processes. A script in front of DIAMOND logs and disturbs it. */
class FamiliesIT {
  @TempDir Path folder;

  @BeforeEach
  void makeGenomes() throws Exception {
    for (int genome = 1; genome <= 3; genome++) {
      Files.writeString(
          folder.resolve(genome + ".faa"), TestGenomes.fasta("g" + genome, genome, 1, 2));
    }
  }

  /** The second run starts while the first aligns, and DIAMOND would end early at that file. */
  @Test
  void neitherASecondRunNorAFileNamedStopDisturbsARun() throws Exception {
    Files.writeString(folder.resolve("stop"), "");
    String second =
        "cd '%s'; [ -e second ] || '%s' families 1.faa -o out 2> second; cd \"$OLDPWD\"";
    Run first = families(second.formatted(folder, Run.LAUNCHER), "--threads=2").succeeded();
    assertThat(first.err()).contains("2 families: 2 in every genome");
    assertThat(folder.resolve("second")).content().contains("another run is writing there");
  }

  @Test
  void aFailedOrKilledJobGoesOnFromItsBlocksAtAnyProcessCount() throws Exception {
    Run.pclust("families", folder, "-o", folder.resolve("expected")).succeeded();

    Run failed = families("if grep -q '^>.*[45]$' \"$3\"; then echo broken; exit 3; fi", "--np=2");
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).containsOnlyOnce("error:").contains("status 3", "  broken");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    assertThat(
            families("if grep -q '^>.*5$' \"$3\"; then kill -9 $PPID; exit; fi", "--threads=1")
                .status())
        .isEqualTo(137);
    assertThat(folder.resolve("out/families.tsv")).doesNotExist();

    Files.delete(folder.resolve("log"));
    families("", "--np=2").succeeded();
    assertThat(folder.resolve("log")).hasContent(">5000000005");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    for (String name : List.of("families.tsv", "summary.tsv", "presence.tsv")) {
      assertThat(folder.resolve("out/" + name))
          .hasSameBinaryContentAs(folder.resolve("expected/" + name));
    }
  }

  @Test
  void anAlignerThatHangsIsStartedAgain() throws Exception {
    String once = "mkdir '%s' 2> /dev/null && exec sleep 600".formatted(folder.resolve("hung"));
    assertThat(families(once, "--threads=1").succeeded().err())
        .contains("2 families: 2 in every genome");
    assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(7);
  }

  @Test
  void aMissingAlignerIsNamedWithHowToInstallIt() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Run.process(
            folder,
            Map.of("PATH", folder.toString()),
            java,
            "-cp",
            Run.ROOT.resolve("target/pclust.jar"),
            "PClustMpi",
            "families",
            Run.ROOT.resolve("testdata/genomes"),
            "-o",
            "out")
        .refused("cannot run diamond", "apt-get install diamond-aligner");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** The script gets the queries as $3. */
  private Run families(String disturbance, String ranks) throws Exception {
    String real =
        Run.process(folder, Map.of(), "sh", "-c", "command -v diamond").succeeded().out().strip();
    Path script = Files.createDirectories(folder.resolve("bin")).resolve("diamond");
    Files.writeString(
        script,
        """
        #!/bin/sh
        if [ "$1" = blastp ]; then
          grep '>[0-9]' "$3" >> '%s'
          %s
        fi
        exec '%s' "$@"
        """
            .formatted(folder.resolve("log"), disturbance, real));
    assertThat(script.toFile().setExecutable(true)).isTrue();
    Files.createDirectories(folder.resolve("tmp"));
    return Run.process(
        folder,
        Map.of("PATH", "bin:" + System.getenv("PATH")),
        Run.LAUNCHER,
        "families",
        "1.faa",
        "2.faa",
        "3.faa",
        "-o",
        "out",
        "--block-size=1",
        "--tmp-dir=tmp",
        ranks);
  }
}
