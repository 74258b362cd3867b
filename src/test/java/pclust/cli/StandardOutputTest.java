package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.World;
import pclust.testing.Run;

class StandardOutputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--help", "--version", "completion", "evaluate @/in -q --table @/table"})
  void aFullOneFailsAndAClosedPipeDoesNot(String command) throws IOException {
    Files.writeString(folder.resolve("in"), "a\t1\nb\t1\nc\t2\n");
    try (OutputStream full = new FileOutputStream("/dev/full")) {
      Run run = run(command, full);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).startsWith("pclust: error: cannot write standard output: ");
      assertThat(folder.resolve("table")).doesNotExist();
    }
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertThat(run(command, closed).succeeded().err()).isEmpty();
    }
  }

  private Run run(String command, OutputStream out) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = command.replace("@", folder.toString()).split(" ", -1);
    int status = Main.run(World.alone(), out, new PrintStream(err, true, UTF_8), args);
    return new Run(status, "", err.toString(UTF_8));
  }
}
