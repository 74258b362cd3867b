package pclust.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.fasta;
import static pclust.testing.TestGenomes.mutated;
import static pclust.testing.TestGenomes.numbers;
import static pclust.testing.TestGenomes.sequence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.io.file.Disk;
import pclust.testing.Run;

class AssignTest {
  @TempDir Path folder;

  @Test
  void newProteinsFindTheirFamiliesWithoutTheOldGenomes() throws IOException {
    Path old = Files.createDirectory(folder.resolve("old"));
    Files.writeString(old.resolve("a.faa"), fasta("a", 0, 1, 2) + ">peptide\nMKWEL\n");
    Files.writeString(old.resolve("b.faa"), fasta("b", 0, 1, 2));
    Path results = folder.resolve("results");
    Run.pclust("families", old, "-o", results).succeeded();
    Disk.delete(old.toFile());
    Map<String, String> known = numbers(results.resolve("families.tsv"));

    Path fresh = Files.createDirectory(folder.resolve("new"));
    SplittableRandom random = new SplittableRandom(1);
    String distant = ">distant\n" + mutated(random, sequence(1, 0), 50) + "\n";
    Files.writeString(
        fresh.resolve("x.faa"),
        distant + fasta("x", 0, 3) + ">allele\n" + mutated(random, sequence(1, 0), 2) + "\n");
    Files.writeString(fresh.resolve("y.faa"), ">short\nMKWEL\n" + distant);
    assertThat(assign("one.tsv", 1).succeeded().err()).contains("3 of 5 proteins");
    String one = known.get("a_1");
    assertThat(
            Files.readString(folder.resolve("one.tsv"))
                .replaceAll("\t\\d+\\.\\d\n", "\tbits\n")
                .lines())
        .containsExactly(
            "protein\tgenome\tfamily\tbest_hit\thit_family\tscore",
            "allele\tx\t" + one + "\ta_1\t" + one + "\tbits",
            "distant\tx\tnone\ta_1\t" + one + "\tbits",
            "x_3\tx\tnone\t\t\t",
            "distant\ty\t" + one + "\ta_1\t" + one + "\tbits",
            "short\ty\t" + known.get("peptide") + "\t\t\t");
    assign("three.tsv", 3).succeeded();
    assertThat(folder.resolve("three.tsv")).hasSameBinaryContentAs(folder.resolve("one.tsv"));

    assign("results/proteins.tsv", 1).refused("would replace a file of PClust's results");
    Path saved = results.resolve("saved/sequences.tsv");
    List<String> lines = Files.readAllLines(saved);
    Files.write(saved, lines.subList(0, 3));
    assign("one.tsv", 2).refused("is cut short", "run 'pclust families'");
  }

  private Run assign(String output, int threads) {
    return Run.pclust(
        "assign",
        folder.resolve("new"),
        "--to",
        folder.resolve("results"),
        "-o",
        folder.resolve(output),
        "--threads",
        threads);
  }
}
