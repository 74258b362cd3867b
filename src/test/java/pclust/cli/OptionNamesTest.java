package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pclust.testing.Run;
import picocli.CommandLine;

/** Messages tell the user which option to give, so each option that they name must exist. */
class OptionNamesTest {
  private static final Pattern STRING = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");
  private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--[a-z][a-z\\d-]*+(?<!-)");

  /** The classes that write or read the command lines of other programs. */
  private static final String FOREIGN = "(Aligner|Mafft|Mcl(Arguments|Command)|SlurmRunner)\\.java";

  /** The options of other programs that a message or an example names. */
  private static final String QUOTED =
      "--add-modules --annotated --bind-to --clusters --cpus-per-task --domtblout --include --mpi"
          + " --propagate --tblout --ultra-sensitive";

  @Test
  void everyOptionInAStringIsDeclared() throws IOException {
    Set<String> known = new HashSet<>(List.of(QUOTED.split(" ")));
    for (CommandLine command : Commands.parser("").getSubcommands().values()) {
      known.addAll(command.getCommandSpec().optionsMap().keySet());
      known.addAll(command.getCommandSpec().negatedOptionsMap().keySet());
    }
    Set<String> named = new HashSet<>();
    try (Stream<Path> files = Files.walk(Run.ROOT.resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.getFileName().toString().matches(FOREIGN)) {
          all(STRING, Files.readString(file))
              .flatMap(text -> all(OPTION, text))
              .forEach(named::add);
        }
      }
    }
    assertThat(named).contains("--weight-type").isSubsetOf(known);
  }

  private static Stream<String> all(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group);
  }
}
