package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pclust.core.util.InputException;
import pclust.genome.download.Downloads;
import pclust.io.file.Compression;
import pclust.io.file.FrameWriter;
import pclust.io.file.TextStream;

/** A damaged file is told from a whole one of another format. */
class DamageTest {
  private static final int END_MARK_BYTES = 28;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "ZSTD", "BZIP2", "XZ"})
  void damageCountsBeforeTheFormat(Compression compression) throws IOException {
    byte[] whole = packed(compression, 10_000);
    assertThat(refusal(compression, whole)).hasMessageContaining("found no genome");
    for (int length : new int[] {0, 1, 12, whole.length / 2, whole.length - 1}) {
      assertThat(refusal(compression, Arrays.copyOf(whole, length)))
          .hasMessageContaining("is damaged");
    }
    for (int at : new int[] {0, whole.length / 3, whole.length - 50}) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      assertThat(refusal(compression, changed)).hasMessageContaining("is damaged");
    }
  }

  @Test
  void aCutBgzfIsUnreadableAsAFileAndAsAStream() throws IOException {
    byte[] whole = packed(Compression.GZIP, 50_000);
    byte[] cut = Arrays.copyOf(whole, whole.length - END_MARK_BYTES);
    assertThat(refusal(Compression.GZIP, cut))
        .hasMessageContaining("is damaged")
        .hasMessageContaining("truncated");
    assertThat(TextStream.open(new ByteArrayInputStream(whole), UTF_8).readAllBytes()).isNotEmpty();
    assertThatThrownBy(() -> TextStream.open(new ByteArrayInputStream(cut), UTF_8).readAllBytes())
        .hasMessageContaining("truncated");
  }

  private static byte[] packed(Compression compression, int lines) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SplittableRandom random = new SplittableRandom(1);
    try (OutputStream out = FrameWriter.compress(compression, bytes)) {
      for (int i = 0; i < lines; i++) {
        out.write((random.nextLong() + "\n").getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** What comes of looking for genomes in a folder with such a file. */
  private InputException refusal(Compression compression, byte[] bytes) throws IOException {
    Files.write(folder.resolve("file" + compression.extension()), bytes);
    try {
      Downloads.find(List.of(folder.toString()), UTF_8, false);
    } catch (InputException e) {
      return e;
    }
    throw new AssertionError("it was read");
  }
}
