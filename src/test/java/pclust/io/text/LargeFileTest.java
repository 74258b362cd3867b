package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.io.file.Source;
import pclust.io.file.StoredBytes;

/** Offsets past 2^31, in a sparse file with text only at its ends. */
class LargeFileTest {
  private static final long HOLE = 5L << 30;

  @TempDir Path folder;

  @Test
  void theRangesOfAllRanksCoverAHugeFileEvenly() {
    long size = 3L << 40;
    List<Source> sources = List.of(plain("huge", size));
    long end = 0;
    for (int rank = 0; rank < 4096; rank++) {
      assertThat(new ReadPlan(sources, 4096, rank).pieces())
          .containsExactly(new ReadPlan.Piece(0, end, end + size / 4096));
      end += size / 4096;
    }
  }

  @Test
  void aRangeStartsAtALineStartFarIntoAFile() throws IOException {
    Path path = Files.writeString(folder.resolve("sparse"), "x y\n".repeat(1 << 19));
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      file.write(ByteBuffer.wrap("a b\r\nc d\ne f\n".getBytes(UTF_8)), HOLE);
    }
    Source source = plain(path.toString(), Files.size(path));
    List<String> lines = new ArrayList<>();
    try (PieceReader reader =
        new PieceReader(
            source,
            new ReadPlan.Piece(0, HOLE + 1, HOLE + 6),
            (name, head) ->
                (text, from, to) -> lines.add(new String(text, from, to - from, UTF_8)))) {
      reader.parse(0, bytes -> {});
    }
    assertThat(lines).containsExactly("c d");
  }

  private static Source plain(String name, long size) {
    return new Source(name, Source.Kind.PLAIN, List.of(new StoredBytes.Part("", size)), UTF_8);
  }
}
