package pclust.job;

import static pclust.testing.TestGenomes.fasta;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;

/** What the tests of {@code pclust families} share. They run the real aligners on small genomes. */
abstract class FamiliesCase {
  static final String NOTHING_TO_ALIGN = "all pairs were aligned before";

  @TempDir Path folder;
  Path genomes;

  /** Gene 1 is in all once, gene 2 in all and twice in a, gene 3 in two, and gene 4 in one. */
  @BeforeEach
  void makeGenomes() throws IOException {
    genomes = Files.createDirectory(folder.resolve("genomes"));
    write("a.faa", fasta("a", 1, 1, 2, 3) + fasta("copy", 4, 2));
    write("b.fasta", fasta("b", 2, 1, 2, 3));
    write("c.fa", fasta("c", 2, 1, 2, 4));
  }

  Run run(String output, Object... options) {
    return Run.pclust(
        Stream.concat(
                Stream.of("families", genomes, "-o", folder.resolve(output)), Stream.of(options))
            .toArray());
  }

  /** Runs {@code cluster --tables} on these hits between the genomes. It needs no aligner. */
  Run tables(String output, String hits, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("hits"), hits);
    Stream<Object> command =
        Stream.of(
            "cluster",
            file,
            "--vertices",
            genomes,
            "-o",
            folder.resolve("clusters.tsv"),
            "--tables",
            folder.resolve(output));
    return Run.pclust(Stream.concat(command, Stream.of(options)).toArray());
  }

  /** The files of hits below a folder. */
  List<Path> hitFiles(String output) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(output))) {
      return files.filter(file -> file.getFileName().toString().startsWith("hits.")).toList();
    }
  }

  /** Their blocks, as in "0-8.0-8". */
  List<String> blocks(String output) throws IOException {
    return hitFiles(output).stream()
        .map(file -> file.getFileName().toString().replaceAll("^hits\\.\\w{16}\\.|\\.tsv\\.gz", ""))
        .toList();
  }

  String edges(String output) throws IOException {
    return read(output + "/run.json")
        .lines()
        .filter(line -> line.contains("\"edges\""))
        .findAny()
        .orElseThrow();
  }

  void write(String name, String text) throws IOException {
    Files.writeString(genomes.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
