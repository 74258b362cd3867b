package pclust.method.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Communicator;
import pclust.method.shingle.KeyLists;
import pclust.method.shingle.ScalarKernel;
import pclust.testing.RandomLists;
import pclust.testing.Ranks;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class OpenClKernelTest {
  @TempDir Path folder;

  private static OpenClKernel kernel(int capacity) {
    return OpenClDevices.alone(() -> new OpenClKernel(OpenClDevices.find().get(0), capacity));
  }

  /** A list over many batches, one list to a batch, a few, and all. */
  @ParameterizedTest
  @CsvSource({
    "1, 600, 97",
    "2, 600, 97",
    "5, 600, 97",
    "1, 40, 51",
    "3, 40, 144",
    "2, 40, 1000",
    "7, 40, 1000",
    "2, 40, 65536"
  })
  void agreesWithTheScalarKernel(int s, int longest, int capacity) {
    KeyLists lists = RandomLists.of(s, 4000 / longest, longest);
    lists.endList();
    int[] salts = new ScalarKernel().salts(s, 0, longest == 40 ? 48 : 16);
    int[] expected = new int[lists.lists() * s * salts.length];
    new ScalarKernel().select(lists, salts, s, expected);
    try (OpenClKernel kernel = kernel(capacity)) {
      int[] out = new int[expected.length];
      kernel.select(lists, salts, s, out);
      assertThat(out).isEqualTo(expected);
    }
  }

  @Test
  void aBatchIsBoundedByTheDeviceAndTheHeap() {
    long plenty = 1L << 34;
    assertThat(OpenClKernel.capacity(plenty, plenty, plenty)).isEqualTo(1 << 20);
    assertThat(OpenClKernel.capacity(32 << 20, plenty, plenty)).isEqualTo(1 << 19);
    assertThat(OpenClKernel.capacity(plenty, 2 << 20, plenty)).isEqualTo(1 << 19);
    assertThat(OpenClKernel.capacity(plenty, plenty, 96 << 20)).isEqualTo(1 << 18);
    assertThatThrownBy(() -> OpenClKernel.capacity(8 << 20, plenty, plenty))
        .hasMessageContaining("only 8 MiB");
  }

  @Test
  void theRanksOfAHostAreToldFromThoseOfOthers() {
    String[] hosts = {"n1", "n2", "n1", "n2", "n1"};
    String[] places = new String[hosts.length];
    Ranks.run(
        hosts.length,
        comm -> {
          HostRanks ranks = HostRanks.of(comm, hosts[comm.rank()]);
          places[comm.rank()] = ranks.index() + " of " + ranks.count();
          return true;
        });
    assertThat(places).containsExactly("0 of 3", "0 of 2", "1 of 3", "1 of 2", "2 of 3");
  }

  /** A digit for each rank of a host. */
  @ParameterizedTest
  @CsvSource({
    "2, 2, 0011, 2222",
    "3, 2, 010, 212",
    "3, 3, 020111, 212333",
    "2, 4, 0213, 1111",
    "2, 2, 001100, 442244"
  })
  void aDeviceServesTwoProcessesOnlyIfThereAreTooFew(
      int threads, int devices, String taken, String sharers) {
    for (int rank = 0; rank < taken.length(); rank++) {
      HostRanks ranks = new HostRanks(rank, taken.length(), threads);
      assertThat(ranks.device(devices)).isEqualTo(taken.charAt(rank) - '0');
      assertThat(ranks.sharers(devices)).isEqualTo(sharers.charAt(rank) - '0');
    }
  }

  @Test
  void theJvmKeepsItsSignalHandlers() throws JMException {
    assertThat(OpenClDevices.describe()).anyMatch(line -> line.contains("compute units"));
    Ranks.run(2, OpenClKernelTest::openAndClose);
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    Object info = ManagementFactory.getPlatformMBeanServer().invoke(commands, "vmInfo", null, null);
    assertThat(info.toString().lines().filter(line -> line.matches(" *SIG(SEGV|FPE|TERM):.*")))
        .hasSize(3)
        .allMatch(line -> line.contains("libjvm"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method refined",
        "--method normalized -s 3",
        "--method standard --overlap -c 20"
      })
  void aRunGivesTheBytesOfTheCpu(String options) throws IOException {
    Path graph = Files.write(folder.resolve("g"), TestGraph.random(1, 300).lines(0));
    assertThat(Run.clusters(graph, words(options + " --device opencl --threads 3")))
        .isEqualTo(Run.clusters(graph, words(options + " --threads 1")));
  }

  @ParameterizedTest
  @CsvSource({
    "--kernel auto, --kernel does not apply",
    "--method components, draws no shingles",
    "--bipartite, on a bipartite graph"
  })
  void aDeviceThatWouldDoNothingIsRefused(String options, String message) {
    Object[] command = {"cluster", Run.SAMPLE, "-o", folder.resolve("out"), "--device", "opencl"};
    Run.pclust(Stream.of(command, words(options)).flatMap(Stream::of).toArray()).refused(message);
  }

  private static boolean openAndClose(Communicator comm) {
    OpenClKernel.open(comm).close();
    return true;
  }

  private static Object[] words(String text) {
    return text.split(" ");
  }
}
