package pclust.job;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static pclust.testing.TestGenomes.families;
import static pclust.testing.TestGenomes.fasta;
import static pclust.testing.TestGenomes.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import pclust.io.file.Disk;
import pclust.io.file.ResultFolder;
import pclust.testing.Run;

/** A results folder is the user's work: later runs keep its numbers and its hits. */
class ResultsFolderTest extends FamiliesCase {
  @Test
  void addingAGenomeAlignsOnlyItsPairsAndKeepsTheNumbers() throws IOException {
    run("old").succeeded();
    Map<String, String> before = numbers(folder.resolve("old/families.tsv"));
    write("d.faa", fasta("d", 5, 4, 5) + fasta("e", 6, 4, 5) + fasta("f", 7, 4) + fasta("g", 8, 4));
    assertThat(run("new", "--previous", folder.resolve("old"), "--threads", 3).succeeded().err())
        .contains("1 genome was added");
    assertThat(blocks("new")).containsExactlyInAnyOrder("0-8.0-8", "0-8.8-14", "8-14.0-14");
    assertThat(blocks("old")).containsExactly("0-8.0-8");
    assertThat(numbers(folder.resolve("new/families.tsv")))
        .containsAllEntriesOf(before)
        .containsEntry("d_4", "4")
        .containsEntry("d_5", "5");
    assertThat(read("new/changes.tsv")).endsWith("members\nnew\t\t5\t2\n");

    run("old").succeeded();
    assertThat(read("old/levels.tsv")).isEqualTo(read("new/levels.tsv"));
    assertThat(run("old", "--fresh").succeeded().err()).contains(NOTHING_TO_ALIGN);
    run("afresh").succeeded();
    assertThat(read("old/families.tsv"))
        .isEqualTo(read("afresh/families.tsv"))
        .isNotEqualTo(read("new/families.tsv"));
    assertThat(families(folder.resolve("new/families.tsv")))
        .isEqualTo(families(folder.resolve("afresh/families.tsv")));
  }

  @Test
  void aCommandWithPreviousCanBeRepeated() throws IOException {
    run("old").succeeded();
    write("d.faa", fasta("d", 5, 5));
    run("new", "--previous", folder.resolve("old")).succeeded();
    write("e.faa", fasta("e", 5, 6) + fasta("f", 6, 6));
    run("new", "--previous", folder.resolve("old")).succeeded();
    assertThat(numbers(folder.resolve("new/families.tsv")))
        .containsEntry("d_5", "5")
        .containsEntry("e_6", "6");
  }

  @Test
  void everyLevelKeepsItsNumbersWhicheverIsShown() throws IOException {
    run("out").succeeded();
    write("d.faa", fasta("d", 5, 4, 5) + fasta("e", 6, 4) + fasta("f", 7, 4) + fasta("g", 8, 4));
    run("out").succeeded();
    String levels = read("out/levels.tsv");
    String medium = read("out/families.tsv");
    assertThat(levels).contains("a_1\t2\t2\t", "c_4\t4\t4\t");
    for (String other : List.of("fine", "0.2", "broad", "50", "medium")) {
      assertThat(run("out", "--granularity", other).succeeded().err()).contains(NOTHING_TO_ALIGN);
      assertThat(read("out/levels.tsv").lines()).hasSameElementsAs(levels.lines().toList());
    }
    assertThat(read("out/families.tsv")).isEqualTo(medium);

    Disk.delete(folder.resolve("out/saved").toFile());
    run("out").succeeded();
    assertThat(read("out/levels.tsv")).isEqualTo(levels);
  }

  @Test
  void aRemovedOrChangedGenomeIsNoticedAndItsNumbersEnd() throws IOException {
    Path out = folder.resolve("out");
    run("out").succeeded();
    Path away = Files.move(genomes.resolve("c.fa"), folder.resolve("c.fa"));
    write("b.fasta", fasta("b", 2, 1, 2) + fasta("b", 9, 3));
    assertThat(run("out", "--previous", out).succeeded().err())
        .containsPattern("notice.*changed.*: b")
        .containsPattern("notice.*removed.*: c");
    assertThat(read("out/changes.tsv")).endsWith("members\nremoved\t4\t\t\n");
    Path lone = Files.writeString(folder.resolve("lone"), "x y\n");
    Run.pclust(
            "cluster",
            lone,
            "-o",
            folder.resolve("lone.tsv"),
            "--previous",
            out.resolve("families.tsv"))
        .succeeded();
    assertThat(read("lone.tsv")).isEqualTo("x\t5\ny\t5\n");
    run("out").succeeded();
    assertThat(read("out/changes.tsv")).endsWith("members\n");
    Files.move(away, genomes.resolve("c.fa"));
    run("out").succeeded();
    assertThat(numbers(out.resolve("families.tsv")))
        .containsEntry("c_4", "5")
        .containsEntry("c_1", "2")
        .containsEntry("b_3", "3");

    genomes = Files.writeString(folder.resolve("only-new.faa"), fasta("n", 1, 7));
    run("out").refused("name them all", "--fresh");
    run("out", "--previous", folder).refused("not the folder of a finished");
    run("out", "--fresh").succeeded();
    assertThat(read("out/families.tsv")).isEqualTo("n_7\t1\n");
  }

  @Test
  void newNamesAndIdsForAllGenomesKeepTheNumbers() throws IOException {
    genomes = Files.writeString(folder.resolve("draft.faa"), fasta("draft", 1, 1, 2));
    run("out").succeeded();
    genomes = Files.writeString(folder.resolve("final.faa"), fasta("z", 1, 1) + fasta("a", 1, 2));
    run("out").succeeded();
    assertThat(read("out/families.tsv")).isEqualTo("a_2\t2\nz_1\t1\n");
  }

  @Test
  void noRunLosesSavedHits() throws IOException {
    run("out").succeeded();
    assertThat(run("out", "--aligner-args=--fast").succeeded().err()).contains("aligned again");
    Path away = Files.move(genomes.resolve("a.faa"), folder.resolve("a.faa"));
    write("d.faa", fasta("d", 5, 1, 5));
    run("out").succeeded();
    Files.move(away, genomes.resolve("a.faa"));
    Path added = Files.move(genomes.resolve("d.faa"), folder.resolve("d.faa"));
    assertThat(run("out").succeeded().err()).contains(NOTHING_TO_ALIGN);
    assertThat(run("out", "--aligner-args=--fast").succeeded().err()).contains(NOTHING_TO_ALIGN);

    // The hits between a and d are in no file yet.
    Files.move(added, genomes.resolve("d.faa"));
    run("out").succeeded();
    run("afresh").succeeded();
    assertThat(edges("out")).isEqualTo(edges("afresh"));
  }

  @Test
  void aStricterEvalueFiltersTheSavedHits() throws IOException {
    run("out").succeeded();
    String all = edges("out");
    for (String limit : List.of("1e-52", "1e-200")) {
      assertThat(run("out", "--max-evalue", limit).succeeded().err()).contains(NOTHING_TO_ALIGN);
      run(limit, "--max-evalue", limit).succeeded();
      assertThat(edges("out")).isEqualTo(edges(limit)).isNotEqualTo(all);
    }
    assertThat(families(folder.resolve("out/families.tsv")))
        .hasSize(8)
        .contains(Set.of("b_1", "c_1"));
    assertThat(run("1e-200").succeeded().err()).contains("aligned again");
    assertThat(edges("1e-200")).isEqualTo(all);
  }

  @Test
  void hitsThatAreEmptiedOrOfOtherSequencesAreAlignedAgain() throws IOException {
    run("out").succeeded();
    String expected = read("out/families.tsv");
    Path own = hitFiles("out").get(0);
    Files.writeString(own, "");
    run("out").succeeded();
    assertThat(read("out/families.tsv")).isEqualTo(expected);

    Path three = genomes;
    genomes =
        Files.writeString(
            folder.resolve("z.faa"), fasta("z", 1, 1, 2, 3, 4) + fasta("y", 2, 1, 2, 3, 4));
    run("other").succeeded();
    Files.copy(hitFiles("other").get(0), own, REPLACE_EXISTING);
    genomes = three;
    assertThat(run("out").succeeded().err()).contains("aligning 1 block");
    assertThat(read("out/families.tsv")).isEqualTo(expected);
  }

  @Test
  void numbersThatAreCutShortAreRefused() throws IOException {
    run("out").succeeded();
    Path saved = folder.resolve("out/saved/numbers.tsv");
    List<String> lines = Files.readAllLines(saved);
    Files.write(saved, lines.subList(0, lines.size() - 1));
    run("out").refused("numbers.tsv is cut short", "--fresh");
  }

  @Test
  void aSecondRunIsRefusedWhileOneWrites() {
    try (ResultFolder first = new ResultFolder(folder.resolve("out").toString())) {
      first.open(List.of());
      run("out").refused("another run is writing there");
    }
    run("out").succeeded();
  }

  @Test
  void noFileOfAnEarlierRunContradictsTheTables() throws Exception {
    run("out", "--fasta-dir", folder.resolve("out/fasta")).succeeded();
    Files.delete(genomes.resolve("c.fa"));
    write("d.faa", fasta("d", 5, 3, 5));
    Run.process(folder, Map.of(), "cp", "-R", "out/fasta", "out/my-copy").succeeded();
    run("out").succeeded();
    assertThat(folder.resolve("out/my-copy/4.fasta")).exists();
    assertThat(folder.resolve("out/fasta/4.fasta")).doesNotExist();
    assertThat(read("out/fasta/3.fasta")).contains(">d_3 ");
    assertThat(read("out/fasta/5.fasta")).startsWith(">d_5 ");

    Path notes = Files.writeString(folder.resolve("out/fasta/notes"), "mine");
    run("out").refused("notes, which PClust did not write");
    assertThat(notes).hasContent("mine");
    tables("out", "a_1 b_1 50\n").refused("holds the results of 'pclust families'");
  }

  @Test
  void anothersFilesStayAndOurOwnAreNoGenomes() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("summary.tsv"), "mine");
    run("out").refused("summary.tsv, which PClust did not write");
    assertThat(own).hasContent("mine");
    run("genomes/results", "--fasta-dir", genomes.resolve("fasta")).succeeded();
    assertThat(run("genomes/results").succeeded().err())
        .contains("3 genomes", NOTHING_TO_ALIGN)
        .doesNotContain("notice");
  }
}
