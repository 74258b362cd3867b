package pclust.io.file;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Event;
import pclust.core.comm.Progress;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;
import pclust.testing.Ranks;

/** Compressed files that the ranks cut among themselves. The frames are put together here. */
class FramesTest implements Progress.Display {
  private static final byte[] END_MARK =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<String> notices = new ArrayList<>();
  private Layout layout = Layout.LINES;
  private int preamble;

  /** The bytes that ranks sent each other in the last reading: none unless it was a stream. */
  private long sent;

  /** The runs of lines of the last reading. */
  private final List<List<String>> runs = Collections.synchronizedList(new ArrayList<>());

  enum Form {
    BGZF,
    ZSTD,
    /** Each frame follows a skippable one with its size. */
    PZSTD;

    byte[] frame(byte[] text) {
      if (this == BGZF) {
        return storedBlock(text, new byte[0]);
      }
      byte[] frame = Codecs.zstdFrame(text, text.length);
      return this == ZSTD ? frame : join(skippable(little(4).putInt(frame.length).array()), frame);
    }
  }

  @Override
  public void show(Event event) {
    Progress.Display.ofNotices(notices::add).show(event);
  }

  @ParameterizedTest
  @EnumSource
  void eachRecordIsReadWholeAndOnceWhereverTheFramesEnd(Form form) throws IOException {
    for (int trial = 0; trial < 36; trial++) {
      layout = Layout.values()[trial % 4];
      preamble = layout == Layout.NUMBERED ? 0 : random.nextInt(3);
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        String line = i + "é".repeat(random.nextInt(8) == 0 ? 60 : 1);
        lines.add(List.of(line, line, ">" + line, line + " $ ", "", "%").get(random.nextInt(6)));
      }
      String ending = List.of("\n", "\r\n", "\r").get(trial % 3);
      byte[] text = (String.join(ending, lines) + ending + "last").getBytes(UTF_8);
      List<String> expected = read(1, text);
      assertThat(expected).hasSize(31 - preamble);
      assertThat(read(2 + random.nextInt(9), framed(form, text, 12))).isEqualTo(expected);
      assertThat(sent).isZero();
      assertWholeRecords();
    }
  }

  private void assertWholeRecords() {
    List<List<String>> used = runs.stream().filter(run -> !run.isEmpty()).toList();
    if (layout == Layout.FASTA) {
      assertThat(used.stream().filter(run -> !run.get(0).startsWith(">"))).hasSizeLessThan(2);
    } else if (layout == Layout.MCL) {
      assertThat(used).allMatch(run -> String.join("", run).matches(".*(\\$ |last)"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBadLineKeepsItsNumber(Form form) {
    String text = "good\n".repeat(700) + "bad\n" + "good\n".repeat(300) + "bad\n";
    assertThatThrownBy(() -> read(7, framed(form, text.getBytes(UTF_8), 90)))
        .hasMessageEndingWith("line 701: it is bad");
  }

  @ParameterizedTest
  @EnumSource
  void damageAndTruncationNeverChangeTheLinesInSilence(Form form) throws IOException {
    byte[] whole = framed(form, numbers(0, 300), 200);
    List<String> expected = read(1, numbers(0, 300));
    for (int trial = 0; trial < 40; trial++) {
      byte[] damaged = whole.clone();
      damaged[20 + random.nextInt(whole.length - 20)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertThat(read(4, damaged)).isEqualTo(expected);
      } catch (AgreedInputException e) {
        assertThat(e).hasMessageStartingWith(folder.toString());
      }
    }
    assertThatThrownBy(() -> read(4, Arrays.copyOf(whole, whole.length - 3)))
        .hasMessageFindingMatch("[Tt]runcated");
    assertThatThrownBy(() -> read(4, join(whole, "more\n".getBytes(UTF_8))))
        .isInstanceOf(AgreedInputException.class);
  }

  @Test
  void aBgzfFileThatEndsBetweenBlocksIsRefused() throws IOException {
    byte[] whole = framed(Form.BGZF, numbers(0, 300), 200);
    byte[] cut = Arrays.copyOf(whole, whole.length - END_MARK.length);
    assertThatThrownBy(() -> read(3, cut)).hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(3, join(whole, cut))).hasMessageContaining("truncated");
  }

  @Test
  void ordinaryGzipMembersAmongTheBlocksAreRead() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = Codecs.compress(Compression.GZIP, member)) {
      out.write(numbers(300, 320));
    }
    byte[] start = join(framed(Form.BGZF, numbers(0, 300), 200), member.toByteArray());
    byte[] more = join(start, framed(Form.BGZF, numbers(320, 600), 200));
    for (int ranks : new int[] {2, 7}) {
      assertThat(read(ranks, start)).isEqualTo(read(1, numbers(0, 320)));
      assertThat(read(ranks, more)).isEqualTo(read(1, numbers(0, 600)));
    }
    assertThat(notices).isEmpty();
  }

  /** Whole frames lie where no text is: in a gzip header's extra field, or a skippable frame. */
  @ParameterizedTest
  @EnumSource
  void framesWithinAFrameAreNotText(Form form) throws IOException {
    byte[] decoy = framed(form, "bad\n".repeat(500).getBytes(UTF_8), 40);
    byte[] hiding = form == Form.BGZF ? storedBlock(new byte[0], decoy) : skippable(decoy);
    byte[] file =
        join(framed(form, numbers(0, 99), 40), hiding, framed(form, numbers(99, 200), 40));
    for (int ranks : new int[] {2, 3, 8}) {
      assertThat(read(ranks, file)).isEqualTo(read(1, numbers(0, 200)));
    }
  }

  /** The frames have each form of header, and blocks that are raw, repeated and compressed. */
  @Test
  void magicBytesByChanceDoNotPreventTheCuts() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int length : new int[] {9, 300, 70_000, 300_000}) {
      byte[] line = ("x".repeat(length) + "\n").getBytes(UTF_8);
      ByteArrayOutputStream streamed = new ByteArrayOutputStream();
      try (OutputStream out = Codecs.compress(Compression.ZSTD, streamed)) {
        out.write(line);
      }
      text.write(join(line, line));
      file.write(join(Zstd.compress(line), streamed.toByteArray()));
      file.write(skippable(HexFormat.of().parseHex("28b52ffd2005290000".repeat(20))));
    }
    List<String> expected = read(1, text.toByteArray());
    assertThat(read(5, file.toByteArray())).isEqualTo(expected);
    assertThat(sent).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void utf16IsStreamed(Form form) throws IOException {
    byte[] text = ("\uFEFF" + new String(numbers(0, 300), UTF_8)).getBytes(UTF_16LE);
    assertThat(read(4, framed(form, text, 99))).isEqualTo(read(1, numbers(0, 300)));
  }

  @Test
  void oneZstdFrameIsStillDealtToAllRanks() throws IOException {
    read(3, Form.PZSTD.frame(numbers(0, 100_000)));
    assertThat(sent).isGreaterThan(200_000);
  }

  @Test
  void filesOfAllKindsAreReadTogether() throws IOException {
    byte[][] files = {
      framed(Form.BGZF, numbers(0, 300), 50),
      numbers(300, 900),
      Form.ZSTD.frame(numbers(900, 2000)),
      framed(Form.PZSTD, numbers(2000, 2300), 50)
    };
    for (int ranks : new int[] {1, 2, 5, 16}) {
      assertThat(read(ranks, files)).isEqualTo(read(1, numbers(0, 2300)));
    }
  }

  /** The lines in sorted order, each with its count if the layout has one. */
  private List<String> read(int ranks, byte[]... contents) throws IOException {
    List<String> names = new ArrayList<>();
    for (byte[] content : contents) {
      names.add(Files.write(folder.resolve("f" + names.size()), content).toString());
    }
    runs.clear();
    sent =
        Ranks.run(
            ranks,
            comm -> {
              Progress progress = new Progress(comm, this);
              progress.phase("read");
              TextReader.read(comm, progress, names, UTF_8, (name, head) -> new Parser());
              return progress.total().bytesSent();
            });
    return runs.stream().flatMap(List::stream).sorted().toList();
  }

  private final class Parser implements LineParser {
    private List<String> run = List.of();
    private long counted;

    @Override
    public int preamble() {
      return preamble;
    }

    @Override
    public Layout layout() {
      return layout;
    }

    @Override
    public void begin(long countedBefore) {
      counted = countedBefore;
      run = new ArrayList<>();
      runs.add(run);
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      String line = new String(text, from, to - from, UTF_8);
      if (line.equals("bad")) {
        throw new LineException("it is bad");
      }
      counted += line.startsWith("%") ? 0 : 1;
      run.add(layout == Layout.NUMBERED ? counted + ":" + line : line);
    }
  }

  /** In frames of up to so many bytes of text, some of them empty. */
  private byte[] framed(Form form, byte[] text, int most) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int from = 0; from < text.length; ) {
      int to = Math.min(text.length, from + random.nextInt(most));
      file.writeBytes(form.frame(Arrays.copyOfRange(text, from, to)));
      from = to;
    }
    file.writeBytes(form == Form.BGZF ? END_MARK : new byte[0]);
    return file.toByteArray();
  }

  /** A BGZF block whose text is not compressed, with a second extra field. */
  private static byte[] storedBlock(byte[] text, byte[] extra) {
    CRC32 checksum = new CRC32();
    checksum.update(text);
    ByteBuffer block = little(35 + extra.length + text.length);
    block.put(END_MARK, 0, 10).putShort((short) (10 + extra.length)).put(END_MARK, 12, 4);
    block.putShort((short) (block.capacity() - 1));
    block.put("XX".getBytes(UTF_8)).putShort((short) extra.length).put(extra);
    block.put((byte) 1).putShort((short) text.length).putShort((short) ~text.length).put(text);
    return block.putInt((int) checksum.getValue()).putInt(text.length).array();
  }

  private static byte[] skippable(byte[] data) {
    return little(8 + data.length).putInt(0x184D2A50).putInt(data.length).put(data).array();
  }

  private static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] numbers(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> i + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  private static byte[] join(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(pieces).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
