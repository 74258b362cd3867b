package pclust.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.testing.Ranks;

class FunnelTest {
  /**
   * Each rank's text, in pieces of 1,001 bytes: none, short, about a window, and several rounds.
   */
  private static final int[] PIECES = {300, 0, 1, 3000, 3000, 4190, 4191, 0, 36_000, 2, 5000};

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 11})
  void eachGroupsTextsArriveInTheOrderOfTheRanks(int groupSize) {
    Ranks.run(
        PIECES.length,
        comm -> {
          Checksum arrived = new CRC32C();
          Funnel.pour(
              comm,
              groupSize,
              out -> addText(out, comm.rank()),
              (bytes, length) -> arrived.update(bytes, 0, length));
          Checksum expected = new CRC32C();
          for (int rank = 0; rank < PIECES.length; rank++) {
            if (rank - rank % groupSize == comm.rank()) {
              ByteBuilder text = new ByteBuilder();
              addText(text, rank);
              expected.update(text.elements(), 0, text.size());
            }
          }
          assertThat(arrived.getValue()).isEqualTo(expected.getValue());
          return true;
        });
  }

  @Test
  void aRankWritesMoreThanAnArrayHoldsInBoundedPiecesAndFewCollectives() {
    byte[] piece = new byte[1 << 16];
    long[] bytes = {0};
    long collectives =
        collectives(
            2,
            comm -> {
              Funnel.pour(
                  comm,
                  2,
                  out -> {
                    for (int i = 0; i < (comm.isRoot() ? 33_000 : 2048); i++) {
                      out.add(piece, 0, piece.length);
                      assertThat(out.size() <= 1 << 24).isTrue();
                    }
                  },
                  (window, length) -> bytes[0] += length);
            });
    assertThat(bytes[0]).isEqualTo((33_000L + 2048) << 16);
    assertThat(collectives).isLessThan(32);
  }

  @Test
  void aSmallOutputTakesAHandfulOfCollectives(@TempDir Path folder) {
    String name = folder.resolve("a").toString();
    long collectives =
        collectives(
            10,
            comm -> {
              try (Outputs outputs = new Outputs(comm, List.of(name), List.of())) {
                outputs.append(name, out -> out.addNumber(comm.rank()));
                outputs.commit();
              }
            });
    assertThat(Path.of(name)).hasContent("0123456789");
    assertThat(collectives).isLessThanOrEqualTo(6);
  }

  private static long collectives(int ranks, Consumer<Communicator> job) {
    return Ranks.run(
        ranks,
        comm -> {
          Progress progress = new Progress(comm, Progress.Display.NONE);
          progress.phase("write");
          job.accept(comm);
          return progress.total().collectives();
        });
  }

  private static void addText(ByteBuilder out, int rank) {
    SplittableRandom random = new SplittableRandom(rank);
    byte[] piece = new byte[1001];
    for (int i = 0; i < PIECES[rank]; i++) {
      random.nextBytes(piece);
      out.add(piece, 0, piece.length);
    }
  }
}
