package pclust.format.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import pclust.core.comm.AgreedInputException;
import pclust.io.file.Codecs;
import pclust.io.file.Compression;

/** Each format in the ways that files are stored, cut among ranks, and damaged. */
class SavedFormsTest {
  private static final List<String> SMALL =
      List.of(
          "source,target,weight\n\"é x\",b,0.5\nb,c,2\n",
          "# Fields: query id, subject id, evalue\né\tb\t1e-5\nb\tc\t0.0\n",
          "a\tb\t90\t9\t0\t0\t1\t9\t1\t9\t1e-9\t55\na\tc\t90\t9\t0\t0\t1\t9\t1\t9\t0\t5\n",
          "a b c\nb a\nc a\n",
          "a b:0.5 c:2\nb a:0.5\n",
          "a:b;c;\nb:a;\n",
          "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 1\n",
          "(mclheader\n"
              + "mcltype matrix\n"
              + "dimensions 3x3\n"
              + ")\n"
              + "(mclmatrix\n"
              + "begin\n"
              + "0 1:2\n"
              + " 2:1 $\n"
              + "1 0:2 $\n"
              + ")\n",
          "% note\n4 2 1\n2 5 4 6\n1 5\n\n1 6\n");

  @TempDir Path folder;

  static List<String> small() {
    return SMALL;
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("g"), bytes);
  }

  private static byte[] compress(Compression compression, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    // Two members, as when compressed files are joined.
    for (int half = 0; half < 2; half++) {
      try (OutputStream out = Codecs.compress(compression, packed)) {
        out.write(
            Arrays.copyOfRange(bytes, half * bytes.length / 2, (half + 1) * bytes.length / 2));
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("small")
  void everyWayOfSavingGivesTheCleanGraph(String text) throws IOException {
    String clean = Parsed.read(1, "", write(text.getBytes(UTF_8))).graph();
    assertThat(clean).contains("-");
    List<byte[]> forms = new ArrayList<>();
    for (String saved :
        List.of(
            "\uFEFF" + text,
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            text.strip(),
            "\n" + text + "\n \n",
            text.replace("\n", " \n"))) {
      forms.add(saved.getBytes(UTF_8));
    }
    for (Charset wide : List.of(UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"))) {
      forms.add(("\uFEFF" + text).getBytes(wide));
    }
    for (Compression compression : Compression.values()) {
      forms.add(compress(compression, text.getBytes(UTF_8)));
    }
    for (int i = 0; i < forms.size(); i++) {
      for (int ranks : new int[] {1, 3}) {
        assertThat(Parsed.read(ranks, "", write(forms.get(i))).graph())
            .as("form %d", i)
            .isEqualTo(clean);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1252,größe", "windows-1251,Белок", "gbk,蛋白", "shift_jis,表ソ", "euc-kr,단백질"})
  void anotherCodePageNeedsItsName(String charset, String id) throws IOException {
    Path file = write(("a\tb\na\t" + id).getBytes(Charset.forName(charset)));
    assertThatThrownBy(() -> Parsed.read(3, "", file))
        .hasMessageContainingAll("line 2", "--encoding");
    assertThat(Parsed.read(3, "--encoding " + charset, file).graph()).isEqualTo("a-b a-" + id);
  }

  /** Files of several blocks, whose lines mean something only with those before them. */
  @ParameterizedTest
  @EnumSource(names = {"NONE", "GZIP"})
  void largeFilesAgreeWithTheirEdgeList(Compression compression) throws IOException {
    int n = 25_000;
    StringBuilder edges = new StringBuilder();
    StringBuilder metis = new StringBuilder(n + " " + n + " 1\n");
    StringBuilder mcl =
        new StringBuilder(
            "(mclheader mcltype matrix dimensions " + n + "x" + n + " )\n(mclmatrix begin\n");
    StringBuilder tab = new StringBuilder();
    for (int v = 1; v <= n; v++) {
      int next = v % n + 1;
      int before = (v + n - 2) % n + 1;
      edges.append(v + " " + next + " " + v + "\n");
      metis.append(
          (v % 7 == 0 ? "% note\n" : "") + next + " " + v + " " + before + " " + before + "\n");
      mcl.append(v - 1 + "\n" + (next - 1) + ":" + v + "\n" + (v - 1) + " $\r\n");
      tab.append(v - 1 + "\t" + v + "\n");
    }
    String expected = Parsed.read(1, "--weight 3", write(edges.toString().getBytes(UTF_8))).graph();
    String names = "--tab " + Files.writeString(folder.resolve("names"), tab);
    assertThat(
            Parsed.read(3, "", write(compress(compression, metis.toString().getBytes(UTF_8))))
                .graph())
        .isEqualTo(expected);
    assertThat(
            Parsed.read(3, names, write(compress(compression, (mcl + ")").getBytes(UTF_8))))
                .graph())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void refusesCompressedDataThatIsCutShort(Compression compression) throws IOException {
    byte[] whole = compress(compression, "a b 1\n".repeat(50).getBytes(UTF_8));
    Path file = write(Arrays.copyOf(whole, whole.length - 5));
    assertThatThrownBy(() -> Parsed.read(3, "", file)).isInstanceOf(AgreedInputException.class);
  }

  @Test
  void tellsOfALargeStreamOnManyRanks() throws IOException {
    Path file = folder.resolve("g.zst");
    try (OutputStream out = Codecs.compress(Compression.ZSTD, Files.newOutputStream(file))) {
      out.write("a b\n".repeat(8).getBytes(UTF_8));
      byte[] comment = ("# " + "x".repeat(1 << 16) + "\n").getBytes(UTF_8);
      for (int i = 0; i < 1100; i++) {
        out.write(comment);
      }
    }
    assertThat(Parsed.read(8, "", file).messages()).contains("one rank must read");
  }

  @ParameterizedTest
  @MethodSource("small")
  void damagedFilesGiveOneResultOrOneErrorAtAnyRankCount(String text) throws IOException {
    String alphabet = "\t ,;:\"#%$()\n\r\0-.e0129ax\u00e9";
    SplittableRandom random = new SplittableRandom(text.hashCode());
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder damaged = new StringBuilder(text);
      for (int edits = 1 + random.nextInt(4); edits > 0 && damaged.length() > 0; edits--) {
        int at = random.nextInt(damaged.length());
        int removed = random.nextInt(8) == 0 ? random.nextInt(40) : random.nextInt(2);
        String added = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
        damaged.replace(at, at + removed, added.repeat(random.nextInt(3)));
      }
      Path file = write(damaged.toString().getBytes(random.nextBoolean() ? UTF_8 : ISO_8859_1));
      assertThat(outcome(3, file, damaged)).as("%s", damaged).isEqualTo(outcome(1, file, damaged));
    }
  }

  private static String outcome(int ranks, Path file, CharSequence text) {
    try {
      return Parsed.read(ranks, "", file).graph();
    } catch (AgreedInputException e) {
      return e.getMessage();
    } catch (RuntimeException e) {
      throw new AssertionError("crashed on " + text, e);
    }
  }
}
