package pclust.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Progress;
import pclust.testing.Ranks;

class TextReaderTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out =
        name.endsWith(".gz")
            ? new GZIPOutputStream(Files.newOutputStream(file))
            : Files.newOutputStream(file)) {
      out.write(text.getBytes(UTF_8));
    }
    return file;
  }

  private static List<String> read(int ranks, Path... files) {
    return read(ranks, UTF_8, files);
  }

  private static List<String> read(int ranks, Charset encoding, Path... files) {
    List<String> lines = Collections.synchronizedList(new ArrayList<>());
    Ranks.run(
        ranks,
        comm -> {
          TextReader.read(
              comm,
              new Progress(comm, Progress.Display.NONE),
              Stream.of(files).map(Path::toString).toList(),
              encoding,
              (name, head) ->
                  (text, from, to) -> {
                    String line = new String(text, from, to - from, UTF_8);
                    if (line.equals("bad")) {
                      throw new LineException("it is bad");
                    }
                    lines.add(line);
                  });
          return true;
        });
    return lines.stream().sorted().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void eachLineIsReadOnceWhereverTheCutsFall(String ending) throws IOException {
    List<String> lines = List.of("", "a", "bb", "cccccccccccc", "d", "é");
    Path file = write("t", "\uFEFF" + String.join(ending, lines));
    for (int ranks = 1; ranks < 35; ranks++) {
      assertThat(read(ranks, file)).as("%d ranks", ranks).isEqualTo(lines);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void readsPlainAndCompressedFilesTogether(int ranks) throws IOException {
    List<String> lines =
        new ArrayList<>(IntStream.range(0, 200_000).mapToObj(i -> "line " + i).toList());
    lines.set(70_000, "x".repeat(700_000));
    Function<List<String>, String> text = part -> String.join("\r\n", part);
    assertThat(
            read(
                ranks,
                write("a.gz", text.apply(lines.subList(0, 90_000))),
                write("b", text.apply(lines.subList(90_000, 100_000))),
                write("c.gz", text.apply(lines.subList(100_000, 100_005))),
                write("d", ""),
                write("e.gz", text.apply(lines.subList(100_005, 200_000)))))
        .isEqualTo(lines.stream().sorted().toList());
  }

  @ParameterizedTest
  @CsvSource({"t,1", "t,5", "t.gz,1", "t.gz,5"})
  void namesTheFirstBadLineWhicheverRankMeetsIt(String name, int ranks) throws IOException {
    Path file = write(name, "good\n".repeat(150_000) + "bad\n" + "good\n".repeat(60_000) + "bad\n");
    Path before = write("before", "good\n".repeat(10));
    assertThatThrownBy(() -> read(ranks, before, file))
        .hasMessage(file + ", line 150001: it is bad");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void refusesATruncatedGzip(int ranks) throws IOException {
    Path file =
        write(
            "t.gz",
            IntStream.range(0, 200_000).mapToObj(i -> i + "\n").collect(Collectors.joining()));
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {5, 300, whole.length / 2, whole.length - 3}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> read(ranks, file))
          .isInstanceOf(AgreedInputException.class)
          .hasMessageContainingAll("t.gz", "truncated");
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,😀", "UTF-16LE,😀", "UTF-16BE,é", "UTF-32LE,😀", "UTF-32BE,é"})
  void aByteOrderMarkOverrulesTheOption(Charset encoding, String id) throws IOException {
    String text = "\uFEFF" + ("a" + id + "\r\n").repeat(30_000);
    Path joined = Files.writeString(folder.resolve("t"), text + text, encoding);
    assertThat(read(3, ISO_8859_1, joined)).hasSize(60_000).containsOnly("a" + id);
  }

  @ParameterizedTest
  @CsvSource({"windows-1252,Größe,1", "shift_jis,表ソ,50000", "UTF-16LE,é,0"})
  void anEncodingWithoutAMarkIsNamedOrRefused(Charset encoding, String id, int before)
      throws IOException {
    Path file = Files.writeString(folder.resolve("t"), "ab\n".repeat(before) + id + "\n", encoding);
    for (int ranks : new int[] {1, 3}) {
      assertThat(read(ranks, encoding, file)).hasSize(before + 1).contains(id);
      assertThatThrownBy(() -> read(ranks, file))
          .hasMessageContainingAll("line " + (before + 1) + ":", "--encoding");
    }
  }

  @Test
  void aByteThatTheNamedEncodingLacksIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("t"), "ab\n".repeat(50_000) + "é", ISO_8859_1);
    assertThatThrownBy(() -> read(3, US_ASCII, file))
        .hasMessageContainingAll("line 50001:", "--encoding");
  }

  @Test
  void aStreamIsReadInOrder() throws IOException {
    List<String> lines = new ArrayList<>();
    LineParser parser = (text, from, to) -> lines.add(new String(text, from, to - from, UTF_8));
    TextReader.readStream(
        "entry", Files.newInputStream(write("t.gz", "b\né\na")), UTF_8, (name, head) -> parser);
    assertThat(lines).containsExactly("b", "é", "a");
  }

  @Test
  void refusesAMissingFile() {
    assertThatThrownBy(() -> read(2, folder.resolve("nothing")))
        .hasMessageEndingWith("nothing: no such file or folder");
  }
}
