package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The .deb, which dpkg installs in a root of the test's own. */
class DebianPackageIT {
  @TempDir static Path folder;
  private static String deb;

  @BeforeAll
  static void pack() throws Exception {
    deb = run(Run.ROOT.resolve("mpirun-scripts/deb.sh"), ".").strip();
    run("dpkg-deb", "--extract", deb, "unpacked");
  }

  @Test
  void installsWithSavedClassesAndLeavesNothingWhenRemoved() throws Exception {
    Path root = folder.resolve("root");
    Files.createDirectories(root.resolve("var/lib/dpkg"));
    dpkg(root, "--install", deb);
    assertThat(root.resolve("usr/bin").toFile().list()).containsExactly("pclust");
    assertThat(root.resolve("usr/lib/pclust/.mpi")).doesNotExist();
    assertThat(run("find", "root", "-xtype", "l")).as("broken links").isEmpty();

    Path edge = Files.writeString(folder.resolve("edge"), "a b\n");
    Map<String, String> systemsJava =
        Map.of("JAVA_HOME", "/usr", "PCLUST_JAVA_OPTS", "-Xlog:class+load:file=loaded");
    Path launcher = root.resolve("usr/bin/pclust");
    Run run = Run.process(folder, systemsJava, launcher, "cluster", edge, "-o", "-");
    assertThat(run.succeeded().out()).isEqualTo("a\t1\nb\t1\n");
    assertThat(folder.resolve("loaded"))
        .content()
        .contains("pclust.cli.Main source: shared objects file");

    dpkg(root, "--remove", "pclust");
    assertThat(root.resolve("usr")).doesNotExist();
  }

  @Test
  void eachCommandHasAManualPageWithItsOptions() throws Exception {
    String overview = manual("pclust");
    for (CommandLine command : Commands.parser("").getSubcommands().values()) {
      String name = command.getCommandName();
      assertThat(overview).contains("pclust-" + name + "(1)");
      String page = manual("pclust-" + name);
      assertThat(page).contains(".SH SYNOPSIS\n.B pclust\n");
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (!option.hidden()) {
          // The option, and none of its description, heads a paragraph.
          assertThat(page.replace("[no-]", ""))
              .containsPattern("\\.TP\n(\\S+, )*" + option.longestName() + "\\S*\n");
        }
      }
    }
  }

  @Test
  void holdsTheCompletionAndTheLicences() {
    Path share = folder.resolve("unpacked/usr/share");
    assertThat(share.resolve("bash-completion/completions/pclust"))
        .hasContent(Run.pclust("completion").out().replaceFirst("^#!.*\n", ""));
    assertThat(share.resolve("doc/pclust/copyright"))
        .content()
        .contains("The PClust authors", "Apache License", "Mike Bostock", "UniProt");
  }

  @Test
  void anOptionInMclsStyleKeepsItsValue() throws Exception {
    assertThat(manual("pclust-mcl")).contains("\n-I NUMBER\nThe inflation");
  }

  /** A page's source, without fonts and escapes. */
  private static String manual(String name) throws Exception {
    return run("gzip", "-dc", "unpacked/usr/share/man/man1/" + name + ".1.gz")
        .replaceAll("\\\\(f[BIR]|[,/&])", "")
        .replace("\\-", "-");
  }

  /** The root has no Java and no shell, so the package's scripts use the machine's. */
  private static void dpkg(Path root, String action, String target) throws Exception {
    String force = "--force-depends,not-root,bad-path,script-chrootless,unsafe-io";
    run("dpkg", "--root=" + root, "--log=" + folder.resolve("dpkg.log"), force, action, target);
  }

  private static String run(Object... command) throws Exception {
    return Run.process(folder, Map.of(), command).succeeded().out();
  }
}
