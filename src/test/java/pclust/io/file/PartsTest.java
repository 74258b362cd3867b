package pclust.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.core.comm.Progress;
import pclust.core.util.Content;
import pclust.io.text.TextReader;
import pclust.testing.Ranks;
import pclust.testing.Run;

/** Outputs that are folders of parts. */
class PartsTest {
  @TempDir Path folder;
  private Path graph;
  private Path out;

  @BeforeEach
  void writeGraph() {
    graph = folder.resolve("graph");
    out = folder.resolve("out");
    Run.pclust("generate", "--vertices=300", "--edges=2000", "-o", graph).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"tsv,out", "mcl,out", "pclust,out.gz", "mmseqs,out.zst", "mcl,out.xz"})
  void thePartsAreTheSingleFileAndAreReadAsIt(String format, String name) throws IOException {
    Path single = folder.resolve("single");
    out = folder.resolve(name);
    String option = "--output-format=" + format;
    Run.pclust("cluster", graph, "-o", single, option, "--threads=1").succeeded();
    cluster(option).succeeded();
    assertThat(joined(out)).isEqualTo(Files.readString(single));
    assertThat(Run.pclust("evaluate", out, "--graph", graph, "--threads=3").succeeded().out())
        .isEqualTo(Run.pclust("evaluate", single, "--graph", graph).succeeded().out());
  }

  @Test
  void everyTableIsInPartsButNotTheSummary() throws IOException {
    Path levels = folder.resolve("levels");
    Path summary = folder.resolve("summary");
    cluster("--granularity=broad,fine", "--levels=" + levels, "--summary=" + summary).succeeded();
    assertThat(joined(folder.resolve("out.fine")))
        .isEqualTo(Run.clusters(graph, "--granularity=fine"));
    assertThat(joined(levels)).startsWith("#id").hasLineCount(301);
    assertThat(summary).isRegularFile();
    Path page = folder.resolve("page.html");
    Run.pclust("report", folder.resolve("out.fine"), "--graph", graph, "-o", page).succeeded();
  }

  /** Few edges leave self hits, which are lines beyond the number of edges. */
  @ParameterizedTest
  @ValueSource(strings = {"--edges=100", "--edges=5000"})
  void aGeneratedGraphIsTheSameInParts(String edges) throws IOException {
    for (String parts : List.of("--parts=false", "--parts=true")) {
      String stem = folder.resolve(parts.substring(8)).toString();
      Run.pclust(
              "generate",
              "--vertices=500",
              edges,
              "-o",
              stem,
              "--truth=" + stem + ".truth",
              parts,
              "--threads=3")
          .succeeded();
    }
    assertThat(joined(folder.resolve("true"))).isEqualTo(Files.readString(folder.resolve("false")));
    assertThat(joined(folder.resolve("true.truth")))
        .isEqualTo(Files.readString(folder.resolve("false.truth")));
  }

  @Test
  void manyRanksShareAPart() throws IOException {
    write(515, out, rank -> text -> text.add(rank % 7 == 1 ? "" : rank + "\n"));
    assertThat(out.toFile().list()).hasSize(172 + 1).contains("part-171");
    assertThat(joined(out))
        .isEqualTo(
            IntStream.range(0, 515)
                .mapToObj(rank -> rank % 7 == 1 ? "" : rank + "\n")
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.gz", "out.zst"})
  void moreRanksThanWroteCompressedPartsCutThem(String name) throws IOException {
    out = folder.resolve(name);
    write(1, out, rank -> text -> IntStream.range(0, 700_000).forEach(i -> text.add(i + "\n")));
    long[] totals =
        Ranks.run(
            3,
            comm -> {
              long[] sum = {0};
              Progress progress = new Progress(comm, Progress.Display.NONE);
              progress.phase("read");
              TextReader.read(
                  comm,
                  progress,
                  List.of(out.toString()),
                  UTF_8,
                  (file, head) ->
                      (text, from, to) ->
                          sum[0] += Long.parseLong(new String(text, from, to - from, UTF_8)));
              return new long[] {comm.sum(sum[0]), progress.total().bytesSent()};
            });
    assertThat(totals).containsExactly(700_000L * 699_999 / 2, 0);
  }

  @Test
  void aFailureOfOneRankLeavesTheEarlierParts() throws IOException {
    write(3, out, rank -> text -> text.add("old"));
    assertThatThrownBy(() -> write(3, out, rank -> text -> text.add("new" + 1 / (2 - rank))))
        .isInstanceOf(ArithmeticException.class);
    assertThat(joined(out)).isEqualTo("oldoldold");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("graph", "out");
    write(2, out, rank -> text -> text.add("new"));
    assertThat(joined(out)).isEqualTo("newnew");
  }

  @Test
  void aFolderThatIsNotAsPClustWroteItIsNeitherReplacedNorRead() throws IOException {
    cluster().succeeded();
    Path mine = Files.writeString(out.resolve("part-001.gz"), "mine");
    cluster().refused("part-001.gz, which PClust did not write");
    Run.pclust("evaluate", out).refused("part-001.gz, which is not one of its parts");
    Files.delete(out.resolve("part-001"));
    Run.pclust("evaluate", out).refused("part-001 is missing");
    Files.move(mine, out.resolve("part-001"));
    cluster().refused("part-001 was changed");
    Files.delete(out.resolve(FolderMark.NAME));
    cluster().refused("to show that PClust wrote it");
    assertThat(out.resolve("part-001")).hasContent("mine");
  }

  @Test
  void refusesANameThatCannotBeAFolder() throws IOException {
    Run.pclust("cluster", graph, "-o", "-", "--parts").refused("--parts needs the name");
    Files.writeString(out, "mine");
    cluster().refused("it is not a folder");
  }

  private Run cluster(String... options) {
    Stream<Object> usual = Stream.of("cluster", graph, "-o", out, "--parts", "--threads=5");
    return Run.pclust(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private static void write(int ranks, Path path, IntFunction<Content> texts) {
    String name = path.toString();
    Ranks.run(
        ranks,
        comm -> {
          try (Outputs outputs =
              new Outputs(comm, List.of(name), Set.of(name), List.of(), List.of())) {
            outputs.append(name, texts.apply(comm.rank()));
            outputs.commit();
          }
          return true;
        });
  }

  /** As {@code cat folder/*} gives it, and then unpacked. */
  private static String joined(Path path) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String name : Stream.of(path.toFile().list()).sorted().toList()) {
      all.write(name.startsWith(".") ? new byte[0] : Files.readAllBytes(path.resolve(name)));
    }
    Compression compression = Compression.ofName(path.toString());
    try (InputStream in =
        Codecs.decompress(compression, new ByteArrayInputStream(all.toByteArray()))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
